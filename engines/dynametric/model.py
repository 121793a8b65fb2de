"""The scenario, the parts and the logistics system of one run. Times are in days."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..trials import check_effort

MAX_STOCK = 99_999


class Echelon(IntEnum):
    BASE = 0
    CIRF = 1
    DEPOT = 2


class Scheduling(IntEnum):
    CURRENT_AVAILABILITY = 0
    FIRST_COME = 1
    FUTURE_AVAILABILITY = 2
    CONTRACT = 3
    PASS_UP = 4
    UNCONSTRAINED = 5


class Prediction(IntEnum):
    """The flying that scheduling by future availability expects."""

    KNOWN_PROGRAM = 0
    TODAY_CONTINUES = 1
    WAR_STARTS_TODAY = 2


@dataclass(frozen=True)
class Schedule:
    """A level that changes by day: (first day, level) in order of day, and zero before them."""

    steps: tuple[tuple[int, float], ...] = ()

    def on(self, day: int) -> float:
        return next((level for first, level in reversed(self.steps) if first <= day), 0.0)

    def daily(self, last_day: int) -> Floats:
        """Indexed by day, so the first element stands for no day."""
        levels = np.zeros(last_day + 1)
        for first, level in self.steps:
            levels[max(first, 1) :] = level
        return levels

    @property
    def peak(self) -> float:
        return max((level for _, level in self.steps), default=0.0)

    def raised(self, amount: int) -> "Schedule":
        steps = dict.fromkeys([0], 0.0) | dict(self.steps)
        return Schedule(tuple((first, level + amount) for first, level in steps.items()))


class Window(NamedTuple):
    """A route is open from `start`, except for `duration` days from `cutoff`."""

    start: float = 0.0
    cutoff: float = 0.0
    duration: float = 0.0


class Transport(NamedTuple):
    retrograde_days: float = 0.0
    forward_days: float = 0.0
    window: Window = Window()


@dataclass(frozen=True)
class Location:
    name: str
    echelon: Echelon
    resupply: Window  # from a supplier outside the system
    deploys: bool


@dataclass(frozen=True)
class Base(Location):
    cirf: str | None
    theater: int
    onshore: bool
    sustained_from: float  # zero for never
    aircraft: Schedule
    sortie_rate: Schedule
    maximum_sortie_rate: Schedule
    attrition: Schedule
    sortie_hours: Schedule


class Demand(NamedTuple):
    """Removals of one installed unit in a flying hour."""

    peacetime: float
    wartime: float
    sustained: float


class Repair(NamedTuple):
    days: float
    nrts: float  # at a depot, the share condemned
    contractor_share: float = 0.0


@dataclass(frozen=True)
class Lru:
    name: str
    depot: str | None
    base_reparable: bool
    cirf_reparable: bool
    per_aircraft: int
    onshore: Demand
    offshore: Demand
    variance_ratio: float
    partial_reparability: float
    at_lone_base: Repair
    at_served_base: Repair
    at_cirf: Repair
    at_depot: Repair
    peacetime_resupply_days: float
    wartime_resupply_days: float
    cost: float
    application: Mapping[str, float]  # by base; 1 where absent
    stock: Mapping[str, Schedule]  # by location


@dataclass(frozen=True)
class Shop:
    """The servers of one resource at one location."""

    scheduling: Scheduling
    servers: Schedule
    backorder_rate: float
    module_resupply_days: float
    module_resupply: Window


@dataclass(frozen=True)
class Resource:
    name: str
    availability: tuple[float, ...]  # with one server, two, and so on; the last holds for more
    shops: Mapping[str, Shop]  # by location
    lrus: tuple[Lru, ...]


class Planning(NamedTuple):
    horizon: int = 1
    frequency: int = 1
    prediction: Prediction = Prediction.KNOWN_PROGRAM


class Contracts(NamedTuple):
    period_days: int
    periods_ahead: int


class LateralSupply(NamedTuple):
    days: int
    first_day: int


@dataclass(frozen=True)
class Model:
    title: str
    trials: int
    seeds: tuple[int, ...]
    first_day_of_war: int
    analysis_days: tuple[int, ...]  # ascending
    exponential_times: bool
    cutoffs_both_ways: bool
    admin_days: tuple[float, ...]  # by echelon, as punched
    contractor_days: tuple[float, ...]  # by echelon
    priority_distribution: tuple[bool, ...]  # by echelon
    target_percent: int
    confidence: float
    writes_pipelines: bool
    planning: Planning
    contracts: Contracts | None
    lateral: LateralSupply | None
    bases: tuple[Base, ...]
    cirfs: tuple[Location, ...]
    depots: tuple[Location, ...]
    transport: Mapping[tuple[str, str], Transport]  # by (lower, higher) location
    resources: tuple[Resource, ...] = field(repr=False)

    @cached_property
    def locations(self) -> tuple[Location, ...]:
        return (*self.bases, *self.cirfs, *self.depots)

    @cached_property
    def lrus(self) -> tuple[Lru, ...]:
        return tuple(lru for resource in self.resources for lru in resource.lrus)

    @cached_property
    def stock_cost(self) -> float:
        """Of the most units that the deck has in stock at one time."""
        total = 0.0
        for lru in self.lrus:
            days = {day for schedule in lru.stock.values() for day, _ in schedule.steps}
            units = (sum(schedule.on(day) for schedule in lru.stock.values()) for day in days)
            total += lru.cost * max(units, default=0.0)
        return total

    def supplier(self, lru: Lru, location: Location) -> str | None:
        """Where a location sends what it cannot repair. None is the outside supplier.

        An LRU that no CIRF can repair goes straight from a base to its depot.
        """
        if isinstance(location, Base) and location.cirf and lru.cirf_reparable:
            return location.cirf
        return None if location.echelon == Echelon.DEPOT else lru.depot

    def repair(self, lru: Lru, location: Location) -> tuple[bool, Repair]:
        """Whether the location can repair the LRU, given servers, and on what terms."""
        if not isinstance(location, Base):
            if location.echelon == Echelon.CIRF:
                return lru.cirf_reparable, lru.at_cirf
            return lru.depot == location.name, lru.at_depot
        if location.cirf and lru.cirf_reparable:  # what it sends on is not yet bound for a depot
            return lru.base_reparable, Repair(lru.at_served_base.days, lru.at_served_base.nrts)
        return lru.base_reparable, lru.at_served_base if location.cirf else lru.at_lone_base

    def scheduling(self, resource: Resource, location: Location) -> tuple[Scheduling, Scheduling]:
        """The rule of a location's shop in peace and in war."""
        shop = resource.shops.get(location.name)
        if shop is None or not shop.servers.peak:
            ample = shop is not None and shop.scheduling == Scheduling.UNCONSTRAINED
            rule = Scheduling.UNCONSTRAINED if ample else Scheduling.PASS_UP
            return rule, rule
        by_contract = self.contracts is not None and location.echelon == Echelon.DEPOT
        return Scheduling.CONTRACT if by_contract else shop.scheduling, shop.scheduling


@dataclass(frozen=True)
class Options:
    trials: int | None = None
    seed: int | None = None
    jobs: int | None = None
    precision: float | None = None
    pipelines: bool = False  # as if the deck selected option 15
    problem_parts: bool = False
    corrected: bool = False
    paired: bool = False  # random streams go by name, to pair the run with one of another deck

    def __post_init__(self) -> None:
        check_effort(self.trials, self.jobs, self.precision)

    @property
    def streams_by_name(self) -> bool:
        return self.paired or self.corrected
