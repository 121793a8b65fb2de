"""Formats A, L and I (Sullivan, Figs. 5.1 to 5.3), and the table of additional item data."""

import re
from collections.abc import Sequence

from ...engines.acim.model import Echelon
from ..cards.layout import Field, Layout
from ..cards.table import TableLayout, column

DOLLARS_A_THOUSAND = 1000

# The scan of the thesis has a zero for the letter O, and so may a deck retyped from it.
ECHELONS = {
    **dict.fromkeys("O023456", Echelon.ORGANIZATION),
    **dict.fromkeys("FGHI", Echelon.INTERMEDIATE),
    **dict.fromkeys("DL", Echelon.DEPOT),
}
NO_REPAIR = ("Z", "B")


def _format(letter: str) -> Field:
    meaning = f"the letter {letter}"
    return Field("format", 1, "A1", meaning, required=True, keyword=True, choices=(letter,))


# fmt: off
DEFAULTS = Layout("defaults", "format A card", (
    _format("A"),
    Field("title", 3, "A14", "run identification, printed on every report"),
    Field("run_options", 18, "A1", "MEC input, MEC use, default MSRT, levels format; values lost",
          repeat=10),
    Field("mttr", 28, "F4.0", "time to repair the equipment with all parts at hand", unit="days"),
    Field("availability_target", 32, "F4.0", "availability at which to stop", maximum=1),
    Field("investment_target", 37, "F7.0", "investment at which to stop", unit="$1000"),
    Field("report_units", 45, "I3", "print a cost-effectiveness line every so many units"),
    Field("report_availability", 48, "F4.0", "print a line at each multiple of this availability",
          maximum=1),
    Field("report_investment", 52, "F5.0", "print a line at each multiple of this investment",
          unit="$1000"),
    Field("part_number_size", 58, "I2", "columns of an item's name that hold its part number",
          maximum=29),
    Field("navy_response_time", 62, "F4.0", "resupply time of Navy items", unit="days",
          manual="MSRT"),
    Field("dla_response_time", 66, "F4.0", "resupply time of DLA items", unit="days",
          manual="MSRT"),
    Field("procurement_lead_time", 70, "F4.0", "time for a depot to buy a unit", unit="days",
          manual="PLT"),
    Field("depot_repair_cycle", 74, "F3.0", "time for a depot to repair a unit", unit="days"),
    Field("scrap_rate", 77, "F4.0", "fraction of units sent to repair that are scrapped",
          maximum=1),
))

SITE = Layout("site", "format L card", (
    _format("L"),
    Field("name", 3, "A14", "site name"),
    Field("level", 18, "I1", "indenture level in the supply system, 1 at the top", required=True,
          minimum=1),
    Field("echelon", 20, "A1", "O organization; F, G or H intermediate; D depot", default="O",
          keyword=True, choices=tuple(ECHELONS)),
    Field("stocks", 22, "A1", "any mark if the site holds stock"),
    Field("repairs", 24, "A1", "any mark if the site repairs items"),
    Field("lead_time", 26, "F4.0", "resupply time when the source has stock; blank for format A's",
          unit="days"),
    Field("repair_cycle", 31, "F4.0", "time to repair an item here; at a depot, blank for "
          "format A's", unit="days"),
    Field("locations", 36, "I3", "number of sites of this kind", default=1),
    Field("equipments", 40, "I3", "equipments operated at each location"),
    Field("comparison_policy", 44, "A2", "comparison policy; values lost", keyword=True),
    Field("acim_policy", 47, "A2", "O to optimize; other values lost", keyword=True),
    Field("availability_target", 50, "F5.0", "this site's target; blank for format A's", maximum=1),
    Field("operating_factor", 56, "F4.0", "multiplies every replacement factor", default=1.0),
    Field("levels_format", 61, "A1", "levels output format; values lost"),
))

ITEM = Layout("item", "format I card", (
    _format("I"),
    Field("reference", 2, "A10", "reference number"),
    Field("indenture", 12, "I1", "1 for the equipment, 2 for its parts, 3 for theirs, and so on",
          required=True, minimum=1),
    Field("name", 14, "A29", "part number, then nomenclature"),
    Field("cognizance", 43, "A2", "managing agency; a 9 first means DLA", keyword=True),
    Field("quantity", 45, "I6", "number in the next higher assembly", default=1),
    Field("cost", 51, "F9.2", "unit cost", unit="dollars", implied_point=True),
    Field("source_code", 60, "A2", "source code, for the record", manual="SM&R"),
    Field("removal_code", 62, "A1", "lowest echelon that removes the item", manual="SM&R",
          keyword=True, choices=tuple(ECHELONS)),
    Field("repair_code", 63, "A1", "lowest echelon that repairs it; Z or B for none",
          manual="SM&R", keyword=True, choices=(*ECHELONS, *NO_REPAIR)),
    Field("recoverability_code", 64, "A1", "recoverability code, for the record", manual="SM&R"),
    Field("replacement_factor", 65, "F7.4", "replacements of one installed unit", unit="a year",
          manual="BRF"),
    Field("replacement_unit", 72, "I4", "units that one replacement takes", manual="MRU",
          default=1),
    Field("essentiality", 76, "A1", "military essentiality, 1; other values lost", manual="MEC"),
    Field("override", 77, "A1", "Y to count the item but stock none; other values lost",
          keyword=True),
    Field("override_amount", 78, "A3", "quantity for the lost override codes"),
))

ITEM_DATA = TableLayout("item_data", "row of additional item data", (
    column("item", "A", "reference number, part number or whole name", "Part", "Part name",
           required=True),
    column("site", "A", "site name; empty for every site to which a value can apply", "Site"),
    column("response_time", "F", "resupply time of a site that does not procure", "Resupply",
           unit="days"),
    column("lead_time", "F", "lead time of the named site, or else of a procuring depot",
           "Lead time", "Procurement", "Procurement lead time",           unit="days"),
    column("repair_cycle", "F", "time to repair the item", "Repair", "Turnaround", unit="days"),
    column("scrap_rate", "F", "fraction of units sent to repair that are scrapped", "Scrap rate",
           maximum=1),
    column("repair_fraction", "F", "fraction of failed units that the site repairs",
           "Repair fraction", maximum=1),
    column("stock", "I", "units provisioned at each location", "Stock", "Spares", maximum=10**9),
))
# fmt: on

LAYOUTS = (DEFAULTS, SITE, ITEM, ITEM_DATA)

_SIGNS = (
    re.compile(r"A .{25}[ \d.]{8} [ \d.]{7}.*", re.I),
    re.compile(r"L .{14} \d( [A-Z\d ]( .*)?)?", re.I),
    re.compile(r"I.{10}\d .{31}[ \d.]{15}.*", re.I),
)


def recognise(lines: Sequence[str]) -> bool:
    """Cards of two of the three formats, or a file that is nearly all of one."""
    cards = [line for line in lines[:600] if line]
    counts = [sum(bool(sign.fullmatch(card)) for card in cards) for sign in _SIGNS]
    return sum(map(bool, counts)) >= 2 or 4 * sum(counts) > 3 * len(cards)
