"""A forecast kept in step with the stock, in plain numbers: arrays are slow one unit at a time."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...arrays import Integers
from ...pipelines import shortage
from ...stock.forecast import forecast
from ...stock.network import NONE, Network
from ...stock.shortfall import NEARLY_POISSON
from .purchases import spans

_NO_FALL = (0.0, 0.0)


@dataclass(slots=True)
class Point:
    """One item at one location of a site. An excess is of variance, as in `forecast.Count`."""

    stock: int
    pipeline: float
    pipeline_excess: float
    backorders: float
    backorder_excess: float
    supply_share: float
    assembly_share: float
    weight: float


class Effect(NamedTuple):
    """What one more step at a point would do."""

    stocked: Point
    changes: list[tuple[Point, float, float, float, float]]  # the falls in its four figures
    relief: dict[int, float]  # the fall in holes, by site

    def apply(self, steps: int) -> None:
        """Take the step with +1, or take it back with -1."""
        self.stocked.stock += steps
        for point, drop, excess_drop, fall, excess_fall in self.changes:
            point.pipeline -= steps * drop
            point.pipeline_excess -= steps * excess_drop
            point.backorders -= steps * fall
            point.backorder_excess -= steps * excess_fall


class Points:
    def __init__(self, network: Network, stock: Integers) -> None:
        found = forecast(network, stock)
        shares = network.supply_shares, network.assembly_shares, network.weights
        tables = (table.tolist() for table in (stock, *found.pipelines, *found.backorders, *shares))
        self._rows = [list(map(Point, *rows)) for rows in zip(*tables, strict=True)]
        self._sources, self._assemblies = network.sources.tolist(), network.assemblies.tolist()
        self._served = [range(site, site + span) for site, span in enumerate(spans(network))]
        self._variance_ratio = float(np.max(network.variance_ratios, initial=1.0))
        self._carries_variance = network.carries_variance

    def effect(self, item: int, site: int) -> Effect:
        """Follow a step down to the sites that it serves, and out through its assemblies."""
        effect = Effect(self._rows[item][site], [], {})
        from_part: dict[int, tuple[float, float]] = {}
        while item != NONE:
            row, falls = self._rows[item], dict[int, tuple[float, float]]()
            item = self._assemblies[item]
            for place in self._served[site]:
                point = row[place]
                drop, excess_drop = from_part.pop(place, _NO_FALL)
                if (source := self._sources[place]) in falls:
                    drop += point.supply_share * falls[source][0]
                    excess_drop += point.supply_share**2 * falls[source][1]
                if drop <= 0 and point is not effect.stocked:
                    continue
                fall, excess_fall = self._fall(point, point is effect.stocked, drop, excess_drop)
                falls[place] = fall, excess_fall
                effect.changes.append((point, drop, excess_drop, fall, excess_fall))
                if item == NONE:
                    effect.relief[place] = point.weight * fall
                else:
                    held_up = point.assembly_share
                    from_part[place] = held_up * fall, held_up**2 * excess_fall
        return effect

    def _fall(
        self, point: Point, is_stocked: bool, drop: float, excess_drop: float
    ) -> tuple[float, float]:
        """In backorders (Y DEL of equation c) and in their excess."""
        mean, ratio = max(point.pipeline - drop, 0.0), self._variance_ratio
        if mean and (excess := point.pipeline_excess - excess_drop) > mean * (NEARLY_POISSON - 1):
            ratio += excess / mean
        if is_stocked:
            fall = float(shortage(point.stock, mean, ratio))
        else:
            fall = point.backorders - _backorders(point.stock, mean, ratio)
        if not self._carries_variance:
            return fall, 0.0
        backorders, stock = point.backorders - fall, point.stock + is_stocked
        variance = _backorder_variance(stock, mean, ratio, backorders)
        return fall, point.backorder_excess - max(variance - self._variance_ratio * backorders, 0.0)


def _backorders(stock: int, mean: float, ratio: float) -> float:
    """`pipelines.backorders` without the cost of array handling."""
    if stock == 0 or mean == 0:
        return mean
    demanded = mean * float(shortage(stock - 1, mean + (ratio - 1), ratio))
    return max(demanded - stock * float(shortage(stock, mean, ratio)), 0.0)


def _backorder_variance(stock: int, mean: float, ratio: float, backorders: float) -> float:
    """`Shortfall.backorder_variance`, from the mean backorders in place of P(X = s)."""
    if stock == 0 or mean == 0:
        return ratio * mean
    short = float(shortage(stock, mean, ratio))
    return ratio * (backorders + stock * short) + (mean - stock - backorders) * backorders
