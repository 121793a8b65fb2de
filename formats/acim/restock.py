"""A deck with a stock list written into its additional item data."""

from dataclasses import asdict

from ...engines.acim.model import Model
from ...engines.acim.results import Allowance
from ..cards.card import Card
from ..deck import Deck
from .cards import ITEM_DATA
from .item_data import item_keys, table_start


def restocked(deck: Deck, model: Model, allowance: Allowance) -> Deck:
    """Its investment target is zero, so that running it reports this list and buys no more."""
    lines = deck.source.lines
    (defaults,), last_card = deck.cards_of("defaults"), deck.cards_of("item")[-1]
    old_table = (Card(ITEM_DATA, line, {}) for line in lines[table_start(lines) :])
    edits: dict[Card, list[str]] = {row: [] for row in old_table}
    edits[defaults] = [defaults.repunched(investment_target=0)]
    if rows := _rows(model, allowance):
        edits[last_card] = [last_card.repunched(), ITEM_DATA.heading(), *rows]
    return deck.edited(edits)


def _rows(model: Model, allowance: Allowance) -> list[str]:
    """One for each item and site that has stock, or that had a value of its own."""
    keys, rows = item_keys(model.items, model.part_number_size), []
    for item, key, levels in zip(model.items, keys, allowance.tables.stock.tolist(), strict=True):
        for index, (site, level) in enumerate(zip(model.sites, levels, strict=True)):
            values = asdict(item.terms[index]) if index in item.terms else {}
            values["stock"] = level or None
            if any(value is not None for value in values.values()):
                rows.append(ITEM_DATA.punch({"item": key, "site": site.name, **values}))
    return rows
