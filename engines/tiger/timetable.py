"""Lays a timeline out as segments, each with its phases, and as the working day of each part."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Index, Indexes, Integers, Records
from ..errors import ModelError, enforce_limit
from .kernel.records import PHASE, SEGMENT, SHIFT, SHIFTS_A_DAY
from .model import Model, System, Timeline
from .structure import Structure

MAX_PHASE_ENTRIES = 5_000_000

_GUIDES_A_SEGMENT = 8


@dataclass(frozen=True)
class Timetable:
    segments: Records
    guide: Indexes
    phases: Records
    shifts: Records
    daily_failures: Floats  # by part, if it were never down
    clock_of_part: Integers


def offsets_for(stagger: Sequence[float], aircraft: int) -> list[float]:
    """One number is the step from each aircraft to the next."""
    if len(stagger) == 1:
        return [stagger[0] * index for index in range(aircraft)]
    if len(stagger) != aircraft:
        raise ModelError(f"{len(stagger)} offsets were given for {aircraft} subsystems")
    return list(stagger)


def failure_rates(model: Model) -> Floats:
    """By phase type and part. A part runs only in phase types whose groups list it."""
    rates = np.zeros((len(model.phase_types), len(model.parts)))
    for kind, phase_type in enumerate(model.phase_types):
        if phase_type.failures:
            listed = {member for group in phase_type.groups for member in group.members}
            rates[kind] = [
                model.types[of].failure_rates[kind] * (number in listed)
                for number, of in model.parts.items()
            ]
    return rates


def lay_out(
    model: Model,
    timeline: Timeline,
    structure: Structure,
    aircraft: list[tuple[System, ...]],
    offsets: list[float],
    repair_at_once: bool,
) -> Timetable:
    ends, phases = _phases(timeline, [0.0, *offsets])
    kinds = phases["kind"]
    phases["flight"] = np.array([each.failures for each in model.phase_types])[kinds]
    starts = np.array(structure.limit_starts)
    phases["first_limit"], phases["last_limit"] = starts[kinds], starts[1:][kinds]
    for clock, systems in enumerate([[each.system for each in model.phase_types], *aircraft]):
        roots = [nodes[s.group] for nodes, s in zip(structure.node_of, systems, strict=True)]
        phases["root"][:, clock] = np.array(roots)[kinds[:, clock]]
    segments = np.zeros(len(ends), SEGMENT)
    segments["end"], segments["alike_until"] = ends, _alike_until(ends, phases, repair_at_once)

    clock_of_part = _clock_of_part(model, aircraft, offsets)
    shifts, daily = _shifts(timeline, failure_rates(model), [0.0, *offsets], clock_of_part)
    return Timetable(segments, _guide(ends), phases, shifts, daily, clock_of_part)


def _alike_until(ends: Floats, phases: Records, repair_at_once: bool) -> Floats:
    """For each segment, the first end of one at which the accounts of downtime must be closed."""
    stands_alone = phases["first_limit"] < phases["last_limit"]
    if not repair_at_once:
        stands_alone |= phases["flight"]
    closes = stands_alone[:-1] | stands_alone[1:]
    for field in ("root", "flight"):
        closes |= phases[field][:-1] != phases[field][1:]
    closings = np.append(ends[:-1][closes.any(axis=1)], ends[-1])
    return closings[np.searchsorted(closings, ends)]


def _guide(ends: Floats) -> Indexes:
    """The segment at each of many evenly spaced times (Chen and Asau 1974)."""
    slots = _GUIDES_A_SEGMENT * len(ends)
    times = np.arange(slots + 1) * (ends[-1] / slots)
    # A time that rounding puts just before a change of phase is taken to be at it.
    return np.array(np.searchsorted(ends[:-1], times * (1 + 1e-14), side="right"), Index)


def _shifts(
    timeline: Timeline, rates: Floats, offsets: list[float], clock_of_part: Integers
) -> tuple[Records, Floats]:
    """Each part's day, phase by phase, and the failures that it can expect in one."""
    days = [_day(timeline.cycle, offset) for offset in offsets]
    kinds, hours = (np.array(column) for column in zip(*days, strict=True))
    hours, kinds = hours[clock_of_part], kinds[clock_of_part]
    part_rates = np.take_along_axis(rates.T, kinds, axis=1)
    failures = np.cumsum(part_rates * hours, axis=1)
    daily = failures[:, -1]
    if (part_rates == part_rates[:, :1]).all():
        return np.zeros((0, SHIFTS_A_DAY), SHIFT), daily  # wear is then the time of day itself
    shifts = np.zeros(hours.shape, SHIFT)
    shifts["start"][:, 1:] = np.cumsum(hours, axis=1)[:, :-1]
    shifts["wear_before"][:, 1:] = failures[:, :-1] / np.where(daily, daily, 1.0)[:, None]
    shifts["hours_a_wear"] = daily[:, None] / np.where(part_rates, part_rates, np.inf)
    return shifts, daily


def _day(cycle: Sequence[tuple[int, float]], offset: float) -> tuple[list[int], list[float]]:
    """The type and hours of each shift from hour 0, for a cycle that starts `offset` hours late."""
    before_midnight = -offset % sum(hours for _, hours in cycle)
    today, wrapped = [], []
    for kind, hours in cycle:
        cut = min(hours, before_midnight)
        before_midnight -= cut
        today += [(kind, cut)] * (cut > 0)
        wrapped += [(kind, hours - cut)] * (cut < hours)
    shifts = [*wrapped, *today, *[(cycle[0][0], 0.0)] * SHIFTS_A_DAY][:SHIFTS_A_DAY]
    return [kind for kind, _ in shifts], [hours for _, hours in shifts]


def _phases(timeline: Timeline, offsets: list[float]) -> tuple[Floats, Records]:
    """Where segments end, and each clock's phase in each. A late cycle wraps round to hour 0."""
    kinds, durations = (np.array(column) for column in zip(*timeline.cycle, strict=True))
    size = len(kinds) * timeline.days * len(set(offsets)) * len(offsets)
    enforce_limit("phases times offsets times subsystems", size, MAX_PHASE_ENTRIES)
    within_day = np.cumsum(durations)
    day = within_day[-1]
    changes = (np.arange(-2, timeline.days)[:, None] * day + within_day).ravel()
    changes[len(kinds) * 2 - 1] = 0.0
    length = changes[-1]
    clocks = [changes + offset % day for offset in offsets]
    ends = np.unique(np.clip(np.concatenate(clocks), 0, length))[1:]
    starts = np.concatenate([[0.0], ends[:-1]])
    phases = np.zeros((len(ends), len(offsets)), PHASE)
    for clock, times in enumerate(clocks):
        current = np.searchsorted(times, starts, side="right")
        phases["kind"][:, clock] = kinds[current % len(kinds)]
        phases["start"][:, clock] = np.maximum(times[current - 1], 0.0)
        phases["end"][:, clock] = times[current]
    return ends, phases


def _clock_of_part(
    model: Model, aircraft: list[tuple[System, ...]], offsets: list[float]
) -> Integers:
    clock_of: dict[int, int] = {}
    for clock, systems in enumerate(aircraft, 1):
        for phase_type, system in zip(model.phase_types, systems, strict=True):
            for part in phase_type.below(system.group) & model.parts.keys():
                if offsets[clock_of.setdefault(part, clock) - 1] != offsets[clock - 1]:
                    raise ModelError(f"part {part} belongs to subsystems with different offsets")
    return np.array([clock_of.get(part, 0) for part in model.parts])
