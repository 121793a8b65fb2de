"""The sheets and columns of a Dyna-METRIC study."""

from dataclasses import replace
from typing import Any

from ...cards.layout import Layout
from ...tables.columns import (
    CORRECTED,
    COST_NAMES,
    PART_NAMES,
    REPAIR_NAMES,
    SPARES_NAMES,
    Column,
    Same,
    Sheet,
    choice,
    flag,
    on,
    own,
    settings_sheet,
)
from .. import cards

NO_WAR = 9999
UNLIMITED = "unlimited"
NO_RECORD = "none"
EVERY_BASE = "\0"  # which no name can be

_NONE = {"none": ""}
_CHANGES = "; it may change, as in '1; 3 from day 151'"


def _rate(layout: Layout, name: str, title: str, *aliases: str, **details: Any) -> Column:
    units = {"stored": "per flying hour", "unit": "per 1000 flying hours"}
    return on(layout, name, title, *aliases, **units, **details)


def _schedule(layout: Layout, title: str, *aliases: str, **details: Any) -> Column:
    return on(layout, "levels", title, *aliases, key=layout.name, shape="schedule", **details)


def _window(layout: Layout, prefix: str, what: str) -> tuple[Column, ...]:
    return (
        on(layout, f"{prefix}start", f"{what} starts on day", default=0),
        on(layout, f"{prefix}cutoff", f"{what} cut off on day", default=0),
        on(layout, f"{prefix}cutoff_days", f"{what} cutoff", default=0),
    )


def _deploys() -> Column:
    return flag(own("deploys", "I", "Deploys", "Whether it loses its repair queue as war starts"))


# fmt: off
def _shipping() -> tuple[Column, ...]:

    return (
        on(cards.TRNS, "to_depot_days", "Shipping to depot", "Shipping", "To depot", "Transit",
           "Transit to depot", "Transport to depot", "Transportation to depot", "Ship to depot",
           "Depot shipping", "Transport", "Transportation", "Retrograde", blank="no time"),
        on(cards.TRNS, "from_depot_days", "Shipping from depot", "From depot", "Transit from depot",
           "Transport from depot", "Transportation from depot", "Ship from depot", "Order and ship",
           "Return", "Return shipping", default=Same("to_depot_days")),
    )


PARTS = Sheet("parts", "A row for each line-replaceable unit.", (
    own("name", "A", "Part", "The part's name", *PART_NAMES, "LRU name", required=True),
    _rate(cards.LRU, "offshore_rate", "Removals", "Removal rate", "Failures", "Failure rate",
          "Demands", "Demand rate", required=True, meaning="Removals of one installed unit",
          inverses=("MTBF", "MTBR", "MTBD", "Time between removals", "Time between failures",
                    "Time between demands")),
    on(cards.LRU, "per_aircraft", "Quantity per aircraft", "Quantity", "QPA", "Per aircraft",
       "Installed", "Number per aircraft", "Units per aircraft", default=1),
    own("repair", "F", "Repair", "Time to repair a unit, wherever that is done", *REPAIR_NAMES,
        stored="days",
        blank="required, or else each place's own"),
    on(cards.LRU_REPAIR, "cost", "Unit cost", *COST_NAMES, meaning="Cost of one spare",
       blank="the mean of the others"),
    own("shop", "A", "Shop", "The shop that repairs it", "Resource", "Repair shop", "Test stand",
        "Repaired by", names_from="shops", blank="one of unlimited capacity"),
    on(cards.LRU, "lone_repair_days", "Base repair", "Repair at base", default=Same("repair"),
       meaning="Repair time at a base"),
    on(cards.LRU, "lone_nrts", "NRTS", "Base NRTS", "NRTS rate", "Sent away", default=0,
       meaning="Fraction that a base's shop tests and cannot repair"),
    on(cards.LRU_REPAIR, "depot_repair_days", "Depot repair", "Repair at depot",
       default=Same("repair")),
    on(cards.LRU_REPAIR, "condemnation", "Condemned", "Condemnation", "Condemnation rate",
       "Scrap rate", default=0),
    on(cards.LRU_REPAIR, "peacetime_resupply_days", "Resupply", "Procurement", "Lead time",
       "Procurement lead time", blank="no time"),
    on(cards.VTM, "variance_ratio", "Variance-to-mean ratio", "VTMR", "VMR", "Variance ratio",
       default=1),
    own("depot", "A", "Depot", "The depot that repairs it", words=_NONE, blank="the only one"),
    choice(on(cards.LRU, "repair_level", "Lowest repair level", "Level of repair", "Repair level",
              meaning="Lowest echelon that may repair it", blank="wherever its shop is"),
           "base", "CIRF", "depot"),
    flag(on(cards.LRU, "cirf_reparable", "CIRF reparable", meaning="Whether a CIRF can repair it",
            blank="yes, if there is a CIRF"), None),
    on(cards.LRU_REPAIR, "cirf_repair_days", "CIRF repair", "Repair at CIRF",
       blank="as Repair, if there is a CIRF"),
    on(cards.LRU_REPAIR, "cirf_nrts", "CIRF NRTS", default=0,
       meaning="Fraction that a CIRF tests and cannot repair"),
    on(cards.LRU, "served_repair_days", "Served base repair",
       blank="as Base repair, if there is a CIRF"),
    on(cards.LRU, "served_nrts", "Served base NRTS", blank="as NRTS, if there is a CIRF",
       meaning="NRTS at a base with a CIRF"),
    *(on(layout, f"{prefix}_contractor", f"{where} contractor share", default=0, maximum=1)
      for layout, prefix, where in ((cards.LRU, "lone", "Base"),
                                    (cards.LRU, "served", "Served base"),
                                    (cards.LRU_REPAIR, "cirf", "CIRF"))),
    on(cards.LRU_REPAIR, "wartime_resupply_days", "Wartime resupply",
       default=Same("peacetime_resupply_days"), meaning="Time to procure a replacement in war"),
    on(cards.VTM, "offshore_multiplier", "Wartime factor", default=1,
       meaning="Factor on removals from the first day of war"),
    _rate(cards.VTM, "offshore_sustained_rate", "Sustained removals", blank="as Removals",
          meaning="Removals once a base's sustained demand starts"),
    _rate(cards.LRU, "onshore_rate", "Onshore removals", default=Same("offshore_rate"),
          meaning="Removals at the bases marked Onshore"),
    on(cards.VTM, "onshore_multiplier", "Onshore wartime factor",
       default=Same("offshore_multiplier")),
    _rate(cards.VTM, "onshore_sustained_rate", "Onshore sustained removals",
          blank="as Sustained removals, or else Onshore removals"),
    on(cards.VTM, "partial_reparability", "Partial reparability", default=1),
    own("order", "I", "Test order", "Its place among the shop's LRUs, for `preprocess --apply`",
        blank="the order of the rows"),
), aliases=("LRUs", "items", "components"), required=True)

BASES = Sheet("bases", "A row for each base. Aircraft, sorties, hours and attrition may change by "
              "day, as in '1; 3 from day 151'.", (
    own("name", "A", "Base", "The base's name", "Name", "Base name", "Location", "Site",
        "Air base", "Airfield", required=True),
    _schedule(cards.ACFT, "Aircraft", "Number aircraft", "Fleet", "Aircraft assigned", "PAA",
              required=True),
    _schedule(cards.SRTS, "Sorties per aircraft per day", "Sorties", "Sortie rate", "Daily sorties",
              "Sorties per day", "Sorties per aircraft day", "Sorties per day per aircraft",
              "Daily sorties per aircraft", "Sorties per aircraft", "Sortie rate per day",
              "Sortie rate per aircraft per day", blank="required, or else flying hours"),
    _schedule(cards.FLHR, "Hours per sortie", "Sortie length", "Sortie duration", "Sortie hours",
              "Flying hours per sortie", "Per sortie", default=((0, 1),)),
    own("flying", "F", "Flying hours per aircraft", "In place of sorties", "Flying hours",
        "Hours per aircraft", "Utilization", "Utilisation", stored="per day"),
    *_shipping(),
    _schedule(cards.TURN, "Maximum sorties", "Maximum sortie rate", "Turn rate",
              "Maximum sorties per aircraft per day", default=Same("srts"),
              words={"none": NO_RECORD}),
    _schedule(cards.ATTR, "Attrition per sortie", "Attrition", default=((0, 0),)),
    own("cirf", "A", "CIRF", "The CIRF that serves it", blank="none"),
    on(cards.BASE, "to_cirf_days", "Shipping to CIRF", "To CIRF", default=0),
    on(cards.BASE, "from_cirf_days", "Shipping from CIRF", "From CIRF",
       default=Same("to_cirf_days")),
    *_window(cards.BASE, "cirf_", "CIRF supply"),
    *_window(cards.BASE, "resupply_", "Resupply"),
    on(cards.BASE, "sustained_start", "Sustained demand starts on day", default=0, blank="never"),
    _deploys(),
    on(cards.BASE, "theater", "Theater", default=1,
       meaning="Bases of one theater can lend to each other"),
    flag(on(cards.BASE, "onshore", "Onshore", meaning="Whether the parts' onshore figures apply")),
), required=True)

SHOPS = Sheet("shops", "A row for each shop at each place where it has stands. A place without one "
              "sends the units on. Without this sheet, capacity is unlimited.", (
    own("name", "A", "Shop", "The shop's name", "Name", "Resource", "Shop name", required=True),
    own("location", "A", "Location", "A base, CIRF or depot", "Site", "At", "Where", "Place",
        words={"every base": EVERY_BASE, "all bases": EVERY_BASE, "bases": EVERY_BASE, **_NONE},
        blank="the only depot"),
    own("stands", "I", "Stands", "Units that it can work on at once" + _CHANGES, "Servers",
        "Test stands", "Number stands", "Capacity", "Benches", "Stations", "Number servers",
        "Test benches", "Test stations", shape="schedule",
        maximum=999, words={"unlimited": UNLIMITED, "unconstrained": UNLIMITED,
                            "ample": UNLIMITED, "infinite": UNLIMITED}, default=UNLIMITED),
    choice(on(cards.TBED, "scheduling", "Scheduling", "Rule", default=0,
              meaning="Which unit a free stand takes"),
           "priority", "first come", "future availability", "contract", "pass up", "unconstrained",
           current_availability=0, first_come_first_served=1, fcfs=1, fifo=1, drive=2),
    on(cards.TEST, "availability", "Stand availability", "Availability", shape="list", blank="1",
       meaning="Share of the time that a stand works, at every place, or a list for 1, 2, ... "
       "stands"),
    on(cards.TBED, "backorder_rate", "Module backorders a day", default=0),
    on(cards.TBED, "resupply_days", "Module resupply", default=0),
    on(cards.TBED, "cutoff", "Module resupply cut off on day", default=0),
    on(cards.TBED, "cutoff_days", "Module resupply cutoff", default=0),
), aliases=("resources",))

_PART = own("name", "A", "Part", "A part of the parts sheet", *PART_NAMES, required=True,
            names_from="parts")
_LEVEL = on(cards.STK, "levels", "Stock", *SPARES_NAMES, "Spares", "Level", "Quantity",
            meaning="Spares held at the base, CIRF or depot")

STOCK = Sheet("stock", "Spares: a row for each part, and a column headed by each place's name. "
              "Without it there are none.", (
    _PART,
    on(cards.STK, "day", "From day", "Day", default=0, blank="from the start"),
    own("location", "A", "Location", "With Stock, in place of a column for each place"),
    _LEVEL,
), aliases=("spares",), others=replace(_LEVEL, default=0))

APPLICATIONS = Sheet("applications", "Parts that only some aircraft carry: a row for each, and a "
                     "column headed by each base's name.", (_PART,),
                     others=on(cards.APPL, "fractions", "Fraction", default=1))

DEPOTS = Sheet("depots", "Without this sheet there is one depot, named Depot.", (
    own("name", "A", "Depot", "The depot's name", "Name", required=True),
    *_window(cards.DEPT, "resupply_", "Resupply"),
))

CIRFS = Sheet("cirfs", "Centralized intermediate repair facilities, between bases and depots.", (
    own("name", "A", "CIRF", "The CIRF's name", "Name", required=True),
    *_shipping(),
    *_window(cards.CIRF, "resupply_", "Resupply"),
    _deploys(),
))

ROUTES = Sheet("routes", "Shipping to and from one depot, in place of the base's or CIRF's own.", (
    own("location", "A", "Location", "A base or CIRF", "Base", "From", required=True),
    own("depot", "A", "Depot", "The depot at the other end", "To", blank="the only one"),
    *_shipping(),
    *_window(cards.TRNS, "", "Route"),
))

_DISTRIBUTIONS = ("first come", "priority")

SETTINGS = settings_sheet(
    on(cards.TIMES, "analysis_days", "Days of analysis", "Days", "Analysis days", "Report days",
       "Times of analysis", shape="list", minimum=1, default=(30, 60, 90)),
    CORRECTED,
    own("trials", "I", "Trials", "Trials to simulate", "Number trials", "Replications", "Runs",
        minimum=1, default=1000),
    own("seed", "I", "Seed", "Random number seed", "Random seed", minimum=None, option=True,
        blank="the Original seeds"),
    own("title", "A", "Title", "The heading of the report", default=""),
    on(cards.TIMES, "first_day_of_war", "First day of war", "War starts on day", "War starts",
       default=NO_WAR, words={"none": NO_WAR, "never": NO_WAR, "no war": NO_WAR}),
    own("target", "I", "NFMC target", "Share of a base's aircraft that may be down", "Target NFMC",
        stored="%", maximum=100, default=0),
    own("confidence", "F", "Confidence", "Of the reported number of aircraft that are up",
        "Confidence level", maximum=1, default=0.95),
    flag(on(cards.CONTROL, "exponential", "Exponential times",
            meaning="Whether repair and shipping times are exponential, not fixed")),
    on(cards.CONTROL, "base_admin_days", "Base administrative delay", default=0),
    on(cards.CONTROL, "cirf_admin_days", "CIRF administrative delay", default=0),
    on(cards.CONTROL, "depot_admin_days", "Depot administrative delay", default=0),
    *(choice(on(cards.CONTROL, f"{where.lower()}_distribution", f"{where} distribution", default=0,
                meaning="Which waiting order it fills first"),
             *_DISTRIBUTIONS, first_come_first_served=0, fcfs=0) for where in ("CIRF", "Depot")),
    own("lateral_days", "I", "Lateral supply", "Time to ship between bases of a theater",
        stored="days", blank="no lateral supply"),
    own("lateral_start", "F", "Lateral supply starts on day", "Its first day", default=0),
    on(cards.CONTROL, "contractor_base_days", "Contractor to base", default=0),
    on(cards.CONTROL, "contractor_cirf_days", "Contractor to CIRF", default=0),
    flag(on(cards.CONTROL, "cutoff_both_ways", "Cutoffs both ways",
            meaning="Whether starts and cutoffs hold up failed units too")),
    own("contract_days", "I", "Contract period", "Of the contracts to which depots work in peace",
        stored="days", minimum=1, blank="no contracts"),
    own("contract_lead", "F", "Contract periods ahead", "How early they are made", default=0),
    on(cards.DEPT, "horizon_days", "Planning horizon", default=1,
       meaning="How far scheduling by future availability looks ahead"),
    on(cards.DEPT, "frequency_days", "Planning interval", default=1),
    choice(on(cards.DEPT, "prediction", "Planning expects", default=0,
              meaning="The flying that scheduling by future availability expects"),
           "the flying program", "today's flying", "war from today"),
    flag(own("pipelines", "I", "Pipeline file", "Whether to write the contents of each pipeline")),
    on(cards.SEEDS, "seeds", "Original seeds", shape="list", default=(1,),
       meaning="The original program's twenty seeds"),
)
# fmt: on

SHEETS = (PARTS, BASES, SHOPS, STOCK, APPLICATIONS, DEPOTS, CIRFS, ROUTES)
