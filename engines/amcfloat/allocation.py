"""The incremental process of paragraph 2-4: buy the most availability per dollar, unit by unit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Integers
from ..marginal import best_buys
from ..stock.knapsack import spendable
from .results import Allocation, Point

_CURVE_RESOLUTION = 0.0005


@dataclass(frozen=True)
class Choices:
    """Each item's unit cost, and the logarithm of its availability at each stock level."""

    costs: Sequence[float]
    curves: Sequence[Floats]

    @property
    def fullest(self) -> list[int]:
        """The stock with the highest availability, whatever it costs."""
        return [int(curve.argmax()) for curve in self.curves]

    def cost(self, stock: Sequence[int]) -> float:
        return math.fsum(cost * level for cost, level in zip(self.costs, stock, strict=True))

    def log_availability(self, stock: Sequence[int]) -> float:
        """The logarithm of Eq. 2. Stock past the end of a curve adds nothing."""
        levels = zip(self.curves, stock, strict=True)
        return math.fsum(curve.item(min(level, curve.size - 1)) for curve, level in levels)

    def allocation(self, goal: float | None, stock: Sequence[int]) -> Allocation:
        availability = math.exp(self.log_availability(stock))
        cost = float(f"{self.cost(stock):.15g}")  # without the binary rounding of cents
        return Allocation(goal, tuple(stock), cost, availability)


def log_goal(goal: float) -> float:
    """No stock gives certainty, even where its availability rounds to 1."""
    if goal >= 1:
        return math.inf
    return math.log(goal) if goal else -math.inf


class Walk:
    """The stock as the incremental process builds it.

    With `any_order`, as in the original, the best unused level of an item becomes its stock even
    if lower ones were passed over; where a curve is not concave, stock can leap and fall back.
    """

    def __init__(self, choices: Choices, *, any_order: bool = False) -> None:
        self.choices = choices
        self.stock = [0] * len(choices.costs)
        self.cost = 0.0
        self.log_availability = self._last_full_sum = choices.log_availability(self.stock)
        self._orders = [_purchase_order(curve, any_order) for curve in choices.curves]
        self._bought = [0] * len(self.stock)
        self._points = [self._point()]

    @property
    def curve(self) -> tuple[Point, ...]:
        """The way so far, without the steps that are too small to see."""
        return tuple(dict.fromkeys([*self._points, self._point()]))

    def steps(self, budget: float = math.inf) -> Iterator[None]:
        """Pause at zero stock and after each purchase. An item that is too dear drops out."""
        yield
        for item in best_buys(len(self.stock), self._utility):
            if self.cost + self.choices.costs[item] > spendable(budget):
                self._bought[item] = self._orders[item].size
            else:
                self._buy(item)
                yield

    def _utility(self, item: int) -> float | None:
        """The gain in ln R per dollar of the item's next unit (Table 2-4)."""
        if self._bought[item] == self._orders[item].size:
            return None
        level = self._orders[item].item(self._bought[item])
        curve, cost = self.choices.curves[item], self.choices.costs[item]
        return (curve.item(level) - curve.item(level - 1)) / cost if cost else math.inf

    def _buy(self, item: int) -> None:
        old, new = self.stock[item], self._orders[item].item(self._bought[item])
        curve = self.choices.curves[item]
        self.stock[item] = new
        self._bought[item] += 1
        self.cost += (new - old) * self.choices.costs[item]
        self.log_availability += curve.item(new) - curve.item(old)
        # A running sum keeps the rounding of its largest value, so add it afresh as it shrinks.
        if abs(self.log_availability) < abs(self._last_full_sum) / 16:
            self.log_availability = self._last_full_sum = self.choices.log_availability(self.stock)
        if math.exp(self.log_availability) > self._points[-1].availability + _CURVE_RESOLUTION:
            self._points.append(self._point())

    def _point(self) -> Point:
        return Point(self.cost, math.exp(self.log_availability))


def _purchase_order(curve: Floats, any_order: bool) -> Integers:
    gains = np.diff(curve)
    if any_order:
        return np.argsort(-gains, kind="stable")[: np.count_nonzero(gains > 0)] + 1
    return np.arange(1, curve.argmax() + 1)


def meet_every_goal(walk: Walk, goals: Sequence[float]) -> list[Allocation]:
    """The first stock that reaches each goal, lowest goal first."""
    waiting = sorted(goals, reverse=True)
    met = []
    for _ in walk.steps():
        while waiting and walk.log_availability >= log_goal(waiting[-1]):
            met.append(walk.choices.allocation(waiting.pop(), walk.stock))
        if not waiting:
            break
    return met


def meet_goals_as_original(walk: Walk, goals: Sequence[float]) -> list[Allocation]:
    """After each step, print only the first goal on the card that is met.

    The original marks a printed goal by setting it above 1, and stops looking at the first goal
    of 1 or more. So a printed goal hides all that follow it, and printing the first ends the run.
    """
    visible = list(goals[: goals.index(1)] if 1 in goals else goals)
    lowest = log_goal(min(visible, default=math.inf))
    met = []
    for _ in walk.steps():
        if walk.log_availability >= lowest:
            first = [walk.log_availability >= log_goal(goal) for goal in visible].index(True)
            met.append(walk.choices.allocation(visible[first], walk.stock))
            del visible[first:]
            lowest = log_goal(min(visible, default=math.inf))
        if not visible:
            break
    return met


def spend(walk: Walk, budget: float) -> Allocation:
    """Paragraph A-4: follow the same order for as long as anything is affordable."""
    for _ in walk.steps(budget):
        pass
    return walk.choices.allocation(None, walk.stock)
