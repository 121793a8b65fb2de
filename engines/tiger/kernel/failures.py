"""When each part fails, and which fails next.

Lives are exponential, so a part's failures are a Poisson process. Each point of it passes
harmlessly if the part is down or not running. The points come from the part's own random stream,
so they are the same whatever the stock, the repairs and the other parts may be.
"""

import numpy as np

from ...arrays import Index, Records
from ...compiled import inlined
from ...streams import branch_stream, exponential, open_stream
from .records import SHIFTS_A_DAY, World

_ONE = np.uint64(1)  # with a signed 1, numba would allow for a negative node


@inlined
def _life_stream(index: int) -> int:
    return int(Index(2 * index))


@inlined
def failure_stream(index: int) -> int:
    """From which all is drawn that becomes of a part's present failure."""
    return int(Index(2 * index + 1))


@inlined
def start_lives(world: World, mission: Records, key: int) -> None:
    """The tournament is a binary tree: a leaf for each part, and in each node the earlier child."""
    tournament = world.tournament
    leaves = len(tournament) >> 1
    for index in range(len(world.parts)):
        part = world.parts[index]
        world.streams[_life_stream(index)] = open_stream(key, mission.number, part.stream_name)
        part.wear = part.safe_until = 0.0
        tournament[Index(leaves + index)] = _draw_life(world, mission, index)
    for node in range(leaves - 1, 0, -1):
        tournament[Index(node)] = _earlier(
            tournament[Index(2 * node)], tournament[Index(2 * node + 1)]
        )


@inlined
def next_to_fail(world: World) -> int:
    return int(Index(int(world.tournament[1]) & ((len(world.tournament) >> 1) - 1)))


@inlined
def take_failure(world: World, mission: Records, index: int) -> None:
    """Open the stream of the failure that is due, and enter the part's next in the tournament."""
    branch_stream(world.streams, _life_stream(index), failure_stream(index))
    tournament = world.tournament
    node = np.uint64((len(tournament) >> 1) + index)
    entry = _draw_life(world, mission, index)
    while node > _ONE:
        tournament[node] = entry
        entry = _earlier(entry, tournament[node ^ _ONE])
        node >>= _ONE
    tournament[1] = entry


@inlined
def _earlier(entry: float, other: float) -> float:
    return entry if entry < other else other


@inlined
def _draw_life(world: World, mission: Records, index: int) -> float:
    """The part's entry in the tournament: its time in the high bits, its index in the low ones.

    One number lets a match be played without a branch, which the processor could not predict.
    """
    part = world.parts[index]
    life = part.mean_life * exponential(world.streams, _life_stream(index))
    part.wear = _earlier(part.wear + life, mission.days + 1)
    part.next_failure = _hour_of_wear(world, mission, index, part.wear)
    ticks = np.floor(part.next_failure * mission.ticks_an_hour)
    return float(ticks * mission.leaves + index)


@inlined
def _hour_of_wear(world: World, mission: Records, index: int, wear: float) -> float:
    if not len(world.shifts):
        return float(wear * mission.day_hours)
    day = np.floor(wear)
    place = 0
    for later in range(1, SHIFTS_A_DAY):
        place += wear - day >= world.shifts[index, later].wear_before
    shift = world.shifts[index, Index(place)]
    within_shift = (wear - day - shift.wear_before) * shift.hours_a_wear
    return float(day * mission.day_hours + shift.start + within_shift)
