"""Backorders from stock, by METRIC (Sherbrooke 1968) or VARI-METRIC (Sherbrooke 1986).

A pipeline that takes a share f of some backorders B gains f E B in its mean. Under VARI-METRIC
it gains f (1 - f) E B + f^2 Var B in its variance, and is negative binomial. That gain is the
gain in the mean plus f^2 (Var B - E B), so this *excess* variance is all that must be carried.
Demand that comes in batches, with a variance ratio R, is shared out by the batch: the excess is
then Var B - R E B.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, Self

import numpy as np

from ..arrays import Floats, Integers
from .network import Network
from .shortfall import Shortfall

_TINY_MEAN = 1e-200


class Count(NamedTuple):
    """The mean and the excess variance of units in pipelines, or of backorders."""

    mean: Floats
    excess: Floats

    @classmethod
    def without_excess(cls, mean: Floats) -> Self:
        return cls(mean.copy(), np.zeros(mean.shape))

    def select(self, *index: Any) -> "Count":
        return Count(self.mean[index], self.excess[index])

    def put(self, index: Any, other: "Count") -> None:
        for values, new in zip(self, other, strict=True):
            values[index] = new

    def share(self, fraction: Floats) -> "Count":
        return Count(fraction * self.mean, fraction * fraction * self.excess)

    def plus(self, other: "Count") -> "Count":
        return Count(self.mean + other.mean, self.excess + other.excess)

    def less(self, other: "Count") -> "Count":
        """Never below zero, as rounding might leave it."""
        mean, excess = self.mean - other.mean, self.excess - other.excess
        return Count(np.maximum(mean, 0.0), np.maximum(excess, 0.0))

    def variance_ratio(self, of_demand: Floats) -> Floats:
        return of_demand + self.excess / np.maximum(self.mean, _TINY_MEAN)


class Forecast(NamedTuple):
    """By item and site, for one location."""

    stock: Integers
    local: Count  # the pipeline if the supply source were never short
    pipelines: Count
    backorders: Count


# From the index of some points, and the means and variance ratios of their pipelines.
StockRule = Callable[[tuple[Integers, ...], Floats, Floats], Integers]


def forecast(network: Network, stock: Integers) -> Forecast:
    return forecast_by_rule(network, lambda points, _, __: stock[points])


def forecast_by_rule(network: Network, rule: StockRule) -> Forecast:
    """Stock and forecast every point: parts before their assembly, a source before customers."""
    stock = np.zeros(network.may_stock.shape, dtype=np.int64)
    local = Count.without_excess(network.least_pipelines)
    pipelines, backorders = (Count.without_excess(np.zeros(stock.shape)) for _ in range(2))
    for indenture, items in reversed(list(enumerate(network.indentures))):
        of_demand = network.variance_ratios[items, None]
        for echelon, sites in enumerate(network.echelons):
            points = np.ix_(items, sites)
            pipeline = local.select(*points)
            if echelon:
                at_source = backorders.select(*np.ix_(items, network.sources[sites]))
                pipeline = pipeline.plus(at_source.share(network.supply_shares[points]))
            ratio = pipeline.variance_ratio(of_demand)
            stock[points] = levels = rule(points, pipeline.mean, ratio)
            pipelines.put(points, pipeline)
            shortfall = Shortfall.of(levels, pipeline.mean, ratio)
            backorders.put(points, backorders_of(network, shortfall, of_demand))
        if indenture:
            add_waits_for_parts(network, items, backorders.select(items), local)
    return Forecast(stock, local, pipelines, backorders)


def backorders_of(network: Network, shortfall: Shortfall, of_demand: Floats) -> Count:
    mean = shortfall.backorders
    if not network.carries_variance:
        return Count.without_excess(mean)
    return Count(mean, np.maximum(shortfall.backorder_variance - of_demand * mean, 0.0))


def add_waits_for_parts(network: Network, parts: Integers, backorders: Count, local: Count) -> None:
    """Add to the pipelines of assemblies the repairs that these parts' backorders hold up."""
    assemblies = network.assemblies[parts]
    firsts = np.flatnonzero(np.diff(assemblies, prepend=-1))
    for totals, waits in zip(local, backorders.share(network.assembly_shares[parts]), strict=True):
        totals[assemblies[firsts]] += np.add.reduceat(waits, firsts)
