"""The stock of least cost when every backorder has a price: a point on each family's hull.

An item's split among the echelons is found as in `splits`, but for one price in place of every n,
which is fast enough for any deck. Indentures are then balanced by turns: an assembly is stocked
for the waits that its parts cause, and the parts for what their backorders cost the assembly.
"""

from collections.abc import Callable

import numpy as np

from ..arrays import Floats, Integers
from .forecast import Count, Forecast, backorders_of, forecast
from .network import NONE, Network
from .runs import evenly_spaced, first_least
from .shortfall import Shortfall, least_stock

LEAST_RISK = 1e-13  # of a shortage, below which no more is bought at any price
_MOST_LEVELS = 32  # tried at a site that supplies others; a longer range is sampled evenly
_TRIALS, _FEWEST_TRIALS_A_POINT = 500_000, 25  # which lower that number for a large network
_DEVIATIONS = 3  # below the mean of a pipeline, where a unit is surely used
_NUDGE = 1e-4

Placing = Callable[[Integers, Integers], None]  # writes some problems' best stock into a table


def cheapest_stock(
    network: Network, prices: Floats, least: Integers, start: Integers | None, turns: int
) -> Integers:
    """Minimise `prices` times the stock plus the network's weights times the backorders.

    No level is below `least`. The first turn takes the parts to be stocked as in `start`, or
    with None to be never short.
    """
    stock, tops = least.copy() if start is None else start.copy(), network.tops
    local = Count.without_excess(network.least_pipelines)
    if start is not None and len(network.indentures) > 1:
        local = forecast(network, stock).local
    stock[tops] = _Echelons(network, prices, least, local, network.weights).best(tops)
    for _ in range(turns if len(network.indentures) > 1 else 0):
        worths = Count.without_excess(network.weights)
        for parts in network.indentures[1:]:
            found = forecast(network, stock)
            worths.put(parts, _worths_to_assemblies(network, found, worths, parts))
            excess_a_backorder = found.backorders.variance_ratio(np.zeros(1))
            of_both = (worths.mean + worths.excess * excess_a_backorder).clip(0)
            stock[parts] = _Echelons(network, prices, least, found.local, of_both).best(parts)
        local = forecast(network, stock).local
        stock[tops] = _Echelons(network, prices, least, local, network.weights).best(tops)
    return stock


def _worths_to_assemblies(
    network: Network, found: Forecast, worths: Count, parts: Integers
) -> Count:
    """What a little more in the mean, or in the excess, of these parts' backorders would cost."""
    items, owners = np.unique(network.assemblies[parts], return_inverse=True)
    by_mean, by_excess = _slopes(network, found, items)
    of_backorders = worths.select(items)
    of_pipelines = Count.without_excess(np.zeros(of_backorders.mean.shape))
    for site, source in reversed(list(enumerate(network.sources.tolist()))):
        mean, excess = of_backorders.select(..., site)
        here = Count(
            mean * by_mean.mean[:, site] + excess * by_mean.excess[:, site],
            mean * by_excess.mean[:, site] + excess * by_excess.excess[:, site],
        )
        of_pipelines.put((..., site), here)
        if source != NONE:
            owed = here.share(network.supply_shares[items, site])
            of_backorders.put((..., source), of_backorders.select(..., source).plus(owed))
    return of_pipelines.select(owners).share(network.assembly_shares[parts])


def _slopes(network: Network, found: Forecast, items: Integers) -> tuple[Count, Count]:
    """How backorders change with the mean of their pipeline, and with its excess."""
    pipelines, before = found.pipelines.select(items), found.backorders.select(items)
    of_demand, nudge = network.variance_ratios[items, None], _NUDGE * (pipelines.mean + _NUDGE)

    def slope(change: Count) -> Count:
        nudged = pipelines.plus(change)
        shortfall = Shortfall.of(found.stock[items], nudged.mean, nudged.variance_ratio(of_demand))
        after = backorders_of(network, shortfall, of_demand)
        return Count((after.mean - before.mean) / nudge, (after.excess - before.excess) / nudge)

    nothing = Count.without_excess(0 * nudge)
    by_excess = slope(Count(0 * nudge, nudge)) if network.carries_variance else nothing
    return slope(Count.without_excess(nudge)), by_excess


class _Echelons:
    """A problem is an item with its backorders at the supply source of the site in question."""

    def __init__(
        self, network: Network, prices: Floats, least: Integers, local: Count, worths: Floats
    ) -> None:
        self._network, self._prices, self._least = network, prices, least
        self._local, self._worths = local, worths
        # A backorder costs most when no site below has stock to cover it.
        at_most = worths.copy()
        for site, source in reversed(list(enumerate(network.sources.tolist()))):
            if source != NONE:
                at_most[:, source] += network.supply_shares[:, site] * at_most[:, site]
        risks = (prices / np.maximum(at_most, prices)).clip(LEAST_RISK)
        self._risks = np.where(network.may_stock, risks, 1.0)
        depth = max(len(network.echelons) - 1, 1)
        trials = max(_TRIALS / least.size, _FEWEST_TRIALS_A_POINT)
        self._most_levels = int(np.clip(trials ** (1 / depth), 3, _MOST_LEVELS))

    def best(self, items: Integers) -> Integers:
        stock = np.zeros((items.size, self._network.sources.size), dtype=np.int64)
        for site in self._network.customers[NONE]:
            _, place = self._under(site, items, Count.without_excess(np.zeros(items.size)))
            place(np.arange(items.size), stock)
        return stock

    def _under(self, site: int, items: Integers, at_source: Count) -> tuple[Floats, Placing]:
        """The least cost of a site and all that draw on it."""
        network, least = self._network, self._least[items, site]
        owed = at_source.share(network.supply_shares[items, site])
        pipeline = self._local.select(items, site).plus(owed)
        ratio = pipeline.variance_ratio(network.variance_ratios[items])
        shortfall = least_stock(pipeline.mean, ratio, self._risks[items, site])
        highest = lowest = np.maximum(shortfall.stock, least)
        if network.customers[site]:
            surely_used = pipeline.mean - _DEVIATIONS * np.sqrt(ratio * pipeline.mean)
            lowest = np.clip(surely_used.astype(np.int64), least, highest)
        counts = np.minimum(highest - lowest + 1, self._most_levels)
        owners, levels = evenly_spaced(lowest, highest, counts)
        if not np.array_equal(levels, shortfall.stock):
            shortfall = Shortfall.of(levels, pipeline.mean[owners], ratio[owners])

        items = items[owners]
        costs = (
            self._prices[items, site] * levels + self._worths[items, site] * shortfall.backorders
        )
        placings = []
        if network.customers[site]:
            backorders = backorders_of(network, shortfall, network.variance_ratios[items])
            for customer in network.customers[site]:
                its_costs, its_placing = self._under(customer, items, backorders)
                costs += its_costs
                placings.append(its_placing)
        best = first_least(costs, counts) if placings else owners

        def place(problems: Integers, stock: Integers) -> None:
            stock[:, site] = levels[best[problems]]
            for placing in placings:
                placing(best[problems], stock)

        return costs[best], place
