"""The component types of a unit, and the fleet that a run asks about."""

from dataclasses import dataclass

from ..errors import ModelError, enforce_limit

HOURS_A_DAY = 24.0
MAX_FLEET = 1000
MAX_INSTALLED = 1000
MAX_SPARES = 100_000
LEAST_STEP = 0.001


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


@dataclass(frozen=True)
class Options:
    """With a goal, a run searches for hours. With `surface`, it tabulates hours against stock."""

    fleet: int | None = None
    hours: float | None = None
    no_interaction: bool = False
    goal: float | None = None
    step: float | None = None
    surface: bool = False

    def __post_init__(self) -> None:
        if self.fleet is not None:
            if self.fleet < 1:
                raise ModelError(f"the fleet must have at least one unit, not {self.fleet}")
            enforce_limit("units in the fleet", min(self.fleet, 10**99), MAX_FLEET)
        if self.hours is not None and not 0 <= self.hours <= HOURS_A_DAY:
            raise ModelError(f"operating hours a day must be from 0 to 24, not {self.hours}")
        if self.goal is not None and not 0 < self.goal < 1:
            raise ModelError(f"the goal must be a fraction above 0 and below 1, not {self.goal}")
        if self.step is not None and not LEAST_STEP <= self.step <= HOURS_A_DAY:
            raise ModelError(f"the step must be from {LEAST_STEP} to 24 hours, not {self.step}")
        if self.surface and self.goal is not None:
            raise ModelError("a run takes a goal or makes the surface, not both")

    def fleet_and_hours(self) -> tuple[int, float]:
        if self.fleet is None or self.hours is None:
            raise ModelError("small-fleet needs --fleet M and --hours H, which no parts file holds")
        return self.fleet, self.hours


def units_needed(fleet: int) -> int:
    """How many units a goal counts on: all but one, or all of a fleet under 3 (step 9)."""
    return fleet - 1 if fleet >= 3 else fleet
