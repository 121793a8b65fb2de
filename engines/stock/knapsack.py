"""The best list for a budget or a goal: a multiple-choice knapsack problem.

Marginal analysis passes the budget or the goal at some step, which sets a price p for a unit of
loss. At that price each item has a base option that minimises cost + p loss. Any other option
exceeds that minimum by its regret. The minima add up to a bound on the optimum, which a list misses
by its total regret plus its slack: the money left over, or the worth of the margin past the goal.
So it is enough to search the lists that miss by little, and to widen the search until it finds one.
"""

import math
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from ..errors import enforce_limit
from .frontier import Frontier
from .menu import Menu

MAX_LISTS_MADE = 100_000_000
MAX_LISTS_AT_ONCE = 5_000_000
TOLERANCE = 1e-4  # the share of its cost by which a list may miss the bound and end the search

_LISTS_KEPT = 2000  # from one item to the next, unless the search must be exact
_FIRST_WIDTH = 1e-7  # as a share of the dearest step
_WIDENING = 2
_ROUNDING = 1e-14
_COST_ROUNDING = 1e-12
_COST_DECIMALS = 7  # so that equal sums of cents compare as equal
_LEAST_GAIN_PER_DOLLAR = 1e-150  # so that no price overflows

# The columns of an array of lists, or of changes to them. Cost and loss count from the base.
_COST, _LOSS, _REGRET, _SLACK = range(4)


def spendable(budget: float) -> float:
    """A budget with room for the rounding of cents in binary."""
    return budget * (1 + _COST_ROUNDING)


class Knapsack:
    """Chooses from a menu, for any number of budgets and goals.

    A search is exact until it has a list within `TOLERANCE` of the bound, or too many lists to
    keep. With `exact` it takes neither short cut, and refuses a problem beyond its limits.
    """

    def __init__(self, menu: Menu, *, exact: bool = False) -> None:
        self.menu = menu
        self.frontier = Frontier(menu)
        self.exact = exact

    def within_budget(self, budget: float) -> Integers | None:
        """The choice with the least loss, or None if even the cheapest costs too much."""
        frontier, funds = self.frontier, spendable(budget)
        point = frontier.last_within(funds)
        if point < 0:
            return None
        base = frontier.choice(point)
        if point == frontier.last_point:
            return base
        left_over = max(funds - self.menu.cost(base), 0.0)
        later = np.arange(point, frontier.last_point)
        added = frontier.steps_within(later, frontier.step_costs, left_over)
        topped_up = frontier.choice_after(np.append(np.arange(point), added))
        search = _Search(self, base, self._price(point), self.menu.costs, left_over)
        return search.improve(topped_up)

    def reaching(self, loss: float) -> Integers | None:
        """The cheapest choice with no more than this loss, or None if there is none."""
        frontier = self.frontier
        point = frontier.first_reaching(loss)
        if point > frontier.last_point:
            return None
        base = frontier.choice(point)
        if point == 0:
            return base
        margin, price = max(loss - self.menu.loss(base), 0.0), self._price(point - 1)
        earlier = np.arange(point)
        undone = frontier.steps_within(earlier[::-1], frontier.step_gains, margin)
        trimmed = frontier.choice_after(np.delete(earlier, undone))
        search = _Search(self, base, price, price * self.menu.losses, price * margin)
        return search.improve(trimmed)

    def _price(self, step: int) -> float:
        return 1 / max(float(self.frontier.gains_per_dollar[step]), _LEAST_GAIN_PER_DOLLAR)


class _Stage(NamedTuple):
    """How each list was made: from which earlier list, with which option of this item."""

    item: int
    options: Integers
    origins: Integers  # earlier list * len(options) + index into options


class _Search:
    """The problem at one price. `uses` is what each row takes from the slack, in dollars."""

    def __init__(
        self, knapsack: Knapsack, base: Integers, price: float, uses: Floats, slack: float
    ) -> None:
        menu = knapsack.menu
        self._base, self._base_slack, self._exact = base, slack, knapsack.exact
        self._lists_made = 0
        rows, base_rows = menu.efficient, menu.starts + base
        from_rows = base_rows[menu.items[rows]]
        costs = menu.costs[rows] - menu.costs[from_rows]
        losses = menu.losses[rows] - menu.losses[from_rows]
        regrets = np.maximum(costs + price * losses, 0.0)
        self._changes = np.column_stack([costs, losses, regrets, uses[from_rows] - uses[rows]])
        self._items = menu.items[rows]
        self._options = rows - menu.starts[self._items]
        self._rounding = _ROUNDING * (menu.cost(base) + price * abs(menu.loss(base)))
        self._tolerance = 0.0 if self._exact else TOLERANCE * menu.cost(base)
        dearest_step = float(knapsack.frontier.step_costs.max())
        self._first_width = max(_FIRST_WIDTH * dearest_step, self._tolerance)

    def improve(self, choice: Integers) -> Integers:
        """A feasible choice, or a better one. No search need be wider than the best miss yet."""
        changes = self._changes[self._options == choice[self._items]]
        miss = self._base_slack + changes[:, [_REGRET, _SLACK]].sum()
        searched, width = 0.0, self._first_width
        while miss > searched + self._tolerance:
            searched = min(width, miss)
            found, its_miss = self._best_within(searched + self._rounding)
            if its_miss <= miss + self._rounding:
                choice, miss = found, min(miss, its_miss)
            width *= _WIDENING
        return choice

    def _best_within(self, width: float) -> tuple[Integers, float]:
        """The best list that may miss by no more than `width`, built item by item; and its miss."""
        lists = np.array([[0, 0, 0, self._base_slack]])
        stages = []
        for item, rows, least_rate in self._open_items(width):
            if self._exact:
                self._count(len(lists) * rows.size)
            lists, origins = _extend(lists, self._changes[rows], width, least_rate)
            if not self._exact and len(lists) > _LISTS_KEPT:
                kept = _thin(lists)
                lists, origins = lists[kept], origins[kept]
            stages.append(_Stage(item, self._options[rows], origins.astype(np.int32)))
        misses = np.where(lists[:, _SLACK] < 0, np.inf, lists[:, _REGRET] + lists[:, _SLACK])
        if not misses.size:
            return self._base, math.inf
        choice, index = self._base.copy(), int(misses.argmin())
        for stage in reversed(stages):
            index, option = divmod(stage.origins.item(index), stage.options.size)
            choice[stage.item] = stage.options[option]
        return choice, float(misses.min())

    def _count(self, lists: int) -> None:
        self._lists_made += lists
        enforce_limit("lists that --optimal tries", self._lists_made, MAX_LISTS_MADE)
        enforce_limit("lists that --optimal compares", lists, MAX_LISTS_AT_ONCE)

    def _open_items(self, width: float) -> list[tuple[int, Integers, float]]:
        """Each item with a choice of options, their rows, and the least rate of the items after.

        An option's rate is its regret for each dollar that it moves the slack. Low rates go first,
        so that lists far from balance soon have no cheap way back and can be dropped.
        """
        rows = np.flatnonzero(self._changes[:, _REGRET] <= width)
        regrets, moves = self._changes[rows, _REGRET], abs(self._changes[rows, _SLACK])
        rates = np.divide(regrets, moves, out=np.ones(rows.size), where=regrets < moves)
        edges = np.searchsorted(self._items[rows], np.arange(self._base.size + 1))
        least_rates = np.minimum.reduceat(rates, edges[:-1])
        items = np.flatnonzero(np.diff(edges) > 1)
        items = items[least_rates[items].argsort(kind="stable")]
        rates_after = np.append(least_rates[items], 1.0)[1:]
        return [
            (item, rows[edges[item] : edges[item + 1]], rate)
            for item, rate in zip(items.tolist(), rates_after.tolist(), strict=True)
        ]


def _extend(
    lists: Floats, changes: Floats, width: float, least_rate: float
) -> tuple[Floats, Integers]:
    """Every list with every change, less those that must miss by too much or that another beats."""
    grown = (lists[:, None] + changes).reshape(-1, lists.shape[1])
    kept = np.flatnonzero(grown[:, _REGRET] + least_rate * abs(grown[:, _SLACK]) <= width)
    costs = grown[kept, _COST].round(_COST_DECIMALS)
    kept = kept[np.lexsort((grown[kept, _LOSS], costs))]
    losses = grown[kept, _LOSS]
    kept = kept[losses < np.minimum.accumulate(np.append(np.inf, losses))[:-1]]
    return grown[kept], kept


def _thin(lists: Floats) -> Integers:
    """Of lists in order of cost, the one with the least regret in each narrow band of cost."""
    costs = lists[:, _COST]
    bands = ((costs - costs[0]) * (_LISTS_KEPT / np.ptp(costs))).astype(np.int64)
    order = np.lexsort((lists[:, _REGRET], bands))
    return np.asarray(order[np.diff(bands[order], prepend=-1) != 0])
