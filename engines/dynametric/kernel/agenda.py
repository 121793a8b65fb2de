"""Lists of units, and the time at which a delay ends."""

import numpy as np

from ...arrays import Index, Indexes, Records
from ...compiled import inlined, step
from ...streams import exponential
from .records import MOST_PARTS_OF_A_DAY, NONE, ROUNDING, STAGES, World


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
def take_all(lists: Records, which: int | Index) -> int:
    """The first unit of a list, which is left empty."""
    first: int = lists[which]
    lists[which] = NONE
    return first


@step
def in_order_of_time(units: Records, runs: Indexes, first: int) -> int:
    """Merge sort a list. `runs` starts and ends empty; `runs[k]` holds 2^k units in order."""
    most = 0
    while first != NONE:
        run, first = first, int(units[first].next)
        units[run].next, size = NONE, 0
        while runs[size] != NONE:
            run, runs[size] = _merged(units, runs[size], run), NONE
            size += 1
        runs[size], most = run, max(most, size)
    for size in range(most + 1):
        first, runs[size] = _merged(units, runs[size], first), NONE
    return first


@step
def _merged(units: Records, left: int, right: int) -> int:
    last = NONE  # whose record serves as the head of the list
    while left != NONE and right != NONE:
        if units[right].time < units[left].time:
            left, right = right, left
        units[last].next = left
        last, left = left, int(units[left].next)
    units[last].next = right if left == NONE else left
    return int(units[NONE].next)


@inlined
def duration(streams: Records, trial: Records, stream: int, mean: float) -> float:
    return mean * exponential(streams, stream) if trial.exponential_times else mean


@inlined
def days_frozen(link: Records, time: float, days: float) -> float:
    """How long a passage that would take `days` stands still for a link's start and cutoff."""
    start, resumed = max(time, link.start), link.cutoff + link.duration
    frozen: float = start - time
    if start < resumed and start + max(days, ROUNDING) > link.cutoff:
        frozen += resumed - max(start, link.cutoff)
    return frozen


@inlined
def time_after(trial: Records, time: float, days: float) -> float:
    """When a delay ends. By default it ends on day n + ceil(r) - 1, as Fig. 6 shows."""
    return time + (days if trial.corrected else float(np.trunc(days - ROUNDING)))


@inlined
def arrival_time(
    streams: Records, trial: Records, stream: int, link: Records, time: float
) -> float:
    """For a unit that sets out at `time`."""
    days = duration(streams, trial, stream, link.days)
    if link.start + link.duration > 0:
        days = max(days, 2 * ROUNDING) + days_frozen(link, time, days)
    return time_after(trial, time, days)


@inlined
def hold_until(
    world: World, trial: Records, unit: int, time: float, echelon: int, stage: int
) -> None:
    world.units[unit].time = time
    put(world.units, world.lists, due(int(min(time, trial.last_day + 1.0)), echelon, stage), unit)
