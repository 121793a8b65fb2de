"""From the tables of a Dyna-METRIC study to its cards."""

from collections import defaultdict
from collections.abc import Sequence

from ....engines.dynametric.model import Scheduling
from ...tables.names import name_key, suggestion
from ...tables.rows import Entry, Row
from ...tables.study import Study
from .. import cards
from .parts import Parts
from .places import Places, is_no_keyword, schedule
from .sheets import EVERY_BASE, PARTS, SHOPS, UNLIMITED

_MOST_TRIALS_BY_CARD = 9999
_USUAL_SHOP = "Repair"

Stands = list[tuple[Row, Row]]  # each row of a shop, with a place at which it holds


def punch(study: Study) -> None:
    places = Places(study)
    parts = Parts(study, places)
    shops = _shops(study, places)
    study.findings.raise_errors()
    _punch_top(study)
    places.punch()
    for name, (stands, rows) in shops.items():
        parts.punch_lrus(rows, [place for row, place in stands if _repairs(row)])
        _punch_shop(study, places, name, stands)
        parts.punch_assignments_and_stock(rows)


def _punch_top(study: Study) -> None:
    settings = study.settings
    trials = settings["trials"]
    if trials > _MOST_TRIALS_BY_CARD:
        study.options["trials"], trials = trials, _MOST_TRIALS_BY_CARD
    study.punch(cards.HEADING, title=settings.entry("title"))
    study.punch(cards.CONTROL, settings, version=cards.VERSION.capitalize(), trials=trials)
    study.punch(cards.SEEDS, settings)
    study.punch(cards.TIMES, settings)
    study.punch(cards.HEADER, group="OPT")
    for option, first, second in (
        (11, "target", "confidence"),
        (24, "contract_days", "contract_lead"),
        (25, "lateral_days", "lateral_start"),
    ):
        if settings[first] is not None:
            values = {"first": settings.entry(first), "second": settings.entry(second)}
            study.punch(cards.OPT, option=option, **values)
        elif second in settings.given:
            needed = settings.sheet.named[first].title
            study.findings.warn(settings.cell(second), f"it has no effect without {needed!r}")
    if settings["pipelines"]:
        study.punch(cards.OPT, option=15)


def _shops(study: Study, places: Places) -> dict[str, tuple[Stands, list[Row]]]:
    """Each shop's stands and parts, by its name."""
    declared: defaultdict[str, list[Row]] = defaultdict(list)
    for row in study[SHOPS]:
        declared[name_key(row.name)].append(row)
        if not row.name.strip():
            study.findings.error(row.cell("name"), "a name")
    study.findings.raise_errors()
    parts: dict[str, list[Row]] = {key: [] for key in declared}
    for row in study[PARTS]:
        key = name_key(row["shop"] or "")
        if key and declared and key not in declared:
            hint = suggestion(row["shop"], (each.name for each in study[SHOPS]))
            study.findings.error(row.cell("shop"), f"a shop of the shops sheet{hint}")
        parts.setdefault(key, []).append(row)
    shops = {}
    for key, rows in parts.items():
        if not rows:
            study.findings.warn(declared[key][0].cell("name"), "no part names this shop")
        elif key in declared:
            stands = [(row, place) for row in declared[key] for place in _at(row, places)]
            shops[declared[key][0].name] = stands or [(declared[key][0], Row(SHOPS))], rows
        else:
            name = rows[0]["shop"] or _USUAL_SHOP
            while not key and name_key(name) in parts:
                name = f"Other {name.lower()}"
            row = Row(SHOPS, given={"name": name})
            shops[name] = [(row, place) for place in places.names], rows
    if declared and "" in parts:
        message = "a part that names no shop is repaired with no limit on capacity"
        study.findings.warn(parts[""][0].cell("shop"), message)
    return shops


def _at(row: Row, places: Places) -> Sequence[Row]:
    location = row.entry("location")
    if location.value == EVERY_BASE:
        return places.bases
    place = places.index.find(location) if location.value else places.depot(location)
    return [place] if place else []


def _repairs(row: Row) -> bool:
    return bool(row["scheduling"] != Scheduling.PASS_UP)


def _punch_shop(study: Study, places: Places, name: str, stands: Stands) -> None:
    given = [row.entry("availability") for row, _ in stands if row["availability"]]
    for entry in given:
        if entry.value != given[0].value:
            study.findings.error(entry.cell, "the same availability in every row of the shop")
    first = stands[0][0]
    resource = study.names.fit(name, cards.TEST.named["resource"], is_no_keyword)
    availability = given[0] if given else first.entry("availability").holding([1.0])
    study.punch(cards.HEADER, first, group="TEST")
    study.punch(cards.TEST, first, resource=resource, availability=availability)
    study.punch(cards.HEADER, first, group="TBED")
    for row, place in stands:
        if place in places.names:
            location = row.entry("location").holding(places.names[place])
            study.punch(cards.TBED, row, location=location, **_capacity(row))


def _capacity(row: Row) -> dict[str, list[Entry] | int]:
    if row["stands"] != UNLIMITED:
        return schedule(row.entry("stands"), "servers")
    return {"scheduling": int(Scheduling.UNCONSTRAINED)} if _repairs(row) else {}
