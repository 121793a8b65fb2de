"""For each item, the best split of n units among the echelons, for every n.

Each level of stock at a site fixes the pipelines of its customers, which are then independent.
So the best use of n units under a site is the best, over its own levels, of the best sharing of
the rest among its customers (Sherbrooke, Optimal Inventory Modeling of Systems, chapter 3).
"""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from .forecast import Count, backorders_of, forecast
from .network import NONE, Network
from .runs import batches, evenly_spaced, ranges
from .sharing import Sharing, among_sites, between, over_choices
from .shortfall import Shortfall

MOST_LEVELS = 64  # tried at a site that supplies others; a longer range is sampled evenly
_DEVIATIONS = 5  # above the mean of a pipeline, past which more stock is next to useless
_NUMBERS_AT_ONCE = 2_000_000


class Splits(NamedTuple):
    """One item's best lists. Entry n has n units, or fewer if no more can help."""

    losses: Floats  # the weighted sum of backorders
    stock: Integers  # by n and site, at one location


def best_splits(network: Network, most_units: Integers) -> list[Splits]:
    """Each item's lists of 0 to `most_units` units. An assembly's parts are taken as never short.

    `pricing.cheapest_stock` trades an assembly's stock against that of its parts.
    """
    found: dict[int, Splits] = {}
    empty = forecast(network, np.zeros(network.may_stock.shape, dtype=np.int64)).pipelines
    ratios = empty.variance_ratio(network.variance_ratios[:, None])
    useful = _useful_stock(empty.mean, ratios) * network.may_stock
    for items in _batches(network, most_units, np.minimum(useful, most_units[:, None])):
        width = int(most_units[items].max()) + 1
        nothing = Count.without_excess(np.zeros(items.size))
        sharing = _Splitter(network, width).among(network.customers[NONE], items, nothing)
        sizes = most_units[items] + 1
        stock = np.zeros((sizes.sum(), network.sources.size), dtype=np.int64)
        sharing.place(np.repeat(np.arange(items.size), sizes), ranges(0 * sizes, sizes), stock)
        lists = np.split(stock, np.cumsum(sizes)[:-1])
        for item, losses, its_lists in zip(items.tolist(), sharing.losses, lists, strict=True):
            found[item] = Splits(losses[: len(its_lists)].copy(), its_lists)
    return [found[item] for item in range(most_units.size)]


def _useful_stock(mean: Floats, variance_ratio: Floats) -> Integers:
    deviation = np.sqrt(mean * variance_ratio)
    most = np.ceil(mean + _DEVIATIONS * deviation + _DEVIATIONS * variance_ratio)
    return np.where(mean > 0, most, 0).astype(np.int64)


def _batches(network: Network, most_units: Integers, useful: Integers) -> list[Integers]:
    """Items of like size, few enough to work on together."""
    work = (most_units + 1.0) * network.sources.size
    for sites in network.echelons[:-1]:
        work *= np.minimum(useful[:, sites].max(axis=1) + 1, MOST_LEVELS)
    order = np.argsort(most_units, kind="stable")
    return batches(order, work[order], _NUMBERS_AT_ONCE) if order.size else []


class _Splitter:
    """A problem is an item with its backorders at the supply source of the sites in question."""

    def __init__(self, network: Network, width: int) -> None:
        self._network, self._width = network, width

    def among(self, sites: list[int], items: Integers, at_source: Count) -> Sharing:
        network = self._network
        ends = [s for s in sites if not network.customers[s] and network.locations[s] == 1]
        sharing = self._among_ends(np.array(ends, dtype=np.int64), items, at_source)
        for site in sites:
            if site not in ends:
                under = self._under(site, items, at_source)
                sharing = under if site == sites[0] and not ends else between(sharing, under)
        return sharing

    def _pipelines(
        self, sites: Integers, items: Integers, at_source: Count
    ) -> tuple[Floats, Floats, Integers]:
        """The mean, the variance ratio and the most stock to try, by problem and site."""
        network, points = self._network, np.ix_(items, sites)
        owed = at_source.select(slice(None), None).share(network.supply_shares[points])
        pipeline = Count.without_excess(network.least_pipelines[points]).plus(owed)
        ratio = pipeline.variance_ratio(network.variance_ratios[items, None])
        affordable = (self._width - 1) // network.locations[sites]
        most = np.minimum(_useful_stock(pipeline.mean, ratio), affordable)
        return pipeline.mean, ratio, most * network.may_stock[points]

    def _among_ends(self, sites: Integers, items: Integers, at_source: Count) -> Sharing:
        """Single sites that supply no others."""
        mean, ratio, most = self._pipelines(sites, items, at_source)
        shortfall, backorders = Shortfall.of(0 * most, mean, ratio), [mean]
        for level in range(int(most.max(initial=0))):
            backorders.append(backorders[-1] - shortfall.shortage * (level < most))
            shortfall = shortfall.with_one_more()
        losses = self._network.weights[np.ix_(items, sites)][..., None] * np.stack(backorders, 2)
        return among_sites(sites, losses, self._width - 1)

    def _under(self, site: int, items: Integers, at_source: Count) -> Sharing:
        """A site and all that draw on it."""
        network, sites = self._network, np.array([site])
        mean, ratio, most = self._pipelines(sites, items, at_source)
        counts = np.minimum(most[:, 0] + 1, MOST_LEVELS)
        owners, levels = evenly_spaced(0 * counts, most[:, 0], counts)
        shortfall = Shortfall.of(levels, mean[owners, 0], ratio[owners, 0])
        backorders = backorders_of(network, shortfall, network.variance_ratios[items[owners]])
        below = self.among(network.customers[site], items[owners], backorders)
        own_losses = network.weights[items[owners], site] * backorders.mean
        with_own = below._replace(losses=below.losses + own_losses[:, None])
        units = levels * network.locations[site]
        return over_choices(counts, sites, levels[:, None], units, with_own)
