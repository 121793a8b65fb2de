"""For a program's test of whether a deck has lost the cards that open it."""

from collections.abc import Mapping

from .decoding import Decoder
from .layout import Layout


def fits(layout: Layout, text: str) -> bool:
    """Whether a card reads as this kind, with nothing wrong, doubtful or left over."""
    _, faults = Decoder(layout, blanks_are_zeros=False, thorough=False).read(text)
    return bool(text) and not faults


def lacking(
    contents: Mapping[Layout, str], *, summary: str = "the deck lacks its first cards"
) -> str | None:
    """The message for missing cards, given what each holds. None if there are none."""
    if not contents:
        return None
    cards = "; ".join(f"the {layout.title}, with {holds}" for layout, holds in contents.items())
    return f"{summary}. Add, as the card reference shows: {cards}"
