"""The arrays that the kernels work on. Day n lasts from time n to time n + 1.

In the default arithmetic all but a shop's work happens at dawn, so a unit's time is a whole number.
In the corrected one each unit carries its time of day from segment to segment.
"""

from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats, Index, Indexes, Integers, Records, Streams, record
from ..model import Echelon, Scheduling

NONE = 0  # no unit has this number

BASE, CIRF, DEPOT = map(int, Echelon)
CURRENT_AVAILABILITY, FIRST_COME, FUTURE_AVAILABILITY, CONTRACT, PASS_UP, UNCONSTRAINED = map(
    int, Scheduling
)

# Each day has, for each echelon, one list of the units that finish each of these stages.
ARRIVING, IN_ADMIN, IN_REPAIR, LEAVING, RECEIVED, PRESUMED = range(6)
STAGES = 6
MOST_PARTS_OF_A_DAY = 48
ROUNDING = 1e-9  # days; so that five repairs of 0.2 days fit in one

# What is counted for each cell on a day of analysis. The segments follow Appendix A.
SHORTAGE, RETROGRADE, ADMIN, QUEUE, QUEUE_UNSERVED, IN_WORK, SHIPPED, UNSHIPPED = range(8)
COUNTS = 8
LATERAL, BORROWED = COUNTS, COUNTS + 1  # two more, with lateral supply

# The units that the default arithmetic restores for nothing.
LOST_ON_DEPLOYMENT, ON_WITHDRAWN_SERVERS = range(2)

# A removal can be a batch, a broken unit, two requisitions and three presumed orders at once.
UNITS_A_REMOVAL = 7

LINK = record(days=float, start=float, cutoff=float, duration=float)

# One LRU at one place, numbered lru * places + place.
CELL = record(
    place=Index,
    supplier=Index,  # the cell that takes its broken units and its requisitions
    has_supplier=bool,
    reparable=bool,
    stock=np.int32,
    held=np.int32,  # broken units that are here or on the way here: the next five together
    arriving=np.int32,
    in_admin=np.int32,
    queued=np.int32,
    in_work=np.int32,
    abandoned=np.int32,  # left behind on deployment
    unshipped=np.int32,
    shipped=np.int32,
    presumed=np.int32,  # what a scheduler takes to be on order
    owed=np.int32,  # to the cells that it supplies
    restored=np.int32,  # units that have left the pipeline so far
    shortage_below=np.int32,
    returns=np.int32,  # how many of today's restored units wait to be sent down
    first_return=Index,
    module_stream=Index,  # decides whether a module backorder bars it
    first_queued=Index,
    last_queued=Index,
    first_requisition=Index,
    last_requisition=Index,
    claim=Index,  # its own, among those on its supplier
    first_claim=Index,
    last_claim=Index,
    aircraft_a_unit=float,
    tie_break=float,
    repair_days=float,
    nrts=float,
    blocked_until=float,  # on the server that lacks a module
    contractor_share=float,
    retrograde=LINK,
    forward=LINK,
    contractor=LINK,
    peacetime_resupply=LINK,
    wartime_resupply=LINK,
    partial_reparability=float,
    variance_ratio=float,
    contract=float,
    inducted=float,
    # For scheduling by future availability.
    requisitions=np.int32,
    position=np.int32,
    neediest=Index,
    forecast=float,
    hazard=float,
    gain=float,
)

PLACE = record(
    number=np.int64,
    echelon=np.int64,
    admin_days=float,
    scheduling=np.int64,
    wartime_scheduling=np.int64,
    deploys=bool,
    priority_distribution=bool,
    watches_below=bool,  # whether a place below can hold a unit overnight
    reviews_below=bool,  # whether it must look below today
    group=np.int64,  # a base's theater; each CIRF is a group of its own
    first_below=np.int64,
    last_below=np.int64,
    first_stretch=np.int64,
    last_stretch=np.int64,
    first_job=np.int64,
    first_waiting=np.int64,
    waiting=np.int64,  # how many LRUs have a queue
    arrivals=Index,
    servers=np.int64,
    busy=np.int64,
    weak_server_unit=Index,  # the unit on the server that takes every module backorder
    backlog=float,
    backlog_days=float,
    busy_days=float,
    slowdown=float,
    aircraft=float,
    target=float,
    backorder_rate=float,
    backorder_clock=float,
    module_resupply=LINK,
)

# A unit, or `count` removals or requisitions of one time.
UNIT = record(next=Index, cell=Index, count=np.int32, resumed=bool, time=float, days_left=float)
# A cell's claim on its supplier has the seniority of its oldest requisitions, or zero with none.
CLAIM = record(seniority=np.int64, cell=Index)
WAITING = record(rank=float, cell=Index)
JOB = record(finish=float, unit=Index)
PLACE_DAY = record(aircraft=float, target=float, slowdown=float, servers=np.int64)
STRETCH = record(
    first_day=np.int64, days=np.int64, era=np.int64, hours=float
)  # of unchanged flying
HISTORY = record(shortage=np.int32, restored=np.int32)
RESTOCK = record(day=np.int64, cell=Index, stock=np.int32)

TRIAL = record(
    day=np.int64,
    last_day=np.int64,
    first_day_of_war=np.int64,
    first_lateral_day=np.int64,
    lrus=np.int64,
    period_days=np.int64,
    periods_ahead=np.int64,
    planning_frequency=np.int64,
    exponential_times=bool,
    corrected=bool,
    next_look=np.int64,  # the next day on which the bases' pipelines are counted
    next_restock=np.int64,
    free_unit=Index,
    unused_unit=Index,
)

# For lateral supply, a base and one of its cells.
BORROWER = record(
    theater=np.int64, aircraft=np.int64, grounded=np.int64, holes=np.int64, tie_break=float
)
LOAN = record(
    per_aircraft=np.int64, gained=np.int64, coming=np.int64, holes=np.int64, spare=np.int64
)


class World(NamedTuple):
    """What changes in the course of a trial."""

    places: Records
    cells: Records
    units: Records
    streams: Streams  # one for each of `Scenario.purposes`, then each unit
    lists: Indexes  # the first unit of each: the parts of today, then the calendar
    waiting: Records  # by shop, the cells that have a queue
    jobs: Records  # by shop, the repairs under way, the latest finish first
    claims: Records  # by supplying cell, in the order of `below`
    below: Indexes  # by place, the places that depend on it, in order of group


class Scenario(NamedTuple):
    """What is the same in every trial of a resource."""

    places: Records
    cells: Records
    claims: Records
    first_places: Integers  # by echelon, and then the number of places
    eventful: Any  # by day, whether any place has more to do at dawn than to carry on
    purposes: Integers  # of the streams: each cell's, each place's, then any module streams
    place_days: Records  # by day and place
    stretches: Records
    demand_rates: Floats  # removals a flying hour, by cell and era
    restocks: Records
    depot_demand: Floats  # by contract period and LRU
    forecasts: Floats  # by day and cell


class Observations(NamedTuple):
    """What a block of trials leaves behind."""

    days: Integers
    counts: Any  # by day of analysis, count, cell and trial
    busy_days: Floats  # by day of analysis, place and trial
    windfalls: Floats  # over all trials: LOST_ON_DEPLOYMENT and ON_WITHDRAWN_SERVERS
    history: Records  # for lateral supply, by trial, day and cell
