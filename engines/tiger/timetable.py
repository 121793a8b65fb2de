"""Lays a timeline out as segments, each with its phases and its table of failure rates."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..arrays import Floats, Integers, Records
from ..errors import ModelError, enforce_limit
from .kernel.records import PHASE, PICK, SEGMENT
from .model import Model, System, Timeline
from .structure import Structure

MAX_PHASE_ENTRIES = 5_000_000


@dataclass(frozen=True)
class Timetable:
    segments: Records
    phases: Records
    picks: Records
    clock_of_part: Integers
    expected_failures: float  # in a mission in which no part is ever down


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
) -> Timetable:
    ends, phases = _phases(timeline, [0.0, *offsets])
    phases["flight"] = np.array([each.failures for each in model.phase_types])[phases["kind"]]
    starts = np.array(structure.limit_starts)
    phases["first_limit"], phases["last_limit"] = starts[phases["kind"]], starts[phases["kind"] + 1]
    for clock, systems in enumerate([[each.system for each in model.phase_types], *aircraft]):
        roots = [nodes[s.group] for nodes, s in zip(structure.node_of, systems, strict=True)]
        phases["root"][:, clock] = np.array(roots)[phases["kind"][:, clock]]

    clock_of_part = _clock_of_part(model, aircraft, offsets)
    mixes, mix_of_segment = np.unique(phases["kind"], axis=0, return_inverse=True)
    enforce_limit("parts times mixes of phases", len(mixes) * len(model.parts), MAX_PHASE_ENTRIES)
    rates = failure_rates(model)[mixes[:, clock_of_part], np.arange(len(model.parts))]
    segments = np.zeros(len(ends), SEGMENT)
    segments["end"], segments["mix"] = ends, mix_of_segment.ravel()
    totals = np.array([math.fsum(row) for row in rates])
    segments["mean_gap"] = np.array([1 / t if t else math.inf for t in totals])[segments["mix"]]
    expected = float(np.sum(np.diff(ends, prepend=0.0) * totals[segments["mix"]]))
    picks = np.array([_alias_table(row) for row in rates], PICK)
    return Timetable(segments, phases, picks, clock_of_part, expected)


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


def _alias_table(rates: Floats) -> list[tuple[float, tuple[int, int]]]:
    """Vose's method. Thresholds count from the start of the table, not of their slot."""
    table = [(index + 1.0, (index, index)) for index in range(len(rates))]
    if not rates.any():
        return table
    weights = (rates / rates.mean()).tolist()
    light = [index for index, weight in enumerate(weights) if weight < 1]
    heavy = [index for index, weight in enumerate(weights) if weight >= 1]
    while light and heavy:
        index, donor = light.pop(), heavy[-1]
        table[index] = index + weights[index], (index, donor)
        weights[donor] -= 1 - weights[index]
        if weights[donor] < 1:
            light.append(heavy.pop())
    return table
