"""The cards of Sullivan's Appendix A, and the optional ones that only the listing shows."""

import re
from collections.abc import Sequence

from ..cards.layout import BLANK, Field, Layout

LEVELS_A_CARD = 35
MOST_PHASE_TYPES = 6
SPARES_BY_XFLAG = 999.0
NO_ABORT = 100_000  # as an allowed downtime

# fmt: off
POLICY = Layout("policy", "RIMAIR parameter card (1)", (
    Field("types", 1, "I4", "Number of part types", manual="NTOTA", required=True, minimum=1),
    Field("stock_rule", 5, "F4.0", "0 given stock, 1 ASO, 2 RIMAIR", manual="XFLAG",
          choices=(0, 1, 2)),
    Field("budget", 9, "F8.0", "Not used; see `tiger spares --budget`", manual="BUDGET"),
    Field("multiplier", 17, "F15.12", "RIMAIR's Lagrange multiplier", manual="EL"),
    Field("essentiality", 32, "F5.3", "RIMAIR's essentiality; 1 unless --corrected", manual="ESS"),
    Field("resupply_delay_days", 37, "F6.0", "RIMAIR's resupply delay", unit="days", manual="RET"),
))
SUPPLY = Layout("supply", "part parameter card (2)", (
    Field("cost", 1, "F8.2", "Unit cost", unit="dollars", manual="COST"),
    Field("order_ship_hours", 9, "F8.0", "Mean off-ship order and shipping time", unit="hours",
          manual="SRTIM"),
    Field("per_aircraft", 17, "I4", "Parts of this type on an aircraft, for the stock rules",
          manual="NPET", last=21),
    Field("bcm_rate", 22, "F7.4", "Fraction of failures sent off ship", manual="BCM", last=30,
          maximum=1),
))
FLIGHT_HOURS = Layout("flight_hours", "flight hours card (3)", (
    Field("quarterly_hours", 1, "I8", "Flown by an aircraft in 90 days, for the stock rules",
          unit="hours", manual="JTIME"),
    Field("unused", 9, "A4", "Not used; the printed decks have a 1 here"),
))
RUN = Layout("run", "timeline iteration card (4)", (
    Field("timelines", 1, "I4", "Number of timelines; blank means 1", manual="JCC"),
    Field("title", 5, "A76", "Run identifier", manual="RUNID"),
))
STATISTICS = Layout("statistics", "statistical parameter card (5)", (
    Field("most_missions", 1, "I4", "Most missions to run", manual="NMAX", required=True,
          minimum=1),
    Field("optimum_missions", 5, "I4", "Missions before the first check; blank means NMAX",
          manual="NOPT"),
    Field("required_reliability", 9, "F4.0", "Reliability required", manual="PL", maximum=1),
    Field("standard_deviations", 13, "F4.0", "Width of the lower confidence limit", manual="XK"),
    Field("seed", 17, "I4", "Random number seed", manual="ISEED", minimum=None),
    Field("phase_types", 21, "I4", "Number of phase types", manual="NPH", required=True,
          minimum=1, maximum=MOST_PHASE_TYPES),
))
PHASES = Layout("phases", "phase type and duration card (6)", (
    Field("types", 1, "F2.0", "Type of each phase of a day; a blank ends the mission",
          manual="XXT", repeat=4, stride=8, required=True),
    Field("hours", 3, "F6.0", "Duration of each phase", unit="hours", manual="XXT", repeat=4,
          stride=8, required=True),
))
SCENARIO = Layout("scenario", "deployment scenario card (7)", (
    Field("days", 1, "I4", "Times to repeat card 6; blank means 1", manual="NDAYS"),
    Field("wartime", 5, "I4", "1 cuts off-ship resupply and applies the factors", manual="NWAR",
          choices=(0, 1)),
    Field("aircraft", 9, "I4", "Number of aircraft, for the stock rules", manual="NOAC"),
    Field("flight_hours", 13, "I4", "Divisor of AVMUP; blank means the hours flown", unit="hours",
          manual="NTIME"),
    Field("bcm_factor", 17, "F5.1", "Wartime factor on BCM rates", manual="BCMFAC"),
    Field("repair_factor", 22, "F5.1", "Wartime factor on shop repair times", manual="REPFAC"),
))
PRINTOUT = Layout("printout", "printout option card (8)", (
    Field("option", 1, "I4", "1 summary, 2 events, 3 or 6 details, 4 no input echo, 5 by switch",
          manual="KOPT", maximum=6),
    Field("switches", 5, "I4", "The 13 switches of option 5", manual="KS", repeat=13),
))
PHASE_REPAIR = Layout("phase_repair", "phase repair card (9)", (
    Field("flags", 1, "I4", "By phase type: 0 repair, 1 no repair, 2 repair and no failures",
          manual="IFLAG", repeat=MOST_PHASE_TYPES, choices=(0, 1, 2)),
))
REPAIR_POLICY = Layout("repair_policy", "repair policy card (10)", (
    Field("shipboard_share", 1, "F4.0", "Fraction of failures repaired during the mission",
          manual="REPOL", maximum=1),
    Field("allowed_downtime", 5, "F8.2", "Longest outage that does not abort the mission",
          unit="hours", manual="TAD2"),
    Field("mtbf_multiplier", 13, "F4.0", "Factor on every MTBF; blank means 1", manual="XM"),
    Field("mttr_multiplier", 17, "F4.0", "Factor on every MTTR; blank means 1", manual="XT"),
))
TYPE = Layout("equipment_type", "equipment type card (11)", (
    Field("type", 1, "I4", "Type number", manual="I", required=True, minimum=1),
    Field("name", 5, "A16", "Description", manual="DUM"),
    Field("mtbf", 21, "F8.0", "Mean time between failures", unit="hours", manual="X",
          required=True, above=0),
    Field("mttr", 29, "F4.0", "Mean time to swap; 9999 never; negative if card 11b follows",
          unit="hours", manual="Y", minimum=None, codes=(9999,)),
    Field("duty_cycle", 33, "F4.0", "Factor on the failure rate", manual="U"),
    Field("shop_hours", 37, "F4.0", "Mean on-ship repair time", unit="hours", manual="V"),
    Field("admin_hours", 41, "F4.0", "Added to off-ship resupply with --corrected", unit="hours",
          manual="W"),
    Field("variable_duty", 45, "I4", "Not zero if card 11a follows", manual="IDUM"),
))
VARIABLE_DUTY = Layout("variable_duty", "variable duty cycle card (11a)", (
    Field("index", 1, "I4", "Label of this set of duty cycles", manual="IU"),
    Field("duty_cycles", 5, "F4.0", "By phase type; zero means 0.001", manual="VDC",
          repeat=MOST_PHASE_TYPES),
))
VARIABLE_MTTR = Layout("variable_mttr", "variable MTTR card (11b)", (
    Field("mttrs", 1, "F4.0", "By phase type; 9999 means no repair in it", unit="hours",
          manual="VMTTR", repeat=MOST_PHASE_TYPES, codes=(9999,)),
))
EQUIPMENT = Layout("equipment", "equipment card (13)", (
    Field("type", 1, "I4", "Type number", manual="NTYPE", required=True, minimum=1),
    Field("parts", 5, "I4", "Numbers of the parts of that type", manual="LOAD", repeat=19,
          required=True),
))
SPARES_MODEL = Layout("spares_model", "spares model card (15)", (
    Field("unlimited", 1, "A4", "Any text gives unlimited spares", manual="IUNLIM"),
    Field("comment", 5, "16X", "Skipped"),
    Field("factor", 21, "F4.0", "999 stocks by card 1; else a factor on ship spares, blank for 1",
          manual="SX"),
    Field("unused", 25, "F4.0", "Not used", manual="SPR1-SPR14", repeat=14, minimum=None),
))
STOCK = Layout("stock", "inventory card (16, when SX is 999)", (
    Field("levels", 1, "I2", "Stock of each type; more cards follow past 35", manual="ISPARE",
          repeat=LEVELS_A_CARD),
))
SPARES = Layout("spares", "spares card (16, one a type)", (
    Field("ship", 1, "I4", "Spares aboard ship, before the factor", manual="ISPARE"),
    Field("tender", 5, "I4", "Spares on the tender: printed, never drawn", manual="ISPARE"),
    Field("base", 9, "I4", "Spares at the base: printed, never drawn", manual="ISPARE"),
))
_NAME = Field("name", 1, "A4", "Name", manual="ID", keyword=True)
_PHASE_TYPE = Field("phase_type", 5, "I4", "Phase type number", manual="LL", required=True)
_TOP_GROUP = Field("group", 13, "I4", "Its group number", manual="ISS", required=True)
_ALLOWED = Field("allowed_downtime", 17, "F8.0", "Longest outage in a phase; 100000 for any",
                 unit="hours", manual="SSTIME")
SYSTEM = Layout("system", "system card (17)", (
    _NAME, _PHASE_TYPE,
    Field("subsystems", 9, "I4", "Number of subsystem cards", manual="NSS", required=True,
          minimum=1),
    _TOP_GROUP, _ALLOWED,
))
SUBSYSTEM = Layout("subsystem", "subsystem card (18)", (
    _NAME, _PHASE_TYPE, Field("unused", 9, "I4", "Printed, not used", manual="MM"),
    _TOP_GROUP, _ALLOWED,
))
GROUP = Layout("group", "configuration matrix card (19)", (
    Field("required", 1, "I4", "Members that must be up", manual="NRO", required=True, minimum=1),
    Field("group", 5, "I4", "Group number; repeat it to continue", manual="IB", required=True,
          minimum=501),
    Field("members", 9, "I4", "Parts and groups", manual="IB", repeat=7, required=True,
          minimum=None),
))
RULE = Layout("rule", "operate rule card (19a)", (
    Field("part", 1, "I4", "Runs while all it watches are up; if negative, while one is down",
          manual="ISTB", required=True, minimum=None),
    Field("watched", 5, "I4", "Parts and groups", manual="ISTB", repeat=9, required=True,
          minimum=None),
    Field("flag", 41, "I4", "Not zero: marks a rule card", manual="IRULE", minimum=None),
))
OUTPUT = Layout("output", "optional output card (21)", (
    Field("spares", 1, "A4", "Any text prints failures and spares usage", manual="SPRS"),
    Field("critical", 5, "A4", "Any text prints the critical equipment", manual="APPL"),
    Field("unused", 9, "A8", "Not used", manual="GMMA, DEMO"),
))

LAYOUTS = (
    POLICY, SUPPLY, FLIGHT_HOURS, RUN, STATISTICS, PHASES, SCENARIO, PRINTOUT, PHASE_REPAIR,
    REPAIR_POLICY, TYPE, VARIABLE_DUTY, VARIABLE_MTTR, EQUIPMENT, SPARES_MODEL, STOCK, SPARES,
    SYSTEM, SUBSYSTEM, GROUP, RULE, OUTPUT, BLANK,
)
# fmt: on

_SYSTEM_CARD = re.compile(r".{4} *1 +\d+ *[5-9]\d\d\b|.{4}   1[ \d]{3}\d[ \d]\d{3}")
_GROUP_CARD = re.compile(r"[ \d]{3}\d[ \d]\d{3}([ \d-]{3}\d)+")


def recognise(lines: Sequence[str]) -> bool:
    """A system card with group cards after it, or failing that the shape of cards 1 and 2."""
    system = next((i for i, text in enumerate(lines) if _SYSTEM_CARD.match(text)), len(lines))
    if any(_GROUP_CARD.fullmatch(text) for text in lines[system + 1 :]):
        return True
    return (
        len(lines) > 1
        and re.fullmatch(r"[ \d]{4}[ \d]*\.[ \d.]{10,36}", lines[0]) is not None
        and re.fullmatch(r"[ \d.]{17,30}", lines[1]) is not None
    )
