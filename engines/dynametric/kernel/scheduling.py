"""Which LRU a free server takes next."""

import math

from ...arrays import Floats, Index, Records
from ...compiled import inlined, step
from .distribution import shortage
from .records import CONTRACT, FIRST_COME, FUTURE_AVAILABILITY

_A_DAY_OLDER = 1e8  # outweighs any number of aircraft
_A_TIE = 1e-7  # less than any difference between two ranks


@inlined
def next_in_line(waiting: Records, shop: Records) -> int:
    """A position in `waiting`, or -1 if nothing there may be inducted."""
    best, highest = -1, -math.inf
    for position in range(shop.first_waiting, shop.first_waiting + shop.waiting):
        if waiting[Index(position)].rank > highest:
            best, highest = position, waiting[Index(position)].rank
    return best


@inlined
def next_for_weak_server(waiting: Records, cells: Records, shop: Records, day: int) -> int:
    """The same, among the LRUs that no module backorder bars."""
    best, highest = -1, -math.inf
    for position in range(shop.first_waiting, shop.first_waiting + shop.waiting):
        if waiting[position].rank > highest and cells[waiting[position].cell].blocked_until <= day:
            best, highest = position, waiting[position].rank
    return best


@inlined
def rank_of(units: Records, trial: Records, shop: Records, cell: Records) -> float:
    """The priority of an LRU with a queue. Units in work are as good as repaired.

    A tie goes by default to the earlier LRU of the deck, and otherwise to the longer wait.
    """
    rank: float
    waiting_since = units[cell.first_queued].time
    tie_break = -_A_TIE * waiting_since / trial.last_day if trial.corrected else cell.tie_break
    if shop.scheduling == FUTURE_AVAILABILITY:
        rank = cell.gain / max(cell.repair_days, 1e-6)
    elif shop.scheduling == CONTRACT:
        unfilled = cell.inducted < cell.contract
        rank = tie_break - cell.inducted / cell.contract if unfilled else -math.inf
    else:
        holes = cell.held - cell.in_work + cell.presumed - cell.stock + cell.shortage_below
        rank = tie_break + holes * cell.aircraft_a_unit
        if shop.scheduling == FIRST_COME:
            rank -= _A_DAY_OLDER * waiting_since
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
    for lru in range(trial.lrus):
        cell = cells[lru * (len(cells) // trial.lrus) + shop.number]
        if not cell.reparable:
            continue
        if later < len(demand):
            repairs = max(shortage(cell), 0) + demand[later, lru]
            for earlier in range(period, later):
                repairs += demand[earlier, lru] - contracts[earlier, lru]
            contracts[later, lru] = max(math.floor(repairs + 0.5), 0)
        cell.contract, cell.inducted = contracts[period, lru], 0.0
