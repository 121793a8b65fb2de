"""What a small-fleet run finds. `at_least[k]` is A(k) of Eq. 11, as a fraction."""

from dataclasses import dataclass
from typing import NamedTuple

from .model import Method, Options, SparesOptions, units_needed

_ROUNDING = 1e-12


class PartResult(NamedTuple):
    load: float  # f, the failure rate of one component over its repair rate
    adjusted_load: float  # f after Eq. 13
    units_up: float  # E[O] of Eq. 12, as if no other type failed
    holes: float  # the mean number of empty positions in the fleet
    backorders: float  # the same for an infinite population (Eq. 2)


@dataclass(frozen=True)
class Availability:
    hours: float
    method: Method
    by_method: dict[Method, tuple[float, ...]]  # A(k) by this one, and by others to compare
    passes: int
    infinite_availability: float  # Eq. 4, the expected share of units up
    infinite_at_least: tuple[float, ...]
    parts: tuple[PartResult, ...]

    @property
    def at_least(self) -> tuple[float, ...]:
        return self.by_method[self.method]

    @property
    def first_pass(self) -> tuple[float, ...]:
        return self.by_method[Method.FIRST_PASS]

    @property
    def fleet(self) -> int:
        return len(self.at_least) - 1

    @property
    def enough_up(self) -> float:
        """The A(k) that a goal applies to."""
        return self.at_least[units_needed(self.fleet)]

    @property
    def mean_units_up(self) -> float:
        return sum(self.at_least[1:])


class Trial(NamedTuple):
    hours: float
    availability: float

    def meets(self, goal: float) -> bool:
        return self.availability >= goal - _ROUNDING


@dataclass(frozen=True)
class Search:
    goal: float
    step: float
    trials: tuple[Trial, ...]  # in the order tried

    @property
    def best_hours(self) -> float:
        return max((t.hours for t in self.trials if t.meets(self.goal)), default=0.0)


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


class CurvePoint(NamedTuple):
    cost: float
    availability: float


@dataclass(frozen=True)
class Purchase:
    stock: tuple[int, ...]
    cost: float
    curve: tuple[CurvePoint, ...]
    exhaustive: bool  # whether every other list was ruled out


@dataclass(frozen=True)
class SparesResult:
    options: SparesOptions
    availability: Availability  # with the stock chosen
    purchase: Purchase
    present: CurvePoint  # the file's own stock
