"""The cheapest list that meets every target, or if that is over the budget, the best within it."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ...monitor import Monitor
from ...stock.knapsack import Knapsack
from ..results import Ending
from ..search.build_up import BuildUp
from ..system import COST_DECIMALS, System
from .aims import ROUNDING, Budget, Targets
from .pool import Pool
from .proposals import add_priced

NEAR_CEILING = 1e-6  # of availability: as near as a target that cannot be reached is approached
_CURVE_END = 1e-3  # of availability, short of the ceiling
_LADDER_POINTS, _FEWEST_RUNGS, _MOST_RUNGS = 300_000, 8, 48


class Optimized(NamedTuple):
    stock: Integers
    ending: Ending
    pool: Pool
    saving: float


def optimize(
    system: System, budget: float, targets: Floats, original: BuildUp, monitor: Monitor
) -> Optimized:
    pool = Pool(system)
    pool.add_lists(original.stock)
    _add_ladder(pool, monitor)
    limits, ending = _limits(system, targets)
    for_targets = Targets(pool, limits, 1 / original.last_worths)
    original_cost = system.cost(original.stock)

    if original.ending != "investment" and original_cost <= budget:
        stock = for_targets.search(original.stock, monitor)
        ending = ending if for_targets.are_met(stock) else "exhausted"
    else:
        stock = within_budget = Budget(pool, budget).search(system.provisioned, monitor)
        if system.holes_of(stock).sum() <= limits.sum():  # or else the targets must cost more
            stock = for_targets.search(stock, monitor)
        funds = max(budget, system.cost(system.provisioned))
        if not for_targets.are_met(stock) or system.cost(stock) > funds:
            saving = _saving_for_as_few_holes(pool, original.stock)
            return Optimized(within_budget, "investment", pool, saving)
    saving = round(max(original_cost - system.cost(stock), 0.0), COST_DECIMALS)
    return Optimized(stock, ending, pool, saving)


def _limits(system: System, targets: Floats) -> tuple[Floats, Ending]:
    """The holes allowed at each user, and how a run ends that keeps to them."""
    unstocked = system.holes_of(system.provisioned)
    limits = system.holes_allowed(targets) * (1 - ROUNDING)
    reachable = (limits > system.fewest_holes) | (limits >= unstocked)
    limits = np.where(reachable, limits, _holes_near_ceiling(system, NEAR_CEILING))
    return np.minimum(limits, 2 * unstocked + 1), "availability" if reachable.all() else "exhausted"


def _holes_near_ceiling(system: System, shortfall: float) -> Floats:
    return system.holes_allowed(system.availabilities(system.fewest_holes) * (1 - shortfall))


def _add_ladder(pool: Pool, monitor: Monitor) -> None:
    """Lists at prices from one that buys next to nothing to one that leaves next to no holes."""
    system = pool.system
    is_open = system.network.may_stock & (system.flows.demands > 0)
    if not is_open.any():
        return
    prices = np.sort((system.prices / system.flows.locations)[is_open])
    lowest = prices[np.searchsorted(np.cumsum(prices), 1e-4 * prices.sum())]
    # At a price p, a point whose unit costs c is left with about c / p backorders.
    spare = _holes_near_ceiling(system, _CURVE_END) - system.fewest_holes
    spare_holes = spare[np.isfinite(spare)].sum() or np.inf
    highest = max(system.prices[is_open].sum() / spare_holes, 10 * prices[-1])
    count = int(np.clip(_LADDER_POINTS // is_open.size, _FEWEST_RUNGS, _MOST_RUNGS))
    rungs = np.geomspace(1.5 * lowest, highest, count)[:, None] * np.ones(system.users.size)
    stages = np.array_split(rungs, _FEWEST_RUNGS if count < _MOST_RUNGS else 1)
    for done, stage in enumerate(stages):
        monitor.progress("stretches of the optimal curve", done, len(stages))
        add_priced(pool, stage)


def _saving_for_as_few_holes(pool: Pool, stock: Integers) -> float:
    entries, menu = pool.choice_of(stock), pool.menu()
    choice = entries - menu.starts
    cheaper = Knapsack(menu).reaching(menu.loss(choice))
    saving = 0.0 if cheaper is None else max(menu.cost(choice) - menu.cost(cheaper), 0.0)
    return round(saving, COST_DECIMALS)
