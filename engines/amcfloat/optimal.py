"""The true optimum of Eqs. 5 and 6, a multiple-choice knapsack problem.

At a price p for a unit of ln R, each item has a base level that minimises cost - p ln R. Any other
level exceeds that minimum by its regret. The minima add up to a bound on the optimum, which a stock
list misses by its total regret plus its slack: the availability past the goal, or the money left
over. So it is enough to search the lists that miss by little, and to widen the search until it
finds one.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from ..errors import enforce_limit
from .allocation import Choices, log_goal, spendable
from .pooling import Pools

MAX_LISTS_MADE = 100_000_000
MAX_LISTS_AT_ONCE = 5_000_000

_LOG_PRICE_RANGE = (-150.0, 150.0)
_BISECTIONS = 56
_ROUNDING = 1e-14
_FIRST_WIDTH = 1e-7  # as a share of the dearest unit
_WIDENING = 2
_COST_DECIMALS = 7  # so that equal sums of cents compare as equal

# The columns of an array of stock lists, or of changes to them. Cost and ln R count from the base.
_COST, _LOG_AVAILABILITY, _REGRET, _SLACK = range(4)


class _Relaxation(NamedTuple):
    """The problem at one price. Levels are numbered through all items in turn."""

    base: Integers
    changes: Floats  # a row for each level: what choosing it in place of the base does
    base_slack: float
    rounding: float


class _Stage(NamedTuple):
    """How each list was made: from which earlier list, with which level of this item."""

    item: int
    levels: Integers
    origins: Integers  # earlier list * len(levels) + index into levels


class Knapsack:
    def __init__(self, choices: Choices) -> None:
        self._pools = Pools(choices)
        self._choices = choices = self._pools.choices
        self._lists_made = 0
        sizes = [curve.size for curve in choices.curves]
        self._starts = np.cumsum([0, *sizes[:-1]])
        self._items = np.repeat(np.arange(len(sizes)), sizes)
        self._levels = np.arange(self._items.size) - self._starts[self._items]
        self._costs = self._levels * np.array(choices.costs)[self._items]
        self._logs = np.concatenate(choices.curves)

    def least_cost(self, goal: float) -> list[int] | None:
        """The cheapest stock that reaches a goal, if any does."""
        needed = log_goal(goal)
        nothing = [0] * self._starts.size
        if self._choices.log_availability(nothing) >= needed:
            return self._pools.spread(nothing)
        if self._choices.log_availability(self._choices.fullest) < needed:
            return None
        _, price = self._critical_prices(lambda base: self._logs[base].sum() >= needed)
        return self._pools.spread(
            self._best(self._relax(price, price * self._logs, price * needed))
        )

    def most_available(self, budget: float) -> list[int]:
        """The best stock that a budget buys."""
        funds = spendable(budget)
        if self._choices.cost(self._choices.fullest) <= funds:
            return self._pools.spread(self._choices.fullest)
        price, _ = self._critical_prices(lambda base: self._costs[base].sum() > funds)
        return self._pools.spread(self._best(self._relax(price, -self._costs, -funds)))

    def _base(self, price: float) -> Integers:
        net = self._costs - price * self._logs
        least = np.flatnonzero(net == np.minimum.reduceat(net, self._starts)[self._items])
        return least[np.searchsorted(least, self._starts)]

    def _critical_prices(self, is_past: Callable[[Integers], bool]) -> tuple[float, float]:
        """The prices on either side of where the base list passes the goal or the budget."""
        low, high = _LOG_PRICE_RANGE
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            low, high = (low, middle) if is_past(self._base(math.exp(middle))) else (middle, high)
        return math.exp(low), math.exp(high)

    def _relax(self, price: float, supplies: Floats, demand: float) -> _Relaxation:
        """The constraint, in dollars, is that the chosen levels' supplies add up to the demand."""
        base = self._base(price)
        net = self._costs - price * self._logs
        changes = np.column_stack([self._costs, self._logs, net, supplies])
        changes -= changes[base][self._items]
        slack = max(math.fsum(supplies[base]) - demand, 0.0)
        return _Relaxation(base, changes, slack, _ROUNDING * float(np.abs(net[base]).sum()))

    def _best(self, relaxation: _Relaxation) -> list[int]:
        """The base list misses by its slack alone, so no search need be wider than that."""
        self._lists_made = 0
        width = _FIRST_WIDTH * max(self._choices.costs) or math.inf
        while width < relaxation.base_slack:
            if stock := self._search(relaxation, width):
                return stock
            width *= _WIDENING
        base: list[int] = self._levels[relaxation.base].tolist()
        return self._search(relaxation, relaxation.base_slack) or base

    def _search(self, relaxation: _Relaxation, width: float) -> list[int] | None:
        """The best list that misses the bound by no more than `width`, built item by item."""
        width += relaxation.rounding
        lists = np.array([[0, 0, 0, relaxation.base_slack]])
        stages = []
        for item, rows, least_rate in self._open_items(relaxation, width):
            self._lists_made += len(lists) * rows.size
            enforce_limit("lists that --optimal tries", self._lists_made, MAX_LISTS_MADE)
            lists, origins = _extend(lists, relaxation.changes[rows], width, least_rate)
            stages.append(_Stage(item, self._levels[rows], origins.astype(np.int32)))
        misses = np.where(lists[:, _SLACK] < 0, np.inf, lists[:, _REGRET] + lists[:, _SLACK])
        if not (misses <= width).any():
            return None
        stock: list[int] = self._levels[relaxation.base].tolist()
        index = int(misses.argmin())
        for stage in reversed(stages):
            index, choice = divmod(stage.origins.item(index), stage.levels.size)
            stock[stage.item] = stage.levels.item(choice)
        return stock

    def _open_items(
        self, relaxation: _Relaxation, width: float
    ) -> list[tuple[int, Integers, float]]:
        """Each item with a choice of levels, those levels, and the least rate of the items after.

        A level's rate is its regret for each dollar that it moves the slack. Low rates go first,
        so that lists far from balance soon have no cheap way back and can be dropped.
        """
        rows = np.flatnonzero(relaxation.changes[:, _REGRET] <= width)
        regrets, moves = relaxation.changes[rows, _REGRET], abs(relaxation.changes[rows, _SLACK])
        rates = np.divide(regrets, moves, out=np.ones(rows.size), where=regrets < moves)
        edges = np.searchsorted(rows, [*self._starts, self._items.size])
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
    enforce_limit("lists that --optimal compares", len(lists) * len(changes), MAX_LISTS_AT_ONCE)
    grown = (lists[:, None] + changes).reshape(-1, lists.shape[1])
    kept = np.flatnonzero(grown[:, _REGRET] + least_rate * abs(grown[:, _SLACK]) <= width)
    costs = grown[kept, _COST].round(_COST_DECIMALS)
    kept = kept[np.lexsort((-grown[kept, _LOG_AVAILABILITY], costs))]
    logs = grown[kept, _LOG_AVAILABILITY]
    kept = kept[logs > np.maximum.accumulate(np.append(-np.inf, logs))[:-1]]
    return grown[kept], kept
