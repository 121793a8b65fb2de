"""Marginal analysis over all items at once (Sherbrooke, Optimal Inventory Modeling of Systems)."""

import numpy as np

from ..arrays import Floats, Integers
from .menu import Menu

CURVE_POINTS = 200


class Frontier:
    """The steps along every item's hull, in order of falling gain per dollar.

    Point k is the list after k steps, with `costs[k]` and `losses[k]`. No list of that cost or
    less has a lower loss. Step k leads from point k to point k + 1, by moving `items[k]` from the
    menu's row `old_rows[k]` to `new_rows[k]`. The first item wins a tie.
    """

    def __init__(self, menu: Menu) -> None:
        self.menu = menu
        hull = menu.hull
        is_first = np.diff(menu.items[hull], prepend=-1) != 0
        ends = np.flatnonzero(~is_first)
        rates = menu.gains_per_dollar(hull[ends - 1], hull[ends])
        order = np.argsort(-rates, kind="stable")
        self.gains_per_dollar = rates[order]
        self.old_rows, self.new_rows = hull[ends - 1][order], hull[ends][order]
        self.items = menu.items[self.new_rows]
        self._first_places = np.flatnonzero(is_first)
        self.step_costs = menu.costs[self.new_rows] - menu.costs[self.old_rows]
        self.step_gains = menu.losses[self.old_rows] - menu.losses[self.new_rows]
        self.costs = _running_totals(menu.cost(self.choice(0)), self.step_costs)
        # Summed from the far end, so that a small loss keeps its relative precision.
        least_loss = menu.loss(self.choice(self.last_point))
        self.losses = _running_totals(least_loss, self.step_gains[::-1])[::-1]

    @property
    def last_point(self) -> int:
        return self.items.size

    def choice(self, point: int) -> Integers:
        """Each item's option at a point."""
        return self.choice_after(np.arange(point))

    def choice_after(self, steps: Integers) -> Integers:
        """Each item's option after some steps, which must be the earliest of their items."""
        taken = np.bincount(self.items[steps], minlength=self.menu.sizes.size)
        return np.asarray(self.menu.hull[self._first_places + taken] - self.menu.starts)

    def last_within(self, budget: float) -> int:
        """The last point that a budget pays for, or -1."""
        return int(np.searchsorted(self.costs, budget, side="right")) - 1

    def first_reaching(self, loss: float) -> int:
        """The first point with no more than this loss, or one past the last."""
        return int(np.searchsorted(-self.losses, -loss, side="left"))

    def steps_within(self, steps: Integers, sizes: Floats, room: float) -> Integers:
        """Take these steps in turn. An item drops out at its first step that does not fit."""
        taken = [steps[:0]]
        while steps.size:
            first_misfit = np.full(self.menu.sizes.size, steps.size)
            misfits = np.flatnonzero(sizes[steps] > room)
            np.minimum.at(first_misfit, self.items[steps[misfits]], misfits)
            steps = steps[np.arange(steps.size) < first_misfit[self.items[steps]]]
            used = _running_totals(0.0, sizes[steps])
            count = int(np.searchsorted(used, room, side="right")) - 1
            taken.append(steps[:count])
            steps, room = steps[count:], room - used[count]
        return np.concatenate(taken)


def curve_points(costs: Floats, heights: Floats, most: int = CURVE_POINTS) -> Integers:
    """Which points of a long curve to report: both ends, and others evenly spaced as drawn."""
    if costs.size <= most:
        return np.arange(costs.size)
    moves = [np.diff(axis) / (np.ptp(axis) or 1.0) for axis in (costs, heights)]
    distances = _running_totals(0.0, np.hypot(*moves))
    marks = np.linspace(0, distances[-1], most)[:-1]
    return np.union1d(np.searchsorted(distances, marks), [costs.size - 1])


def _running_totals(start: float, steps: Floats) -> Floats:
    return np.cumsum(np.append(start, steps))
