"""The columns of a parts file. The paper has no input format, so this one is Sparedeck's own."""

from collections.abc import Sequence

from ...engines.smallfleet.model import MAX_INSTALLED, MAX_SPARES
from ..cards.table import TableLayout, column, has_header
from ..tables.columns import COST_NAMES, NEEDS_NAMES, PART_NAMES, REPAIR_NAMES, SPARES_NAMES

# fmt: off
PART = TableLayout("part", "part row", (
    column("name", "A", "the component type", "Part", *PART_NAMES, "Type", required=True),
    column("installed", "I", "number installed on one unit", "Installed", "Quantity",
           "Number installed", "Quantity per aircraft", "Quantity per unit", "Installed per unit",
           manual="r", required=True, minimum=1, maximum=MAX_INSTALLED),
    column("required", "I", "number that must work on one unit; blank for all", "Required",
           *NEEDS_NAMES, "Required per unit", manual="q",
           minimum=1),
    column("spares", "I", "spares for the whole fleet", "Spares", *SPARES_NAMES,
           manual="s", maximum=MAX_SPARES),
    column("mtbf_hours", "F", "mean operating time between failures of one component", "MTBF",
           "Time between failures", inverses=("Failures", "Failure rate"),
           unit="hours", required=True, above=0),
    column("repair_days", "F", "mean time to repair one component", "Repair", *REPAIR_NAMES,
           "Resupply", unit="days", required=True),
    column("cost", "F", "price of one spare; only `small-fleet spares` needs it", "Unit cost",
           *COST_NAMES, unit="dollars", forgiving=True),
))
# fmt: on

LAYOUTS = (PART,)


def recognise(lines: Sequence[str]) -> bool:
    return has_header(lines, PART)
