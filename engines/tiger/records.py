"""The arrays that the kernel works on."""

from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Integers, Records, Streams

NONE = -1


def _record(**fields: type) -> np.dtype[Any]:
    return np.dtype(list(fields.items()), align=True)


# The settings of a run, then the state of the mission in progress.
MISSION = _record(
    shipboard_repair_share=float,
    allowed_downtime=float,
    number=int,
    now=float,
    segment=int,
    root=int,  # the system's node in the present phase
    down_since=float,
    blamed_parts=int,
    hours_each=float,  # downtime that a part blamed from the start would have by now
    agenda_size=int,
    deferred_count=int,
    trace_size=int,
    corrected=bool,
    repair_at_once=bool,
    unlimited_spares=bool,
    down=bool,
    aborted=bool,
)
# A stretch in which no clock changes phase. `mix` is its row of the failure table.
SEGMENT = _record(end=float, mean_gap=float, mix=int)
# Where one clock stands in one segment. Clock 0 is the system's; staggered aircraft follow.
PHASE = _record(
    start=float, end=float, kind=int, root=int, first_limit=int, last_limit=int, flight=bool
)
CLOCK = _record(flight_spoiled=bool)
# An alias table (Walker 1977): slot i gives part i below its threshold, and else its alias.
PICK = _record(threshold=float, alias=int)
LIMIT = _record(node=int, hours=float)
# One watched item of an operate rule. A part's items follow each other, rule after rule.
WATCH = _record(phase_kind=int, node=int, standby=bool, ends_rule=bool)
TYPE = _record(
    stock=int,
    off_ship_chance=float,
    order_ship_hours=float,
    admin_hours=float,
    shop_hours=float,
    on_hand=int,
    oldest_hole=int,
    newest_hole=int,
)
PART = _record(
    kind=int,
    clock=int,
    first_watch=int,
    last_watch=int,
    safe_until=float,
    swap_from=float,
    swap_hours=float,
    next_hole=int,
    has_spare=bool,
)
# Parts come first among the nodes, then the groups of every phase type.
NODE = _record(
    first_edge=int,
    last_edge=int,
    tolerated=int,  # members that can be down with the group still up
    first_slot=int,  # where its list of down members starts
    down_members=int,
    blame=int,  # how many blamed groups list it as down
    down_since=float,
    down=bool,
)
EDGE = _record(member=int, group=int, slot=int)
APPOINTMENT = _record(time=float, subject=int)
TRACE = _record(mission=int, event=int, subject=int, segment=int, time=float)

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
    """Views of one flat array of figures."""

    system: Floats
    parts: Floats
    types: Floats
    clocks: Floats


class Tree(NamedTuple):
    nodes: Records
    edges: Records
    down_edges: Integers
    rising: Integers  # a stack for changes of state, which travel up
    falling: Integers  # a stack for blame, which travels down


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
    deferred: Integers
    streams: Streams  # one for each part's present failure, then the mission's own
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
