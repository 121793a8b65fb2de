"""Additional item data: a CSV table after the cards, in place of a layout that is lost."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ...engines.acim.model import Item, Site, Terms
from ..cards.card import Card
from ..cards.reader import CardReader
from ..cards.source import Line
from ..cards.table import has_header
from .cards import ITEM_DATA, recognise

# The term that each column sets, and what a site must do for the column to apply.
_COLUMNS = {
    "response_time": ("lead_time", "has a response time (a top depot has a lead time)"),
    "lead_time": ("lead_time", "procures (a depot of level 1), unless the row names the site"),
    "repair_cycle": ("repair_cycle", "repairs"),
    "scrap_rate": ("scrap_rate", "repairs"),
    "repair_fraction": ("repair_fraction", "repairs"),
    "stock": ("stock", "may stock this item"),
}


def table_start(lines: Sequence[Line]) -> int:
    """How many lines come before the table. In a file of its own it may have title rows."""
    for index, line in enumerate(lines):
        if _is_header(line.text):
            first = index - (line.number - 1)
            above = [other.text for other in lines[first:index]]
            return first if first and not recognise(above) else index
    return len(lines)


def read_terms(
    reader: CardReader,
    rows: Sequence[Card],
    items: Sequence[Item],
    sites: Sequence[Site],
    part_number_size: int,
) -> dict[int, dict[int, Terms]]:
    """By item and by site. A row that names a site prevails over one that does not."""
    named_items = _items_by_name(items, part_number_size)
    named_sites = {_key(site.name): index for index, site in enumerate(sites)}
    terms: dict[int, dict[int, Terms]] = defaultdict(dict)
    seen: set[tuple[int, str]] = set()
    for row in sorted(rows, key=lambda row: not row.is_blank("site")):
        item_key, site_key = _key(row["item"]), _key(row["site"])
        if item_key not in named_items:
            reader.error(row, "item", "the reference number, part number or name of a part")
        elif site_key and site_key not in named_sites:
            reader.error(row, "site", "the name of a site on a format L card")
        elif seen & (pairs := {(item, site_key) for item in named_items[item_key]}):
            reader.error(row, "item", "one row for each item and site")
        else:
            seen |= pairs
            places = [named_sites[site_key]] if site_key else range(len(sites))
            for item in named_items[item_key]:
                _apply(reader, row, items[item], {p: sites[p] for p in places}, terms[item])
    return terms


def item_keys(items: Sequence[Item], part_number_size: int) -> list[str]:
    """What a row can call each item so as to mean it alone."""
    named = _items_by_name(items, part_number_size)
    keys = []
    for index, item in enumerate(items):
        names = (item.name.strip(), item.reference, _position(index))
        keys.append(next(name for name in names if named.get(_key(name)) == [index]))
    return keys


def _apply(
    reader: CardReader, row: Card, item: Item, sites: dict[int, Site], terms: dict[int, Terms]
) -> None:
    if row["stock"] % item.replacement_unit:
        reader.error(row, "stock", f"a multiple of the replacement unit, {item.replacement_unit}")
    if row["site"] and not (row.is_blank("response_time") or row.is_blank("lead_time")):
        reader.error(row, "lead_time", "a response time or a lead time for one site, not both")
    for column, (term, need) in _COLUMNS.items():
        if row.is_blank(column):
            continue
        places = [place for place, site in sites.items() if _applies(row, column, item, site)]
        for place in places:
            terms[place] = replace(terms.get(place, Terms()), **{term: row[column]})
        if row[column] and not places:
            reader.warn(row, column, f"has no effect, since it needs a site that {need}")


def _applies(row: Card, column: str, item: Item, site: Site) -> bool:
    if column == "response_time":
        return not site.procures
    if column == "lead_time":
        return site.procures or not row.is_blank("site")
    return item.may_be_stocked_at(site) if column == "stock" else site.repairs


def _items_by_name(items: Sequence[Item], part_number_size: int) -> dict[str, list[int]]:
    """A reference number prevails over a part number or name that happens to equal it."""
    names, references = defaultdict(list), defaultdict(list)
    for index, item in enumerate(items):
        references[_key(item.reference)].append(index)
        for name in {_key(item.name), _key(item.name[:part_number_size])}:
            names[name].append(index)
    positions = {_position(index): [index] for index in range(len(items))}
    return {key: found for key, found in (positions | names | references).items() if key}


def _position(index: int) -> str:
    """The equipment's own card is the first."""
    return f"card #{index + 2}"


def _is_header(text: str) -> bool:
    """A card may have the word "item" between commas too, but not another column's name."""
    others = ("site", "time", "repair", "scrap", "stock", "spares", "resupply", "procurement")
    lowered = text.lower()
    return any(word in lowered for word in others) and has_header([text], ITEM_DATA)


def _key(name: str) -> str:
    return " ".join(name.split()).casefold()
