"""How stock at a CIRF or a depot shortens the pipelines of the bases, by VARI-METRIC.

A customer's pipeline is its own, plus a share f of its supplier's backorders B. That adds f E B
to the mean and f (1 - f) E B + f^2 Var B to the variance (Sherbrooke 1986). Flying, routes and
queues change by day, so the own pipelines and the shares are measured, not derived: with ample
stock above the bases, with none, and with ample stock at the depots alone.
"""

from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from ...arrays import Floats, Integers
from ...stock.shortfall import Shortfall
from ..model import MAX_STOCK, Echelon, Lru, Model, Schedule
from .sample import Sample, Sampler

Table = TypeVar("Table", Floats, Integers)

TINY = 1e-12
_LEAST_RATIO = 0.05


class Moments(NamedTuple):
    mean: Floats
    variance: Floats

    @property
    def ratio(self) -> Floats:
        # What a base borrows leaves its pipeline, so lateral supply can bring the mean to zero.
        mean = np.maximum(self.mean, np.sqrt(self.variance) / 50)
        return np.maximum((self.variance + TINY) / (mean + TINY), _LEAST_RATIO)

    def plus_share(self, share: Floats, backorders: "Moments") -> "Moments":
        mean = share * backorders.mean
        variance = (1 - share) * mean + share**2 * backorders.variance
        return Moments(self.mean + mean, self.variance + variance)

    def backorders(self, stock: Integers) -> "Moments":
        stock, mean, ratio = map(np.array, np.broadcast_arrays(stock, self.mean, self.ratio))
        shortfall = Shortfall.of(stock, mean, ratio)
        return Moments(shortfall.backorders, shortfall.backorder_variance)


def corrected(forecast: Floats, forecast_there: Floats, seen_there: Floats) -> Floats:
    """A forecast moved by its error at another point, which fades as the forecast falls below."""
    fading = np.minimum((forecast + TINY) / (forecast_there + TINY), 1.0)
    return np.maximum(forecast + (seen_there - forecast_there) * fading, 0.0)


class Pipelines:
    """Tables are by day, LRU and base. A base without a CIRF has one that holds nothing."""

    def __init__(self, sampler: Sampler, trials: int) -> None:
        model = sampler.model
        self._levels, self._bases = sampler.levels, len(model.bases)
        self.cirfs, self.depots = _suppliers(model)
        self._own = cirfs_bare = bare = self._measure(sampler, trials, Echelon.CIRF)
        if (self.cirfs >= 0).any():
            cirfs_bare = bare = self._measure(sampler, trials, Echelon.DEPOT)
        if (self.depots >= 0).any():
            bare = self._measure(sampler, trials, Echelon.DEPOT + 1)
        for_cirf = self._at_bases(cirfs_bare.mean - self._own.mean).clip(0) * (self.cirfs >= 0)
        for_depot = self._at_bases(bare.mean - cirfs_bare.mean).clip(0) * (self.depots >= 0)

        # A base feels its supplier's pipeline of some days before, and none over a cut route.
        depot_felt, cirf_felt = for_depot.sum(axis=2, keepdims=True), self._by_cirf(for_cirf)
        self._depot_felt, self._depot_seen = depot_felt, _at(bare.mean, self.depots)
        self._cirf_felt, self._cirf_seen = cirf_felt, _at(cirfs_bare.mean, self.cirfs)
        self._cirf_ratio = _at(cirfs_bare.ratio, self.cirfs)
        self._cirf_share = self._by_cirf(for_depot) / (depot_felt + TINY)
        waits = for_cirf + for_depot
        self._base_share = waits / (self._by_cirf(waits) + TINY)

    def first_guess(self, sample: Sample) -> Integers:
        """A list that covers each location's own mean pipeline."""
        means = np.where(np.arange(sample.means.shape[2]) < self._bases, sample.means, 0.0)
        for places, felt in ((self.depots, self._depot_felt), (self.cirfs, self._cirf_felt)):
            lrus, bases = np.nonzero(places >= 0)
            by_base = np.broadcast_to(felt, self._base_share.shape)
            means[:, lrus, places[lrus, bases]] = by_base[:, lrus, bases]
        return np.asarray((means - self._levels).max(axis=0).clip(0).round(), np.int64)

    def at_bases(self, sample: Sample, lrus: Integers, added: Integers) -> Moments:
        """With stock by choice, LRU and location; as seen where it is the sample's own.

        The result is by choice, day, LRU and base.
        """
        seen = _steadied(Moments(sample.means[:, lrus], sample.variances[:, lrus]), sample.trials)
        there = self._forecast(seen, lrus, sample.added[lrus], sample.added[None, lrus])
        forecast = self._forecast(seen, lrus, sample.added[lrus], added)
        return Moments(*map(corrected, forecast, there, map(self._at_bases, seen)))

    def _forecast(
        self, seen: Moments, lrus: Integers, sampled: Integers, added: Integers
    ) -> Moments:
        """A shop's priorities follow the stock, so suppliers' pipelines change as was seen."""
        cirfs, depots = self.cirfs[lrus], self.depots[lrus, :1]
        levels, cirf_share = self._levels[:, lrus], self._cirf_share[:, lrus]
        growth = _growth(_at(seen.mean, depots), self._depot_seen[:, lrus, :1])
        mean = self._depot_felt[:, lrus] * growth
        depot = Moments(mean, mean * _at(seen.ratio, depots))

        waiting = cirf_share * depot.backorders(_at(levels + sampled, depots)).mean
        growth = _growth((_at(seen.mean, cirfs) - waiting).clip(0), self._cirf_seen[:, lrus])
        mean = self._cirf_felt[:, lrus] * growth
        cirf = Moments(mean, mean * self._cirf_ratio[:, lrus])

        stock = levels + added[:, None]
        cirf = cirf.plus_share(cirf_share, depot.backorders(_at(stock, depots)))
        owed = cirf.backorders(_at(stock, cirfs)) if (cirfs >= 0).any() else cirf
        own = Moments(*(self._at_bases(each[:, lrus]) for each in self._own))
        return own.plus_share(self._base_share[:, lrus], owed)

    def _measure(self, sampler: Sampler, trials: int, ample_from: int) -> Moments:
        variant = _with_suppliers(sampler.model, ample_from)
        return _steadied(Moments(*sampler.pipelines(variant, trials)), trials)

    def _at_bases(self, by_location: Floats) -> Floats:
        return by_location[..., : self._bases]

    def _by_cirf(self, by_base: Floats) -> Floats:
        """For each base, the total over the bases that share its CIRF."""
        totals = by_base.copy()
        for cirf in np.unique(self.cirfs[self.cirfs >= 0]):
            served = self.cirfs == cirf
            totals = np.where(served, (by_base * served).sum(axis=2, keepdims=True), totals)
        return totals


def _steadied(seen: Moments, trials: int) -> Moments:
    """A variance within chance of the Poisson's is taken as that, since tails hang on it."""
    mean = seen.mean.clip(0)
    excess = seen.variance - mean
    chance = 4 * 2 * mean**2 / trials  # two standard errors, squared
    return Moments(mean, mean + excess * (1 - chance / (excess**2 + TINY)).clip(0))


def _growth(now: Floats, before: Floats) -> Floats:
    """The tenth of a unit keeps chance out of a pipeline that is all but empty."""
    return (now + 0.1) / (before + 0.1)


def _at(by_location: Table, places: Integers) -> Table:
    """The values at some places, by LRU, and zero where a place is negative."""
    return np.where(places >= 0, by_location[..., np.arange(len(places))[:, None], places], 0)


def _suppliers(model: Model) -> tuple[Integers, Integers]:
    """By LRU and base, the numbers of its CIRF and of its depot, or -1."""
    numbers = {location.name: number for number, location in enumerate(model.locations)}
    cirfs = {cirf.name for cirf in model.cirfs}
    suppliers = [[model.supplier(lru, base) or "" for base in model.bases] for lru in model.lrus]
    return (
        np.array([[numbers[name] if name in cirfs else -1 for name in row] for row in suppliers]),
        np.array([[numbers.get(lru.depot or "", -1)] * len(model.bases) for lru in model.lrus]),
    )


def _with_suppliers(model: Model, ample_from: int) -> Model:
    """With ample stock from one echelon up, and none between that and the bases."""
    ample = Schedule(((0, MAX_STOCK),))
    above = {
        each.name: ample if each.echelon >= ample_from else Schedule()
        for each in (*model.cirfs, *model.depots)
    }

    def restocked(lru: Lru) -> Lru:
        return replace(lru, stock={**lru.stock, **above})

    resources = (replace(each, lrus=tuple(map(restocked, each.lrus))) for each in model.resources)
    return replace(model, resources=tuple(resources), lateral=None)
