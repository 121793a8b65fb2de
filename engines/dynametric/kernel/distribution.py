"""Serviceable units on their way down the echelons."""

import math

from ...arrays import Index, Records
from ...compiled import inlined, step
from .agenda import arrival_time, discard, due, hold_until, in_order_of_time, new_unit, take
from .records import BASE, NONE, PRESUMED, RECEIVED, World

_A_DAY_OLDER = 2.0**32  # outweighs any number of requisitions
_NO_AIRCRAFT = -1e30


@inlined
def requisition(world: World, trial: Records, cell: Records, index: int, now: float) -> None:
    """Requisitions of one time share a record. By default that is all those of one day."""
    units, claim = world.units, world.claims[cell.claim]
    if cell.unshipped == 0 or units[cell.last_requisition].time != now:
        latest = new_unit(units, trial, index)
        units[latest].time, units[latest].count = now, 0
        if cell.unshipped == 0:
            cell.first_requisition, claim.seniority = latest, _age(trial, now)
        else:
            units[cell.last_requisition].next = latest
        cell.last_requisition = latest
    units[cell.last_requisition].count += 1
    cell.unshipped += 1
    cell.requisitions += 1
    claim.seniority += cell.last_requisition == cell.first_requisition


@inlined
def _age(trial: Records, time: float) -> int:
    return int(_A_DAY_OLDER * (trial.last_day + 1 - time))


@inlined
def restore(units: Records, trial: Records, cell: Records, unit: int) -> None:
    """A unit is serviceable again. Its time may decide when a requisition is filled."""
    cell.restored += 1
    if trial.corrected and cell.owed > 0:
        units[unit].next, cell.first_return = cell.first_return, unit
        cell.returns += 1
    else:
        discard(units, trial, unit)


@inlined
def receive(world: World, trial: Records, echelon: int) -> None:
    """On-order processing."""
    received, presumed = due(trial.day, echelon, RECEIVED), due(trial.day, echelon, PRESUMED)
    while world.lists[received] != NONE:
        unit = take(world.units, world.lists, received)
        cell = world.cells[world.units[unit].cell]
        cell.shipped -= 1
        restore(world.units, trial, cell, unit)
    while world.lists[presumed] != NONE:
        unit = take(world.units, world.lists, presumed)
        world.cells[world.units[unit].cell].presumed -= 1
        discard(world.units, trial, unit)


@inlined
def shortage(cell: Records) -> int:
    """Pipeline less stock: backorders if positive, and units on the shelf if negative."""
    return int(cell.held + cell.unshipped + cell.shipped - cell.stock)


@inlined
def distribute(world: World, trial: Records, place: Records) -> None:
    """Ship S = B(yesterday) + R - B(today), where B is the backorders and R the requisitions."""
    for lru in range(trial.lrus):
        supplier = world.cells[Index(lru * len(world.places) + place.number)]
        if trial.corrected:
            if supplier.owed > 0:
                _distribute_through_the_day(world, trial, place, supplier)
            continue
        for _ in range(supplier.owed - max(shortage(supplier), 0)):
            supplier.owed -= 1
            if place.priority_distribution:
                customer = _neediest(world, supplier, 0, False)
            else:
                customer = _longest_waiting(world.claims, supplier)
            _ship(world, trial, customer, float(trial.day))


@step
def _distribute_through_the_day(
    world: World, trial: Records, place: Records, supplier: Records
) -> None:
    """The same shipments, each at the moment when there is both a unit and a requisition."""
    units = world.units
    on_shelf = supplier.owed - shortage(supplier) - supplier.returns
    unit = in_order_of_time(units, world.lists, supplier.first_return)
    supplier.first_return, supplier.returns = NONE, 0
    now = float(trial.day)
    while unit != NONE or (on_shelf > 0 and supplier.owed > 0):
        if on_shelf > 0 and supplier.owed > 0:
            customer = _longest_waiting(world.claims, supplier)
            now = max(now, units[world.cells[customer].first_requisition].time)
            if place.priority_distribution:
                customer = _neediest(world, supplier, _age(trial, now), True)
            _ship(world, trial, customer, now)
            on_shelf -= 1
            supplier.owed -= 1
        else:
            returned, unit = unit, int(units[unit].next)
            now = max(now, units[returned].time)
            on_shelf += 1
            discard(units, trial, returned)


@inlined
def _neediest(world: World, supplier: Records, age: int, ties_by_age: bool) -> int:
    """Of the cells with a requisition of that age, that with most backorders for each aircraft."""
    best, most, eldest = 0, -math.inf, 0
    for position in range(int(supplier.first_claim), int(supplier.last_claim)):
        claim = world.claims[Index(position)]
        cell = world.cells[claim.cell]
        aircraft = world.places[cell.place].aircraft
        need = (cell.held + cell.unshipped - cell.stock) / aircraft if aircraft else _NO_AIRCRAFT
        needier = (need > most) | (ties_by_age & (need == most) & (claim.seniority > eldest))
        if (claim.seniority > age) & needier:
            best, most, eldest = claim.cell, need, claim.seniority
    return best


@inlined
def _longest_waiting(claims: Records, supplier: Records) -> int:
    """The cell with the oldest requisition, and of those the one with most from that time."""
    best, most = 0, 0
    for position in range(int(supplier.first_claim), int(supplier.last_claim)):
        if claims[Index(position)].seniority > most:
            best, most = position, claims[Index(position)].seniority
    return int(claims[Index(best)].cell)


@inlined
def _ship(world: World, trial: Records, index: int, now: float) -> None:
    units, cell = world.units, world.cells[Index(index)]
    echelon = world.places[cell.place].echelon
    arrival = arrival_time(world.streams, trial, index, cell.forward, now)
    # No rule looks at what a base has received, so there is no need to follow a unit that will
    # be there by the next count.
    if echelon != BASE or arrival >= trial.next_look + 1:
        cell.shipped += 1
        hold_until(world, trial, new_unit(units, trial, index), arrival, echelon, RECEIVED)
    else:
        cell.restored += 1
    _close_requisition(world, trial, cell)


@inlined
def _close_requisition(world: World, trial: Records, cell: Records) -> None:
    units, claim = world.units, world.claims[cell.claim]
    cell.unshipped -= 1
    claim.seniority -= 1
    oldest = cell.first_requisition
    units[oldest].count -= 1
    if units[oldest].count == 0:
        cell.first_requisition, claim.seniority = units[oldest].next, 0
        discard(units, trial, oldest)
        if cell.unshipped > 0:
            following = units[cell.first_requisition]
            claim.seniority = _age(trial, following.time) + int(following.count)
