"""Kernel: which LRU a free server takes next."""

import math

from ..arrays import Floats, Records
from ..compiled import inlined, step
from .distribution import shortage
from .records import CONTRACT, FIRST_COME, FUTURE_AVAILABILITY, Index, World

_A_DAY_OLDER = 1e8  # outweighs any number of aircraft


@inlined
def next_in_line(world: World, trial: Records, shop: Records, weak_server: bool) -> int:
    """A position in `world.waiting`, or -1 if nothing that waits may be inducted."""
    best, best_rank = -1, -math.inf
    for position in range(shop.first_waiting, shop.first_waiting + shop.waiting):
        cell = world.cells[world.waiting[Index(position)]]
        rank = _rank(world.units, shop, cell)
        if weak_server and cell.blocked_until > trial.day:
            rank = -math.inf
        if rank > best_rank:
            best, best_rank = position, rank
    return best


@inlined
def _rank(units: Records, shop: Records, cell: Records) -> float:
    rank: float
    if shop.scheduling == FUTURE_AVAILABILITY:
        rank = cell.gain / max(cell.repair_days, 1e-6)
    elif shop.scheduling == CONTRACT:
        unfilled = cell.inducted < cell.contract
        rank = cell.tie_break - cell.inducted / cell.contract if unfilled else -math.inf
    else:
        holes = cell.held + cell.presumed - cell.stock + cell.shortage_below
        rank = cell.tie_break + holes * cell.aircraft_a_unit
        if shop.scheduling == FIRST_COME:
            rank -= _A_DAY_OLDER * units[cell.first_queued].day
    return rank


@step
def review_below(
    places: Records, cells: Records, below: Records, shop: Records, responsive: bool
) -> None:
    """Add up D(i, k), the pipeline less stock that each place below a shop has of its own.

    With responsive supply every place counts. Without it only each theater's worst base does,
    and only if it is short.
    """
    for first in range(0, len(cells), len(places)):
        total, worst, group = 0, 0, -1
        for position in range(shop.first_below, shop.last_below):
            cell, place = cells[first + below[position]], places[below[position]]
            if not cell.has_supplier:
                continue
            holes = cell.held - cell.stock
            if place.group != group:
                worst, group = 0, place.group
            total += holes if responsive else max(holes - worst, 0)
            worst = max(worst, holes)
        cells[first + shop.number].shortage_below = total


@step
def make_contracts(
    cells: Records, trial: Records, shop: Records, demand: Floats, contracts: Floats
) -> None:
    """Open this period, and contract for a later one.

    That contract is the backorders, plus the demand expected by its end, less the repairs that
    are under contract before it.
    """
    period = (trial.day - 1) // trial.period_days
    later = period + trial.periods_ahead
    lrus = demand.shape[1]
    for lru in range(lrus):
        cell = cells[lru * (len(cells) // lrus) + shop.number]
        if not cell.reparable:
            continue
        if later < len(demand):
            repairs = max(shortage(cell), 0) + demand[later, lru]
            for earlier in range(period, later):
                repairs += demand[earlier, lru] - contracts[earlier, lru]
            contracts[later, lru] = max(math.floor(repairs + 0.5), 0)
        cell.contract, cell.inducted = contracts[period, lru], 0.0
