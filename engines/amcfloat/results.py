"""What a float run finds."""

from dataclasses import dataclass
from typing import NamedTuple

from .model import Options


class Point(NamedTuple):
    cost: float
    availability: float


@dataclass(frozen=True)
class Allocation:
    goal: float | None  # None for a budget
    stock: tuple[int, ...]
    cost: float
    availability: float


@dataclass(frozen=True)
class Result:
    options: Options
    prior: str | None  # None for method 1
    stock_limits: tuple[int, ...]
    allocations: tuple[Allocation, ...] = ()  # in the order printed
    invalid_goals: tuple[float, ...] = ()
    unreachable_goals: tuple[float, ...] = ()
    skipped_goals: tuple[float, ...] = ()  # valid, but passed over as the original did
    curve: tuple[Point, ...] = ()  # the path of marginal analysis
    exact_posterior: bool = False  # in place of the twenty cells
    notes: tuple[str, ...] = ()

    @property
    def stopped_at_goals(self) -> bool:
        """Whether an invalid goal ended the run before any item was looked at."""
        return bool(self.invalid_goals) and not self.options.corrected
