"""The component types of a unit, and the fleet that a run asks about."""

import math
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum

from ..errors import ModelError, enforce_limit

HOURS_A_DAY = 24.0
MAX_FLEET = 1000
MAX_INSTALLED = 1000
MAX_SPARES = 100_000
LEAST_STEP = 0.001
MANY_TYPES = 20


@dataclass(frozen=True)
class Part:
    """One component type. A unit is up while `required` of its `installed` positions are filled."""

    name: str
    installed: int
    required: int
    spares: int  # for the whole fleet
    mtbf_hours: float
    repair_days: float
    cost: float | None = None  # of one spare


@dataclass(frozen=True)
class Model:
    parts: tuple[Part, ...]

    def prices(self) -> list[float]:
        if unpriced := [part.name for part in self.parts if part.cost is None]:
            others = f" and {len(unpriced) - 1} more" if unpriced[1:] else ""
            problem = f"there is no price for {unpriced[0]!r}{others}"
            raise ModelError(f"{problem}: to choose spares, give every type one in a cost column")
        return [part.cost or 0.0 for part in self.parts]


class Method(StrEnum):
    """How a run allows for the interaction: nothing fails on a unit that is down."""

    FIRST_PASS = "first pass"
    EARLY_STOP = "early stop"
    ALL_PASSES = "all passes"
    BALANCE = "balance"

    @classmethod
    def converged(cls, types: int) -> "Method":
        """A short list keeps the paper's passes, which can be followed by hand."""
        return cls.BALANCE if types >= MANY_TYPES else cls.ALL_PASSES


@dataclass(frozen=True)
class Scenario:
    fleet: int | None = None
    hours: float | None = None
    no_interaction: bool = False
    goal: float | None = None
    _: KW_ONLY
    early_stop: bool = False
    corrected: bool = False

    def __post_init__(self) -> None:
        if self.no_interaction + self.early_stop + self.corrected > 1:
            raise ModelError("give at most one of --no-interaction, --early-stop and --corrected")
        if self.fleet is not None:
            if self.fleet < 1:
                raise ModelError(f"the fleet must have at least one unit, not {self.fleet}")
            enforce_limit("units in the fleet", min(self.fleet, 10**99), MAX_FLEET)
        if self.hours is not None and not 0 <= self.hours <= HOURS_A_DAY:
            raise ModelError(f"operating hours a day must be from 0 to 24, not {self.hours}")
        if self.goal is not None and not 0 < self.goal < 1:
            raise ModelError(f"the goal must be a fraction above 0 and below 1, not {self.goal}")

    def fleet_and_hours(self) -> tuple[int, float]:
        if self.fleet is None or self.hours is None:
            raise ModelError("small-fleet needs --fleet M and --hours H, which no parts file holds")
        return self.fleet, self.hours

    def method(self, model: Model) -> Method:
        if self.no_interaction:
            return Method.FIRST_PASS
        if self.early_stop:
            return Method.EARLY_STOP
        return Method.BALANCE if self.corrected else Method.converged(len(model.parts))


@dataclass(frozen=True)
class Options(Scenario):
    """With a goal, a run searches for hours. With `surface`, it tabulates hours against stock."""

    step: float | None = None
    surface: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.step is not None and not LEAST_STEP <= self.step <= HOURS_A_DAY:
            raise ModelError(f"the step must be from {LEAST_STEP} to 24 hours, not {self.step}")
        if self.surface and self.goal is not None:
            raise ModelError("a run takes a goal or makes the surface, not both")


@dataclass(frozen=True)
class SparesOptions(Scenario):
    budget: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if (self.budget is None) == (self.goal is None):
            raise ModelError("give either --budget or --goal")
        if self.budget is not None and not 0 <= self.budget < math.inf:
            raise ModelError(f"the budget must be 0 dollars or more, not {self.budget}")


def units_needed(fleet: int) -> int:
    """How many units a goal counts on: all but one, or all of a fleet under 3 (step 9)."""
    return fleet - 1 if fleet >= 3 else fleet
