"""The removals of a whole trial, at no cost for the days that have none.

A negative binomial number of removals is a Poisson number of batches of logarithmic size, and a
binomial number is a row of slots that each hold one or none. Either way one exponential draw
leaps to the next batch, so each day's total has the distribution of section IV exactly.
"""

import math

from ...arrays import Records, Streams
from ...compiled import inlined, step
from ...streams import branch_stream, exponential, uniform
from .agenda import hold_until, new_unit
from .records import ARRIVING, BASE, UNITS_A_REMOVAL, Scenario, World

_SUREST = 1 - 1e-15
_USUAL_SIZES = 8


@step
def draw_removals(world: World, scenario: Scenario, trial: Records) -> bool:
    """Put every batch on the calendar. False if there are too few units to follow them."""
    room = (len(world.units) - trial.unused_unit) // UNITS_A_REMOVAL
    for index in range(len(world.cells)):
        base, ratio = world.places[world.cells[index].place], world.cells[index].variance_ratio
        batches_a_removal = math.log(ratio) / (ratio - 1) if ratio > 1 else 1.0
        wait = exponential(world.streams, index)
        for number in range(base.first_stretch, base.last_stretch):
            stretch = scenario.stretches[number]
            mean = stretch.hours * scenario.demand_rates[index, stretch.era]
            slots, hazard = 1.0, mean * batches_a_removal
            if ratio < 1:
                slots = max(1.0, math.ceil(mean), math.floor(mean / (1 - ratio) + 0.5))
                hazard = -math.log1p(-min(mean / slots, _SUREST))
            slot, end = 0.0, slots * stretch.days
            while wait < hazard * (end - slot):
                slot += wait / hazard
                day = stretch.first_day + min(int(slot / slots), stretch.days - 1)
                if ratio < 1:
                    slot = math.floor(slot) + 1.0
                size = _batch_size(world.streams, index, ratio, batches_a_removal)
                room -= size
                if room < 0:
                    return False
                if trial.corrected:
                    for _ in range(size):
                        unit = _new_batch(world, trial, index, 1)
                        time = day + uniform(world.streams, unit)
                        hold_until(world, trial, unit, time, BASE, ARRIVING)
                else:
                    batch = _new_batch(world, trial, index, size)
                    hold_until(world, trial, batch, float(day), BASE, ARRIVING)
                wait = exponential(world.streams, index)
            wait -= hazard * (end - slot)
    return True


@inlined
def _new_batch(world: World, trial: Records, index: int, size: int) -> int:
    batch = new_unit(world.units, trial, index)
    world.units[batch].count = size
    branch_stream(world.streams, index, batch)
    return batch


@inlined
def _batch_size(streams: Streams, stream: int, ratio: float, batches_a_removal: float) -> int:
    """Logarithmic, by inversion: P(k) = q^k / (k ln ratio), where q = 1 - 1 / ratio."""
    if ratio <= 1:
        return 1
    power, size, odds = 1.0, 1, 1 - 1 / ratio
    left = uniform(streams, stream) * ratio * batches_a_removal - 1
    for following in range(2, _USUAL_SIZES + 2):  # with no branch, which would be mispredicted
        size += left > 0
        power *= odds
        left -= power / following
    while left > 0 and power > 1e-18:
        size += 1
        power *= odds
        left -= power / size
    return size
