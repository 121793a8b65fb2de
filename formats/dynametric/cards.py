"""The records of Appendix B of R-3612-AF."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from ..cards import layout
from ..cards.layout import Layout

VERSION = "VERSION 5.0"
PAIRS_A_CARD = 6
MOST_CHANGES = 2000  # about as many as the longest line holds

SCENARIO_GROUPS = ("OPT", "DEPT", "CIRF", "BASE", "TRNS", "ACFT", "SRTS", "TURN", "ATTR", "FLHR")
COMPONENT_GROUPS = ("LRU", "APPL", "VTM", "TEST", "TBED", "TPRT", "STK")
KEYWORDS = SCENARIO_GROUPS + COMPONENT_GROUPS


@dataclass(frozen=True)
class Field(layout.Field):
    """Appendix B gives its reals an implied point ("Using Implied Decimal Points")."""

    _: KW_ONLY
    implied_point: bool = True


def _site(name: str, first: int, meaning: str, **details: Any) -> Field:
    return Field(name, first, "A4", meaning, keyword=True, **details)


def _days(name: str, first: int, meaning: str, descriptor: str = "F5.2") -> Field:
    return Field(name, first, descriptor, meaning, unit="days")


def _switch(name: str, first: int, meaning: str) -> Field:
    return Field(name, first, "I1", meaning, choices=(0, 1))


def _window(prefix: str, columns: tuple[int, int, int], what: str) -> tuple[Field, ...]:
    return (
        Field(f"{prefix}start", columns[0], "F5.2", f"Day on which {what} starts"),
        Field(f"{prefix}cutoff", columns[1], "F5.2", "Day on which it is cut off"),
        _days(f"{prefix}cutoff_days", columns[2], "Length of the cutoff"),
    )


def _schedule(name: str, title: str, descriptor: str, meaning: str, **details: Any) -> Layout:
    width = int(descriptor[1])
    repeated: dict[str, Any] = {"repeat": MOST_CHANGES, "stride": width + 4}
    fields = (
        _site("base", 1, "Base", required=True),
        Field("levels", 5, descriptor, meaning, **repeated, **details),
        Field("days", 5 + width, "I4", "Day on which the next level starts", **repeated),
    )
    return Layout(name, f"{title} ({name.upper()})", fields)


def _repair(prefix: str, columns: tuple[int, int, int], descriptor: str, where: str) -> list[Field]:
    return [
        _days(f"{prefix}_repair_days", columns[0], f"Repair time at {where}", descriptor),
        Field(f"{prefix}_nrts", columns[1], "F4.2", "Fraction declared NRTS there", maximum=1),
        Field(f"{prefix}_contractor", columns[2], "F4.2", _CONTRACTOR, maximum=100),
    ]


_CONTRACTOR = "Fraction of those bound for the depot that go to the contractor"
_RESUPPLY = _window("resupply_", (35, 41, 46), "outside resupply")
_DEPLOYMENT = Field("deployment", 72, "F5.2", "2 or more loses the repair queue as war starts")
_LRU_NAME = Field("lru", 1, "A16", "LRU", required=True)

# fmt: off
HEADING = Layout("heading", "heading record (TOP 1)", (
    Field("title", 1, "A80", "Heading of the report"),
))
CONTROL = Layout("control", "control record (TOP 2)", (
    _switch("cutoff_both_ways", 1, "1 applies starts and cutoffs to retrograde too"),
    _switch("exponential", 2, "1 makes repair and transportation times exponential"),
    _days("base_admin_days", 3, "Administrative time at a base, truncated"),
    _days("cirf_admin_days", 8, "Administrative time at a CIRF, truncated"),
    _days("depot_admin_days", 13, "Administrative time at a depot, truncated"),
    Field("version", 20, "A11", "Must be Version 5.0", required=True),
    _days("contractor_base_days", 50, "Contractor's order and ship time to a base", "F6.3"),
    _days("contractor_cirf_days", 60, "Contractor's order and ship time to a CIRF", "F6.3"),
    Field("trials", 67, "I4", "Number of trials", required=True, minimum=1),
    Field("reserved", 72, "I4", "Leave blank"),
    _switch("cirf_distribution", 77, "0 first come, first served; 1 priority"),
    _switch("depot_distribution", 79, "0 first come, first served; 1 priority"),
))
SEEDS = Layout("seeds", "seed record (TOP 3)", (
    Field("seeds", 1, "I4", "Random number seeds", repeat=20),
))
TIMES = Layout("times", "times record (TOP 4)", (
    Field("first_day_of_war", 1, "I4", "First day of war", required=True, minimum=1),
    Field("analysis_days", 5, "I4", "Days to report on; a zero ends the list", required=True,
          repeat=MOST_CHANGES),
))
HEADER = Layout("header", "header record", (
    Field("group", 1, "A4", "Keyword of the record group that follows", keyword=True,
          required=True, choices=KEYWORDS),
))
OPT = Layout("opt", "option record (OPT)", (
    Field("option", 5, "I3", "11 performance, 15 pipeline file, 24 contracts, 25 lateral supply",
          required=True, choices=(11, 15, 24, 25)),
    Field("first", 8, "I3", "11: percent NFMC allowed; 24: days in a period; 25: days in transit"),
    Field("second", 11, "F5.2", "11: confidence; 24: periods ahead; 25: first day"),
))
DEPT = Layout("dept", "depot record (DEPT)", (
    _site("name", 1, "Depot", required=True),
    Field("prediction", 5, "I1", "0 the flying program, 1 today's flying, 2 war from today",
          choices=(0, 1, 2)),
    *_RESUPPLY,
    _days("horizon_days", 77, "Planning horizon; blank means 1", "I2"),
    _days("frequency_days", 79, "Time between plans; blank means 1", "I2"),
))
CIRF = Layout("cirf", "CIRF record (CIRF)", (
    _site("name", 1, "CIRF", required=True),
    *_RESUPPLY,
    _DEPLOYMENT,
))
BASE = Layout("base", "base record (BASE)", (
    _site("name", 1, "Base", required=True),
    _site("cirf", 5, "The CIRF that serves it, if any"),
    _days("to_cirf_days", 9, "Transportation time to the CIRF"),
    _days("from_cirf_days", 14, "Transportation time from the CIRF"),
    *_window("cirf_", (19, 25, 30), "resupply from the CIRF"),
    *_RESUPPLY,
    Field("sustained_start", 67, "F5.2", "Day on which sustained demand starts; blank means never"),
    _DEPLOYMENT,
    Field("theater", 77, "I3", "Theater; blank means 1"),
    _switch("onshore", 80, "1 onshore, 0 offshore"),
))
TRNS = Layout("trns", "transportation record (TRNS)", (
    _site("location", 1, "Base or CIRF", required=True),
    _site("depot", 6, "Depot", required=True),
    _days("to_depot_days", 11, "Transportation time to the depot"),
    _days("from_depot_days", 17, "Transportation time from the depot"),
    *_window("", (25, 31, 37), "transportation from the depot"),
))
ACFT = _schedule("acft", "aircraft record", "F4.0", "Aircraft assigned", maximum=9999)
SRTS = _schedule("srts", "sortie record", "F4.1", "Daily sorties required of an aircraft")
TURN = _schedule("turn", "maximum sortie record", "F4.1", "Most daily sorties of an aircraft")
ATTR = _schedule("attr", "attrition record", "F5.3", "Aircraft lost in a sortie", maximum=1)
FLHR = _schedule("flhr", "flying hours record", "F4.0", "Length of a sortie", unit="hours")
LRU = Layout("lru", "first LRU record (LRU)", (
    Field("name", 1, "A16", "LRU", required=True),
    _site("depot", 18, "The depot that repairs it, if any"),
    Field("repair_level", 23, "I1", "Lowest echelon that repairs it: 1 base, 2 CIRF, 3 depot",
          required=True, choices=(1, 2, 3)),
    _switch("cirf_reparable", 25, "1 if a CIRF can repair it"),
    Field("per_aircraft", 26, "I3", "Quantity per aircraft", required=True, minimum=1),
    Field("onshore_rate", 34, "F7.5", "Removals of one unit in a flying hour, onshore"),
    Field("offshore_rate", 41, "F7.5", "The same, offshore"),
    *_repair("lone", (48, 54, 59), "F5.2", "a base without a CIRF"),
    *_repair("served", (63, 69, 74), "F5.2", "a base with a CIRF"),
))
LRU_REPAIR = Layout("lru_repair", "second LRU record (LRU)", (
    _LRU_NAME,
    *_repair("cirf", (18, 23, 28), "F4.2", "a CIRF"),
    _days("depot_repair_days", 32, "Repair time at the depot"),
    Field("condemnation", 43, "F4.2", "Fraction condemned at the depot", maximum=1),
    Field("peacetime_resupply_days", 47, "F5.1", "Time to procure a replacement in peacetime",
          unit="days", implied_point=False),  # the report's picture of this field shows none
    _days("wartime_resupply_days", 52, "The same, in wartime", "F5.1"),
    Field("cost", 58, "F8.0", "Unit cost, for `dyna-metric spares`", unit="dollars"),
))
APPL = Layout("appl", "application record (APPL)", (
    _LRU_NAME,
    _site("bases", 18, "Base", repeat=PAIRS_A_CARD, stride=10),
    Field("fractions", 22, "F5.2", "Fraction of its aircraft that carry the LRU", maximum=1,
          repeat=PAIRS_A_CARD, stride=10),
))
VTM = Layout("vtm", "variance record (VTM)", (
    _LRU_NAME,
    Field("onshore_multiplier", 20, "F4.2", "Wartime factor on the onshore rate"),
    Field("offshore_multiplier", 25, "F4.2", "Wartime factor on the offshore rate"),
    Field("variance_ratio", 30, "F4.2", "Variance-to-mean ratio of daily removals", maximum=9999),
    Field("partial_reparability", 35, "F4.2", "Chance that a module backorder leaves it reparable",
          maximum=1),
    Field("onshore_sustained_rate", 46, "F6.4", "Onshore rate once sustained demand starts"),
    Field("offshore_sustained_rate", 53, "F6.4", "Offshore rate once sustained demand starts"),
))
TEST = Layout("test", "resource record (TEST)", (
    _site("resource", 1, "Repair resource", required=True),
    Field("availability", 16, "F5.3", "Of each of 1, 2, ... servers; a blank repeats the last",
          maximum=1, repeat=MOST_CHANGES),
))
TBED = Layout("tbed", "server record (TBED)", (
    _site("location", 1, "Base, CIRF or depot", required=True),
    Field("scheduling", 5, "I1", "0 current availability, 1 first come, 2 future availability, "
          "3 contract, 4 pass up, 5 unconstrained", maximum=5),
    Field("backorder_rate", 6, "F5.4", "Module backorders of a server in a day"),
    _days("resupply_days", 11, "Mean length of a module backorder", "F4.0"),
    Field("cutoff", 15, "F3.0", "Day on which module resupply is cut off"),
    _days("cutoff_days", 18, "Length of the cutoff", "F3.0"),
    Field("servers", 21, "I3", "Servers", repeat=MOST_CHANGES, stride=6),
    Field("days", 24, "I3", "Day on which the next level starts", repeat=MOST_CHANGES, stride=6),
))
TPRT = Layout("tprt", "assignment record (TPRT)", (_LRU_NAME,))
STK = Layout("stk", "stock record (STK)", (
    _LRU_NAME,
    _site("locations", 18, "Base, CIRF or depot", repeat=PAIRS_A_CARD, stride=10),
    Field("levels", 22, "I5", "Its stock level", repeat=PAIRS_A_CARD, stride=10),
    Field("day", 77, "I4", "Day on which the levels start"),
))

LAYOUTS = (HEADING, CONTROL, SEEDS, TIMES, HEADER, OPT, DEPT, CIRF, BASE, TRNS, ACFT, SRTS, TURN,
           ATTR, FLHR, LRU, LRU_REPAIR, APPL, VTM, TEST, TBED, TPRT, STK)
# fmt: on

LAYOUT_OF_GROUP = {each.name.upper(): each for each in LAYOUTS if each.name.upper() in KEYWORDS}


def keyword_of(text: str) -> str | None:
    word = text[:4].strip().upper()
    return word if word in KEYWORDS else None


def recognise(lines: Sequence[str]) -> bool:
    """The version on the control record, or three different header records."""
    top = [line for line in lines[:20] if line][:3]
    if any(line[19:30].upper() == VERSION for line in top):
        return True
    return len({line.upper() for line in lines if len(line) <= 4} & set(KEYWORDS)) >= 3
