"""Tells which of its first cards a deck lacks."""

from collections.abc import Sequence

from ..cards.opening import fits, lacking
from . import cards

_DEFAULTS = {cards.DEFAULTS: "the targets and the default resupply times"}
_SITES = {cards.SITE: "a site and its equipments, one card a site"}


def missing_start(lines: Sequence[str]) -> str | None:
    formats = {line[:1].upper() for line in lines}
    if "A" in formats or not (fits(cards.SITE, lines[0]) or fits(cards.ITEM, lines[0])):
        return None
    if "L" in formats:
        return lacking(
            _DEFAULTS, summary="the deck lacks its first cards: it needs a format A card first"
        )
    return lacking(_DEFAULTS | _SITES, summary="these are items alone, with no first cards")
