"""The true optimum of Eqs. 5 and 6."""

import numpy as np

from ..stock.knapsack import Knapsack
from ..stock.menu import Menu
from .allocation import Choices, log_goal
from .pooling import Pools


class Optimum:
    def __init__(self, choices: Choices, *, exact: bool = True) -> None:
        self._pools = Pools(choices)
        pooled = self._pools.choices
        items = zip(pooled.costs, pooled.curves, strict=True)
        costs = [cost * np.arange(curve.size) for cost, curve in items]
        menu = Menu.of_lists(costs, [-curve for curve in pooled.curves])
        self._knapsack = Knapsack(menu, exact=exact)

    def least_cost(self, goal: float) -> list[int] | None:
        """The cheapest stock that reaches a goal, if any does."""
        stock = self._knapsack.reaching(-log_goal(goal))
        return None if stock is None else self._pools.spread(stock.tolist())

    def most_available(self, budget: float) -> list[int]:
        """The best stock that a budget buys."""
        stock = self._knapsack.within_budget(budget)
        assert stock is not None, "any budget pays for an empty list"
        return self._pools.spread(stock.tolist())
