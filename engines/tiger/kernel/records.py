"""The arrays that the kernel works on."""

from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Index, Indexes, Records, Streams, record

Flags = NDArray[np.bool_]

NONE = 2**31 - 1
SHIFTS_A_DAY = 5  # four phases, one of which a staggered start may cut in two

# The settings of a run, then the state of the mission in progress.
MISSION = record(
    shipboard_repair_share=float,
    allowed_downtime=float,
    days=float,
    day_hours=float,
    end=float,
    leaves=float,  # of the tournament of failures
    ticks_an_hour=float,  # of the times in it
    guides_an_hour=float,
    corrected=bool,
    repair_at_once=bool,
    unlimited_spares=bool,
    shortcut=bool,  # a failure that overlaps no other may be counted without being played out
    number=int,
    now=float,
    segment=Index,
    root=Index,  # the system's node in the present phase
    parts_down=int,
    down_since=float,
    blamed_parts=int,
    hours_each=float,  # downtime that a part blamed from the start would have by now
    flown=float,  # flight hours so far with any part down
    lone_outages=float,
    lone_hours=float,
    agenda_size=Index,
    deferred_count=Index,
    trace_size=Index,
    down=bool,
    may_abort=bool,  # it has an allowance of downtime, and none has run out
)
# A stretch in which no clock changes phase. Downtime is counted by one rule until `alike_until`.
SEGMENT = record(end=float, alike_until=float)
# Where one clock stands in one segment. Clock 0 is the system's; staggered aircraft follow.
PHASE = record(
    start=float, end=float, kind=Index, root=Index, first_limit=Index, last_limit=Index, flight=bool
)
CLOCK = record(spoiled_until=float)
# One phase of a part's day. Wear is counted in days: a whole day's running is 1.
SHIFT = record(start=float, wear_before=float, hours_a_wear=float)
LIMIT = record(node=Index, hours=float)
# One watched item of an operate rule. A part's items follow each other, rule after rule.
WATCH = record(phase_kind=Index, node=Index, standby=bool, ends_rule=bool)
TYPE = record(
    stock=int,
    off_ship_chance=float,
    order_ship_hours=float,
    admin_hours=float,
    shop_hours=float,
    on_hand=int,
    oldest_hole=Index,
    newest_hole=Index,
    swap_varies=bool,  # some phase of the mission has another MTTR, or forbids the repair
)
PART = record(
    kind=Index,
    clock=Index,
    first_watch=Index,
    last_watch=Index,
    stream_name=int,
    mean_life=float,  # in days of wear
    wear=float,  # at its next failure
    next_failure=float,
    safe_until=float,
    swap_from=float,
    swap_length=float,  # in MTTRs
    mttr=float,  # of the phase in which its repair was taken up
    next_hole=Index,
)
# Parts come first among the nodes, then the groups of every phase type.
NODE = record(
    first_edge=Index,
    last_edge=Index,
    tolerated=Index,  # members that can be down with the group still up
    first_slot=Index,  # where its list of down members starts
    down_members=Index,
    blame=np.int32,  # how many blamed groups list it as down
    down_since=float,
    flown_down=float,  # in all missions so far
    down=bool,
)
EDGE = record(member=Index, group=Index, slot=Index)
APPOINTMENT = record(time=float, subject=int)
TRACE = record(mission=int, event=int, subject=int, segment=int, time=float)

# What one mission measures: of the system, then of each clock, part and type.
(
    UP_HOURS,
    OUTAGES,
    RECOVERIES,
    RECOVERED_HOURS,
    UP_AT_END,
    ABORTS,
    HOURS_TO_ABORT,
    READY_HOURS,
    SYSTEM_FIGURES,
) = range(9)
FAILURES, DOWNTIME_SHARE, ABORT_SHARE, PART_FIGURES = range(4)
TYPE_DOWNTIME, SPARES_USED, STOCKOUTS, SWAP_HOURS, SWAP_LENGTHS, TYPE_FIGURES = range(6)
DOWN_HOURS, FLOWN_DOWN, CLOCK_FIGURES = range(3)

PART_FAILED, PART_RESTORED, SYSTEM_DOWN, SYSTEM_UP, MISSION_ABORTED = range(5)


class Figures(NamedTuple):
    """Views of one flat array: of a mission's figures, or of their places in it."""

    system: NDArray[Any]
    clocks: NDArray[Any]
    parts: NDArray[Any]
    types: NDArray[Any]


class Tree(NamedTuple):
    nodes: Records
    edges: Records
    down_edges: Indexes
    rising: Indexes  # a stack for changes of state, which travel up
    falling: Indexes  # a stack for blame, which travels down


class World(NamedTuple):
    mission: Records  # steps take it as an argument, and must not reach it from here
    segments: Records
    guide: Indexes  # the segment at each of many evenly spaced times
    phases: Records  # by segment and clock
    clocks: Records
    shifts: Records  # by part and phase of the day; none if no failure rate ever changes
    fatal: Flags  # by phase type and part: its failure alone brings the system down
    limits: Records
    watches: Records
    swap_hours: Floats  # by phase type and part type; infinite where no repair is allowed
    types: Records
    parts: Records
    tree: Tree
    tournament: Floats
    agenda: Records
    deferred: Indexes
    streams: Streams  # two for each part: its lives, and its present failure
    figures: Figures
    trace: Records


def figure_ends(clocks: int, parts: int, types: int) -> list[int]:
    """Where the figures of the system, the clocks, the parts and the types end."""
    sizes = SYSTEM_FIGURES, clocks * CLOCK_FIGURES, parts * PART_FIGURES, types * TYPE_FIGURES
    return list(accumulate(sizes))


def figure_views(flat: Any, ends: list[int]) -> Figures:
    return Figures(
        flat[: ends[0]],
        flat[ends[0] : ends[1]].reshape(-1, CLOCK_FIGURES),
        flat[ends[1] : ends[2]].reshape(-1, PART_FIGURES),
        flat[ends[2] :].reshape(-1, TYPE_FIGURES),
    )
