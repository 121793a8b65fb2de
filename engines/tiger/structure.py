"""Lays the group trees of all phase types out as one array of nodes for the kernel."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..arrays import Records
from ..errors import ModelError
from .kernel.records import EDGE, LIMIT, NODE, WATCH, Flags
from .model import NEVER, Model, PhaseType, System

MIXED = -1

Shape = tuple[int, tuple[int, ...]]  # how many members of a group may be down, and their nodes


@dataclass(frozen=True)
class Structure:
    groups: list[Shape]  # the nodes after the parts, each after its members
    sole_types: list[int]  # by node: the type of all the parts under it, or MIXED
    roots: list[int]  # by phase type
    fatal: Flags  # by phase type and part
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


def lay_out(model: Model, aircraft: list[tuple[System, ...]], by_type: bool = False) -> Structure:
    """With `by_type`, the members of a series group that hold only one type get a node a type."""
    return _lay_out(tuple(model.parts.items()), model.phase_types, tuple(aircraft), by_type)


@lru_cache(maxsize=4)  # what-if studies run one tree hundreds of times
def _lay_out(
    types_of_parts: tuple[tuple[int, int], ...],
    phase_types: tuple[PhaseType, ...],
    aircraft: tuple[tuple[System, ...], ...],
    by_type: bool,
) -> Structure:
    parts = {number: index for index, (number, _) in enumerate(types_of_parts)}
    # Groups alike in all but number become one node, so phase types share what they have in common.
    groups: dict[Shape, int] = {}
    sole_types = [kind for _, kind in types_of_parts]

    def node_for(tolerated: int, members: list[int]) -> int:
        shape = tolerated, tuple(sorted(members))
        if shape not in groups:
            groups[shape] = len(sole_types)
            kinds = {sole_types[member] for member in members}
            sole_types.append(kinds.pop() if len(kinds) == 1 else MIXED)
        return groups[shape]

    def gathered(members: list[int]) -> list[int]:
        of_type = defaultdict(list)
        for member in members:
            of_type[sole_types[member]].append(member)
        mixed = of_type.pop(MIXED, [])
        return mixed + [node_for(0, like) if like[1:] else like[0] for like in of_type.values()]

    node_of = []
    for kind, phase_type in enumerate(phase_types):
        needed = {phase_type.system.group, *(each[kind].group for each in aircraft)}
        needed.update(system.group for system in limited_systems(phase_type))
        needed.update(item for rule in phase_type.rules for item in rule.watched)
        index_of = dict(parts)
        for number, (tolerated, items) in _merge_series(phase_type, needed).items():
            members = [index_of[item] for item in items]
            if by_type and not tolerated:
                members = gathered(members)
            index_of[number] = node_for(tolerated, members)
        node_of.append(index_of)
    roots = [of[each.system.group] for of, each in zip(node_of, phase_types, strict=True)]
    return Structure(
        list(groups),
        sole_types,
        roots,
        _fatal_parts(len(parts), groups, roots),
        *_link(len(parts), groups),
        node_of,
        *_limits(phase_types, node_of),
        *_watches(parts, phase_types, node_of),
    )


def _fatal_parts(parts: int, groups: Collection[Shape], roots: list[int]) -> Flags:
    """Which parts bring each root down by failing alone."""
    felled_by = [[part] for part in range(parts)]
    for tolerated, members in groups:
        members_felled = Counter(part for member in members for part in felled_by[member])
        felled_by.append([part for part, count in members_felled.items() if count > tolerated])
    fatal = np.zeros((len(roots), parts), bool)
    for row, root in zip(fatal, roots, strict=True):
        row[felled_by[root]] = True
    return fatal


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


def _link(parts: int, groups: Collection[Shape]) -> tuple[Records, Records]:
    pairs = sorted(
        (member, group, 0) for group, (_, members) in enumerate(groups, parts) for member in members
    )
    edges = np.array(pairs, EDGE)
    nodes = np.zeros(parts + len(groups), NODE)
    nodes["first_edge"] = np.searchsorted(edges["member"], np.arange(len(nodes)))
    nodes["last_edge"] = np.searchsorted(edges["member"], np.arange(len(nodes)), side="right")
    sizes = [len(members) for _, members in groups]
    nodes["first_slot"][parts:] = np.cumsum(sizes) - sizes
    nodes["tolerated"][parts:] = [tolerated for tolerated, _ in groups]
    return nodes, edges


def _limits(
    phase_types: Sequence[PhaseType], node_of: list[dict[int, int]]
) -> tuple[Records, list[int]]:
    rows: list[tuple[int, float]] = []
    starts = [0]
    for phase_type, index_of in zip(phase_types, node_of, strict=True):
        rows += [(index_of[s.group], s.allowed_downtime) for s in limited_systems(phase_type)]
        starts.append(len(rows))
    return np.array(rows, LIMIT), starts


def _watches(
    parts: Collection[int], phase_types: Sequence[PhaseType], node_of: list[dict[int, int]]
) -> tuple[Records, list[int]]:
    of_part: dict[int, list[tuple[int, int, bool, bool]]] = {part: [] for part in parts}
    for kind, phase_type in enumerate(phase_types):
        for rule in phase_type.rules:
            of_part[rule.part] += [
                (kind, node_of[kind][item], rule.standby, place == len(rule.watched))
                for place, item in enumerate(rule.watched, 1)
            ]
    starts = np.cumsum([0, *map(len, of_part.values())]).tolist()
    return np.array([row for rows in of_part.values() for row in rows], WATCH), starts
