"""What becomes of a failed part and of the unit taken out (Sullivan, section II.C.2)."""

import math

from ...arrays import Records
from ...compiled import inlined
from ...streams import exponential, uniform
from .agenda import schedule
from .records import NONE, SPARES_USED, STOCKOUTS, World


@inlined
def repair_allowed(world: World, mission: Records, part: Records) -> bool:
    phase = world.phases[mission.segment, part.clock]
    return bool(world.swap_hours[phase.kind, part.kind] < math.inf)


@inlined
def defer(world: World, mission: Records, index: int) -> None:
    """Leave a down part for the next phase that allows its repair."""
    world.deferred[mission.deferred_count] = index
    mission.deferred_count += 1


@inlined
def take_up_repair(world: World, mission: Records, index: int) -> None:
    """Send the failed unit down its pipeline and start the swap, or wait for a spare."""
    part = world.parts[index]
    phase = world.phases[mission.segment, part.clock]
    mean_swap = world.swap_hours[phase.kind, part.kind]
    if mean_swap == math.inf:
        defer(world, mission, index)
        return
    part.swap_hours = mean_swap * exponential(world.streams, index + 1)
    part.swap_from = mission.now if mission.repair_at_once or part.has_spare else phase.end
    delay = 0.0 if part.has_spare else _exchange_unit(world, mission, index)
    part.has_spare = True
    if delay < math.inf:
        schedule(world.agenda, mission, part.swap_from + delay + part.swap_hours, index)


@inlined
def _exchange_unit(world: World, mission: Records, index: int) -> float:
    """The wait for a spare: none, the failed unit's own delay, or infinite for a queued hole."""
    part = world.parts[index]
    kind = world.types[part.kind]
    if mission.unlimited_spares:
        world.figures.types[part.kind, SPARES_USED] += 1
        return 0.0
    delay = exponential(world.streams, index + 1)
    if uniform(world.streams, index + 1) < kind.off_ship_chance:
        delay = delay * kind.order_ship_hours + kind.admin_hours
    else:
        delay *= kind.shop_hours
    schedule(world.agenda, mission, part.swap_from + delay, -1 - part.kind)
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


@inlined
def receive_unit(world: World, mission: Records, kind: Records) -> None:
    """A unit leaves its pipeline."""
    hole = kind.oldest_hole
    if hole != NONE:
        part = world.parts[hole]
        kind.oldest_hole = part.next_hole
        schedule(world.agenda, mission, max(mission.now, part.swap_from) + part.swap_hours, hole)
    elif mission.corrected or kind.stock > 0:
        # The original shelves even a unit that it also fits, so each stock-out adds a spare.
        kind.on_hand += 1
