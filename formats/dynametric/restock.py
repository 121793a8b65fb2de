"""A deck with new STK records, and all else as it was."""

from collections import defaultdict
from collections.abc import Iterator

from ...engines.dynametric.model import Model, Resource
from ..cards.card import Card
from ..deck import Deck
from .cards import HEADER, PAIRS_A_CARD, STK
from .deck_format import FORMAT


def restocked(deck: Deck, model: Model) -> Deck:
    """`model` is the deck's own with other stock. A resource whose stock is the same is kept."""
    edits: dict[Card, list[str]] = {}
    if any(
        card.line.original[72:80].strip() and not card.line.text[72:80].strip()
        for card in deck.cards
    ):
        # A STK record needs columns 73-80, so the deck cannot keep its sequence numbers.
        edits = {card: [card.line.text] for card in deck.cards}
    punched = FORMAT.model_of(deck).resources
    changes = zip(_cards_by_resource(deck), punched, model.resources, strict=True)
    for cards, old, new in changes:
        if old == new:
            continue
        edits |= {card: [] for card in cards if card.layout is STK}
        header = next((card for card in cards if _is_header(card, "STK")), None)
        anchor = header or cards[-1]
        edits[anchor] = [
            *edits.get(anchor, [anchor.line.original]),
            *([] if header else ["STK"]),
            *_stock_records(new),
        ]
    return deck.edited(edits)


def _is_header(card: Card, keyword: str) -> bool:
    return card.layout is HEADER and card["group"] == keyword


def _cards_by_resource(deck: Deck) -> list[list[Card]]:
    resources: list[list[Card]] = []
    for card in deck.cards:
        if _is_header(card, "LRU"):
            resources.append([])
        if resources:
            resources[-1].append(card)
    return resources


def _stock_records(resource: Resource) -> Iterator[str]:
    levels: defaultdict[tuple[int, str], list[tuple[str, int]]] = defaultdict(list)
    for lru in resource.lrus:
        for location, schedule in lru.stock.items():
            for day, level in schedule.steps:
                levels[day, lru.name].append((location, int(level)))
    for (day, name), pairs in sorted(levels.items(), key=lambda item: item[0][0]):
        for first in range(0, len(pairs), PAIRS_A_CARD):
            locations, units = zip(*pairs[first : first + PAIRS_A_CARD], strict=True)
            yield STK.punch(
                {"lru": name, "locations": locations, "levels": units, "day": day or None}
            )
