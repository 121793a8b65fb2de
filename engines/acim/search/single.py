"""Buys one step at a time, for the few families whose steps are too many to take in batches."""

import heapq
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ..system import System
from .points import Effect, Points
from .purchases import NEGLIGIBLE_BACKORDERS, Purchases, related_sites

# Every unit in an assembly lowers the worth of all the others a little. To rank thousands of near
# equals afresh at each step would take quadratic time, so there a close second may go first.
LARGE_ASSEMBLY = 100
LARGE_ASSEMBLY_SLACK = 0.02


class _Turn(NamedTuple):
    """A point's turn at the top of the ranking."""

    bound: float
    point: int
    bought: Effect | None


class SingleBuyer:
    """A point is an item at a site, numbered item by item."""

    def __init__(
        self, system: System, start: Integers, families: Integers, counted: Floats
    ) -> None:
        network = system.network.of_families(families)
        self._items = system.network.members(families)  # as the system numbers them
        self._points = Points(network, start[self._items])
        self._site_count = network.sources.size
        self._prices = system.prices[self._items].ravel().tolist()
        self._counted = counted.tolist()
        self._families = network.families.tolist()
        is_large = network.family_sizes > LARGE_ASSEMBLY
        self._good_enough = (1 - LARGE_ASSEMBLY_SLACK * is_large).tolist()
        self._related = [np.flatnonzero(row).tolist() for row in related_sites(network)]
        self._fresh: dict[tuple[int, int], set[int]] = defaultdict(set)  # by family and site
        self._latest: tuple[int, Effect] | None = None
        self._turns: list[_Turn] = []
        self._bounds = [0.0] * network.may_stock.size
        for point in np.flatnonzero(network.may_stock).tolist():
            self._bounds[point] = self._worth(point)
        self._rank()

    def best_bound(self) -> float:
        return -self._ranking[0][0] if self._ranking else 0.0

    def buy(self, least_worth: float) -> Purchases:
        self._turns, levels = [], []
        while (bound := self.best_bound()) >= least_worth:
            point = self._ranking[0][1]
            good_enough = bound * self._good_enough[self._families[point // self._site_count]]
            worth, effect = self._worth(point), None
            if worth >= good_enough:
                effect = self._step(point)
                levels.append(effect.stocked.stock)
                worth = self._worth(point)
            self._turns.append(_Turn(bound, point, effect))
            self._bounds[point] = min(worth, bound)
            heapq.heapreplace(self._ranking, (-self._bounds[point], point))
        return self._purchases(levels)

    def take_back(self, unwanted: Purchases, worth: float, counted: Floats) -> None:
        steps, turns = int(np.isin(unwanted.items, self._items).sum()), self._turns
        while turns and (steps or (turns[-1].bought is None and turns[-1].bound <= worth)):
            bound, point, effect = turns.pop()
            self._bounds[point] = bound
            if effect is not None:
                effect.apply(-1)
                steps -= 1
        self._counted, self._latest = counted.tolist(), None
        self._fresh.clear()
        if turns and turns[-1].bound == worth:
            self._bounds[turns[-1].point] = self._worth(turns[-1].point)
        self._rank()

    def _rank(self) -> None:
        self._ranking = [(-bound, point) for point, bound in enumerate(self._bounds) if bound]
        heapq.heapify(self._ranking)

    def _step(self, point: int) -> Effect:
        item, site = divmod(point, self._site_count)
        effect = self._effect(point)
        effect.apply(+1)
        self._latest = None
        for other in self._related[site]:
            self._fresh.pop((self._families[item], other), None)
        return effect

    def _worth(self, point: int) -> float:
        """It is found again only after a step in the same family, at a site above or below."""
        item, site = divmod(point, self._site_count)
        fresh = self._fresh[self._families[item], site]
        if point in fresh:
            return self._bounds[point]
        fresh.add(point)
        saved = 0.0
        for place, fall in self._effect(point).relief.items():
            saved += self._counted[place] * fall
        return 0.0 if saved < NEGLIGIBLE_BACKORDERS else float(saved / self._prices[point])

    def _effect(self, point: int) -> Effect:
        if self._latest is None or self._latest[0] != point:
            self._latest = point, self._points.effect(*divmod(point, self._site_count))
        return self._latest[1]

    def _purchases(self, levels: list[int]) -> Purchases:
        taken = [(bound, point, effect) for bound, point, effect in self._turns if effect]
        relief = np.zeros((len(taken), self._site_count))
        for step, (_, _, effect) in enumerate(taken):
            for place, fall in effect.relief.items():
                relief[step, place] = fall
        points = np.array([point for _, point, _ in taken], dtype=np.int64)
        items, sites = np.divmod(points, self._site_count)
        worths = np.array([bound for bound, _, _ in taken])
        return Purchases(worths, self._items[items], sites, np.array(levels, np.int64), relief)
