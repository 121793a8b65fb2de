"""From the tables of an ACIM study to its cards."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence

from ...tables.names import name_key, suggestion
from ...tables.rounding import fitted
from ...tables.rows import Entry, Row
from ...tables.study import Study
from ..cards import DEFAULTS, DOLLARS_A_THOUSAND, ITEM, ITEM_DATA, SITE
from .sheets import NO_BUDGET, OWN_TERMS, PARTS, SITES, STOCK, TERMS, USUAL_GOAL

Levels = list[tuple[Row, Entry]]  # from the top down, each row with its level


def punch(study: Study) -> None:
    depot = next((row for row in study[SITES] if row["echelon"] == "D"), None)
    sites = _top_down(study, study[SITES].rows, ("source", "level"), 1, depot)
    parts = _top_down(study, study[PARTS].rows, ("assembly", "indenture"), 2, None)
    study.findings.raise_errors()
    _punch_settings(study)
    for row, level in sites:
        usual = "O" if row["equipments"] else "D" if level.value == 1 else "G"
        study.punch(
            SITE,
            row,
            format="L",
            name=row.entry("name"),
            level=level,
            echelon=row.entry("echelon").otherwise(usual),
            stocks="X" * row["stocks"],
            repairs="X" * row["repairs"],
        )
    settings = study.settings
    study.punch(
        ITEM,
        format="I",
        indenture=1,
        name=settings.entry("equipment"),
        quantity=settings.entry("equipment_quantity"),
        replacement_factor=settings.entry("failures"),
    )
    for row, indenture in parts:
        override = "" if row["stocked"] else "Y"
        name = row.entry("name")
        study.punch(ITEM, row, format="I", name=name, indenture=indenture, override=override)
    _punch_item_data(study)


def _punch_settings(study: Study) -> None:
    """A goal with more digits than its field has, such as 0.9995, becomes an option."""
    settings = study.settings
    budget = settings["investment_target"]
    goal = settings.entry("availability_target").otherwise(USUAL_GOAL if budget == NO_BUDGET else 1)
    field = DEFAULTS.named["availability_target"]
    nearest = fitted(goal.value, field.width, field.edit.decimals)
    if nearest != goal.value and not any(row["availability_target"] for row in study[SITES]):
        study.options["goal"], goal = goal.value, goal.holding(nearest)
        study.options |= {} if budget == NO_BUDGET else {"budget": budget * DOLLARS_A_THOUSAND}
    dla = "dla_response_time" if "dla_response_time" in settings.given else "navy_response_time"
    study.punch(
        DEFAULTS,
        settings,
        format="A",
        availability_target=goal,
        dla_response_time=settings.entry(dla),
    )


def _top_down(
    study: Study, rows: Sequence[Row], keys: tuple[str, str], top: int, usual: Row | None
) -> Levels:
    """Rows that name their superiors may come in any order. Rows with levels are in order."""
    superior_key, level_key = keys
    if any(level_key in row.given for row in rows):
        for row in rows:
            if superior_key in row.given:
                title = row.sheet.named[level_key].title
                study.findings.error(row.cell(superior_key), f"a blank, as {title} is given")
        return [(row, row.entry(level_key).otherwise(top)) for row in rows]
    find = _finder(study, rows)
    under: defaultdict[Row | None, list[Row]] = defaultdict(list)
    for row in rows:
        if row[superior_key] is None:
            under[usual if usual and row["echelon"] != "D" else None].append(row)
        else:
            under[find(row.entry(superior_key))].append(row)
    ordered, pending = {}, [(row, top) for row in reversed(under[None])]
    while pending:
        row, level = pending.pop()
        ordered[row] = row.entry(superior_key).holding(level)
        pending += [(inner, level + 1) for inner in reversed(under[row])]
    for row in rows:
        if row not in ordered:
            study.findings.error(row.cell(superior_key), "a name that does not lead back here")
    return list(ordered.items())


def _finder(study: Study, rows: Sequence[Row]) -> Callable[[Entry], Row | None]:
    """One part may lie in several assemblies, but then it cannot be named as one."""
    uses = Counter(name_key(row.name) for row in rows)
    index = study.index({name_key(row.name): row for row in rows}.values(), "a name of this sheet")
    outermost = ("", name_key(study.settings["equipment"]))

    def find(name: Entry) -> Row | None:
        if uses[name_key(name.value)] > 1:
            study.findings.error(name.cell, "a name that only one row has")
        is_outermost = name_key(name.value) in outermost and not index.get(name.value)
        return None if is_outermost else index.find(name)

    return find


def _punch_item_data(study: Study) -> None:
    """Rows for the same part and site, from whichever sheets, become one."""
    merged: dict[tuple[str, str], tuple[Row, dict[str, Entry]]] = {}
    for row, item, site, values in _item_data(study):
        key = name_key(item.value), name_key(site.value or "")
        _, known = merged.setdefault(key, (row, {"item": item, "site": site}))
        for name, entry in values.items():
            if entry.value is not None and known.setdefault(name, entry).value != entry.value:
                place = known[name].cell.place
                study.findings.error(entry.cell, f"one value for it, and {place} has another")
    for row, known in merged.values():
        study.punch(ITEM_DATA, row, **known)


def _item_data(study: Study) -> Iterator[tuple[Row, Entry, Entry, dict[str, Entry]]]:
    parts = study[PARTS].rows
    known = {name_key(row.name): (row.name, "name") for row in parts}
    known |= {name_key(row["reference"]): (row["reference"], "reference") for row in parts}
    sites = study.index(study[SITES] if study[STOCK] or study[TERMS] else (), "a site")

    def item(name: Entry) -> Entry:
        if name_key(name.value) in known:
            full, field = known[name_key(name.value)]
            return name.holding(study.names.fit(full, ITEM.named[field]).strip())
        hint = suggestion(name.value, (row.name for row in parts))
        if study.settings["corrected"] and not study.settings["part_number_size"]:
            study.findings.error(name.cell, f"a part's name or reference{hint}")
        return name

    def site(name: Entry) -> Entry:
        row = sites.get(name.value) if name.value else None
        if name.value and not row and not name_key(name.value).startswith("SITE "):
            sites.find(name)
        return name.holding(study.names.fit(row.name, SITE.named["name"])) if row else name

    for row in parts:
        if values := {key: row.entry(key) for key in OWN_TERMS if key in row.given}:
            name = row.entry("reference" if row["reference"] else "name")
            yield row, item(name), name.holding(None), values
    for row in study[TERMS]:
        values = {k: v for k, v in row.entries(ITEM_DATA).items() if k not in ("item", "site")}
        yield row, item(row.entry("item")), site(row.entry("site")), values
    headings = {at: site(name) for at, name in study[STOCK].others.items()}
    for row in study[STOCK]:
        name = item(row.entry("item"))
        for at in sorted(headings.keys() & row.given.keys()):
            level = Entry(row.given[at], row, at)
            yield row, name, level.holding(headings[int(at)].value), {"stock": level}
