"""The lists worth considering for each family, with the cost and the holes of each."""

import numpy as np

from ...arrays import Floats, Integers
from ...stock.forecast import forecast
from ...stock.menu import Menu
from ...stock.runs import batches, first_least, ranges
from ..system import System

_POINTS_AT_ONCE = 250_000


class Pool:
    """An *entry* is one family's stock at all sites. Entries are kept in order of family.

    A *choice* names an entry for each family, and holds only until more are added.
    """

    def __init__(self, system: System) -> None:
        self.system, self._network = system, system.network
        self.families = np.zeros(0, dtype=np.int64)
        self.sizes = np.zeros(0, dtype=np.int64)  # how many entries each family has
        self.costs, self.holes = np.zeros(0), np.zeros((0, system.users.size))
        self.units = np.zeros(0, dtype=np.int64)
        self.keys = np.zeros(0, dtype=np.int64)  # they stay with an entry when others are added
        self._first_rows = np.zeros(0, dtype=np.int64)
        self._rows = np.zeros((0, system.network.sources.size), dtype=np.int64)
        self._salts = salts(*system.provisioned.shape)
        self.add_lists(system.provisioned)

    def add_lists(self, stock: Integers) -> None:
        """One whole stock list, or several one under another."""
        count = len(stock) // self._network.assemblies.size
        self.add(np.tile(np.arange(self._network.tops.size), count), stock)

    def add(self, families: Integers, stock: Integers) -> None:
        """Entries for these families, whose rows follow one another in `stock`."""
        sizes = self._network.family_sizes[families]
        first_rows = np.cumsum(sizes) - sizes
        keys, new = np.unique(self._keys(families, stock), return_index=True)
        unknown = ~np.isin(keys, self.keys, assume_unique=True)
        keys, new = keys[unknown], new[unknown]
        if not new.size:
            return
        figures = [
            self._figures(families[batch], stock[ranges(first_rows[batch], sizes[batch])])
            for batch in batches(new, sizes[new] * stock.shape[1], _POINTS_AT_ONCE)
        ]
        costs, units, holes = zip(*figures, strict=True)
        order = np.argsort(np.append(self.families, families[new]), kind="stable")
        self.families = np.append(self.families, families[new])[order]
        self.sizes = np.bincount(self.families)
        self.keys = np.append(self.keys, keys)[order]
        self.costs = np.concatenate([self.costs, *costs])[order]
        self.units = np.concatenate([self.units, *units])[order]
        self.holes = np.concatenate([self.holes, *holes])[order]
        kept_at = len(self._rows) + np.cumsum(sizes[new]) - sizes[new]
        self._first_rows = np.append(self._first_rows, kept_at)[order]
        self._rows = np.concatenate([self._rows, stock[ranges(first_rows[new], sizes[new])]])

    def stock(self, entries: Integers) -> Integers:
        sizes = self._network.family_sizes[self.families[entries]]
        return np.asarray(self._rows[ranges(self._first_rows[entries], sizes)])

    def choice_of(self, stock: Integers) -> Integers:
        """The entries of a whole stock list, which are added if they are new."""
        self.add_lists(stock)
        keys = self._keys(np.arange(self._network.tops.size), stock)
        return np.flatnonzero(np.isin(self.keys, keys, assume_unique=True))

    def cheapest(self, hole_prices: Floats) -> Integers:
        """The choice of least cost when a hole at each user has a price."""
        return first_least(self.costs + self.holes @ hole_prices, self.sizes)

    def regrets(self, hole_prices: Floats) -> Floats:
        """How much more each entry costs, at those prices, than the cheapest of its family."""
        values = self.costs + self.holes @ hole_prices
        return np.asarray(values - values[self.cheapest(hole_prices)][self.families])

    def menu(self) -> Menu:
        """With the holes at all users as the loss. Its rows are the entries."""
        return Menu(self.costs, self.holes.sum(axis=1), self.sizes)

    def _keys(self, families: Integers, stock: Integers) -> Integers:
        by_item = ((stock + 1) * self._salts[self._network.members(families)]).sum(axis=1)
        sizes = self._network.family_sizes[families]
        return np.add.reduceat(by_item, np.cumsum(sizes) - sizes)

    def _figures(self, families: Integers, stock: Integers) -> tuple[Floats, Integers, Floats]:
        system, items = self.system, self._network.members(families)
        network = self._network.of_families(families)
        holes = network.weights * forecast(network, stock).backorders.mean
        costs = np.add.reduceat((stock * system.step_costs[items]).sum(axis=1), network.tops)
        units = np.add.reduceat((stock * system.step_units[items]).sum(axis=1), network.tops)
        return costs, units, holes[np.ix_(network.tops, system.users)]


def salts(*shape: int) -> Integers:
    """Fixed, scrambled numbers. Sums of their multiples, wrapping round, tell lists apart."""
    return np.random.default_rng(0).integers(2**63, size=shape)
