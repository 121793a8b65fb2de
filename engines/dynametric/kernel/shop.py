"""A day of constrained repair at one shop."""

from ...arrays import Index, Records
from ...compiled import inlined
from ...streams import exponential, uniform
from .agenda import days_frozen, discard, due, duration, put, take
from .planning import promise_unit
from .records import FUTURE_AVAILABILITY, IN_ADMIN, MOST_PARTS_OF_A_DAY, NONE, ROUNDING, World
from .scheduling import next_for_weak_server, next_in_line, rank_of
from .segments import end_repair


@inlined
def work_day(world: World, trial: Records, shop: Records) -> None:
    """Arrivals join the queue at the start of a part of the day. A free server starts at once."""
    for position in range(shop.first_waiting, shop.first_waiting + shop.waiting):
        waiting = world.waiting[Index(position)]
        waiting.rank = rank_of(world.units, shop, world.cells[waiting.cell])
    parts = _spread_arrivals(world, shop)
    now = float(trial.day)
    for part in range(parts):
        while world.lists[part] != NONE:
            _join_queue(world, shop, take(world.units, world.lists, part))
        end = trial.day + (part + 1) / parts
        while True:
            if shop.busy < shop.servers and now < end and _induct(world, trial, shop, now):
                continue
            job = world.jobs[Index(shop.first_job + shop.busy)]
            finishes = shop.busy > 0 and job.finish <= end + ROUNDING
            then = min(job.finish, end) if finishes else end
            shop.busy_days += shop.busy * (then - now)
            now = then
            if not finishes:
                break
            shop.busy -= 1
            if job.unit == shop.weak_server_unit:
                shop.weak_server_unit = NONE
            end_repair(world, trial, shop.echelon, job.unit)


@inlined
def _spread_arrivals(world: World, shop: Records) -> int:
    """Cut the day into parts about one mean repair time long, and deal the arrivals among them."""
    if shop.arrivals == NONE:
        return 1
    repairs_a_day = shop.backlog / max(shop.backlog_days, ROUNDING)
    parts = max(int(min(repairs_a_day + 0.5, MOST_PARTS_OF_A_DAY)), 1)
    while shop.arrivals != NONE:
        unit = shop.arrivals
        shop.arrivals = world.units[unit].next
        put(world.units, world.lists, Index(uniform(world.streams, unit) * parts), unit)
    return parts


@inlined
def _join_queue(world: World, shop: Records, unit: int) -> None:
    index = world.units[unit].cell
    cell = world.cells[index]
    if cell.queued == 0:
        cell.first_queued = unit
        waiting = world.waiting[Index(shop.first_waiting + shop.waiting)]
        waiting.cell, waiting.rank = index, rank_of(world.units, shop, cell)
        shop.waiting += 1
    else:
        world.units[cell.last_queued].next = unit
    cell.last_queued = unit
    cell.queued += 1


@inlined
def _leave_queue(world: World, shop: Records, position: int) -> int:
    cell = world.cells[world.waiting[Index(position)].cell]
    unit: int = cell.first_queued
    cell.first_queued = world.units[unit].next
    cell.queued -= 1
    shop.backlog -= 1
    shop.backlog_days -= cell.repair_days
    if cell.queued == 0:
        shop.waiting -= 1
        world.waiting[Index(position)] = world.waiting[Index(shop.first_waiting + shop.waiting)]
    return unit


@inlined
def _induct(world: World, trial: Records, shop: Records, now: float) -> bool:
    """Start one repair, on the weak server if that can do it."""
    weak_is_free = shop.backorder_rate > 0 and shop.weak_server_unit == NONE
    if weak_is_free and shop.busy + 1 == shop.servers:
        position = next_for_weak_server(world.waiting, world.cells, shop, trial.day)
    else:
        position = next_in_line(world.waiting, shop)
    if position < 0:
        return False
    unit = _leave_queue(world, shop, position)
    index, days = world.units[unit].cell, world.units[unit].days_left
    cell = world.cells[index]
    cell.in_work += 1
    if days == 0:
        days = duration(world.streams, trial, unit, cell.repair_days * shop.slowdown)
        cell.inducted += 1
    if weak_is_free and cell.blocked_until <= trial.day:
        shop.weak_server_unit = unit
    if shop.scheduling == FUTURE_AVAILABILITY:
        promise_unit(world.cells, shop, index)
    if cell.queued > 0:
        world.waiting[Index(position)].rank = rank_of(world.units, shop, cell)
    _add_job(world.jobs, shop, unit, now + days)
    return True


@inlined
def _add_job(jobs: Records, shop: Records, unit: int, finish: float) -> None:
    """A shop's jobs follow a sentinel that never finishes, so the next to finish is the last."""
    slot = shop.first_job + shop.busy
    while jobs[Index(slot)].finish < finish:
        jobs[Index(slot + 1)].finish = jobs[Index(slot)].finish
        jobs[Index(slot + 1)].unit = jobs[Index(slot)].unit
        slot -= 1
    jobs[Index(slot + 1)].finish, jobs[Index(slot + 1)].unit = finish, unit
    shop.busy += 1


@inlined
def suffer_module_backorders(world: World, trial: Records, shop: Records) -> None:
    """Section VI. A backorder outstanding at dawn bars some LRUs from one server for the day."""
    stream, rate = len(world.cells) + shop.number, shop.backorder_rate * shop.servers
    shop.backorder_clock -= rate
    while shop.backorder_clock < 0:
        days = shop.module_resupply.days * exponential(world.streams, stream)
        start = trial.day + shop.backorder_clock / rate
        end = start + days + days_frozen(shop.module_resupply, start, days)
        for lru in range(trial.lrus):
            cell = world.cells[lru * len(world.places) + shop.number]
            if uniform(world.streams, stream) >= cell.partial_reparability:
                cell.blocked_until = max(cell.blocked_until, end)
        shop.backorder_clock += exponential(world.streams, stream)
    unit = shop.weak_server_unit
    if unit != NONE and world.cells[world.units[unit].cell].blocked_until > trial.day:
        _interrupt(world, trial, shop, unit)


@inlined
def _interrupt(world: World, trial: Records, shop: Records, unit: int) -> None:
    """The unit goes back to the head of its queue, with credit for the time that it has had."""
    slot, cell = shop.first_job + 1, world.cells[world.units[unit].cell]
    while world.jobs[slot].unit != unit:
        slot += 1
    world.units[unit].days_left = world.jobs[slot].finish - trial.day
    for later in range(slot, shop.first_job + shop.busy):
        world.jobs[later] = world.jobs[later + 1]
    shop.busy -= 1
    shop.weak_server_unit = NONE
    shop.backlog += 1
    shop.backlog_days += cell.repair_days
    cell.in_work -= 1
    if cell.queued == 0:
        _join_queue(world, shop, unit)
    else:
        world.units[unit].next, cell.first_queued = cell.first_queued, unit
        cell.queued += 1


@inlined
def clear_queue(world: World, trial: Records, shop: Records) -> None:
    """A place that deploys leaves its queue behind. Any other takes it in afresh."""
    while shop.waiting > 0:
        unit = _leave_queue(world, shop, shop.first_waiting)
        cell = world.cells[world.units[unit].cell]
        if shop.deploys:
            cell.held -= 1
            cell.restored += 1
            discard(world.units, trial, unit)
        else:
            cell.in_admin += 1
            put(world.units, world.lists, due(trial.day, shop.echelon, IN_ADMIN), unit)
