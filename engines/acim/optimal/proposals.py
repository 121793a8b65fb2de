"""Ways to fill the pool. Each does less for a larger deck, where less is needed."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats, Integers
from ...stock.network import Network
from ...stock.pricing import cheapest_stock
from ...stock.runs import batches
from ...stock.splits import best_splits
from ..search.build_up import build_up
from .pool import Pool
from .several_targets import distinct

DEAREST_FAMILIES = 100  # whose steps are large enough for lists off the hull to matter
_POINTS_AT_ONCE = 100_000
_SMALL_DECK = 1000  # items times sites
_MOST_SPLITS = 1_000_000  # sites, times units to the power of the echelons
_NEIGHBOUR_POINTS = 200_000  # forecast in one search of the neighbours
_MOST_CENTRES = 24
_SHORT_PRICES = (0.95, 0.7)


def dearest_families(pool: Pool) -> Integers:
    """Dearest first."""
    network = pool.system.network
    steps = (pool.system.prices * network.may_stock).max(axis=1)
    return np.argsort(-np.maximum.reduceat(steps, network.tops), kind="stable")[:DEAREST_FAMILIES]


def add_priced(pool: Pool, hole_prices: Floats, start: Integers | None = None) -> None:
    """Each family's cheapest list for each row of prices, a price for each user."""
    system, rows = pool.system, np.arange(len(hole_prices))
    is_small = system.prices.size <= _SMALL_DECK
    starts = [start]
    if is_small and len(system.network.indentures) > 1:
        starts.append(system.provisioned if start is None else None)
    for batch in batches(rows, np.full(rows.size, system.prices.size), _POINTS_AT_ONCE):
        network, copies = _at_prices(pool, hole_prices[batch]), (batch.size, 1)
        prices, least = np.tile(system.prices, copies), np.tile(system.provisioned, copies)
        for stock in starts:
            stocks = None if stock is None else np.tile(stock, copies)
            pool.add_lists(cheapest_stock(network, prices, least, stocks, turns=1 + is_small))


def add_splits(pool: Pool, hole_prices: Floats) -> None:
    """For each dear item that has no parts, the best split of every number of units."""
    system, dearest = pool.system, dearest_families(pool)
    tops = system.network.tops
    most_units = np.maximum.reduceat(pool.units, np.cumsum(pool.sizes) - pool.sizes)
    most_units //= system.set_sizes[tops]
    depth = max(len(system.network.echelons), 2)
    splits_tried = system.network.sources.size * (most_units + 1.0) ** depth
    is_simple = (system.network.family_sizes == 1) & (splits_tried <= _MOST_SPLITS)
    if (families := dearest[is_simple[dearest]]).size:
        network = _at_prices(pool, hole_prices[None]).of_families(families)
        lists = [splits.stock for splits in best_splits(network, most_units[families])]
        owners = np.repeat(families, list(map(len, lists)))
        pool.add(owners, np.maximum(np.concatenate(lists), system.provisioned[tops[owners]]))


def add_neighbours(pool: Pool, hole_prices: Floats, chosen: Integers, searched: set[int]) -> None:
    """The lists a step away from the chosen entries of dear families, and from their close rivals.

    `searched` gathers the keys of the entries whose neighbours are in the pool.
    """
    system, dearest = pool.system, dearest_families(pool)
    regrets = pool.regrets(hole_prices)
    regrets[chosen] = -1.0
    families, lists, points_left = [], [], _NEIGHBOUR_POINTS
    for family in dearest:
        items = system.network.members(np.array([family]))
        is_open = system.network.may_stock[items] & (system.flows.demands[items] > 0)
        points = 2 * int(is_open.sum()) * is_open.size
        if not 0 < points <= points_left:
            continue
        count = int(np.clip(_NEIGHBOUR_POINTS // (dearest.size * points), 1, _MOST_CENTRES))
        points_left -= count * points
        entries = np.arange(*np.searchsorted(pool.families, [family, family + 1]))
        entries = entries[[key not in searched for key in pool.keys[entries].tolist()]]
        grain = system.prices[items].max(axis=1).max() / _MOST_CENTRES
        entries = entries[distinct(regrets[entries], pool.holes[entries] * hole_prices, grain)]
        searched.update(pool.keys[centres := entries[:count]].tolist())
        moves = np.eye(is_open.size, dtype=np.int64)[is_open.ravel()]
        moved = pool.stock(centres).reshape(-1, 1, is_open.size) + np.concatenate([moves, -moves])
        moved = moved[(moved >= system.provisioned[items].ravel()).all(axis=2)]
        families += [family] * len(moved)
        lists.append(moved.reshape(-1, is_open.shape[1]))
    if families:
        pool.add(np.array(families), np.concatenate(lists))


def add_built_up(pool: Pool, hole_prices: Floats, budget: float, targets: Floats) -> list[Integers]:
    """ACIM's own search, begun from lists that fall a little short.

    A deck of a few large assemblies has too few lists in the pool to come close to its aim.
    """
    system, lists = pool.system, []
    if system.network.tops.size < DEAREST_FAMILIES and system.network.family_sizes.max() > 3:
        for share in _SHORT_PRICES:
            start = pool.stock(pool.cheapest(share * hole_prices))
            stock, steps, _, _ = build_up(system, budget, targets, start=start)
            if steps[-1].cost > budget and len(steps) > 1:
                stock[steps[-1].item, steps[-1].site] -= 1
            pool.add_lists(stock)
            lists.append(stock)
    return lists


def _at_prices(pool: Pool, hole_prices: Floats) -> Network:
    """A copy of the whole network for each row of prices, with its weights in dollars."""
    network = pool.system.network
    by_site = np.zeros((len(hole_prices), 1, network.sources.size))
    by_site[:, 0, pool.system.users] = hole_prices
    copies = network.of_families(np.tile(np.arange(network.tops.size), len(hole_prices)))
    return replace(copies, weights=(network.weights * by_site).reshape(copies.weights.shape))
