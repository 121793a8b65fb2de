"""Lists of units, and the day on which a delay ends."""

from ...arrays import Index, Records
from ...compiled import inlined
from ...streams import exponential
from .records import MOST_PARTS_OF_A_DAY, NONE, ROUNDING, STAGES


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
def days_frozen(link: Records, time: float, days: float) -> float:
    """How long a passage that would take `days` stands still for a link's start and cutoff."""
    start, resumed = max(time, link.start), link.cutoff + link.duration
    frozen: float = start - time
    if start < resumed and start + max(days, ROUNDING) > link.cutoff:
        frozen += resumed - max(start, link.cutoff)
    return frozen


@inlined
def day_after(trial: Records, days: float) -> int:
    """The day in which a delay from this dawn ends. One day's delay is over by tonight's report."""
    return int(min(trial.day + int(min(days - ROUNDING, 1e9)), trial.last_day + 1))


@inlined
def arrival_day(streams: Records, trial: Records, stream: int, link: Records) -> int:
    """For a unit that sets out at dawn."""
    days = duration(streams, trial, stream, link.days)
    if link.start + link.duration > 0:
        days = max(days, 2 * ROUNDING) + days_frozen(link, float(trial.day), days)
    return day_after(trial, days)
