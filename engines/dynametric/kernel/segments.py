"""The unconstrained segments that a broken unit passes on its way up the echelons."""

from ...arrays import Records
from ...compiled import inlined, step
from ...streams import branch_stream, uniform
from .agenda import (
    arrival_time,
    due,
    duration,
    hold_until,
    in_order_of_time,
    new_unit,
    put,
    take,
    take_all,
    time_after,
)
from .distribution import requisition, restore
from .records import (
    ARRIVING,
    BASE,
    IN_ADMIN,
    IN_REPAIR,
    LEAVING,
    NONE,
    PASS_UP,
    PRESUMED,
    RECEIVED,
    UNCONSTRAINED,
    World,
)


@inlined
def start_admin(world: World, trial: Records, echelon: int) -> None:
    """Take in today's batches of removals from the flight line, or today's retrograde."""
    units = world.units
    following = take_all(world.lists, due(trial.day, echelon, ARRIVING))
    while following != NONE:
        unit, following = following, units[following].next
        cell = world.cells[units[unit].cell]
        if echelon == BASE:
            cell.held += units[unit].count
        else:
            cell.arriving -= 1
        delay = world.places[cell.place].admin_days
        if delay == 0:
            _admit(world, trial, echelon, unit)
        else:
            cell.in_admin += units[unit].count
            hold_until(world, trial, unit, units[unit].time + delay, echelon, IN_ADMIN)


@inlined
def end_admin(world: World, trial: Records, echelon: int) -> None:
    in_admin = due(trial.day, echelon, IN_ADMIN)
    while world.lists[in_admin] != NONE:
        unit = take(world.units, world.lists, in_admin)
        world.cells[world.units[unit].cell].in_admin -= world.units[unit].count
        _admit(world, trial, echelon, unit)


@inlined
def _admit(world: World, trial: Records, echelon: int, batch: int) -> None:
    """Break up a batch. With a stream of its own, a unit meets the same fate whatever the stock."""
    units = world.units
    for _ in range(units[batch].count - 1):
        unit = new_unit(units, trial, units[batch].cell)
        branch_stream(world.streams, batch, unit)
        units[unit].count, units[unit].time = 1, units[batch].time
        _admit_unit(world, trial, echelon, unit)
    units[batch].count = 1
    _admit_unit(world, trial, echelon, batch)


@inlined
def _admit_unit(world: World, trial: Records, echelon: int, unit: int) -> None:
    """It goes on untested, into unconstrained repair, or to the door of a shop."""
    cell = world.cells[world.units[unit].cell]
    place = world.places[cell.place]
    if place.scheduling == PASS_UP or not cell.reparable:
        put(world.units, world.lists, due(trial.day, echelon, LEAVING), unit)
    elif place.scheduling == UNCONSTRAINED:
        _repair_at_once(world, trial, echelon, unit)
    else:
        world.units[unit].next, place.arrivals = place.arrivals, unit
        place.backlog += 1
        place.backlog_days += cell.repair_days


@step
def _repair_at_once(world: World, trial: Records, echelon: int, unit: int) -> None:
    cell = world.cells[world.units[unit].cell]
    cell.in_work += 1
    days = duration(world.streams, trial, unit, cell.repair_days)
    done = time_after(trial, world.units[unit].time, days)
    hold_until(world, trial, unit, done, echelon, IN_REPAIR)


@inlined
def end_unconstrained_repairs(world: World, trial: Records, echelon: int) -> None:
    in_repair = due(trial.day, echelon, IN_REPAIR)
    while world.lists[in_repair] != NONE:
        end_repair(world, trial, echelon, take(world.units, world.lists, in_repair))


@inlined
def end_repair(world: World, trial: Records, echelon: int, unit: int) -> None:
    """Only when its repair time is spent does a unit prove NRTS, or fit to be condemned."""
    cell = world.cells[world.units[unit].cell]
    cell.in_work -= 1
    if cell.nrts > 0 and uniform(world.streams, unit) < cell.nrts:
        put(world.units, world.lists, due(trial.day, echelon, LEAVING), unit)
    else:
        cell.held -= 1
        restore(world.units, trial, cell, unit)


@inlined
def send_up(world: World, trial: Records, echelon: int) -> None:
    """Pass on what was not repaired, and order a replacement at once."""
    units = world.units
    following = take_all(world.lists, due(trial.day, echelon, LEAVING))
    if trial.corrected:
        following = in_order_of_time(units, world.lists, following)
    while following != NONE:
        unit, following = following, units[following].next
        index, now = units[unit].cell, units[unit].time
        cell = world.cells[index]
        cell.held -= 1
        share = cell.contractor_share
        to_contractor = share > 0 and uniform(world.streams, unit) < share
        to_supplier = cell.has_supplier and not to_contractor
        if to_supplier:
            supplier = world.cells[cell.supplier]
            supplier.held += 1
            supplier.arriving += 1
            supplier.owed += 1
            units[unit].cell = cell.supplier
            link, lead_days = cell.retrograde, cell.forward.days
            bound_for, stage = int(world.places[supplier.place].echelon), ARRIVING
        else:
            cell.shipped += 1
            link = cell.contractor if to_contractor else _resupply(trial, cell)
            lead_days, bound_for, stage = link.days, echelon, RECEIVED
        arrival = arrival_time(world.streams, trial, unit, link, now)
        hold_until(world, trial, unit, arrival, bound_for, stage)
        if to_supplier:
            requisition(world, trial, cell, index, now)
        if world.places[cell.place].scheduling < PASS_UP:
            # A scheduler takes every order to arrive after its mean shipping time.
            cell.presumed += 1
            order = new_unit(units, trial, index)
            hold_until(world, trial, order, time_after(trial, now, lead_days), echelon, PRESUMED)


@inlined
def _resupply(trial: Records, cell: Records) -> Records:
    return cell.peacetime_resupply if trial.day < trial.first_day_of_war else cell.wartime_resupply
