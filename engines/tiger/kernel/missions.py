"""Flies missions event by event (Sullivan, section II.B).

Lives are exponential, so the failures of all parts merge into one Poisson stream. Each point of
it picks a part in proportion to its failure rate, and passes harmlessly if that part is down or
not running. No part needs a clock of its own, a change of phase costs nothing, and the stream is
the same whatever the stock, which gives common random numbers.
"""

import math

from ...arrays import Floats, Index, Integers, Records
from ...compiled import inlined, kernel, step
from ...references import by_reference
from ...streams import branch_stream, exponential, open_stream, uniform
from .agenda import next_time, take_next
from .downtime import pass_time, trace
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
from .supply import defer, receive_unit, repair_allowed, take_up_repair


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
        for segment in range(len(world.segments)):
            mission.segment = segment
            _fly_segment(world, mission)
        _end_mission(world, mission)
        flown_down[offset] = world.figures.clocks[0, FLOWN_DOWN]
        for index in range(len(figures)):
            sums[0, index] += figures[index]
            sums[1, index] += figures[index] * figures[index]
            sums[2, index] += figures[index] * figures[partners[index]]


@step
def _start_mission(world: World, mission: Records, key: int) -> None:
    """With every part up, full stock and empty pipelines."""
    world.streams[0] = open_stream(key, mission.number, 0)
    mission.now = mission.hours_each = 0.0
    mission.agenda_size = mission.deferred_count = 0
    mission.down = False
    mission.may_abort = len(world.limits) > 0 or mission.allowed_downtime < math.inf
    for index in range(len(world.tree.nodes)):
        world.tree.nodes[index].down, world.tree.nodes[index].down_members = False, 0
    for index in range(len(world.parts)):
        world.parts[index].safe_until = 0.0
    for index in range(len(world.types)):
        world.types[index].on_hand, world.types[index].oldest_hole = world.types[index].stock, NONE


@step
def _fly_segment(world: World, mission: Records) -> None:
    segment = world.segments[mission.segment]
    _start_segment(world, mission)
    failure = _next_failure(world, mission, segment)
    while True:
        appointment = next_time(world.agenda, mission)
        pass_time(world, mission, min(failure, appointment, segment.end))
        if mission.now >= segment.end:
            return
        failing = failure < appointment
        if failing:
            part = _pick_victim(world, mission, segment)
            failure = _next_failure(world, mission, segment)
        else:
            part = _keep_appointment(world, mission)
        if part != NONE:
            set_down(world.tree, mission, world.figures.parts, part, failing)
            trace(world, mission, PART_FAILED if failing else PART_RESTORED, part, mission.now)
            if failing:
                _fail(world, mission, part)


@inlined
def _start_segment(world: World, mission: Records) -> None:
    root = world.phases[mission.segment, 0].root
    if root != mission.root:
        move_blame(world.tree, mission, world.figures.parts, root)
    for clock in range(len(world.clocks)):
        if world.phases[mission.segment, clock].start == mission.now:
            world.clocks[clock].flight_spoiled = False
    deferred, mission.deferred_count = mission.deferred_count, 0
    for place in range(deferred):
        take_up_repair(world, mission, world.deferred[place])


@inlined
def _next_failure(world: World, mission: Records, segment: Records) -> float:
    if segment.mean_gap == math.inf:
        return math.inf
    return float(mission.now + segment.mean_gap * exponential(world.streams, 0))


@inlined
def _pick_victim(world: World, mission: Records, segment: Records) -> int:
    """The part that fails now, or NONE if the one picked cannot."""
    place = uniform(world.streams, 0) * len(world.parts)
    slot = Index(place)
    pick = world.picks[segment.mix, slot]
    index: int = pick.parts[Index(place >= pick.threshold)]
    branch_stream(world.streams, 0, index + 1)
    part = world.parts[index]
    exposed = not world.tree.nodes[index].down and mission.now >= part.safe_until
    return index if exposed and _rules_let_run(world, mission, part) else NONE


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
def _fail(world: World, mission: Records, index: int) -> None:
    """A failure that is not to be repaired aboard ship lasts to the end of the mission."""
    world.figures.parts[index, FAILURES] += 1
    world.parts[index].has_spare = False
    share = mission.shipboard_repair_share
    if share == 1 or uniform(world.streams, index + 1) < share:
        take_up_repair(world, mission, index)


@inlined
def _keep_appointment(world: World, mission: Records) -> int:
    """The part that comes up now, or NONE. A pipeline return is the complement of its type."""
    subject = take_next(world.agenda, mission)
    if subject < 0:
        receive_unit(world, mission, world.types[~subject])
        return NONE
    part = world.parts[subject]
    if not repair_allowed(world, mission, part):
        defer(world, mission, subject)
        return NONE
    if not mission.repair_at_once:
        part.safe_until = world.phases[mission.segment, part.clock].end
    return subject


@step
def _end_mission(world: World, mission: Records) -> None:
    figures = world.figures
    figures.system[UP_HOURS] = mission.now - figures.clocks[0, DOWN_HOURS]
    figures.system[UP_AT_END] = not mission.down
    if not figures.system[ABORTS]:
        figures.system[HOURS_TO_ABORT] = mission.now
        figures.system[READY_HOURS] = figures.system[UP_HOURS]
    move_blame(world.tree, mission, figures.parts, NONE)
    for index in range(len(world.parts)):
        figures.types[world.parts[index].kind, TYPE_DOWNTIME] += figures.parts[
            index, DOWNTIME_SHARE
        ]
