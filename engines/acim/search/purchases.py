"""What the two buyers share: the worth of a step, and the record of those taken."""

from typing import NamedTuple, Protocol

import numpy as np

from ...arrays import Floats, Integers
from ...stock.network import NONE, Network

NEGLIGIBLE_BACKORDERS = 1e-9  # a step that saves less is worth nothing


class Purchases(NamedTuple):
    """Steps, with those of each family in the order in which they were taken."""

    worths: Floats  # holes saved for a dollar; never rising within a family
    items: Integers
    sites: Integers
    levels: Integers  # the stock there afterwards
    relief: Floats  # by step and site: the fall in holes

    def select(self, which: Integers) -> "Purchases":
        worths, items, sites, levels, relief = self
        return Purchases(worths[which], items[which], sites[which], levels[which], relief[which])


class Buyer(Protocol):
    """Buys for some families. No family's steps change the worth of another's.

    Backorders are convex, so no purchase raises the worth of another step. An old worth is
    therefore an upper bound, and a step is valued again only when that bound is high enough.
    """

    def best_bound(self) -> float:
        """No step left is worth more."""

    def buy(self, least_worth: float) -> Purchases:
        """Take every step worth this much or more, the best of each family first."""

    def take_back(self, unwanted: Purchases, worth: float, counted: Floats) -> None:
        """Undo the last steps of a `buy`, from where the worth had fallen to `worth`.

        From now on only the holes at the sites where `counted` is 1 give a step its worth.
        """


def joined(parts: list[Purchases], site_count: int) -> Purchases:
    whole = np.zeros(0, dtype=np.int64)
    nothing = Purchases(np.zeros(0), whole, whole, whole, np.zeros((0, site_count)))
    return Purchases._make(map(np.concatenate, zip(nothing, *parts, strict=True)))


def spans(network: Network) -> Integers:
    """How many sites each one serves, itself included. They follow it at once."""
    counts = np.ones(network.sources.size, dtype=np.int64)
    for site, source in reversed(list(enumerate(network.sources.tolist()))):
        if source != NONE:
            counts[source] += counts[site]
    return counts


def related_sites(network: Network) -> Floats:
    """1 for each pair of sites of which one serves the other, so that their stocks interact."""
    sites = np.arange(network.sources.size)
    serves = (sites >= sites[:, None]) & (sites < (sites + spans(network))[:, None])
    return np.asarray(serves | serves.T, dtype=float)
