"""The best stock list for a budget, or the cheapest for a goal.

Availability is no sum over the types, but near one list it almost is. So each round measures what
every other stock of every type would do to the latest list, and hands those losses to the shared
knapsack. The model itself judges each proposal. Branch and bound then looks for anything better.
"""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from .. import pipelines
from ..arrays import Floats, Integers
from ..errors import ModelError, enforce_limit
from ..monitor import Monitor
from ..stock.frontier import Frontier, curve_points
from ..stock.knapsack import TOLERANCE, Knapsack, spendable
from ..stock.menu import Menu
from .balance import Balance
from .exhaustive import contenders
from .fleet import Fleet
from .model import MAX_SPARES
from .passes import units_down_alone
from .results import CurvePoint, Purchase

MAX_OPTION_TERMS = 20_000_000

_ROUNDS = 5
_WORTH_ANOTHER_ROUND = 0.001  # the share of the cost that the last one saved
_CURVE_POINTS = 30
_GOAL_BISECTIONS = 12
_NEGLIGIBLE_SHORTAGE = 1e-12
_LOSS_DECIMALS = 10  # a spare that does less than this is not bought
_LEAST_GAIN = 1e-9  # for which another list is preferred
_CURVE_END = 0.999
_LEAST_GUIDE = 1e-30  # an availability too small to rank the types by
_TERMS_TO_MEASURE = 400_000  # beyond this, the effect of each stock is estimated


class SparesSearch:
    def __init__(
        self, fleet: Fleet, hours: float, prices: Sequence[float], monitor: Monitor
    ) -> None:
        self._fleet, self._hours, self._monitor = fleet, hours, monitor
        self._prices = np.array(prices)
        self._fullest = self._useful_stock()
        sizes = self._fullest + 1
        terms = int(sizes @ fleet.types.installed) * fleet.size
        enforce_limit("positions x useful stock levels", terms, MAX_OPTION_TERMS)
        self._types = np.repeat(np.arange(sizes.size), sizes)
        self._levels = np.concatenate([np.arange(size) for size in sizes])
        options = fleet.types.repeated(self._types)
        self._alone = self._menu(units_down_alone(options, hours, self._levels.astype(float)))

    def within_budget(self, budget: float) -> Purchase:
        knapsack = Knapsack(self._alone)
        proposals = [_found(knapsack.within_budget(budget))]
        for done in range(_ROUNDS):
            self._monitor.progress("rounds of the search", done, _ROUNDS)
            knapsack = Knapsack(self._menu_near(proposals[-1]))
            stock = _found(knapsack.within_budget(budget))
            if any((stock == earlier).all() for earlier in proposals):
                break
            proposals.append(stock)
        availabilities = self._fleet.enough_up(self._hours, proposals)
        best, reached = proposals[availabilities.argmax()], availabilities.max()
        rivals = self._contenders(spendable(budget), reached + _LEAST_GAIN)
        if rivals is not None and len(rivals):
            best = rivals[self._fleet.enough_up(self._hours, rivals).argmax()]
        return self._purchase(best, knapsack.frontier, exhaustive=rivals is not None)

    def reaching(self, goal: float) -> Purchase:
        self._require_reachable(goal)
        knapsack = Knapsack(self._alone)
        best = self._first_reaching(knapsack, goal, bisections=0)
        for done in range(_ROUNDS):
            self._monitor.progress("rounds of the search", done, _ROUNDS)
            knapsack = Knapsack(self._menu_near(best))
            stock = self._first_reaching(knapsack, goal, _GOAL_BISECTIONS)
            saving = self._cost(best) - self._cost(stock)
            best = stock if saving > 0 else best
            if saving <= _WORTH_ANOTHER_ROUND * self._cost(best):
                break
        rivals = self._contenders(spendable(self._cost(best)), goal)
        if rivals is not None and len(rivals):
            availabilities = self._fleet.enough_up(self._hours, rivals)
            best = rivals[np.lexsort((-availabilities, (rivals @ self._prices).round(7)))[0]]
        return self._purchase(best, knapsack.frontier, exhaustive=rivals is not None)

    def _useful_stock(self) -> Integers:
        """What would cover the pipeline of a fleet that was never down, and its next failure."""
        types = self._fleet.types
        means = self._hours * types.hourly_loads * types.fleet * types.installed
        means = np.minimum(means, MAX_SPARES)
        enough = [pipelines.least_stock(1 - _NEGLIGIBLE_SHORTAGE, mean) for mean in means]
        return np.asarray(np.minimum(np.array(enough) + (means > 0), MAX_SPARES))

    def _require_reachable(self, goal: float) -> None:
        if self._availability(self._fullest) >= goal:
            return
        if self._fullest.max() == MAX_SPARES:
            raise ModelError(f"the goal needs over the limit of {MAX_SPARES:,} spares of one type")
        raise ModelError(f"a goal of {goal!r} is closer to 1 than the arithmetic can tell apart")

    def _menu(self, losses: Floats) -> Menu:
        costs = self._prices[self._types] * self._levels
        return Menu(costs, losses.round(_LOSS_DECIMALS), self._fullest + 1)

    def _menu_near(self, stock: Integers) -> Menu:
        """Each option's loss is minus ln of the availability when it alone is changed."""
        fleet = self._fleet
        if self._availability(stock) < _LEAST_GUIDE:
            return self._alone
        if self._levels.size * fleet.positions <= _TERMS_TO_MEASURE:
            stocks = np.tile(stock, (self._levels.size, 1))
            stocks[np.arange(len(stocks)), self._types] = self._levels
            availabilities = fleet.enough_up(self._hours, stocks)
        else:
            balance = Balance(fleet.types, self._hours, stock[None].astype(float))
            levels = self._levels.astype(float)
            availabilities = balance.with_other_stock(fleet.needed, self._types, levels)
        losses = -np.log(np.maximum(availabilities, np.finfo(float).tiny))
        return self._menu(losses - losses[self._alone.starts + self._fullest][self._types])

    def _first_reaching(self, knapsack: Knapsack, goal: float, bisections: int) -> Integers:
        """The first list of marginal analysis to meet the goal, then any cheaper that does too."""
        frontier = knapsack.frontier
        points = range(frontier.last_point + 1)
        point = bisect_left(points, goal, key=lambda p: self._availability(frontier.choice(p)))
        best = frontier.choice(point) if point in points else self._fullest
        too_little = frontier.costs[max(point - 1, 0)]
        for _ in range(bisections):
            budget = (too_little + self._cost(best)) / 2
            if self._cost(best) - budget <= TOLERANCE * budget:
                break
            stock = _found(knapsack.within_budget(budget))
            if self._availability(stock) >= goal:
                best = stock
            else:
                too_little = budget
        return best

    def _contenders(self, funds: float, least: float) -> Integers | None:
        return contenders(self._fleet, self._hours, self._prices, self._fullest, funds, least)

    def _purchase(self, stock: Integers, frontier: Frontier, *, exhaustive: bool) -> Purchase:
        self._monitor.progress("rounds of the search", _ROUNDS, _ROUNDS)
        points = range(frontier.last_point + 1)
        end = bisect_left(points, _CURVE_END, key=lambda p: self._availability(frontier.choice(p)))
        heights = np.exp(-frontier.losses[: end + 1])
        shown = curve_points(frontier.costs[: end + 1], heights, _CURVE_POINTS)
        stocks = [stock, *map(frontier.choice, shown.tolist())]
        availabilities = self._fleet.enough_up(self._hours, stocks).tolist()
        chosen, *others = map(CurvePoint, map(self._cost, stocks), availabilities)
        curve = [point for point in others if not _is_beaten(point, chosen)]
        return Purchase(
            tuple(stock.tolist()), chosen.cost, tuple(sorted([chosen, *curve])), exhaustive
        )

    def _availability(self, stock: Integers) -> float:
        return float(self._fleet.enough_up(self._hours, [stock])[0])

    def _cost(self, stock: Integers) -> float:
        return float(f"{self._alone.cost(stock):.15g}")  # without the binary rounding of cents


def _found(stock: Integers | None) -> Integers:
    assert stock is not None, "any budget pays for an empty list"
    return stock


def _is_beaten(point: CurvePoint, other: CurvePoint) -> bool:
    return point.cost >= other.cost and point.availability <= other.availability
