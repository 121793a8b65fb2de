"""The accounts of a mission's up and down time, and its abort."""

import math

from ...arrays import Records
from ...compiled import inlined, step
from .records import (
    ABORT_SHARE,
    ABORTS,
    DOWN_HOURS,
    DOWNTIME_SHARE,
    FLOWN_DOWN,
    HOURS_TO_ABORT,
    MISSION_ABORTED,
    NONE,
    OUTAGES,
    READY_HOURS,
    RECOVERED_HOURS,
    RECOVERIES,
    SYSTEM_DOWN,
    SYSTEM_UP,
    World,
)
from .status import move_blame


@inlined
def trace(world: World, mission: Records, event: int, subject: int, time: float) -> None:
    if mission.trace_size < len(world.trace):
        entry = world.trace[mission.trace_size]
        entry.mission, entry.segment = mission.number, mission.segment
        entry.event, entry.subject, entry.time = event, subject, time
        mission.trace_size += 1


@inlined
def pass_time(world: World, mission: Records, until: float) -> None:
    """Account for the hours up to the next event, in which no state changes."""
    _note_outage(world, mission)
    hours = until - mission.now
    if hours <= 0:
        return
    if mission.parts_down:
        if mission.may_abort:
            _check_allowed_downtime(world, mission, until)
        if mission.down:
            mission.hours_each += hours / mission.blamed_parts
        mission.flown += hours * world.phases[mission.segment, 0].flight
        for clock in range(len(world.clocks)):
            _count_down_hours(world, mission, clock, hours)
    mission.now = until


@inlined
def _count_down_hours(world: World, mission: Records, clock: int, hours: float) -> None:
    phase = world.phases[mission.segment, clock]
    if not world.tree.nodes[phase.root].down:
        return
    world.figures.clocks[clock, DOWN_HOURS] += hours
    if mission.repair_at_once:
        world.figures.clocks[clock, FLOWN_DOWN] += hours * phase.flight
    elif phase.flight and world.clocks[clock].spoiled_until <= mission.now:
        # A flight counts as down from its first outage until it lands.
        world.clocks[clock].spoiled_until = phase.end
        world.figures.clocks[clock, FLOWN_DOWN] += min(phase.end, mission.end) - mission.now


@inlined
def count_lone_failure(world: World, mission: Records, part: int, hours: float) -> None:
    """The whole account of a failure that is mended before anything else happens."""
    if world.fatal[world.phases[mission.segment, 0].kind, part]:
        mission.lone_outages += 1
        mission.lone_hours += hours
        world.figures.parts[part, DOWNTIME_SHARE] += hours


@inlined
def add_lone_outages(world: World, mission: Records) -> None:
    figures = world.figures
    figures.system[OUTAGES] += mission.lone_outages
    figures.system[RECOVERIES] += mission.lone_outages
    figures.system[RECOVERED_HOURS] += mission.lone_hours
    figures.clocks[0, DOWN_HOURS] += mission.lone_hours
    figures.clocks[0, FLOWN_DOWN] += mission.lone_hours


@inlined
def _note_outage(world: World, mission: Records) -> None:
    if world.tree.nodes[mission.root].down == mission.down:
        return
    mission.down = not mission.down
    if mission.down:
        mission.down_since = mission.now
        world.figures.system[OUTAGES] += 1
    else:
        world.figures.system[RECOVERIES] += 1
        world.figures.system[RECOVERED_HOURS] += mission.now - mission.down_since
    trace(world, mission, SYSTEM_DOWN if mission.down else SYSTEM_UP, NONE, mission.now)


@step
def _check_allowed_downtime(world: World, mission: Records, until: float) -> None:
    """The mission's allowance runs across phases; a system's or subsystem's restarts in each."""
    phase = world.phases[mission.segment, 0]
    due = mission.down_since + mission.allowed_downtime if mission.down else math.inf
    broken, culprit = NONE, mission.root
    for index in range(phase.first_limit, phase.last_limit):
        limit = world.limits[index]
        node = world.tree.nodes[limit.node]
        if node.down and max(node.down_since, phase.start) + limit.hours < due:
            due = max(node.down_since, phase.start) + limit.hours
            broken, culprit = index, limit.node
    if due >= until:
        return
    mission.may_abort = False
    system = world.figures.system
    system[ABORTS], system[HOURS_TO_ABORT] = 1, due
    down_hours = world.figures.clocks[0, DOWN_HOURS] + (due - mission.now) * mission.down
    system[READY_HOURS] = due - down_hours
    trace(world, mission, MISSION_ABORTED, broken, due)
    _share_abort(world, mission, culprit)


@step
def _share_abort(world: World, mission: Records, culprit: int) -> None:
    """Among the parts that hold down the group whose allowance ran out."""
    root = mission.root
    move_blame(world.tree, mission, world.figures.parts, culprit)
    for part in range(len(world.parts)):
        if world.tree.nodes[part].blame:
            world.figures.parts[part, ABORT_SHARE] = 1 / mission.blamed_parts
    move_blame(world.tree, mission, world.figures.parts, root)
