"""A TIGER problem. Times are in hours; parts and groups go by their numbers in the deck."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..errors import ModelError, enforce_limit
from ..trials import check_effort

NEVER = math.inf  # as a repair time or an allowed downtime
FURTHER_MISSIONS = 50
MAX_STOCK_LEVEL = 1_000_000_000
_LONGEST_SORTIE = 24.0

Policy = Literal["given", "unlimited", "aso", "rimair"]


@dataclass(frozen=True)
class PartType:
    name: str
    cost: float
    per_aircraft: int
    failure_rate: float  # at card 11's duty cycle, which the original's stock rules use
    failure_rates: tuple[float, ...]  # by phase type
    swap_hours: float  # card 11's MTTR, by which the original counts man-hours
    swap_hours_by_phase: tuple[float, ...] | None  # a variable MTTR, before the multiplier
    bcm_rate: float
    order_ship_hours: float
    shop_hours: float
    admin_hours: float


@dataclass(frozen=True)
class Group:
    number: int
    required: int
    members: tuple[int, ...]


@dataclass(frozen=True)
class Rule:
    """The part runs only while all it watches are up or, as a standby, while one is down."""

    part: int
    standby: bool
    watched: tuple[int, ...]


@dataclass(frozen=True)
class System:
    """The system or one of its subsystems."""

    name: str
    group: int
    allowed_downtime: float


@dataclass(frozen=True)
class PhaseType:
    failures: bool
    repairs: bool
    system: System
    subsystems: tuple[System, ...]
    groups: tuple[Group, ...]  # each after its members
    rules: tuple[Rule, ...]

    def below(self, top: int) -> set[int]:
        """Every part and group under a group."""
        reached: set[int] = set()
        for group in reversed(self.groups):
            if group.number == top or group.number in reached:
                reached.update(group.members)
        return reached

    def with_down_groups(self, down_parts: set[int]) -> set[int]:
        down = set(down_parts)
        for group in self.groups:
            if sum(member not in down for member in group.members) < group.required:
                down.add(group.number)
        return down


@dataclass(frozen=True)
class Wartime:
    bcm_factor: float
    shop_factor: float

    def applied_to(self, kind: PartType) -> PartType:
        return replace(
            kind,
            order_ship_hours=99999.0,
            bcm_rate=kind.bcm_rate * self.bcm_factor,
            shop_hours=kind.shop_hours * self.shop_factor,
        )


@dataclass(frozen=True)
class Timeline:
    cycle: tuple[tuple[int, float], ...]  # phase type, from 0, and duration
    days: int
    planned_flight_hours: float
    declares_flight_hours: bool  # or else the planned hours are just those flown
    wartime: Wartime | None

    @property
    def hours(self) -> float:
        return self.days * sum(hours for _, hours in self.cycle)

    @property
    def phase_types(self) -> list[int]:
        """Those that it uses."""
        return sorted({kind for kind, _ in self.cycle})


@dataclass(frozen=True)
class Stocking:
    policy: Policy
    levels: tuple[int, ...]  # aboard ship, when the policy is "given"
    quarterly_hours: float  # flown by all aircraft together
    multiplier: float
    essentiality: float
    resupply_delay_days: float


@dataclass(frozen=True)
class Stopping:
    most_missions: int
    first_check: int
    required_reliability: float
    standard_deviations: float

    @property
    def checks(self) -> list[int]:
        """The numbers of missions after which reliability is tested."""
        return [*range(self.first_check, self.most_missions, FURTHER_MISSIONS), self.most_missions]


@dataclass(frozen=True)
class Model:
    title: str
    types: tuple[PartType, ...]
    parts: Mapping[int, int]  # each part's number, ascending, and the index of its type
    phase_types: tuple[PhaseType, ...]
    timelines: tuple[Timeline, ...]
    stocking: Stocking
    stopping: Stopping
    seed: int
    shipboard_repair_share: float
    allowed_downtime: float
    mttr_multiplier: float
    traced: bool = False

    def cost_of(self, stock: Sequence[int]) -> float:
        return math.fsum(kind.cost * level for kind, level in zip(self.types, stock, strict=True))

    def types_in(self, timeline: Timeline) -> tuple[PartType, ...]:
        wartime = timeline.wartime
        return tuple(map(wartime.applied_to, self.types)) if wartime else self.types

    def flights(self, timeline: Timeline) -> list[tuple[int, float]]:
        """The phases of a day in which parts can fail."""
        return [(kind, hours) for kind, hours in timeline.cycle if self.phase_types[kind].failures]

    def long_runs(self, timeline: Timeline) -> list[tuple[int, float]]:
        """The flights that are not sorties: those over a day long, or with no phase of rest."""
        flights = self.flights(timeline)
        lands = len(flights) < len(timeline.cycle)
        return [(kind, hours) for kind, hours in flights if not lands or hours > _LONGEST_SORTIE]

    def can_repair(self, kind: PartType, phase_type: int) -> bool:
        by_phase = kind.swap_hours_by_phase
        mttr = by_phase[phase_type] if by_phase else kind.swap_hours
        allowed = self.phase_types[phase_type].repairs and self.shipboard_repair_share > 0
        return allowed and mttr < NEVER


@dataclass(frozen=True)
class Options:
    """None leaves the choice to the deck."""

    missions: int | None = None
    seed: int | None = None
    stock: Sequence[int] | None = None
    corrected: bool = False
    repair_at_once: bool = False
    stagger: Sequence[float] | None = None
    precision: float | None = None
    jobs: int | None = None

    def __post_init__(self) -> None:
        check_effort(self.missions, self.jobs, self.precision)
        for level in self.stock or ():
            if level < 0 or level % 1:
                raise ModelError("a stock level must be a whole number of at least 0")
            enforce_limit("stock level", level, MAX_STOCK_LEVEL)
        if self.stagger is not None and not all(0 <= hours < 1e9 for hours in self.stagger):
            raise ModelError("an offset must be from 0 to a billion hours")
