"""How a deck for acim is recognised and read."""

from collections.abc import Iterator

from ..deck import Deck
from ..programs import Alias, DeckFormat
from .cards import LAYOUTS, recognise
from .opening import missing_start
from .reader import read


def _aliases(deck: Deck) -> Iterator[Alias]:
    """An item also goes by its part number, and by the nomenclature after that."""
    size = deck.cards_of("defaults")[0]["part_number_size"]
    for card in deck.cards_of("item"):
        yield from (
            Alias(half, card) for half in (card["name"][:size], card["name"][size:]) if half
        )


FORMAT = DeckFormat(
    "acim",
    "Availability Centered Inventory Model",
    LAYOUTS,
    recognise,
    read,
    aliases=_aliases,
    missing_start=missing_start,
)
