"""Float studies: items with an MTBF and a resupply time, or with their past demands."""

from collections.abc import Sequence

from ...engines.amcfloat.model import NORMAL_TABLE_SIZE, History, Model
from ..cards.card import Card
from ..tables.columns import (
    CORRECTED,
    COST_NAMES,
    PART_NAMES,
    REPAIR_NAMES,
    Sheet,
    on,
    own,
    settings_sheet,
)
from ..tables.grid import Cell
from ..tables.origins import Provenance
from ..tables.rows import Entry
from ..tables.study import Form, Study, Tables
from . import cards

_BY_ESTIMATES, _BY_DEMANDS = 1, 2

# fmt: off
PARTS = Sheet("parts", "A row for each item. Give all an MTBF, or all their past Demands.", (
    own("name", "A", "Part", "The item's name", *PART_NAMES, "Stock number", required=True),
    on(cards.ESTIMATED_ITEM, "cost", "Unit cost", *COST_NAMES, required=True),
    on(cards.ESTIMATED_ITEM, "mtbf", "MTBF", "Time between failures", stored="days",
       inverses=("Failures", "Failure rate")),
    on(cards.ESTIMATED_ITEM, "resupply_time", "Resupply", "Repair", *REPAIR_NAMES,
       "Lead time", stored="days", blank="the setting",
       meaning="Mean time to return a unit to float"),
    on(cards.OBSERVED_ITEM, "demand", "Demands", "Past demands", "Demands in period"),
), aliases=("items", "components"), required=True)

NORMAL_TABLE = Sheet("normal table", "With past demands, the 234 values that make the prior "
                     "log-normal. `--prior lognormal` needs none.", (
    on(cards.NORMAL_TABLE, "probabilities", "Probability", required=True),
))

SETTINGS = settings_sheet(
    CORRECTED,
    on(cards.GOALS, "goals", "Goals", "Availability goals", "Availability", "Target", shape="list",
       stored="fraction", default=(0.99, 0.95, 0.9), meaning="Float availabilities to reach"),
    on(cards.END_ITEMS, "end_items", "End items", "Number end items", "Fleet", "Fleet size",
       blank="required with an MTBF"),
    on(cards.CONTROL, "stock_limit", "Stock limit", default=9999),
    on(cards.HISTORY, "resupply_time", "Resupply", "Repair", stored="days",
       blank="required with Demands"),
    on(cards.HISTORY, "period", "Period", "Demand period", stored="days",
       blank="required with Demands"),
    on(cards.HISTORY, "usage_factor", "Usage factor", default=1),
)
# fmt: on


def punch(study: Study) -> None:
    settings, rows = study.settings, study[PARTS].rows
    by_demands = any("demand" in row.given for row in rows) and "mtbf" not in rows[0].given
    goals = settings.entry("goals")
    for goal in goals.value:
        if goal > 1 and settings["corrected"]:
            study.findings.error(goals.cell, f"fractions up to 1; write {goal:g}% for a percentage")
    study.punch(
        cards.CONTROL,
        settings,
        method=_BY_DEMANDS if by_demands else _BY_ESTIMATES,
        goal_count=goals.holding(len(goals.value)),
        item_count=len(rows),
    )
    study.punch_many(cards.GOALS, None, goals=[goals.holding(goal) for goal in goals.value])
    (_punch_demands if by_demands else _punch_estimates)(study)


def _punch_estimates(study: Study) -> None:
    settings = study.settings
    _require(study, settings.entry("end_items"), "the number of end items that the float supports")
    study.punch(cards.END_ITEMS, settings)
    for row in study[PARTS]:
        time = (row if "resupply_time" in row.given else settings).entry("resupply_time")
        _require(study, row.entry("mtbf"), "an MTBF for every item, or else Demands for every item")
        _require(study, row.entry("resupply_time").holding(time.value), "a resupply time")
        study.punch(cards.ESTIMATED_ITEM, row, name=row.entry("name"), resupply_time=time)


def _punch_demands(study: Study) -> None:
    settings, rows = study.settings, study[PARTS].rows
    time = (settings if "resupply_time" in settings.given else rows[0]).entry("resupply_time")
    for row in rows:
        _require(study, row.entry("demand"), "Demands for every item, or an MTBF for every item")
        if row["resupply_time"] not in (None, time.value):
            expected = "one resupply time for all items, as the method of past demands has"
            study.findings.error(row.cell("resupply_time"), expected)
        study.punch(cards.OBSERVED_ITEM, row, name=row.entry("name"), cost=row.entry("cost"))
    _require(study, settings.entry("resupply_time").holding(time.value), "a resupply time")
    _require(study, settings.entry("period"), "the time over which the demands were counted")
    study.punch(cards.HISTORY, settings, resupply_time=time)
    table = [row.entry("probabilities") for row in study[NORMAL_TABLE]]
    if len(table) not in (0, NORMAL_TABLE_SIZE):
        study.findings.report(
            "error", Cell(NORMAL_TABLE.name), f"expected {NORMAL_TABLE_SIZE} rows"
        )
    study.punch_many(cards.NORMAL_TABLE, None, probabilities=table)


def _require(study: Study, entry: Entry, expected: str) -> None:
    if entry.value is None:
        study.findings.error(entry.cell, expected)


def tabulate(deck_cards: Sequence[Card], model: Model, study: Provenance) -> Tables:
    def values(sheet: Sheet, card: Card) -> dict[str, object]:
        return {key: card[key] for key in sheet.values_on(card)}

    settings: dict[str, object] = {"goals": model.goals}
    parts = []
    for card in deck_cards:
        if card.layout in (cards.ESTIMATED_ITEM, cards.OBSERVED_ITEM):
            parts.append(values(PARTS, card) | {"name": card["name"], "cost": card["cost"]})
        elif card.layout is not cards.GOALS:
            settings |= values(SETTINGS, card)
    table = model.demand.normal_table if isinstance(model.demand, History) else ()
    return {
        SETTINGS: [settings],
        PARTS: parts,
        NORMAL_TABLE: [{"probabilities": value} for value in table],
    }


FORM = Form(SETTINGS, (PARTS, NORMAL_TABLE), punch, tabulate)
