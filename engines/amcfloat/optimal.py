"""The true optimum of Eqs. 5 and 6, a multiple-choice knapsack problem.

At a price p for a unit of ln R, each item has a level that minimises cost - p ln R. Any other level
exceeds that minimum by its regret. The sum of the minima bounds the optimum, and a stock list is
at least its total regret away from that bound. So it is enough to search the lists of small regret,
widening the search until the best one found lies within the regret allowed.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from ..errors import enforce_limit
from .allocation import Choices, log_goal, spendable

MAX_PARTIAL_LISTS = 60_000_000
MAX_LISTS_AT_ONCE = 5_000_000

_LOG_PRICE_RANGE = (-150.0, 150.0)
_BISECTIONS = 56
_ROUNDING = 1e-13
_FIRST_WIDTH = 4.0**-10  # as a share of the dearest unit


class _Stage(NamedTuple):
    """How each surviving list was made: which earlier list, with which level of this item."""

    item: int
    levels: Integers
    origins: Integers  # earlier list * len(levels) + index into levels


class _Frontier(NamedTuple):
    """Stock lists, each dearer and more available than the one before."""

    costs: Floats
    log_availabilities: Floats
    base: Integers
    stages: list[_Stage]

    def stock(self, index: int) -> list[int]:
        stock = self.base.tolist()
        for stage in reversed(self.stages):
            index, choice = divmod(stage.origins.item(index), stage.levels.size)
            stock[stage.item] = stage.levels.item(choice)
        return list(stock)


class Knapsack:
    def __init__(self, choices: Choices) -> None:
        self._choices = choices
        self._sizes = np.array([curve.size for curve in choices.curves])
        self._starts = np.cumsum(self._sizes) - self._sizes
        self._values = np.concatenate(choices.curves)
        levels = np.arange(self._values.size) - np.repeat(self._starts, self._sizes)
        self._costs = levels * np.repeat(choices.costs, self._sizes)
        self._fullest = [int(curve.argmax()) for curve in choices.curves]

    def least_cost(self, goal: float) -> list[int] | None:
        """The cheapest stock that reaches a goal, if any does."""
        needed = log_goal(goal)
        nothing = [0] * len(self._fullest)
        if self._choices.log_availability(nothing) >= needed:
            return nothing
        if self._choices.log_availability(self._fullest) < needed:
            return None
        price = self._lowest_price(lambda picks: self._values[picks].sum() >= needed)
        for frontier, reach in self._frontiers(price):
            best = int(np.searchsorted(frontier.log_availabilities, needed))
            if best < frontier.costs.size and frontier.costs[best] - price * needed <= reach:
                return frontier.stock(best)
        return self._fullest  # only rounding kept it from the goal

    def most_available(self, budget: float) -> list[int]:
        """The best stock that a budget buys."""
        funds = spendable(budget)
        if self._choices.cost(self._fullest) <= funds:
            return self._fullest
        price = self._lowest_price(lambda picks: self._costs[picks].sum() > funds)
        for frontier, reach in self._frontiers(price):
            best = int(np.searchsorted(frontier.costs, funds, side="right")) - 1
            if best >= 0 and funds - price * frontier.log_availabilities[best] <= reach:
                return frontier.stock(best)
        raise AssertionError("the widest search holds a list that costs nothing")

    def _regrets(self, price: float) -> tuple[Floats, Integers]:
        """The regret of every level, and where each item's first level without regret lies."""
        regrets = self._costs - price * self._values
        regrets -= np.repeat(np.minimum.reduceat(regrets, self._starts), self._sizes)
        zeros = np.flatnonzero(regrets == 0)
        return regrets, zeros[np.searchsorted(zeros, self._starts)]

    def _lowest_price(self, enough: Callable[[Integers], bool]) -> float:
        low, high = _LOG_PRICE_RANGE
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            low, high = (
                (low, middle) if enough(self._regrets(math.exp(middle))[1]) else (middle, high)
            )
        return math.exp(high)

    def _frontiers(self, price: float) -> Iterator[tuple[_Frontier, float]]:
        """Ever wider searches, each complete up to the given value of cost - price ln R."""
        regrets, picks = self._regrets(price)
        bound = float(self._costs[picks].sum() - price * self._values[picks].sum())
        rounding = _ROUNDING * abs(bound)
        widest = np.maximum.reduceat(regrets, self._starts).sum()
        width = max(_FIRST_WIDTH * max(self._choices.costs), rounding)
        while width < widest:
            yield self._search(regrets, picks, width + rounding), bound + width
            width *= 2
        yield self._search(regrets, picks, math.inf), math.inf

    def _search(self, regrets: Floats, picks: Integers, width: float) -> _Frontier:
        """The undominated lists whose total regret is within `width`, built item by item."""
        # Columns: cost and ln R, both less those of the base list, and regret.
        lists = np.zeros((1, 3))
        stages, stored = [], 0
        for item in self._undecided(regrets, picks, width):
            start, pick = self._starts[item], picks[item]
            levels = np.flatnonzero(regrets[start : start + self._sizes[item]] <= width)
            rows = start + levels
            changes = np.column_stack(
                [
                    (rows - pick) * self._choices.costs[item],
                    self._values[rows] - self._values[pick],
                    regrets[rows],
                ]
            )
            lists, origins = _extend(lists, changes, width)
            stages.append(_Stage(item, levels, origins.astype(np.int32)))
            stored += origins.size
            enforce_limit("partial stock lists kept by --optimal", stored, MAX_PARTIAL_LISTS)
        costs = lists[:, 0] + math.fsum(self._costs[picks])
        values = lists[:, 1] + math.fsum(self._values[picks])
        return _Frontier(costs, values, picks - self._starts, stages)

    def _undecided(self, regrets: Floats, picks: Integers, width: float) -> list[int]:
        """Items with a second level in reach. Those that multiply the lists most come last."""
        others = regrets.copy()
        others[picks] = np.nan
        second_best = np.fmin.reduceat(others, self._starts)
        items = np.flatnonzero(second_best <= width)
        return list(items[np.argsort(-second_best[items], kind="stable")].tolist())


def _extend(lists: Floats, changes: Floats, width: float) -> tuple[Floats, Integers]:
    """Every list with every change, less those out of reach and those that another beats."""
    enforce_limit("stock lists compared at once", len(lists) * len(changes), MAX_LISTS_AT_ONCE)
    combined = (lists[:, None] + changes).reshape(-1, 3)
    kept = np.flatnonzero(combined[:, 2] <= width)
    kept = kept[np.lexsort((-combined[kept, 1], combined[kept, 0]))]
    values = combined[kept, 1]
    kept = kept[np.append(True, values[1:] > np.maximum.accumulate(values)[:-1])]
    return combined[kept], kept
