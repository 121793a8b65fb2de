"""Flies missions event by event (Sullivan, section II.B)."""

import math

from ...arrays import Floats, Index, Integers, Records
from ...compiled import inlined, kernel, unaliased
from ...references import by_reference
from ...streams import happens
from .agenda import next_time, schedule, take_next
from .downtime import add_lone_outages, count_lone_failure, pass_time, trace
from .failures import failure_stream, next_to_fail, start_lives, take_failure
from .records import (
    ABORTS,
    DOWN_HOURS,
    DOWNTIME_SHARE,
    FAILURES,
    FLOWN_DOWN,
    HOURS_TO_ABORT,
    NONE,
    PART_FAILED,
    PART_RESTORED,
    READY_HOURS,
    TYPE_DOWNTIME,
    UP_AT_END,
    UP_HOURS,
    World,
)
from .status import move_blame, set_down
from .supply import receive_unit, take_up_deferred, take_up_repair


@kernel
def fly_missions(
    arrays: World,
    key: int,
    first: int,
    figures: Floats,
    partners: Integers,
    sums: Floats,
    flown_down: Floats,
) -> None:
    """Add each mission's figures, their squares and their products with a partner to `sums`."""
    world = by_reference(arrays)
    mission = world.mission[0]
    for offset in range(len(flown_down)):
        for index in range(len(figures)):
            figures[index] = 0.0
        mission.number = first + offset
        _start_mission(world, mission, key)
        _fly_mission(world, mission)
        _end_mission(world, mission)
        flown_down[offset] = world.figures.clocks[0, FLOWN_DOWN]
        for index in range(sums.shape[1]):
            figure = figures[index]
            if figure:
                sums[0, index] += figure
                sums[1, index] += figure * figure
                sums[2, index] += figure * figures[Index(partners[index])]


@unaliased
def _start_mission(world: World, mission: Records, key: int) -> None:
    """With every part up, full stock and empty pipelines."""
    mission.now = mission.hours_each = mission.flown = 0.0
    mission.lone_outages = mission.lone_hours = 0.0
    mission.segment = mission.parts_down = mission.agenda_size = mission.deferred_count = 0
    mission.down = False
    mission.may_abort = len(world.limits) > 0 or mission.allowed_downtime < math.inf
    for index in range(len(world.tree.nodes)):
        world.tree.nodes[index].down, world.tree.nodes[index].down_members = False, 0
    for index in range(len(world.clocks)):
        world.clocks[index].spoiled_until = 0.0
    for index in range(len(world.types)):
        world.types[index].on_hand, world.types[index].oldest_hole = world.types[index].stock, NONE
    mission.root = world.phases[0, 0].root
    start_lives(world, mission, key)


@unaliased
def _fly_mission(world: World, mission: Records) -> None:
    while True:
        part = next_to_fail(world)
        failure = world.parts[part].next_failure
        appointment = next_time(world.agenda, mission)
        phase_change = _next_phase_change(world, mission)
        failing = failure < appointment
        event = failure if failing else appointment
        pass_time(world, mission, event if event < phase_change else phase_change)
        if mission.now >= mission.end:
            return
        _enter_phase(world, mission)
        if event >= phase_change:
            continue
        changed = _fail(world, mission, part) if failing else _keep_appointment(world, mission)
        if changed != NONE:
            set_down(world.tree, mission, world.figures.parts, changed, failing)
            trace(world, mission, PART_FAILED if failing else PART_RESTORED, changed, mission.now)


@inlined
def _next_phase_change(world: World, mission: Records) -> float:
    """The next that makes a difference. None does while every part is up."""
    if not mission.parts_down:
        return float(mission.end)
    segment = world.segments[mission.segment]
    return float(segment.end if mission.deferred_count else segment.alike_until)


@inlined
def _enter_phase(world: World, mission: Records) -> None:
    """Look up the present segment, whether or not it is a new one."""
    segment = world.guide[Index(mission.now * mission.guides_an_hour)]
    while world.segments[segment].end <= mission.now:
        segment = Index(segment + 1)
    previous, mission.segment = mission.segment, segment
    root = world.phases[segment, 0].root
    if root != mission.root:
        move_blame(world.tree, mission, world.figures.parts, root)
    if mission.deferred_count and segment != previous:
        take_up_deferred(world, mission)


@inlined
def _fail(world: World, mission: Records, index: int) -> int:
    """The part that goes down now, or NONE."""
    take_failure(world, mission, index)
    part = world.parts[index]
    exposed = not world.tree.nodes[index].down and mission.now >= part.safe_until
    if not (exposed and _rules_let_run(world, mission, part)):
        return NONE
    world.figures.parts[index, FAILURES] += 1
    if not happens(world.streams, failure_stream(index), mission.shipboard_repair_share):
        return index  # it is not to be repaired aboard ship, and stays down
    restored = take_up_repair(world, mission, index, False)
    if _is_lone_failure(world, mission, restored):
        count_lone_failure(world, mission, index, restored - mission.now)
        return NONE
    schedule(world.agenda, mission, restored, index)
    return index


@inlined
def _rules_let_run(world: World, mission: Records, part: Records) -> bool:
    one_is_down = False
    for index in range(part.first_watch, part.last_watch):
        watch = world.watches[index]
        if watch.phase_kind == world.phases[mission.segment, part.clock].kind:
            one_is_down |= world.tree.nodes[watch.node].down
            if watch.ends_rule:
                if one_is_down != watch.standby:
                    return False
                one_is_down = False
    return True


@inlined
def _is_lone_failure(world: World, mission: Records, restored: float) -> bool:
    """Most of a ship's failures are: nothing else is down, or changes, before it is mended."""
    if not mission.shortcut or mission.parts_down or mission.may_abort:
        return False
    next_failure = world.parts[next_to_fail(world)].next_failure
    return bool(restored < next_failure and restored < world.segments[mission.segment].alike_until)


@inlined
def _keep_appointment(world: World, mission: Records) -> int:
    """The part that comes up now, or NONE. A pipeline return is the complement of its type."""
    subject = take_next(world.agenda, mission)
    if subject < 0:
        receive_unit(world, mission, ~subject)
        return NONE
    if not mission.repair_at_once:
        part = world.parts[subject]
        part.safe_until = world.phases[mission.segment, part.clock].end
    return subject


@unaliased
def _end_mission(world: World, mission: Records) -> None:
    add_lone_outages(world, mission)
    figures = world.figures
    figures.system[UP_HOURS] = mission.now - figures.clocks[0, DOWN_HOURS]
    figures.system[UP_AT_END] = not mission.down
    if not figures.system[ABORTS]:
        figures.system[HOURS_TO_ABORT] = mission.now
        figures.system[READY_HOURS] = figures.system[UP_HOURS]
    move_blame(world.tree, mission, figures.parts, NONE)
    for index in range(len(world.parts)):
        share = figures.parts[index, DOWNTIME_SHARE]
        figures.types[world.parts[index].kind, TYPE_DOWNTIME] += share
    for index in range(len(world.tree.nodes) if mission.parts_down else 0):
        node = world.tree.nodes[index]
        node.flown_down += node.down * mission.flown
