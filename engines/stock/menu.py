"""What can be bought of each item, and which of those options are worth considering."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Floats, Integers


@dataclass(frozen=True)
class Menu:
    """Every option of every item, a row each, item after item. A list takes one of each item.

    An option has a cost and a loss, such as backorders or minus the logarithm of availability.
    Both add up over items. A *choice* gives each item's option by its number within that item.
    Options may come in any order. One whose loss is infinite or NaN is never chosen.
    """

    costs: Floats
    losses: Floats
    sizes: Integers  # how many options each item has

    @classmethod
    def of_lists(cls, costs: Sequence[ArrayLike], losses: Sequence[ArrayLike]) -> Self:
        """From an array of costs and one of losses for each item."""
        sizes = np.array([np.size(item_costs) for item_costs in costs], dtype=np.int64)
        return cls(np.concatenate([[], *costs]), np.concatenate([[], *losses]), sizes)

    @classmethod
    def of_table(cls, costs: Floats, losses: Floats) -> Self:
        """From a row for each item. Pad the losses of a short row with infinity."""
        items, options = losses.shape
        costs = np.broadcast_to(costs, losses.shape).astype(float)
        return cls(costs.ravel(), losses.ravel(), np.full(items, options))

    @cached_property
    def starts(self) -> Integers:
        """The first row of each item."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def items(self) -> Integers:
        """The item of each row."""
        return np.repeat(np.arange(self.sizes.size), self.sizes)

    def cost(self, choice: Integers) -> float:
        return math.fsum(self.costs[self.starts + choice].tolist())

    def loss(self, choice: Integers) -> float:
        return math.fsum(self.losses[self.starts + choice].tolist())

    @cached_property
    def efficient(self) -> Integers:
        """The rows that no other option of their item beats, by item and then by rising cost."""
        rows = np.flatnonzero(np.isfinite(self.losses))
        if not np.bincount(self.items[rows], minlength=self.sizes.size).all():
            raise ValueError("every item needs an option with a finite loss")
        # Complex numbers are ordered by their real part first, which keeps the items apart.
        rows = rows[np.argsort(self.items[rows] + 1j * self.costs[rows], kind="stable")]
        least_loss_so_far = np.minimum.accumulate(-self.items[rows] + 1j * self.losses[rows])
        rows = rows[np.diff(least_loss_so_far, prepend=1) != 0]
        next_costs_more = np.diff(self.items[rows] + 1j * self.costs[rows], append=-1) != 0
        return np.asarray(rows[next_costs_more])

    @cached_property
    def hull(self) -> Integers:
        """The efficient rows on each item's lower convex hull: each step gains less a dollar."""
        on_hull = np.ones(self.costs.size, dtype=bool)
        rows = self.efficient
        while (dents := self._dents(rows)).size:
            on_hull[dents] = False
            unsettled = np.isin(self.items[rows], self.items[dents], kind="table")
            rows = rows[unsettled & on_hull[rows]]
        return self.efficient[on_hull[self.efficient]]

    def gains_per_dollar(self, old_rows: Integers, new_rows: Integers) -> Floats:
        gains = self.losses[old_rows] - self.losses[new_rows]
        return gains / (self.costs[new_rows] - self.costs[old_rows])

    def _dents(self, rows: Integers) -> Integers:
        """The rows that lie above the chord between their neighbours."""
        inner = 1 + np.flatnonzero(self.items[rows[:-2]] == self.items[rows[2:]])
        before, middle, after = rows[inner - 1], rows[inner], rows[inner + 1]
        return middle[self.gains_per_dollar(before, middle) < self.gains_per_dollar(middle, after)]
