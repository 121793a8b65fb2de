"""One resource made ready for the kernels, and run in blocks of trials."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ..arrays import Floats, Index, Records
from ..compiled import prepare
from ..monitor import Monitor
from . import forecasts, network
from .effort import Effort
from .flying import Flying, lateral_delay
from .kernel import records
from .kernel.lateral import supply_laterally
from .kernel.records import Observations, Scenario, World
from .kernel.trials import run_trials
from .model import Echelon, Model, Options, Resource, Scheduling

Summary = TypeVar("Summary")

_NEVER = 2**31


class Simulator:
    def __init__(
        self, model: Model, resource: Resource, flying: Flying, effort: Effort, options: Options
    ) -> None:
        self.corrected = options.corrected
        self.model, self.resource, self.flying, self.effort = model, resource, flying, effort
        places, self._below = network.places_of(model, resource, flying, options.corrected)
        cells = network.cells_of(model, resource)
        purposes = network.purposes_of(model, resource, cells, options.streams_by_name)
        rates = network.demand_rates_of(model, resource)
        place_days = network.place_days_of(model, resource, flying)
        restocks = network.restocks_of(model, resource)
        self.scenario = Scenario(
            places,
            cells.ravel(),
            network.claims_of(places, cells.ravel()),
            places["echelon"].searchsorted(np.arange(len(Echelon) + 1)),
            network.eventful_days(model, places, place_days, restocks),
            purposes,
            place_days,
            np.concatenate(flying.stretches),
            rates.reshape(-1, 3),
            restocks,
            *self._forecasts(places, cells, rates),
        )
        self._lateral_delay = lateral_delay(model, options.corrected)
        self._first_lateral_day = _NEVER
        if model.lateral and self._lateral_delay is not None:
            self._first_lateral_day = max(model.lateral.first_day, 1)

    def _forecasts(self, places: Records, cells: Records, rates: Floats) -> tuple[Floats, Floats]:
        model, last_day = self.model, self.flying.last_day
        by_period = over_horizon = np.zeros((0, 0))
        plans = Scheduling.FUTURE_AVAILABILITY in places["wartime_scheduling"]
        if model.contracts or plans:
            demand = forecasts.daily_depot_demand(model, self.flying, places, cells, rates)
            if model.contracts:
                by_period = forecasts.by_period(demand, model.contracts.period_days, last_day)
            if plans:
                over_horizon = forecasts.over_horizon(model, demand, cells, last_day)
        return np.ascontiguousarray(by_period), over_horizon

    def make_ready(
        self,
        summarise: Callable[[Observations], Summary],
        key: int,
        segments: bool,
        monitor: Monitor,
    ) -> Callable[[int, int], Summary]:
        """Load the kernels, and give the function that summarises a block of trials."""
        empty = self._observations(0, segments)
        prepare(run_trials, self._arguments(empty, key, 0, 0), monitor)
        if self._lateral_delay is not None:
            prepare(supply_laterally, self._lateral_arguments(empty, key, 0), monitor)

        def block(first: int, count: int) -> Summary:
            return summarise(self.observe(key, first, count, segments))

        return block

    def observe(self, key: int, first: int, count: int, segments: bool) -> Observations:
        seen = self._observations(count, segments)
        removals = self.effort.removals + 8 * math.sqrt(self.effort.removals_variance) + 100
        while not run_trials(*self._arguments(seen, key, first, int(removals))):
            removals *= 2
            seen.windfalls[:] = 0
        if self._lateral_delay is not None:
            supply_laterally(*self._lateral_arguments(seen, key, first))
        return seen

    def _observations(self, trials: int, segments: bool) -> Observations:
        days, cells = self.model.analysis_days, len(self.scenario.cells)
        lateral_days = max(self.flying.last_day + 1 - self._first_lateral_day, 0)
        counts = records.BORROWED + 1 if self.model.lateral else records.COUNTS
        return Observations(
            np.array(days, np.int64),
            np.zeros((len(days), counts if segments else 1, cells, trials), np.int32),
            np.empty((len(days), len(self.scenario.places), trials)),
            np.zeros(2),
            np.empty((trials, lateral_days, cells), records.HISTORY),
        )

    def _arguments(
        self, seen: Observations, key: int, first: int, removals: int
    ) -> tuple[Any, ...]:
        """Each block gets its own copy of whatever the kernel changes."""
        places, cells = self.scenario.places, self.scenario.cells
        units = len(self.scenario.purposes) + records.UNITS_A_REMOVAL * removals
        calendar = (self.flying.last_day + 2) * 3 * records.STAGES
        servers = sum(int(shop.servers.peak) for shop in self.resource.shops.values())
        world = World(
            places=np.empty_like(places),
            cells=np.empty_like(cells),
            units=np.empty(units, records.UNIT),
            streams=np.empty(units, np.uint64),
            lists=np.zeros(records.MOST_PARTS_OF_A_DAY + calendar, Index),
            waiting=np.zeros(len(cells), records.WAITING),
            jobs=np.zeros(len(places) + servers, records.JOB),
            claims=np.empty_like(self.scenario.claims),
            below=self._below,
        )
        world.jobs["finish"] = math.inf
        first_contracts = np.floor(self.scenario.depot_demand + 0.5)
        return world, self.scenario, self._settings(), first_contracts, seen, key, first

    def _settings(self) -> Records:
        model, settings = self.model, np.zeros(1, records.TRIAL)
        settings["lrus"] = len(self.resource.lrus)
        settings["last_day"] = self.flying.last_day
        settings["first_day_of_war"] = model.first_day_of_war
        settings["first_lateral_day"] = self._first_lateral_day
        settings["period_days"], settings["periods_ahead"] = model.contracts or (1, 0)
        settings["planning_frequency"] = model.planning.frequency
        settings["exponential_times"] = model.exponential_times
        settings["corrected"] = self.corrected
        return settings

    def _lateral_arguments(self, seen: Observations, key: int, first: int) -> tuple[Any, ...]:
        lrus = self.resource.lrus
        bases = np.zeros(len(self.model.bases), records.BORROWER)
        bases["theater"] = [base.theater for base in self.model.bases]
        loans = np.zeros((len(lrus), len(self.scenario.places)), records.LOAN)
        loans["per_aircraft"] = [[lru.per_aircraft] for lru in lrus]
        in_transit = np.zeros(((self._lateral_delay or 0) + 1, len(lrus), len(bases)), np.int64)
        of_bases = self.scenario.purposes[len(self.scenario.cells) :][: len(bases)]
        purposes = of_bases + 1 if self.corrected else of_bases[:0]
        lots = purposes, np.empty(len(purposes), np.uint64), key, first
        return seen, bases, loans, self.flying.aircraft, in_transit, self._first_lateral_day, *lots
