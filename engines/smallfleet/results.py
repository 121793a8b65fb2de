"""What a small-fleet run finds. `at_least[k]` is A(k) of Eq. 11, as a fraction."""

from dataclasses import dataclass
from typing import NamedTuple

from .model import Options


class PartResult(NamedTuple):
    load: float  # f, the failure rate of one component over its repair rate
    adjusted_load: float  # f after Eq. 13
    units_up: float  # E[O] of Eq. 12, as if no other type failed
    holes: float  # the mean number of empty positions in the fleet
    backorders: float  # the same for an infinite population (Eq. 2)


@dataclass(frozen=True)
class Availability:
    hours: float
    at_least: tuple[float, ...]
    first_pass: tuple[float, ...]
    passes: int
    infinite_availability: float  # Eq. 4, the expected share of units up
    infinite_at_least: tuple[float, ...]
    parts: tuple[PartResult, ...]


class Trial(NamedTuple):
    hours: float
    availability: float


@dataclass(frozen=True)
class Search:
    goal: float
    step: float
    trials: tuple[Trial, ...]  # in the order tried

    @property
    def best_hours(self) -> float:
        return max((t.hours for t in self.trials if t.availability >= self.goal), default=0.0)


@dataclass(frozen=True)
class Response:
    """Fig. 3: `availability[row][column]` belongs to `stocks[row]` and `hours[column]`."""

    hours: tuple[float, ...]
    stocks: tuple[tuple[int, ...], ...]
    availability: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Result:
    options: Options
    fleet: int
    availability: Availability  # at the hours given, or at those that the search found
    search: Search | None = None
    response: Response | None = None
