"""Buys for thousands of families at once, a step for each at a time."""

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Integers
from ...stock.forecast import Count, backorders_of, forecast
from ...stock.network import NONE
from ...stock.runs import first_least, ranges
from ...stock.shortfall import Shortfall
from ..system import System
from .purchases import NEGLIGIBLE_BACKORDERS, Purchases, joined, related_sites, spans

_POINTS_AT_ONCE = 100_000


class BatchBuyer:
    """A point is an item at a site, numbered item by item. Tables are kept flat, by point."""

    def __init__(
        self, system: System, start: Integers, families: Integers, counted: Floats
    ) -> None:
        network = self._network = system.network.of_families(families)
        self._items = system.network.members(families)  # as the system numbers them
        self._site_count = network.sources.size
        self._spans, self._related = spans(network), related_sites(network) > 0
        self._depths = np.zeros(self._site_count, dtype=np.int64)
        for depth, sites in enumerate(network.echelons):
            self._depths[sites] = depth
        self._prices = system.prices[self._items].ravel()
        self._counted = counted

        self._stock = start[self._items].ravel()
        self._forecast()
        self._bounds = np.zeros(self._stock.size)
        open_points = np.flatnonzero(network.may_stock.ravel() & (self._pipelines.mean > 0))
        self._bounds[open_points] = self._worths(open_points)
        self._bounds_before = self._bounds
        self._is_stale = np.zeros(self._stock.size, dtype=bool)

    def best_bound(self) -> float:
        return float(self._bounds.max(initial=0.0))

    def buy(self, least_worth: float) -> Purchases:
        self._bounds_before = self._bounds.copy()
        bounds, rounds = self._bounds, []
        points = np.flatnonzero(bounds >= least_worth)
        while points.size:
            stale = points[self._is_stale[points]]
            bounds[stale] = np.minimum(self._worths(stale), bounds[stale])
            self._is_stale[stale] = False
            points = points[bounds[points] >= least_worth]
            if points.size:
                rounds.append(self._step(self._best_of_each_family(points)))
        return joined(rounds, self._site_count)

    def take_back(self, unwanted: Purchases, worth: float, counted: Floats) -> None:
        own = np.isin(unwanted.items, self._items)
        items = np.searchsorted(self._items, unwanted.items[own])
        np.subtract.at(self._stock, items * self._site_count + unwanted.sites[own], 1)
        self._forecast()  # of all, so that like families keep like rounding and still tie
        self._bounds = np.minimum(self._bounds_before, worth)
        self._is_stale[:] = True
        self._counted = counted

    def _forecast(self) -> None:
        found = forecast(self._network, self._stock.reshape(-1, self._site_count))
        self._pipelines = Count(*map(np.ravel, found.pipelines))
        self._backorders = Count(*map(np.ravel, found.backorders))

    def _best_of_each_family(self, points: Integers) -> Integers:
        """The first point wins a tie."""
        families = self._network.families[points // self._site_count]
        ends = 1 + np.flatnonzero(np.diff(families, append=NONE))
        return np.asarray(points[first_least(-self._bounds[points], np.diff(ends, prepend=0))])

    def _step(self, points: Integers) -> Purchases:
        network = self._network
        items, sites = np.divmod(points, self._site_count)
        steps, places, falls = self._follow(points, keep=True)
        relief = np.zeros((points.size, self._site_count))
        relief[steps, places] = falls
        self._stock[points] += 1
        families = network.families[items]
        touched = np.repeat(self._related[sites], network.family_sizes[families], axis=0)
        self._is_stale.reshape(-1, self._site_count)[network.members(families)] |= touched
        worths, levels = self._bounds[points], self._stock[points]
        return Purchases(worths, self._items[items], sites, levels, relief)

    def _worths(self, points: Integers) -> Floats:
        saved: list[Floats] = [np.zeros(0)]
        for first in range(0, points.size, at_once := _POINTS_AT_ONCE // self._site_count + 1):
            steps, places, falls = self._follow(points[first : first + at_once], keep=False)
            saved.append(np.bincount(steps, falls * self._counted[places]).astype(float))
        holes = np.concatenate(saved)
        return np.where(holes < NEGLIGIBLE_BACKORDERS, 0.0, holes / self._prices[points])

    def _follow(self, stocked: Integers, *, keep: bool) -> tuple[Integers, Integers, Floats]:
        """Follow a step at each point down to the sites that it serves, and out to its top item.

        Gives a row for each step and site served: the step, the site and the fall in its holes.
        """
        network = self._network
        items, sites = np.divmod(stocked, self._site_count)
        steps = np.repeat(np.arange(stocked.size), self._spans[sites])
        places = ranges(sites, self._spans[sites])
        items, is_head = items[steps], places == sites[steps]
        holes, rows = np.zeros(steps.size), np.arange(steps.size)
        drops, adds_stock = Count.without_excess(holes), True
        while rows.size:
            points = items * self._site_count + places[rows]
            falls = self._pass_down(points, is_head[rows], drops, adds_stock=adds_stock, keep=keep)
            holes[rows] = network.weights.ravel()[points] * falls.mean
            inner = np.flatnonzero(network.assemblies[items] != NONE)
            drops = falls.select(inner).share(network.assembly_shares.ravel()[points[inner]])
            rows, items, adds_stock = rows[inner], network.assemblies[items[inner]], False
        return steps, places, holes

    def _pass_down(
        self,
        points: Integers,
        is_head: NDArray[np.bool_],
        drops: Count,
        *,
        adds_stock: bool,
        keep: bool,
    ) -> Count:
        """The falls in backorders along runs of points, each an item at a site and all below it."""
        network = self._network
        items, places = np.divmod(points, self._site_count)
        depths, falls = self._depths[places], Count.without_excess(np.zeros(points.size))
        is_open = self._backorders.mean[points] > 0
        for depth in range(len(network.echelons)):
            rows = np.flatnonzero(is_open & (depths == depth))
            drop = drops.select(rows)
            if depth:
                to_source = network.sources[places[rows]] - places[rows]
                at_source = falls.select(np.where(is_head[rows], rows, rows + to_source))
                drop = drop.plus(at_source.share(network.supply_shares.ravel()[points[rows]]))
            here, added = points[rows], is_head[rows] & adds_stock
            pipeline = self._pipelines.select(here).less(drop)
            of_demand = network.variance_ratios[items[rows]]
            ratio = pipeline.variance_ratio(of_demand)
            shortfall = Shortfall.of(self._stock[here] + added, pipeline.mean, ratio)
            backorders = backorders_of(network, shortfall, of_demand)
            before = self._backorders.select(here)
            saved = np.where(
                added, shortfall.chance + shortfall.shortage, before.mean - backorders.mean
            )
            fall = Count(saved, before.excess - backorders.excess)
            falls.put(rows, fall)
            if keep:
                self._pipelines.put(here, pipeline)
                self._backorders.put(here, backorders)
        return falls
