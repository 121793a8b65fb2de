"""How a deck for dyna-metric is recognised and read."""

from collections.abc import Iterator

from ..deck import Deck
from ..programs import Alias, DeckFormat
from .cards import LAYOUTS, recognise
from .opening import missing_start
from .reader import read


def _aliases(deck: Deck) -> Iterator[Alias]:
    """TBED and TPRT records belong to the TEST record above them."""
    resource = ""
    for card in deck.cards:
        if card.layout.name == "test":
            resource = card["resource"]
        elif card.layout.name in ("tbed", "tprt"):
            yield Alias(resource, card)


FORMAT = DeckFormat(
    "dyna-metric",
    "the Dyna-METRIC Version 5 simulation",
    LAYOUTS,
    recognise,
    read,
    aliases=_aliases,
    missing_start=missing_start,
)
