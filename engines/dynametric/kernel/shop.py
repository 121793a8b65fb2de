"""A day of constrained repair at one shop."""

from ...arrays import Index, Records
from ...compiled import inlined, step
from ...streams import uniform
from .agenda import duration, in_order_of_time, put, take_all
from .planning import promise_unit
from .records import FUTURE_AVAILABILITY, MOST_PARTS_OF_A_DAY, NONE, ROUNDING, World
from .scheduling import next_for_weak_server, next_in_line, rank_of
from .segments import end_repair


@inlined
def work_day(world: World, trial: Records, shop: Records) -> None:
    """Arrivals join the queue at the start of a part of the day, or if corrected as they come."""
    for position in range(shop.first_waiting, shop.first_waiting + shop.waiting):
        waiting = world.waiting[Index(position)]
        waiting.rank = rank_of(world.units, trial, shop, world.cells[waiting.cell])
    if trial.corrected:
        shop.arrivals = in_order_of_time(world.units, world.lists, shop.arrivals)
    part, parts = 0, 1 if trial.corrected else _spread_arrivals(world, trial, shop)
    now, shop.busy_days = float(trial.day), 0.0
    while now < trial.day + 1:
        if trial.corrected:
            end = _join_arrivals_until(world, trial, shop, now)
        else:
            end = trial.day + (part + 1) / parts
            following = take_all(world.lists, Index(part))
            while following != NONE:
                unit, following = following, world.units[following].next
                join_queue(world, trial, shop, unit)
            part += 1
        _work(world, trial, shop, now, end)
        now = end


@inlined
def _work(world: World, trial: Records, shop: Records, now: float, end: float) -> None:
    """Between two times with no arrival. A free server starts at once."""
    while True:
        if shop.busy < shop.servers and now < end and _induct(world, trial, shop, now):
            continue
        job = world.jobs[Index(shop.first_job + shop.busy)]
        finishes = shop.busy > 0 and job.finish <= end + ROUNDING
        then = min(job.finish, end) if finishes else end
        shop.busy_days += shop.busy * (then - now)
        now = then
        if not finishes:
            return
        shop.busy -= 1
        if job.unit == shop.weak_server_unit:
            shop.weak_server_unit = NONE
        latest = trial.day + (1 - ROUNDING if trial.corrected else 0.0)
        world.units[job.unit].time = min(now, latest)
        end_repair(world, trial, shop.echelon, job.unit)


@step
def _join_arrivals_until(world: World, trial: Records, shop: Records, now: float) -> float:
    """Give the time of the next arrival, or else the end of the day."""
    while shop.arrivals != NONE:
        unit = shop.arrivals
        if world.units[unit].time > now:
            return float(world.units[unit].time)
        shop.arrivals = world.units[unit].next
        _draw_repair(world, trial, unit)
        join_queue(world, trial, shop, unit)
    return float(trial.day + 1)


@inlined
def _spread_arrivals(world: World, trial: Records, shop: Records) -> int:
    """Cut the day into parts about one mean repair time long, and deal the arrivals among them."""
    if shop.arrivals == NONE:
        return 1
    repairs_a_day = shop.backlog / max(shop.backlog_days, ROUNDING)
    parts = max(int(min(repairs_a_day + 0.5, MOST_PARTS_OF_A_DAY)), 1)
    following, shop.arrivals = shop.arrivals, NONE
    while following != NONE:
        unit, following = following, world.units[following].next
        put(world.units, world.lists, Index(uniform(world.streams, unit) * parts), unit)
        _draw_repair(world, trial, unit)
    return parts


@inlined
def _draw_repair(world: World, trial: Records, unit: int) -> None:
    """On arrival, so that the choice of each job does not wait for the last one's draw."""
    days = world.cells[world.units[unit].cell].repair_days
    world.units[unit].days_left = duration(world.streams, trial, unit, days)
    world.units[unit].resumed = False


@inlined
def join_queue(world: World, trial: Records, shop: Records, unit: int) -> None:
    index = world.units[unit].cell
    cell = world.cells[index]
    if cell.queued == 0:
        cell.first_queued = unit
        waiting = world.waiting[Index(shop.first_waiting + shop.waiting)]
        waiting.cell, waiting.rank = index, rank_of(world.units, trial, shop, cell)
        shop.waiting += 1
    else:
        world.units[cell.last_queued].next = unit
    cell.last_queued = unit
    cell.queued += 1


@inlined
def leave_queue(world: World, shop: Records, position: int) -> int:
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
    index = world.waiting[Index(position)].cell
    cell = world.cells[index]
    unit = cell.first_queued
    _add_job(world.jobs, shop, unit, now + world.units[unit].days_left * shop.slowdown)
    cell.in_work += 1
    cell.inducted += not world.units[unit].resumed
    if weak_is_free and cell.blocked_until <= trial.day:
        shop.weak_server_unit = unit
    if shop.scheduling == FUTURE_AVAILABILITY:
        promise_unit(world.cells, shop, index)
    leave_queue(world, shop, position)
    if cell.queued > 0:
        world.waiting[Index(position)].rank = rank_of(world.units, trial, shop, cell)
    return True


@inlined
def _add_job(jobs: Records, shop: Records, unit: int, finish: float) -> None:
    """A shop's jobs follow a sentinel that never finishes, so the next to finish is the last."""
    moving_finish, moving_unit = finish, Index(unit)
    for slot in range(shop.first_job + 1, shop.first_job + shop.busy + 1):
        job = jobs[Index(slot)]
        its_finish, its_unit, sooner = job.finish, job.unit, job.finish < finish
        job.finish = moving_finish if sooner else its_finish
        job.unit = moving_unit if sooner else its_unit
        moving_finish = its_finish if sooner else moving_finish
        moving_unit = its_unit if sooner else moving_unit
    last = jobs[Index(shop.first_job + shop.busy + 1)]
    last.finish, last.unit = moving_finish, moving_unit
    shop.busy += 1
