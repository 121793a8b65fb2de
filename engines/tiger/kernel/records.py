"""The arrays that the kernel works on."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Index, Indexes, Records, Streams, record

NONE = 2**31 - 1

# The settings of a run, then the state of the mission in progress.
MISSION = record(
    shipboard_repair_share=float,
    allowed_downtime=float,
    number=int,
    now=float,
    segment=Index,
    root=Index,  # the system's node in the present phase
    down_since=float,
    blamed_parts=int,
    hours_each=float,  # downtime that a part blamed from the start would have by now
    agenda_size=Index,
    deferred_count=Index,
    trace_size=Index,
    corrected=bool,
    repair_at_once=bool,
    unlimited_spares=bool,
    down=bool,
    may_abort=bool,  # it has an allowance of downtime, and none has run out
)
# A stretch in which no clock changes phase. `mix` is its row of the failure table.
SEGMENT = record(end=float, mean_gap=float, mix=Index)
# Where one clock stands in one segment. Clock 0 is the system's; staggered aircraft follow.
PHASE = record(
    start=float, end=float, kind=Index, root=Index, first_limit=Index, last_limit=Index, flight=bool
)
CLOCK = record(flight_spoiled=bool)
# An alias table (Walker 1977): a slot gives its first part below the threshold, else its second.
PICK = record(threshold=float, parts=(Index, 2))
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
)
PART = record(
    kind=Index,
    clock=Index,
    first_watch=Index,
    last_watch=Index,
    safe_until=float,
    swap_from=float,
    swap_hours=float,
    next_hole=Index,
    has_spare=bool,
)
# Parts come first among the nodes, then the groups of every phase type.
NODE = record(
    first_edge=Index,
    last_edge=Index,
    tolerated=Index,  # members that can be down with the group still up
    first_slot=Index,  # where its list of down members starts
    down_members=Index,
    blame=Index,  # how many blamed groups list it as down
    down_since=float,
    down=bool,
)
EDGE = record(member=Index, group=Index, slot=Index)
APPOINTMENT = record(time=float, subject=int)
TRACE = record(mission=int, event=int, subject=int, segment=int, time=float)

# What one mission measures: of the system, then of each part, type and clock.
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
TYPE_DOWNTIME, SPARES_USED, STOCKOUTS, TYPE_FIGURES = range(4)
DOWN_HOURS, FLOWN_DOWN, CLOCK_FIGURES = range(3)

PART_FAILED, PART_RESTORED, SYSTEM_DOWN, SYSTEM_UP, MISSION_ABORTED = range(5)


class Figures(NamedTuple):
    """Views of one flat array: of a mission's figures, or of their places in it."""

    system: NDArray[Any]
    parts: NDArray[Any]
    types: NDArray[Any]
    clocks: NDArray[Any]


class Tree(NamedTuple):
    nodes: Records
    edges: Records
    down_edges: Indexes
    rising: Indexes  # a stack for changes of state, which travel up
    falling: Indexes  # a stack for blame, which travels down


class World(NamedTuple):
    mission: Records
    segments: Records
    phases: Records  # by segment and clock
    clocks: Records
    picks: Records  # by mix and part
    limits: Records
    watches: Records
    swap_hours: Floats  # by phase type and part type; infinite where no repair is allowed
    types: Records
    parts: Records
    tree: Tree
    agenda: Records
    deferred: Indexes
    streams: Streams  # the mission's own, then one for each part's present failure
    figures: Figures
    trace: Records


def figure_views(flat: Any, parts: int, types: int) -> Figures:
    ends = np.cumsum([SYSTEM_FIGURES, parts * PART_FIGURES, types * TYPE_FIGURES])
    return Figures(
        flat[: ends[0]],
        flat[ends[0] : ends[1]].reshape(-1, PART_FIGURES),
        flat[ends[1] : ends[2]].reshape(-1, TYPE_FIGURES),
        flat[ends[2] :].reshape(-1, CLOCK_FIGURES),
    )
