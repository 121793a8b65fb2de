"""Simulates stock lists on common random numbers, and keeps what the search needs of them.

The search works with the *hazard* H(k) = -ln P(no more than k aircraft are NFMC), by day, base
and k. The hazards of independent LRUs add up, and E NFMC is the sum over k of 1 - exp(-H(k)).
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from ...arrays import Floats, Integers
from ...errors import enforce_limit
from ...monitor import Monitor
from ..kernel.records import Observations
from ..model import Model, Options, Resource, Scheduling
from ..run import Run
from ..tally import Counts, Grounding, grounded_by, powers
from .lists import own_levels, resource_with_added, rows_by_resource

Step = TypeVar("Step")

MAX_FREQUENCIES = 200_000_000
SHORTAGES = range(-12, 20)  # those whose frequencies are counted at each base
_FIGURES_FOR_SPREAD = 500_000  # of single trials, kept to tell how much trials differ


@dataclass(frozen=True)
class Sample:
    """What the trials of one list showed."""

    added: Integers
    trials: int
    means: Floats  # of the pipelines, by day, LRU and location
    variances: Floats
    at_most: Floats  # P(shortage <= each of `SHORTAGES`), by day, LRU and base
    hazard: Floats
    spread: Floats  # by day, the standard deviation of one trial's NFMC fraction


class _Sums(NamedTuple):
    """Over the trials of one resource."""

    shortages: Floats  # powers, by day, LRU and location
    frequencies: Integers  # by day, LRU, base and each of `SHORTAGES`
    grounded: Integers  # frequencies, by day, group, base and NFMC aircraft
    nfmc: Counts  # by day, base and each of the first trials


def interacts(model: Model, resource: Resource) -> bool:
    """Whether its LRUs depend on each other, in a shop's queue or through lateral supply."""
    rules = (rule for each in model.locations for rule in model.scheduling(resource, each))
    return model.lateral is not None or min(rules) < Scheduling.PASS_UP


class Sampler:
    """A *group* is the LRUs of a resource if they interact, and otherwise one LRU."""

    def __init__(self, model: Model, options: Options, monitor: Monitor) -> None:
        self.model, self._options, self._monitor = model, options, monitor
        run = Run(model, options, monitor)
        self.events = np.array([effort.events for effort in run.efforts])  # in a trial, by resource
        self.has_removals = any(effort.removals for effort in run.efforts)
        self._groundings = [Grounding(model, each, run.flying) for each in model.resources]
        self.aircraft = self._groundings[0].aircraft  # by day and base
        self.per_aircraft = np.concatenate([each.per_aircraft for each in self._groundings])
        self.exposed = np.concatenate([each.exposed for each in self._groundings], axis=1)
        self.fleet = max(int(self.aircraft.max()), 1)
        cells = self.aircraft.size * len(model.lrus)
        name = "days of analysis times LRUs, bases and aircraft in a search for spares"
        enforce_limit(name, cells * max(self.fleet, len(SHORTAGES)), MAX_FREQUENCIES)
        self.levels = own_levels(model)
        self.rows = rows_by_resource(model)
        self.interacts = [interacts(model, resource) for resource in model.resources]
        self.trials_flown = 0.0
        self._stages = 0
        self._latest: dict[int, tuple[object, _Sums]] = {}

    def fractions(self, hazard: Floats) -> Floats:
        """The expected share of all aircraft that are NFMC, by day."""
        nfmc = -np.expm1(-hazard).sum(axis=(-2, -1))
        return np.asarray(nfmc / np.maximum(self.aircraft.sum(axis=1), 1))

    def sample(self, added: Integers, trials: int, label: str) -> Sample:
        """Runs with one label share their random numbers."""
        sums = []
        for number, rows in enumerate(self.with_progress(self.rows, trials)):
            # Resources are independent, so one whose stock is unchanged need not fly again.
            key = added[rows].tobytes(), trials, label
            if number not in self._latest or self._latest[number][0] != key:
                resource = self._resource(number, added[rows])
                self._latest[number] = key, self._fly(number, resource, trials, label)
            sums.append(self._latest[number][1])
        means, variances = _moments(sums, trials)
        frequencies = np.concatenate([each.frequencies for each in sums], axis=1)
        nfmc = np.max([each.nfmc for each in sums], axis=0).sum(axis=1)
        return Sample(
            added,
            trials,
            means + self.levels + added,
            variances,
            frequencies.cumsum(axis=-1) / trials,
            np.sum([_hazard(each.grounded, trials).sum(axis=1) for each in sums], axis=0),
            nfmc.std(axis=1) / np.maximum(self.aircraft.sum(axis=1), 1),
        )

    def hazards(self, number: int, added: Integers, trials: int, label: str) -> Floats:
        """Of one resource with its own rows of a list, by day, group, base and k."""
        sums = self._fly(number, self._resource(number, added), trials, label)
        return _hazard(sums.grounded, trials)

    def pipelines(self, variant: Model, trials: int) -> tuple[Floats, Floats]:
        """Their means and variances in a model that differs from the deck's only in its stock."""
        sums = [
            self._fly(number, resource, trials, "pipelines")
            for number, resource in enumerate(self.with_progress(variant.resources, trials))
        ]
        means, variances = _moments(sums, trials)
        return means + own_levels(variant), variances

    def with_progress(self, steps: Sequence[Step], trials: int) -> Iterator[Step]:
        """The steps of one stage of the search, each of which flies so many trials."""
        self._stages += 1
        for done, step in enumerate(steps):
            task = f"stock search, stage {self._stages}"
            self._monitor.progress(task, done * trials, len(steps) * trials)
            yield step

    def _resource(self, number: int, added: Integers) -> Resource:
        return resource_with_added(self.model, self.model.resources[number], added)

    def _fly(self, number: int, resource: Resource, trials: int, label: str) -> _Sums:
        self.trials_flown += trials * self.events[number] / self.events.sum()
        alone = replace(self.model, resources=(resource,))
        run = Run(alone, self._options, self._monitor, "search", label)
        blocks = run.blocks(0, partial(self._add_up, number), range(trials), lambda _: None)
        kept = max(_FIGURES_FOR_SPREAD // self.aircraft.size, 100)
        sums = next(blocks)
        for block in blocks:
            for total, more in zip(sums[:-1], block[:-1], strict=True):
                np.add(total, more, out=total)
            if sums.nfmc.shape[-1] < kept:
                sums = sums._replace(nfmc=np.concatenate([sums.nfmc, block.nfmc], axis=-1))
        return sums._replace(nfmc=sums.nfmc[..., :kept])

    def _add_up(self, number: int, seen: Observations) -> _Sums:
        grounding = self._groundings[number]
        shortages = grounding.shortages(seen)
        at_bases = shortages[:, :, : len(self.model.bases)]
        by_lru = grounded_by(np.maximum(at_bases, 0), grounding.per_aircraft, grounding.exposed)
        nfmc = by_lru.max(axis=1)
        counted = at_bases.clip(SHORTAGES.start, SHORTAGES.stop) - SHORTAGES.start
        return _Sums(
            powers(shortages),
            _frequencies(counted, len(SHORTAGES) + 1)[..., :-1],
            _frequencies(nfmc[:, None] if self.interacts[number] else by_lru, self.fleet + 1),
            nfmc,
        )


def _frequencies(values: Counts, bins: int) -> Integers:
    """How often each value below `bins` comes along the last axis."""
    cells = values.shape[:-1]
    offsets = bins * np.arange(np.prod(cells)).reshape(*cells, 1)
    return np.bincount((values + offsets).ravel(), minlength=offsets.size * bins).reshape(
        *cells, bins
    )


def _hazard(frequencies: Integers, trials: int) -> Floats:
    """What never happened is taken to have happened in half a trial."""
    at_most: Floats = np.maximum(frequencies.cumsum(axis=-1)[..., :-1], 0.5) / trials
    return -np.log(at_most)


def _moments(sums: list[_Sums], trials: int) -> tuple[Floats, Floats]:
    first, second = np.concatenate([each.shortages for each in sums], axis=2) / trials
    return first, np.maximum(second - first**2, 0.0)
