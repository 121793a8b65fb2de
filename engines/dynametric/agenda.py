"""Kernel: lists of units, and the day on which a delay ends."""

import math

from ..arrays import Records
from ..compiled import inlined
from ..streams import exponential
from .records import MOST_PARTS_OF_A_DAY, NONE, STAGES, Index


@inlined
def new_unit(units: Records, trial: Records, cell: int) -> int:
    unit: int = trial.free_unit
    if unit == NONE:
        unit = trial.unused_unit
        trial.unused_unit += 1
    else:
        trial.free_unit = units[unit].next
    units[unit].cell = cell
    return unit


@inlined
def discard(units: Records, trial: Records, unit: int) -> None:
    units[unit].next = trial.free_unit
    trial.free_unit = unit


@inlined
def due(day: int, echelon: int, stage: int) -> Index:
    """The list of the units that finish a stage on a day."""
    return Index(MOST_PARTS_OF_A_DAY + (3 * day + echelon) * STAGES + stage)


@inlined
def put(units: Records, lists: Records, which: int | Index, unit: int) -> None:
    units[unit].next = lists[which]
    lists[which] = unit


@inlined
def take(units: Records, lists: Records, which: int | Index) -> int:
    """The next unit of a list that is not empty."""
    unit: int = lists[which]
    lists[which] = units[unit].next
    return unit


@inlined
def duration(streams: Records, trial: Records, stream: int, mean: float) -> float:
    return mean * exponential(streams, stream) if trial.exponential_times else mean


@inlined
def end_of_passage(link: Records, time: float, days: float) -> float:
    """A unit makes no progress before a link's start or during its cutoff."""
    time = max(time, link.start)
    end = time + max(days, 1e-9)
    if link.duration > 0 and time < link.cutoff + link.duration and end > link.cutoff:
        end += link.cutoff + link.duration - max(time, link.cutoff)
    return end


@inlined
def day_of(trial: Records, end: float) -> int:
    """The day in which a delay ends. One that ends with a day is over before that day's report."""
    return max(math.ceil(min(end, trial.last_day + 2.0)) - 1, int(trial.day))


@inlined
def arrival_day(streams: Records, trial: Records, stream: int, link: Records) -> int:
    """For a unit that sets out at the start of today."""
    days = duration(streams, trial, stream, link.days)
    return day_of(trial, end_of_passage(link, float(trial.day), days))
