"""The sheets and columns of a TIGER study."""

from dataclasses import replace

from ...tables.columns import (
    CORRECTED,
    COST_NAMES,
    NEEDS_NAMES,
    PART_NAMES,
    SPARES_NAMES,
    Sheet,
    choice,
    flag,
    on,
    own,
    settings_sheet,
)
from .. import cards

NEVER = 9999
ANY_DOWNTIME = 100_000
MOST_MISSIONS_BY_CARD = 1000
ALL = END = IDLE = -1
ANY = -2
GIVEN, ASO, RIMAIR, UNLIMITED, BY_ECHELON = range(5)

_UNLIMITED_DOWNTIME = {"unlimited": ANY_DOWNTIME, "any": ANY_DOWNTIME}

# fmt: off
_PHASE = own("phases", "A", "Phase", "The phases in which this row holds", "In phase",
             shape="list", blank="every phase")

PARTS = Sheet("parts", "A row for each kind of part.", (
    own("name", "A", "Part", "The part's name", *PART_NAMES, "Equipment", required=True),
    own("quantity", "I", "Quantity", "Units installed", "Installed", "Units", "Number installed",
        "Quantity installed", "Count", "Number", maximum=9999, blank="1",
        default=lambda row: len(row["units"] or [1])),
    on(cards.TYPE, "mtbf", "MTBF", "Time between failures", "MTTF", "Time to failure",
       inverses=("Failures", "Failure rate"), required=True),
    on(cards.TYPE, "mttr", "MTTR", "Time to repair", "Repair", "Swap", "Time to swap",
       "Replacement", required=True, minimum=0, words={"never": NEVER},
       meaning="Mean time to swap a failed unit for a spare"),
    on(cards.SUPPLY, "cost", "Unit cost", *COST_NAMES, default=0),
    on(cards.SUPPLY, "order_ship_hours", "Resupply", "Lead time", "Order and ship", "Turnaround",
       "Resupply lead time", "Replenishment", "Procurement lead time", default=0,
       meaning="Mean time to replace a spare from outside"),
    own("spares", "I", "Spares", "Spares held at the start", *SPARES_NAMES, maximum=9999,
        default=0),
    on(cards.TYPE, "shop_hours", "Shop repair", "Local repair", default=0,
       meaning="Mean time to repair a failed unit locally"),
    on(cards.SUPPLY, "bcm_rate", "Sent away", "BCM", "BCM rate", "Sent off ship", "NRTS",
       meaning="Fraction of failed units that are resupplied, not repaired locally",
       default=lambda row: 0 if row["shop_hours"] else 1,
       blank="all, or none if the part has only a shop repair time"),
    on(cards.TYPE, "duty_cycle", "Duty cycle", "Duty", default=1, stored="fraction"),
    on(cards.TYPE, "admin_hours", "Administrative delay", "Administrative", default=0,
       meaning="Added to each resupply, in a corrected run"),
    own("duty_cycles", "F", "Duty cycle by phase",
        "Such as 'Docked: 0.2', for phases that differ; idle means 0.001", shape="pairs",
        stored="fraction", words={"idle": IDLE}),
    own("mttrs", "F", "MTTR by phase", "Such as 'Running: never', for phases that differ",
        shape="pairs", stored="hours", words={"never": NEVER}),
    on(cards.SUPPLY, "per_aircraft", "Quantity per aircraft", "QPA",
       blank="the quantity, shared among the aircraft"),
    on(cards.SPARES, "tender", "Tender spares", default=0),
    on(cards.SPARES, "base", "Base spares", default=0),
    own("units", "I", "Unit numbers", "The numbers by which the listing knows the units",
        shape="list", minimum=1, maximum=9999, blank="in order"),
    own("type", "I", "Type number", "The part's place in lists of stock", minimum=1,
        blank="in order"),
    own("printed", "A", "Printed name", "The name in reports, which parts may share",
        blank="the part's name"),
), aliases=("equipment", "components", "items"), required=True)

GROUPS = Sheet("groups", "The block diagram. The one group that no other contains is the system. "
               "Without this sheet, every unit is needed.", (
    own("name", "A", "Group", "The group's name", "Name", "Block", "Group name", required=True),
    own("required", "I", "Needs", "How many of its members must be up", *NEEDS_NAMES, "K",
        minimum=1, default=ALL,
        words={"all": ALL, "series": ALL, "any": ANY, "parallel": ANY}),
    own("members", "A", "Of", "Its members: groups, parts with all their units, or single units "
        "such as 'Pump #2' and 'Pump #1-3'", "Members", "Out of", "Contains", "Made of",
        "Consists of", "Parts", "Components", shape="list", required=True),
    own("standbys", "A", "Standby", "Members that run only when the others are too few, in the "
        "order in which they start; yes for all beyond those needed", "Cold standby",
        shape="list", blank="all members run"),
    _PHASE,
    own("number", "I", "Number", "The number by which the listing knows the group",
        "Group number", minimum=501, maximum=9999, blank="in order"),
), aliases=("blocks", "diagram"))

PHASES = Sheet("phases", "The phases of one cycle of the mission, in order: up to four, among "
               "which a name may come again.", (
    own("name", "A", "Phase", "The phase's name", "Name", "Phase name", required=True),
    on(cards.PHASES, "hours", "Hours", "Duration", "Length", meaning="How long it lasts"),
    flag(own("repairs", "I", "Repair", "Whether parts can be repaired in it", "Repair allowed"),
         True),
    flag(own("failures", "I", "Failures", "Whether parts can fail in it", "Operating"), True),
    on(cards.SYSTEM, "allowed_downtime", "Allowed downtime", default=ANY_DOWNTIME,
       words=_UNLIMITED_DOWNTIME, meaning="Longest outage within it that the mission survives"),
    own("system", "A", "System", "The group that is the system in this phase",
        blank="the one that no other contains"),
    own("printed", "A", "Printed name", "The system's name in the listing", blank="the group's"),
))

SUBSYSTEMS = Sheet("subsystems", "Groups with a limit on their own outages, or that `--stagger` "
                   "treats as aircraft. Without this sheet, the groups directly in the system.", (
    own("group", "A", "Group", "The group's name", "Subsystem", required=True),
    on(cards.SUBSYSTEM, "allowed_downtime", "Allowed downtime", default=ANY_DOWNTIME,
       words=_UNLIMITED_DOWNTIME, meaning="Longest outage in a phase that the mission survives"),
    _PHASE,
    own("printed", "A", "Printed name", "Its name in reports", blank="the group's"),
    on(cards.SUBSYSTEM, "unused", "Printed number", default=0),
))

RULES = Sheet("rules", "Units that run only while others are up, or down.", (
    own("units", "A", "Unit", "A unit, or a part or group for all its units", "Part",
        required=True),
    choice(own("standby", "I", "Runs while", "The state that it waits for", required=True),
           "all are up", "one is down", up=0, down=1),
    own("watched", "A", "Of", "The units, parts and groups that it watches", "Watches",
        shape="list", required=True),
    _PHASE,
))

_TIMELINE = (
    own("title", "A", "Title", "The heading of the report", "Timeline", "Name", default=""),
    on(cards.SCENARIO, "days", "Cycles", "Repeats", "Number cycles", default=1, maximum=10**6,
       meaning="Times that the mission goes through its phases"),
    own("length", "F", "Mission length", "In place of Cycles, or of the phases sheet", "Mission",
        "Mission duration", stored="hours", above=0),
    own("sequence", "F", "Sequence", "In place of the phases' own order and hours, such as "
        "'Flight: 3; Ground: 9'; a last word end stops the mission there", shape="pairs",
        stored="hours", words={"end": END}),
    flag(on(cards.SCENARIO, "wartime", "Wartime", "War",
            meaning="Whether resupply is cut off and the two wartime factors apply")),
    on(cards.SCENARIO, "bcm_factor", "Wartime factor on sent away", blank="1",
       default=lambda row: 1 if row["wartime"] else 0),
    on(cards.SCENARIO, "repair_factor", "Wartime factor on shop repair", blank="1",
       default=lambda row: 1 if row["wartime"] else 0),
    on(cards.SCENARIO, "aircraft", "Aircraft", default=1),
    on(cards.SCENARIO, "flight_hours", "Planned flight hours", default=0,
       blank="the hours in which parts can fail"),
)

TIMELINES = Sheet("timelines", "Further missions to run after the one that the settings describe.",
                  tuple(replace(column, default=None, blank="as in the settings")
                        for column in _TIMELINE))

LISTING = Sheet("listing", "Written by `export` where the original lists its units or groups in an "
                "unusual arrangement. It shapes only the echo, and can be deleted.", (
    choice(own("kind", "I", "Line", "What the printed line lists", required=True),
           "units", "group", "rule"),
    own("numbers", "I", "Numbers", "As printed", shape="list", minimum=None, required=True),
    own("phase", "A", "Phase", "The phase of a group or rule"),
))

SETTINGS = settings_sheet(
    CORRECTED,
    flag(own("repair_at_once", "I", "Repair at once", "Whether repair starts at the failure, not "
             "at the end of the phase", option=True), True),
    own("missions", "I", "Missions", "Missions to simulate", "Trials", "Number missions",
        "Number trials", "Replications", "Runs", minimum=1, default=MOST_MISSIONS_BY_CARD),
    own("seed", "I", "Seed", "Random number seed", "Random seed", minimum=None, default=1),
    *_TIMELINE,
    on(cards.REPAIR_POLICY, "allowed_downtime", "Allowed downtime",
       blank="none, unless a phase allows some", words=_UNLIMITED_DOWNTIME),
    on(cards.REPAIR_POLICY, "shipboard_share", "Repairable share", default=1),
    on(cards.REPAIR_POLICY, "mtbf_multiplier", "MTBF factor", default=1, above=0),
    on(cards.REPAIR_POLICY, "mttr_multiplier", "MTTR factor", default=1, above=0),
    choice(own("stock_rule", "I", "Stock rule", "How spares are stocked", "Spares", "Stock",
               default=GIVEN), "given", "ASO", "RIMAIR", "unlimited", "given by echelon"),
    own("factor", "F", "Spares factor", "Multiplies the given spares", above=0, default=1),
    on(cards.FLIGHT_HOURS, "quarterly_hours", "Quarterly hours", blank="as in the mission"),
    on(cards.POLICY, "multiplier", "RIMAIR multiplier", default=0),
    on(cards.POLICY, "essentiality", "RIMAIR essentiality", default=1),
    on(cards.POLICY, "resupply_delay_days", "RIMAIR resupply delay", default=0),
    on(cards.STATISTICS, "required_reliability", "Required reliability", default=1),
    on(cards.STATISTICS, "optimum_missions", "First check", blank="no early stop"),
    on(cards.STATISTICS, "standard_deviations", "Standard errors", default=1.28),
    on(cards.PRINTOUT, "option", "Printout", default=1),
    on(cards.PRINTOUT, "switches", "Print switches", shape="list"),
    flag(own("print_spares", "I", "Print spares used", "Whether the listing has the failures and "
             "the spares used"), True),
    flag(own("print_critical", "I", "Print critical equipment", "Whether the listing ranks the "
             "parts by the downtime that they cause"), True),
)
# fmt: on

SHEETS = (PARTS, GROUPS, PHASES, SUBSYSTEMS, RULES, TIMELINES, LISTING)
