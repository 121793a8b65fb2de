"""Scheduling by future availability, which the listing calls DRIVE.

A unit is worth the rise that it brings in ln P(a base's demand over the horizon is within its
assets). Each LRU's worth only falls as units are added, so the ordered list of repairs need not
be built: it is enough to know the worth of each LRU's next unit.
"""

import math

from ...arrays import Floats, Records
from ...compiled import inlined, step
from .distribution import shortage

_OVERRIDING_GAIN = 1e6  # for a base that already misses its goal
_NEGLIGIBLE = 1e-20


@step
def plan_repairs(
    places: Records, cells: Records, depot: Records, forecasts: Floats, day: int
) -> None:
    """Estimate each base's assets, then give out what the depot has on its shelf or in work."""
    bases = depot.last_below - depot.first_below
    for first in range(0, len(cells), len(places)):
        supplier = cells[first + depot.number]
        if not supplier.reparable:
            continue
        for index in range(first, first + bases):
            cells[index].position = cells[index].stock - cells[index].held
        _spread_backorders(places, cells, first, bases, max(shortage(supplier), 0))
        for index in range(first, first + bases):
            cell = cells[index]
            allowed_holes = int(places[cell.place].target / cell.aircraft_a_unit + 0.5)
            assets = cell.position + allowed_holes
            cell.position, cell.hazard, cell.forecast = min(assets, 0), 1.0, forecasts[day, index]
            while cell.position < assets and cell.hazard > 0:
                _add_asset(cell)
            cell.gain = _gain(cell)
        _find_neediest(cells, supplier, first, bases)
        for _ in range(max(-shortage(supplier), 0) + supplier.in_work):
            if supplier.gain == 0:
                break
            promise_unit(cells, depot, first + depot.number)


@inlined
def _spread_backorders(
    places: Records, cells: Records, first: int, bases: int, backorders: int
) -> None:
    """As hindsight would have it: on the bases with the most assets for each aircraft."""
    while backorders > 0:
        richest, most, unfilled = -1, -math.inf, 0
        for index in range(first, first + bases):
            cell = cells[index]
            open_to = cell.requisitions - (cell.stock - cell.held - cell.position)
            assets = cell.position / max(places[cell.place].aircraft, 1e-3)
            if open_to > 0 and assets > most:
                richest, most, unfilled = index, assets, open_to
        if richest < 0:
            return
        # Thousands of backorders go in lots that shrink to one.
        lot = min(max(backorders // (16 * bases), 1), unfilled)
        cells[richest].position -= lot
        backorders -= lot


@step
def promise_unit(cells: Records, depot: Records, index: int) -> None:
    """Count one more unit of a depot's cell among the assets of the base that gains most."""
    cell = cells[cells[index].neediest]
    _add_asset(cell)
    cell.gain = _gain(cell)
    _find_neediest(cells, cells[index], index - depot.number, depot.last_below - depot.first_below)


@inlined
def _find_neediest(cells: Records, supplier: Records, first: int, bases: int) -> None:
    supplier.gain = -1.0
    for index in range(first, first + bases):
        if cells[index].gain > supplier.gain:
            supplier.neediest, supplier.gain = index, cells[index].gain


@inlined
def _odds(cell: Records) -> float:
    """p(s + 1) / P(s), from the hazard p(s) / P(s), for s assets. It cannot underflow.

    For all three demand distributions p(s + 1) / p(s) = (mean + (ratio - 1) s) / (ratio (s + 1)).
    """
    ratio = max(cell.variance_ratio, 1e-3)
    growth = (cell.forecast + (ratio - 1) * cell.position) / (ratio * (cell.position + 1))
    odds: float = cell.hazard * growth
    return odds if odds > _NEGLIGIBLE else 0.0


@inlined
def _add_asset(cell: Records) -> None:
    if cell.position >= 0:
        odds = _odds(cell)
        cell.hazard = odds / (1 + odds)
    cell.position += 1


@inlined
def _gain(cell: Records) -> float:
    return _OVERRIDING_GAIN if cell.position < 0 else math.log1p(_odds(cell))
