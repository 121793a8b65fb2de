"""Choosing from the pool when each user has a limit on its holes: a knapsack with several limits.

At any prices for holes, the cheapest choice less the worth of the limits costs no more than the
optimum. The prices that make that bound highest lead the search, and others near them tell which
partial lists can still be finished cheaply.
"""

import numpy as np

from ...arrays import Floats, Integers
from ...stock.forecast import forecast
from ...stock.frontier import Frontier
from ...stock.knapsack import Knapsack
from ...stock.menu import Menu
from ..system import System
from .pool import Pool, salts

_PRICE_STEPS = 30
_PRICE_RANGE = 10.0  # either way from the start, beyond which the pool says little
_OPTIONS_KEPT = 100  # for a family
_LISTS_KEPT = 200  # from one family to the next
_BOUNDS = 64
_GRAINS = 40  # into which the gap between a known list and the bound is divided
_MANY_ITEMS = 200  # among which the last step of marginal analysis is too small to matter
_SITE_CHANGES = np.arange(-2, 4)


def balanced_prices(pool: Pool, limits: Floats, prices: Floats) -> Floats:
    """Raise the price at a user with too many holes and lower the others, by shrinking steps."""
    lowest, highest = prices / _PRICE_RANGE, prices * _PRICE_RANGE
    steps, signs = np.full(prices.size, 0.1), np.zeros(prices.size)
    best_bound, best = -np.inf, prices
    for _ in range(_PRICE_STEPS):
        choice = pool.cheapest(prices)
        over = pool.holes[choice].sum(axis=0) - limits
        if (bound := pool.costs[choice].sum() + prices @ over) >= best_bound:
            best_bound, best = bound, prices
        steps *= np.where(np.sign(over) == -signs, 0.5, 1.2)
        signs = np.sign(over)
        prices = (prices * np.exp(signs * steps.clip(max=1))).clip(lowest, highest)
    return best


def scattered(prices: Floats, count: int, spread: float) -> Floats:
    """Rows of prices: these, then others ever further from them. They are the same in every run."""
    draw = np.random.default_rng(0)
    moves = draw.standard_normal((count, 1)) + draw.standard_normal((count, prices.size))
    return np.asarray(prices * np.exp(moves * np.linspace(0, spread, count)[:, None]))


def distinct(ranks: Floats, dollars: Floats, grain: float) -> Integers:
    """Rows in order of rank, less each whose dollars are within a grain of a better row's."""
    order = np.argsort(ranks, kind="stable")
    cells = (dollars[order] / grain).clip(max=1e18).astype(np.int64) @ salts(dollars.shape[1])
    return np.asarray(order[np.sort(np.unique(cells, return_index=True)[1])])


def beam_search(
    pool: Pool, families: Integers, limits: Floats, prices: Floats, cost_to_beat: float
) -> Integers | None:
    """A choice within the limits that departs from the cheapest only in these families."""
    choice, regrets = pool.cheapest(prices), pool.regrets(prices)
    gap = cost_to_beat - pool.costs[choice].sum() - prices @ (pool.holes[choice].sum(0) - limits)
    if gap <= 0:
        return None
    grain, options = gap / _GRAINS, []
    for family in families:
        entries = np.arange(*np.searchsorted(pool.families, [family, family + 1]))
        entries = entries[regrets[entries] <= gap]
        kept = distinct(regrets[entries], pool.holes[entries] * prices, grain / 4)
        options.append(entries[kept[:_OPTIONS_KEPT]])
    trial_prices = scattered(prices, _BOUNDS, 1.0).T
    values = [pool.costs[each, None] + pool.holes[each] @ trial_prices for each in options]
    values_after = _sums_after([each.min(axis=0) for each in values])
    holes_after = _sums_after([pool.holes[each].min(axis=0) for each in options])

    others = np.delete(choice, families)
    costs, holes = pool.costs[others].sum(keepdims=True), pool.holes[others].sum(0, keepdims=True)
    lists = np.zeros((1, 0), dtype=np.int64)
    for entries, least_value, fewest_holes in zip(options, values_after, holes_after, strict=True):
        costs = (costs[:, None] + pool.costs[entries]).ravel()
        holes = (holes[:, None] + pool.holes[entries]).reshape(costs.size, -1)
        bounds = costs + ((holes - limits) @ trial_prices + least_value).max(axis=1)
        if entries is options[-1]:
            bounds = costs
        can_win = (bounds < cost_to_beat) & (holes + fewest_holes <= limits).all(axis=1)
        if not (kept := np.flatnonzero(can_win)).size:
            return None
        kept = kept[distinct(bounds[kept], holes[kept] * prices, grain)[:_LISTS_KEPT]]
        earlier, option = np.divmod(kept, entries.size)
        lists = np.column_stack([lists[earlier], entries[option]])
        costs, holes = costs[kept], holes[kept]
    choice[families] = lists[0]
    return choice


def _sums_after(rows: list[Floats]) -> Floats:
    later = np.array([*rows[1:], 0 * rows[0]])
    return np.cumsum(later[::-1], axis=0)[::-1]


def settled(system: System, stock: Integers, limits: Floats) -> Integers:
    """Each user's own stock of whole assemblies, moved a little to just meet its limit.

    Sources go first. A user that supplies others gives nothing up, since they would have to pay.
    """
    network, tops, stock = system.network, system.network.tops, stock.copy()
    limit_at = dict(zip(system.users.tolist(), limits.tolist(), strict=True))
    for echelon in network.echelons:
        if not (sites := [site for site in echelon.tolist() if site in limit_at]):
            continue
        points, trials = np.ix_(tops, sites), []
        supplies = [bool(network.customers[site]) for site in sites]
        least = np.where(supplies, stock[points], system.provisioned[points])
        moves = _SITE_CHANGES[:, None, None] * network.may_stock[points]
        levels = np.maximum(stock[points] + moves, least)
        for stock[points] in levels:
            trials.append((network.weights * forecast(network, stock).backorders.mean)[points])
        costs, holes = levels * system.prices[points], np.array(trials)
        for column, site in enumerate(sites):
            menu = Menu.of_table(costs[..., column].T, holes[..., column].T)
            if (choice := _reaching(menu, limit_at[site])) is not None:
                stock[tops, site] = levels[choice, np.arange(tops.size), column]
    return stock


def _reaching(menu: Menu, loss: float) -> Integers | None:
    if menu.sizes.size < _MANY_ITEMS:
        return Knapsack(menu).reaching(loss)
    frontier = Frontier(menu)
    point = frontier.first_reaching(loss)
    return frontier.choice(point) if point <= frontier.last_point else None
