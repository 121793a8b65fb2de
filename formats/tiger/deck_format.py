"""How a deck for tiger is recognised and read."""

from collections.abc import Iterator

from ..deck import Deck
from ..programs import Alias, DeckFormat
from .cards import LAYOUTS, LEVELS_A_CARD, recognise
from .opening import missing_start
from .reader import read


def _aliases(deck: Deck) -> Iterator[Alias]:
    """A type's other cards stand in the order of the type numbers, or follow its own."""
    names = {card["type"]: card["name"] for card in deck.cards_of("equipment_type")}
    for kind in ("supply", "spares"):
        for number, card in enumerate(deck.cards_of(kind), 1):
            yield Alias(names.get(number, ""), card)
    stock = deck.cards_of("stock")
    for number, name in names.items():
        row, place = divmod(number - 1, LEVELS_A_CARD)
        yield from (Alias(name, card, place) for card in stock[row : row + 1])
    number = 0
    for card in deck.cards:
        number = card.punched.get("type", number)
        if card.layout.name in ("variable_duty", "variable_mttr", "equipment"):
            yield Alias(names.get(number, ""), card)


FORMAT = DeckFormat(
    "tiger",
    "the TIGER mission simulator",
    LAYOUTS,
    recognise,
    read,
    aliases=_aliases,
    missing_start=missing_start,
)
