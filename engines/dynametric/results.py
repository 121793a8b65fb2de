"""The performance report's figures, from the histograms of NFMC aircraft."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats
from ..estimates import Estimate, mean_of, proportion_of
from .flying import Flying
from .model import Model, Options
from .tally import Tally

_ROUNDING = 1e-9


class BaseDay(NamedTuple):
    base: str
    target_nfmc: int
    aircraft: int
    target_probability: Estimate
    sorties_probability: Estimate
    fmc_at_confidence: Estimate
    nfmc: Estimate
    nfmc_variance: Estimate
    nfmc_fraction: Estimate
    sorties: Estimate
    sorties_per_aircraft: Estimate


class Day(NamedTuple):
    day: int
    aircraft: int
    nfmc: Estimate
    nfmc_fraction: Estimate
    sorties: Estimate
    goal_probability: Estimate
    bases: tuple[BaseDay, ...]


class Culprit(NamedTuple):
    lru: str
    probability: Estimate


class ResourceDay(NamedTuple):
    """A base on a day, as though one resource were the only one."""

    base: str
    day: int
    nfmc: Estimate
    nfmc_variance: Estimate
    worst: tuple[Culprit, ...]  # up to two


@dataclass(frozen=True)
class Result:
    model: Model
    options: Options
    flying: Flying
    trials: int
    tallies: tuple[Tally, ...]  # by resource
    totals: Floats  # powers, of all bases' NFMC aircraft and of their sorties, by day

    @cached_property
    def days(self) -> tuple[Day, ...]:
        """Section IV: P(k or fewer NFMC) is the product of that chance for each resource."""
        at_most = math.prod(tally.histogram.cumsum(axis=-1) / self.trials for tally in self.tallies)
        bases = self._base_days(_Distributions(np.asarray(at_most), self.trials))
        goals = np.prod([tally.goal_met / self.trials for tally in self.tallies], axis=0)
        days = []
        for row, day in enumerate(self.model.analysis_days):
            aircraft = sum(base.aircraft for base in bases[row])
            nfmc, sorties = (
                Estimate(value, self.mean(sums[:, row]).standard_error)
                for value, sums in (
                    (sum(base.nfmc.value for base in bases[row]), self.totals[:, 0]),
                    (sum(base.sorties.value for base in bases[row]), self.totals[:, 1]),
                )
            )
            fraction = nfmc.scaled(1 / max(aircraft, 1))
            goal = proportion_of(goals[row] * self.trials, self.trials)
            days.append(Day(day, aircraft, nfmc, fraction, sorties, goal, bases[row]))
        return tuple(days)

    def mean(self, powers: Floats) -> Estimate:
        """From one figure's sum and sum of squares."""
        return mean_of(powers[0], powers[1], self.trials)

    def _base_days(self, of: "_Distributions") -> list[tuple[BaseDay, ...]]:
        model, days = self.model, list(self.model.analysis_days)
        aircraft, targets = self.flying.aircraft[days], self.flying.targets[days]
        fleet, nfmc = aircraft[..., None], of.nfmc
        sorties = sorties_flown(model, self.flying, nfmc)
        required = fleet * self.flying.sortie_rates[days][..., None]
        columns = (
            of.mean(nfmc <= targets[..., None]),
            of.mean(sorties >= required - _ROUNDING),
            of.fmc_at(model.confidence, aircraft),
            of.mean(nfmc),
            of.variance(),
            of.mean(nfmc / np.maximum(fleet, 1)),
            of.mean(sorties),
            of.ratio(sorties, fleet - nfmc),
        )
        return [
            tuple(
                BaseDay(
                    base.name,
                    int(targets[row, number]),
                    int(aircraft[row, number]),
                    *(column[row][number] for column in columns),
                )
                for number, base in enumerate(model.bases)
            )
            for row in range(len(days))
        ]

    def resource_days(self, number: int) -> Iterator[ResourceDay]:
        """Base by base, for the resource with this number."""
        tally, lrus = self.tallies[number], self.model.resources[number].lrus
        of = _Distributions(tally.histogram.cumsum(axis=-1) / self.trials, self.trials)
        means, variances = of.mean(of.nfmc), of.variance()
        # Of two LRUs with equal shares, the later is listed first.
        ranks = np.argsort(tally.worst[0].round(6), axis=1, kind="stable")[:, :-3:-1]
        for place, base in enumerate(self.model.bases):
            for row, day in enumerate(self.model.analysis_days):
                worst = tuple(
                    Culprit(lrus[lru].name, self.mean(tally.worst[:, row, lru, place]))
                    for lru in ranks[row, :, place]
                    if tally.worst[0, row, lru, place]
                )
                yield ResourceDay(base.name, day, means[row][place], variances[row][place], worst)


def sorties_flown(model: Model, flying: Flying, nfmc: Any) -> Floats:
    """min(sorties required, FMC aircraft x maximum rate), by day, base and the axis of `nfmc`."""
    days = list(model.analysis_days)
    fleet = flying.aircraft[days][..., None]
    possible = np.maximum(fleet - nfmc, 0) * flying.maximum_sortie_rates[days][..., None]
    sorties: Floats = np.minimum(fleet * flying.sortie_rates[days][..., None], possible)
    return sorties


Table = list[list[Estimate]]  # by day and base


class _Distributions:
    """Of the NFMC aircraft on each day at each base, as a sample of so many trials gives them."""

    def __init__(self, at_most: Floats, trials: int) -> None:
        self._at_most, self._chances = at_most, np.diff(at_most, prepend=0.0)
        self._precision = 1 / math.sqrt(trials - 1) if trials > 1 else math.nan
        self.nfmc = np.arange(at_most.shape[-1])

    def mean(self, figure: Any) -> Table:
        return self._table(self._expected(figure), figure)

    def variance(self) -> Table:
        """With the number of trials as its divisor."""
        return self.mean((self.nfmc - self._expected(self.nfmc)) ** 2)

    def ratio(self, top: Any, bottom: Any) -> Table:
        divisor = self._expected(bottom)
        divisor = np.where(divisor > _ROUNDING, divisor, math.inf)
        ratio = self._expected(top) / divisor
        return self._table(ratio, (top - ratio * bottom) / divisor)

    def fmc_at(self, confidence: float, aircraft: Any) -> Table:
        """Its error is half the spread that one standard error of the confidence makes."""
        doubt = np.nan_to_num(math.sqrt(confidence * (1 - confidence)) * self._precision)
        low, middle, high = (
            (self._at_most < min(level, 1.0) - _ROUNDING).sum(axis=-1)
            for level in (confidence - doubt, confidence, confidence + doubt)
        )
        unknown = 0 * self._precision
        return _estimates(aircraft - middle, (high - low) / 2 + unknown)

    def _expected(self, figure: Any) -> Any:
        return (self._chances * figure).sum(axis=-1, keepdims=True)

    def _table(self, values: Any, influence: Any) -> Table:
        spread = np.sqrt(self._expected((influence - self._expected(influence)) ** 2))
        return _estimates(values[..., 0], spread[..., 0] * self._precision)


def _estimates(values: Any, errors: Any) -> Table:
    rows = zip(values.tolist(), errors.tolist(), strict=True)
    return [list(map(Estimate, *row)) for row in rows]
