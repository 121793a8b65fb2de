"""The cheapest added stock that holds the expected NFMC fraction to a goal on every day."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import count

import numpy as np

from ...arrays import Floats, Integers
from ...errors import ModelError, enforce_limit
from ...monitor import Monitor
from .. import effort
from ..kernel.records import Observations
from ..model import MAX_STOCK, Echelon, Lru, Model, Options, Schedule
from ..results import Result
from ..run import Run
from ..tally import Counts, Grounding
from .sample import Sample

MAX_SAMPLE = 50_000_000
MAX_SIMULATIONS = 200

_USUAL_TRIALS, _FEWEST_TRIALS = 10_000, 100
_USUAL_EVENTS = 30_000_000
_SEARCH_SHARE = 0.4
_FEWEST_GROUNDINGS = 20  # that a sample must expect at the goal, to tell it from zero


@dataclass(frozen=True)
class Spares:
    goal: float
    added: Integers  # by LRU and location
    costs: Floats  # by LRU
    before: Result
    after: Result  # of the model with the stock added, on trials that the search never saw
    trials_searched: int

    @property
    def cost(self) -> float:
        return float(self.costs @ self.added.sum(axis=1))


def find_spares(model: Model, goal: float, options: Options, monitor: Monitor) -> Spares:
    search = _Search(replace(model, writes_pipelines=False), goal, options, monitor)
    added = np.zeros((len(model.lrus), len(model.locations)), np.int64)
    before = after = search.confirm(added, "before")
    for attempt in count():
        if all(
            day.nfmc_fraction.value + day.nfmc_fraction.half_width <= goal for day in after.days
        ):
            break
        added = search.improve(added, attempt)
        after = search.confirm(added, f"confirm {attempt}")
    return Spares(goal, added, search.costs, before, after, search.trials_searched)


def unit_costs(model: Model) -> Floats:
    """An LRU without a cost takes the mean of the others, or 1 if none has any."""
    costs = np.array([lru.cost for lru in model.lrus])
    return np.where(costs > 0, costs, costs[costs > 0].mean() if costs.any() else 1.0)


def with_added(model: Model, added: Integers) -> Model:
    """The units raise a location's level on every day."""
    rows = iter(added.tolist())

    def restocked(lru: Lru) -> Lru:
        stock = dict(lru.stock)
        for location, units in zip(model.locations, next(rows), strict=True):
            if units:
                stock[location.name] = stock.get(location.name, Schedule()).raised(units)
                if stock[location.name].peak > MAX_STOCK:
                    raise ModelError(
                        f"no stock can meet the goal: {lru.name} at {location.name} would need "
                        f"more than the {MAX_STOCK:,} units that a STK record holds"
                    )
        return replace(lru, stock=stock)

    resources = (replace(each, lrus=tuple(map(restocked, each.lrus))) for each in model.resources)
    return replace(model, resources=tuple(resources))


class _Search:
    def __init__(self, model: Model, goal: float, options: Options, monitor: Monitor) -> None:
        self.model, self.options, self.monitor = model, options, monitor
        self.costs = unit_costs(model)
        self.trials_searched = self._simulations = 0
        run = Run(model, options, monitor)
        self._groundings = [Grounding(model, each, run.flying) for each in model.resources]
        self._aim = goal * self._groundings[0].aircraft.sum(axis=1)
        fewest = self._fewest_trials(goal) if any(each.removals for each in run.efforts) else 2
        usual = min(_USUAL_TRIALS, _USUAL_EVENTS / sum(each.events for each in run.efforts))
        self._trials = options.trials or math.ceil(max(usual, _FEWEST_TRIALS, fewest))
        if self._trials < fewest:
            raise ModelError(
                f"it takes at least {fewest:,.0f} trials to confirm a goal of {goal:g}"
            )
        effort.check_trials(run.efforts, self._trials)
        figures = len(model.analysis_days) * len(model.lrus) * len(model.bases)
        wanted = min(_SEARCH_SHARE * self._trials, MAX_SAMPLE / figures)
        self._sample_trials = int(max(wanted, fewest))
        name = "trials times days of analysis, LRUs and bases in a search for spares"
        enforce_limit(name, self._sample_trials * figures, MAX_SAMPLE)
        self._suppliers = _suppliers(model)

    def _fewest_trials(self, goal: float) -> float:
        if goal == 0:
            raise ModelError(
                "no stock can meet a goal of 0: random removals can outrun any stock, "
                "so some NFMC aircraft are always expected"
            )
        least = float(self._aim[self._aim > 0].min(initial=1.0))
        enforce_limit(f"trials to confirm a goal of {goal:g}", _FEWEST_GROUNDINGS / least, 1e7)
        return math.ceil(_FEWEST_GROUNDINGS / least)

    def confirm(self, added: Integers, label: str) -> Result:
        return self._run(added, label).extend_to(self._trials)

    def improve(self, added: Integers, attempt: int) -> Integers:
        """Buy in rounds, each simulated at every echelon; then return what proves needless."""
        simulate = partial(self._sample, label=f"search {attempt}")
        added, sample = self._buy_enough(added, simulate(added), simulate)
        bases = len(self.model.bases)
        fewer = added - self._placed(sample.give_back(self._aim, self.costs, added[:, :bases]))
        if (fewer != added).any():
            fewer, _ = self._buy_enough(fewer, simulate(fewer), simulate)
        return min(added, fewer, key=self._cost)

    def _buy_enough(
        self, added: Integers, sample: Sample, simulate: partial[Sample]
    ) -> tuple[Integers, Sample]:
        while sample.excess(self._aim):
            bounds = sample.bounds()
            close = (bounds <= 1.2 * self._aim).all()
            halfway = self._aim if close else np.maximum(self._aim, np.sqrt(bounds * self._aim))
            lot = sample.buy(halfway, self.costs)
            tried = ((added + each, simulate(added + each)) for each in self._placements(lot))
            added, sample = min(tried, key=lambda each: each[1].excess(self._aim))
        return added, sample

    def _placements(self, lot: Integers) -> list[Integers]:
        """The same units at the bases that want them, at their suppliers, and at the depots."""
        placements = [self._placed(lot)]
        lrus = np.arange(len(lot))[:, None]
        for _ in range(Echelon.DEPOT):
            higher = np.zeros_like(placements[-1])
            np.add.at(higher, (lrus, self._suppliers), placements[-1])
            if (higher != placements[-1]).any():
                placements.append(higher)
        return placements

    def _placed(self, at_bases: Integers) -> Integers:
        return np.pad(at_bases, ((0, 0), (0, len(self.model.locations) - at_bases.shape[1])))

    def _cost(self, added: Integers) -> float:
        return float(self.costs @ added.sum(axis=1))

    def _run(self, added: Integers, label: str) -> Run:
        self._simulations += 1
        enforce_limit("simulations in a search for spares", self._simulations, MAX_SIMULATIONS)
        return Run(with_added(self.model, added), self.options, self.monitor, label)

    def _sample(self, added: Integers, label: str) -> Sample:
        run, trials = self._run(added, label), range(self._sample_trials)
        bases = len(self.model.bases)
        self.trials_searched += len(trials)

        def shortages(grounding: Grounding, seen: Observations) -> Counts:
            return grounding.shortages(seen)[:, :, :bases]

        def progress(done: int) -> None:
            self.monitor.progress(f"stock list {self._simulations}", done, len(trials))

        by_resource = [
            np.concatenate([*run.blocks(number, partial(shortages, each), trials, progress)], -1)
            for number, each in enumerate(self._groundings)
        ]
        return Sample(
            np.concatenate(by_resource, axis=1),
            np.concatenate([each.per_aircraft for each in self._groundings]),
            np.concatenate([each.exposed for each in self._groundings], axis=1),
        )


def _suppliers(model: Model) -> Integers:
    """By LRU and location, the number of its supplier, or its own if it has none."""
    numbers = {location.name: number for number, location in enumerate(model.locations)}
    return np.array(
        [
            [
                numbers[model.supplier(lru, location) or location.name]
                for location in model.locations
            ]
            for lru in model.lrus
        ]
    )
