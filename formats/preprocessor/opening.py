"""Tells which of its first cards a deck lacks."""

from collections.abc import Sequence

from ..cards.opening import lacking
from . import cards

_STANDS = {cards.STAND: "the name, servers and diagnosis time of at least one repair resource"}
_HEADER = {cards.HEADER: f"{cards.MODULE_HEADER} in columns 1-3"}


def missing_start(lines: Sequence[str]) -> str | None:
    if cards.header_of(lines[0]) == cards.MODULE_HEADER:
        return lacking(_STANDS)
    return lacking(_STANDS | _HEADER) if cards.looks_like_module(lines[0]) else None
