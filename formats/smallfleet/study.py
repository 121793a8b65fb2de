"""Small-fleet studies: the parts file as a sheet, with the fleet and its hours as settings."""

from collections.abc import Sequence

from ...engines.smallfleet.model import MAX_FLEET, Model
from ..cards.card import Card
from ..tables.columns import Sheet, own, settings_sheet
from ..tables.origins import Provenance
from ..tables.study import Form, Study, Tables
from .cards import PART

# fmt: off
PARTS = Sheet("parts", "A row for each kind of component.",
              PART.columns(installed={"required": False, "default": 1}, required={"blank": "all"},
                           spares={"default": 0}),
              aliases=("components", "items"), required=True)

SETTINGS = settings_sheet(
    own("fleet", "I", "Fleet", "Units in the fleet", "Fleet size", "Units", "Aircraft",
        "Number units", "Units in fleet", "Number aircraft", minimum=1, maximum=MAX_FLEET,
        option=True, blank="--fleet must be given"),
    own("hours", "F", "Operating hours a day", "Of one unit", "Hours", "Hours per day", "Hours day",
        "Operating hours", "Operating hours per day", "Flying hours per day", "Daily hours",
        "Hours per unit per day", maximum=24, option=True, blank="--hours must be given"),
)
# fmt: on


def punch(study: Study) -> None:
    for row in study[PARTS]:
        study.punch(PART, row)


def tabulate(cards: Sequence[Card], model: Model, study: Provenance) -> Tables:
    return {SETTINGS: [{}], PARTS: [PARTS.values_on(card) for card in cards]}


FORM = Form(SETTINGS, (PARTS,), punch, tabulate)
