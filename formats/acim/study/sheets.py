"""The sheets and columns of an ACIM study."""

from dataclasses import replace

from ....engines.acim.model import Echelon
from ...tables.columns import (
    CORRECTED,
    COST_NAMES,
    PART_NAMES,
    Column,
    Sheet,
    flag,
    on,
    own,
    settings_sheet,
)
from ..cards import DEFAULTS, ECHELONS, ITEM, ITEM_DATA, SITE

NO_BUDGET = 9_999_999  # thousands of dollars
USUAL_GOAL = 0.95

CODES = {Echelon.ORGANIZATION: "O", Echelon.INTERMEDIATE: "G", Echelon.DEPOT: "D"}

_ECHELONS = {
    "organization": "O",
    "intermediate": "G",
    "depot": "D",
    **dict.fromkeys(("organizational", "organisation", "ship", "base"), "O"),
    **{code: CODES[echelon] for code, echelon in ECHELONS.items()},
}


def _echelon(column: Column, **more: str) -> Column:
    return replace(column, words=_ECHELONS | more, only_words=True)


_DATA = {column.key: column for column in ITEM_DATA.columns()}
OWN_TERMS = ("repair_cycle", "response_time", "lead_time", "scrap_rate")

# fmt: off
PARTS = Sheet("parts", "A row for each part of the equipment.", (
    own("name", "A", "Part", "The part's name", *PART_NAMES, required=True),
    own("assembly", "A", "Part of", "The assembly that it lies in", "Assembly", "Parent", "Within",
        "Next higher assembly", names_from="parts", blank="the equipment"),
    on(ITEM, "indenture", "Indenture", minimum=2, blank="by Part of",
       meaning="In place of Part of, with rows from the top down: 2 in the equipment, 3 within "
       "those, and so on"),
    on(ITEM, "quantity", "Quantity", "Installed", "Quantity per assembly", default=1),
    on(ITEM, "replacement_factor", "Failures", "Failure rate", "Replacements", "Removals",
       "Replacement factor", "BRF", "Demands", "Demand rate", stored="per year", required=True,
       inverses=("MTBF", "MTBR", "Time between failures")),
    on(ITEM, "cost", "Unit cost", *COST_NAMES, required=True),
    _echelon(on(ITEM, "removal_code", "Removed at", default="O")),
    _echelon(on(ITEM, "repair_code", "Repaired at", "Repair level", default="D"),
             never="Z", Z="Z", B="Z", none="Z", consumable="Z"),
    *(replace(_DATA[key], blank="the site's, or the setting") for key in OWN_TERMS),
    on(ITEM, "replacement_unit", "Replacement unit", "MRU", default=1),
    flag(own("stocked", "I", "Stocked", "Whether it may be stocked"), True),
    on(ITEM, "cognizance", "Cognizance", default=""),
    on(ITEM, "reference", "Reference", "Reference number", default=""),
), aliases=("items", "components"), required=True)

SITES = Sheet("sites", "A row for each kind of site.", (
    own("name", "A", "Site", "The site's name", "Name", "Base", "Site name", required=True),
    own("source", "A", "Supplied by", "The site that it draws on", "Supplier", "Parent",
        "Supply source", "Supported by", names_from="sites", words={"none": ""},
        blank="the first site whose Echelon is depot, if any"),
    on(SITE, "level", "Level", blank="by Supplied by",
       meaning="In place of Supplied by, with rows from the top down: 1 at the top"),
    _echelon(on(SITE, "echelon", "Echelon", meaning="Its level of maintenance",
                blank="organization if it has equipments, else depot at the top, else "
                "intermediate")),
    on(SITE, "locations", "Locations", "Number", "Count", "Number sites", default=1),
    on(SITE, "equipments", "Equipments", "Equipments per location", "Equipments each", "Systems",
       "Installed", default=0),
    on(SITE, "lead_time", "Resupply", "Lead time", "Order and ship", "Shipping",
       blank="the setting"),
    on(SITE, "repair_cycle", "Repair", "Repair cycle", "Turnaround",
       blank="the setting at a depot, else no time"),
    flag(own("stocks", "I", "Holds stock", "Whether it holds stock", "Stocks"), True),
    flag(own("repairs", "I", "Can repair", "Whether it repairs the parts of its echelon"), True),
    on(SITE, "availability_target", "Goal", "Availability target", "Availability goal", "Target",
       default=0, blank="the setting"),
    on(SITE, "operating_factor", "Operating factor", default=1),
), aliases=("bases",), required=True)

STOCK = Sheet("stock", "Spares already provisioned: a row for each part, and a column headed by "
              "each site's name.", (
    own("item", "A", "Part", "A part's name or reference", *PART_NAMES, required=True,
        names_from="parts"),
), aliases=("spares",), others=replace(_DATA["stock"], default=0))

TERMS = Sheet("item data", "Times and shares that hold for one part, at one site or at all.",
              tuple(_DATA.values()))

SETTINGS = settings_sheet(
    CORRECTED,
    on(DEFAULTS, "availability_target", "Goal", "Availability target", "Availability goal",
       "Availability", "Target", blank=f"{USUAL_GOAL}, or 1 with a Budget"),
    on(DEFAULTS, "investment_target", "Budget", "Investment target", unit="dollars",
       default=NO_BUDGET, words={"unlimited": NO_BUDGET}),
    on(DEFAULTS, "mttr", "MTTR", "Equipment MTTR", default=0),
    on(DEFAULTS, "navy_response_time", "Resupply", "Response", "MSRT", "Navy response",
       blank="no time", meaning="Resupply time of a site that gives none"),
    on(DEFAULTS, "dla_response_time", "DLA resupply", "DLA response", blank="as Resupply",
       meaning="The same, for parts whose Cognizance starts with 9"),
    on(DEFAULTS, "procurement_lead_time", "Procurement", "Procurement lead time", "Lead time",
       blank="no time"),
    on(DEFAULTS, "depot_repair_cycle", "Depot repair", "Depot repair cycle", blank="no time"),
    on(DEFAULTS, "scrap_rate", "Scrap rate", default=0),
    on(DEFAULTS, "title", "Title", default=""),
    own("equipment", "A", "Equipment", "The equipment's name", "Equipment name",
        default="Equipment"),
    own("failures", "F", "Equipment failures", "Of one equipment", "Equipment failure rate",
        inverses=("Equipment MTBF",), stored="per year", default=0,
        blank="the sum over its parts"),
    own("equipment_quantity", "I", "Equipment quantity", "Multiplies every part's", default=1),
    on(DEFAULTS, "report_units", "Report every nth unit", default=1),
    on(DEFAULTS, "report_availability", "Report availability step", default=0),
    on(DEFAULTS, "report_investment", "Report investment step", unit="dollars", default=0),
    on(DEFAULTS, "part_number_size", "Part number length", default=0,
       meaning="Leading characters of a part's name that are its part number"),
)
# fmt: on

SHEETS = (PARTS, SITES, STOCK, TERMS)
