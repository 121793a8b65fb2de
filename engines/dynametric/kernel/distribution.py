"""Serviceable units on their way down the echelons."""

import math

from ...arrays import Index, Indexes, Records
from ...compiled import inlined
from .agenda import arrival_day, discard, due, new_unit, put, take
from .records import NONE, PRESUMED, RECEIVED, World

_A_DAY_OLDER = 2**32  # outweighs any number of requisitions
_NO_AIRCRAFT = -1e30


@inlined
def requisition(units: Records, trial: Records, cell: Records, index: int) -> None:
    """A cell's requisitions are known only by their day, so each day's share one record."""
    if cell.unshipped == 0 or units[cell.last_requisition].day != trial.day:
        todays = new_unit(units, trial, index)
        units[todays].day, units[todays].count = trial.day, 0
        if cell.unshipped == 0:
            cell.first_requisition = todays
        else:
            units[cell.last_requisition].next = todays
        cell.last_requisition = todays
    units[cell.last_requisition].count += 1
    cell.unshipped += 1
    cell.requisitions += 1
    cell.seniority = _seniority(trial, units[cell.first_requisition])


@inlined
def _seniority(trial: Records, requisitions: Records) -> int:
    return int(_A_DAY_OLDER * (trial.last_day - requisitions.day) + requisitions.count)


@inlined
def receive(world: World, trial: Records, echelon: int) -> None:
    """On-order processing."""
    received, presumed = due(trial.day, echelon, RECEIVED), due(trial.day, echelon, PRESUMED)
    while world.lists[received] != NONE:
        unit = take(world.units, world.lists, received)
        cell = world.cells[world.units[unit].cell]
        cell.shipped -= 1
        cell.restored += 1
        discard(world.units, trial, unit)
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
        first = lru * len(world.places)
        supplier = world.cells[Index(first + place.number)]
        for _ in range(supplier.owed - max(shortage(supplier), 0)):
            supplier.owed -= 1
            if place.priority_distribution:
                customer = _neediest(world.places, world.cells, world.below, place, first)
            else:
                customer = _longest_waiting(world.cells, world.below, place, first)
            _ship(world, trial, customer)


@inlined
def _neediest(places: Records, cells: Records, below: Indexes, place: Records, first: int) -> int:
    """Of the cells with a requisition open, the one with the most backorders for each aircraft."""
    best, most = 0, -math.inf
    for position in range(place.first_below, place.last_below):
        index = first + below[Index(position)]
        cell, aircraft = cells[Index(index)], places[below[Index(position)]].aircraft
        need = (cell.held + cell.unshipped - cell.stock) / aircraft if aircraft else _NO_AIRCRAFT
        if (cell.unshipped > 0) & (cell.supplier == first + place.number) & (need > most):
            best, most = index, need
    return best


@inlined
def _longest_waiting(cells: Records, below: Indexes, place: Records, first: int) -> int:
    """The cell with the oldest requisition, and of those the one with most from that day."""
    best, most = 0, 0
    for position in range(place.first_below, place.last_below):
        index = first + below[Index(position)]
        seniority = cells[Index(index)].seniority
        if (cells[Index(index)].supplier == first + place.number) & (seniority > most):
            best, most = index, seniority
    return best


@inlined
def _ship(world: World, trial: Records, index: int) -> None:
    units, cell = world.units, world.cells[Index(index)]
    cell.unshipped -= 1
    cell.shipped += 1
    cell.seniority -= 1
    unit = cell.first_requisition
    units[unit].count -= 1
    if units[unit].count > 0:
        unit = new_unit(units, trial, index)
    elif cell.unshipped > 0:
        cell.first_requisition = units[unit].next
        cell.seniority = _seniority(trial, units[cell.first_requisition])
    else:
        cell.seniority = 0
    day = arrival_day(world.streams, trial, index, cell.forward)
    put(units, world.lists, due(day, world.places[cell.place].echelon, RECEIVED), unit)
