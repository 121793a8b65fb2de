"""What becomes of a failed part and of the unit taken out (Sullivan, section II.C.2)."""

import math

from ...arrays import Records
from ...compiled import inlined, step
from ...streams import exponential, uniform
from .agenda import schedule
from .failures import failure_stream
from .records import NONE, SPARES_USED, STOCKOUTS, SWAP_HOURS, SWAP_LENGTHS, World


@inlined
def take_up_repair(world: World, mission: Records, index: int, deferred: bool) -> float:
    """When the part will be up: never, for now, if it must wait for a phase or for a spare."""
    part = world.parts[index]
    phase = world.phases[mission.segment, part.clock]
    part.mttr = world.swap_hours[phase.kind, part.kind]
    if part.mttr == math.inf:
        world.deferred[mission.deferred_count] = index
        mission.deferred_count += 1
        return math.inf
    # The original waits out even a phase that the part was already down at the start of.
    at_once = mission.repair_at_once or (deferred and mission.corrected)
    part.swap_from = mission.now if at_once else phase.end
    part.swap_length = exponential(world.streams, failure_stream(index))
    if mission.unlimited_spares:
        world.figures.types[part.kind, SPARES_USED] += 1
        return _end_of_swap(world, mission, part, part.swap_from)
    wait = _exchange_unit(world, mission, index)
    return _end_of_swap(world, mission, part, part.swap_from + wait)


@step
def take_up_deferred(world: World, mission: Records) -> None:
    """In the order of their failures."""
    deferred, mission.deferred_count = mission.deferred_count, 0
    for place in range(deferred):
        index = world.deferred[place]
        schedule(world.agenda, mission, take_up_repair(world, mission, index, True), index)


@step
def _exchange_unit(world: World, mission: Records, index: int) -> float:
    """The wait for a spare: none, the failed unit's own delay, or infinite for a queued hole."""
    part = world.parts[index]
    kind = world.types[part.kind]
    delay = exponential(world.streams, failure_stream(index))
    if uniform(world.streams, failure_stream(index)) < kind.off_ship_chance:
        delay = delay * kind.order_ship_hours + kind.admin_hours
    else:
        delay *= kind.shop_hours
    schedule(world.agenda, mission, part.swap_from + delay, -1 - int(part.kind))
    if kind.on_hand > 0:
        kind.on_hand -= 1
        world.figures.types[part.kind, SPARES_USED] += 1
        return 0.0
    world.figures.types[part.kind, STOCKOUTS] += 1
    if not mission.corrected:
        return float(delay)
    if kind.oldest_hole == NONE:
        kind.oldest_hole = index
    else:
        world.parts[kind.newest_hole].next_hole = index
    kind.newest_hole, part.next_hole = index, NONE
    return math.inf


@step
def receive_unit(world: World, mission: Records, kind_index: int) -> None:
    """A unit leaves its pipeline."""
    kind = world.types[kind_index]
    hole = kind.oldest_hole
    if hole != NONE:
        part = world.parts[hole]
        kind.oldest_hole = part.next_hole
        restored = _end_of_swap(world, mission, part, max(mission.now, part.swap_from))
        schedule(world.agenda, mission, restored, hole)
    elif mission.corrected or kind.stock > 0:
        # The original shelves even a unit that it also fits, so each stock-out adds a spare.
        kind.on_hand += 1


@inlined
def _end_of_swap(world: World, mission: Records, part: Records, start: float) -> float:
    if world.types[part.kind].swap_varies and start < mission.end:
        return _work_through_phases(world, mission, part, start)
    return float(start + part.swap_length * part.mttr)


@step
def _work_through_phases(world: World, mission: Records, part: Records, start: float) -> float:
    """A swap pauses while repair is forbidden. The original keeps to its first MTTR."""
    left, figures = part.swap_length, world.figures.types
    for segment in range(mission.segment, len(world.segments)):
        end = world.segments[segment].end
        mttr = world.swap_hours[world.phases[segment, part.clock].kind, part.kind]
        if start < end and mttr < math.inf:
            mttr = mttr if mission.corrected else part.mttr
            finishes = left * mttr < end - start
            done = left if finishes else (end - start) / mttr
            figures[part.kind, SWAP_LENGTHS] += done
            figures[part.kind, SWAP_HOURS] += done * mttr
            if finishes:
                return float(start + done * mttr)
            left -= done
        start = max(start, end)
    return math.inf
