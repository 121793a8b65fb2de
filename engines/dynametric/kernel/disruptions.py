"""What upsets a shop at dawn: module backorders, a change of servers, the start of war."""

from ...arrays import Floats, Records
from ...compiled import step
from ...streams import exponential, uniform
from .agenda import days_frozen, discard, hold_until
from .records import IN_ADMIN, LOST_ON_DEPLOYMENT, NONE, ON_WITHDRAWN_SERVERS, PASS_UP, World
from .shop import join_queue, leave_queue


@step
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
            if uniform(world.streams, cell.module_stream) >= cell.partial_reparability:
                cell.blocked_until = max(cell.blocked_until, end)
        shop.backorder_clock += exponential(world.streams, stream)
    unit = shop.weak_server_unit
    if unit != NONE and world.cells[world.units[unit].cell].blocked_until > trial.day:
        _interrupt(world, trial, shop, unit)


@step
def change_servers(
    world: World, trial: Records, shop: Records, today: Records, windfalls: Floats
) -> None:
    """By default every repair under way ends as it would have.

    If corrected, each goes on at the new availability, and the latest arrivals lose their servers.
    """
    withdrawn = max(min(shop.busy, shop.servers) - today.servers, 0)
    change = today.slowdown / shop.slowdown
    shop.servers, shop.slowdown = today.servers, today.slowdown
    if shop.scheduling >= PASS_UP:
        return
    if not trial.corrected:
        windfalls[ON_WITHDRAWN_SERVERS] += withdrawn
        return
    for slot in range(shop.first_job + 1, shop.first_job + 1 + shop.busy):
        world.jobs[slot].finish = trial.day + (world.jobs[slot].finish - trial.day) * change
    for _ in range(withdrawn):
        latest = world.jobs[shop.first_job + 1].unit
        for slot in range(shop.first_job + 2, shop.first_job + 1 + shop.busy):
            if world.units[world.jobs[slot].unit].time > world.units[latest].time:
                latest = world.jobs[slot].unit
        _interrupt(world, trial, shop, latest)


@step
def _interrupt(world: World, trial: Records, shop: Records, unit: int) -> None:
    """The unit goes back to the head of its queue, with credit for the time that it has had."""
    slot, cell = shop.first_job + 1, world.cells[world.units[unit].cell]
    while world.jobs[slot].unit != unit:
        slot += 1
    world.units[unit].days_left = (world.jobs[slot].finish - trial.day) / shop.slowdown
    world.units[unit].resumed = True
    for later in range(slot, shop.first_job + shop.busy):
        world.jobs[later] = world.jobs[later + 1]
    shop.busy -= 1
    if shop.weak_server_unit == unit:
        shop.weak_server_unit = NONE
    shop.backlog += 1
    shop.backlog_days += cell.repair_days
    cell.in_work -= 1
    if cell.queued == 0:
        join_queue(world, trial, shop, unit)
    else:
        world.units[unit].next, cell.first_queued = cell.first_queued, unit
        cell.queued += 1


@step
def clear_queue(world: World, trial: Records, shop: Records, windfalls: Floats) -> None:
    """A place that deploys leaves its queue behind. Any other takes it in afresh.

    By default what is left behind is no longer missed. If corrected, it is missed for good.
    """
    while shop.waiting > 0:
        unit = leave_queue(world, shop, shop.first_waiting)
        cell = world.cells[world.units[unit].cell]
        if not shop.deploys:
            cell.in_admin += 1
            hold_until(world, trial, unit, float(trial.day), shop.echelon, IN_ADMIN)
            continue
        discard(world.units, trial, unit)
        if trial.corrected:
            cell.abandoned += 1
        else:
            cell.held -= 1
            cell.restored += 1
            windfalls[LOST_ON_DEPLOYMENT] += 1
