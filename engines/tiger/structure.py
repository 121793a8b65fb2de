"""Lays the group trees of all phase types out as one array of nodes for the kernel."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from ..arrays import Records
from ..errors import ModelError
from .kernel.records import EDGE, LIMIT, NODE, WATCH
from .model import NEVER, Model, PhaseType, System


@dataclass(frozen=True)
class Structure:
    nodes: Records
    edges: Records
    node_of: list[dict[int, int]]  # by phase type, from a part or group number
    limits: Records
    limit_starts: list[int]  # by phase type, with one more for the end
    watches: Records
    watch_starts: list[int]  # by part, with one more for the end


def limited_systems(phase_type: PhaseType) -> list[System]:
    systems = (phase_type.system, *phase_type.subsystems)
    return [system for system in systems if system.allowed_downtime < NEVER]


def aircraft_of(model: Model) -> list[tuple[System, ...]]:
    """The subsystems that hold no other subsystem, each as it stands in every phase type."""
    by_phase = []
    for phase_type in model.phase_types:
        groups = {subsystem.group for subsystem in phase_type.subsystems}
        by_phase.append(
            [s for s in phase_type.subsystems if not phase_type.below(s.group) & groups]
        )
    if len({len(subsystems) for subsystems in by_phase}) > 1:
        raise ModelError("staggering needs the same number of subsystems in every phase type")
    return list(zip(*by_phase, strict=True))


def lay_out(model: Model, aircraft: list[tuple[System, ...]]) -> Structure:
    parts = {number: index for index, number in enumerate(model.parts)}
    # Groups alike in all but number become one node, so phase types share what they have in common.
    groups: dict[tuple[int, tuple[int, ...]], int] = {}
    node_of = []
    for kind, phase_type in enumerate(model.phase_types):
        needed = {phase_type.system.group, *(each[kind].group for each in aircraft)}
        needed.update(system.group for system in limited_systems(phase_type))
        needed.update(item for rule in phase_type.rules for item in rule.watched)
        index_of = dict(parts)
        for number, (tolerated, members) in _merge_series(phase_type, needed).items():
            shape = tolerated, tuple(sorted(index_of[member] for member in members))
            index_of[number] = groups.setdefault(shape, len(parts) + len(groups))
        node_of.append(index_of)
    return Structure(
        *_link(len(parts), groups), node_of, *_limits(model, node_of), *_watches(model, node_of)
    )


def _merge_series(
    phase_type: PhaseType, needed: Collection[int]
) -> dict[int, tuple[int, list[int]]]:
    """Each group's tolerance and members, with series groups inside series groups dissolved."""
    uses = Counter(member for group in phase_type.groups for member in group.members)
    in_series = {g.number for g in phase_type.groups if g.required == len(g.members)}
    merged: dict[int, tuple[int, list[int]]] = {}
    owner: dict[int, int] = {}
    for group in reversed(phase_type.groups):
        home = owner.get(group.number, group.number)
        _, members = merged.setdefault(home, (len(group.members) - group.required, []))
        for member in group.members:
            if {home, member} <= in_series and uses[member] == 1 and member not in needed:
                owner[member] = home
            else:
                members.append(member)
    return dict(reversed(merged.items()))


def _link(parts: int, groups: dict[tuple[int, tuple[int, ...]], int]) -> tuple[Records, Records]:
    pairs = sorted(
        (member, group, 0) for (_, members), group in groups.items() for member in members
    )
    edges = np.array(pairs, EDGE)
    nodes = np.zeros(parts + len(groups), NODE)
    nodes["first_edge"] = np.searchsorted(edges["member"], np.arange(len(nodes)))
    nodes["last_edge"] = np.searchsorted(edges["member"], np.arange(len(nodes)), side="right")
    sizes = [len(members) for _, members in groups]
    nodes["first_slot"][parts:] = np.cumsum(sizes) - sizes
    nodes["tolerated"][parts:] = [tolerated for tolerated, _ in groups]
    return nodes, edges


def _limits(model: Model, node_of: list[dict[int, int]]) -> tuple[Records, list[int]]:
    rows: list[tuple[int, float]] = []
    starts = [0]
    for phase_type, index_of in zip(model.phase_types, node_of, strict=True):
        rows += [(index_of[s.group], s.allowed_downtime) for s in limited_systems(phase_type)]
        starts.append(len(rows))
    return np.array(rows, LIMIT), starts


def _watches(model: Model, node_of: list[dict[int, int]]) -> tuple[Records, list[int]]:
    of_part: dict[int, list[tuple[int, int, bool, bool]]] = {part: [] for part in model.parts}
    for kind, phase_type in enumerate(model.phase_types):
        for rule in phase_type.rules:
            of_part[rule.part] += [
                (kind, node_of[kind][item], rule.standby, place == len(rule.watched))
                for place, item in enumerate(rule.watched, 1)
            ]
    starts = np.cumsum([0, *map(len, of_part.values())]).tolist()
    return np.array([row for rows in of_part.values() for row in rows], WATCH), starts
