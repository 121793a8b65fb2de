"""Kernel: serviceable units on their way down the echelons."""

import math

from ..arrays import Records
from ..compiled import inlined
from .agenda import arrival_day, discard, due, new_unit, put, take
from .records import NONE, PRESUMED, RECEIVED, Index, World

_A_DAY_OLDER = 1e9  # outweighs any number of requisitions
_NO_AIRCRAFT = -1e30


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
    for index in range(place.number, len(world.cells), len(world.places)):
        supplier = world.cells[index]
        for _ in range(supplier.owed - max(shortage(supplier), 0)):
            supplier.owed -= 1
            _ship(world, trial, _first_served(world, place, index))


@inlined
def _first_served(world: World, place: Records, supplier: int) -> int:
    """The oldest requisition, or the greatest need for each aircraft."""
    best, best_claim = 0, -math.inf
    for position in range(place.first_below, place.last_below):
        below = world.below[Index(position)]
        index = Index(supplier - place.number + below)
        cell = world.cells[index]
        if place.priority_distribution:
            aircraft = world.places[below].aircraft
            need = cell.held + cell.unshipped - cell.stock
            claim = need / aircraft if aircraft > 0 else _NO_AIRCRAFT
        else:
            oldest = world.units[cell.first_requisition]
            claim = oldest.count - _A_DAY_OLDER * oldest.day
        if (cell.unshipped > 0) & (cell.supplier == supplier) & (claim > best_claim):
            best, best_claim = int(index), claim
    return best


@inlined
def _ship(world: World, trial: Records, index: int) -> None:
    units, cell = world.units, world.cells[index]
    cell.unshipped -= 1
    cell.shipped += 1
    oldest = cell.first_requisition
    units[oldest].count -= 1
    if units[oldest].count == 0:
        cell.first_requisition = units[oldest].next if cell.unshipped else NONE
        discard(units, trial, oldest)
    day = arrival_day(world.streams, trial, index, cell.forward)
    received = due(day, world.places[cell.place].echelon, RECEIVED)
    put(units, world.lists, received, new_unit(units, trial, index))
