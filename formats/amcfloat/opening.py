"""Tells which of its first cards a deck lacks."""

from collections.abc import Sequence

from ..cards.opening import fits, lacking
from . import cards

_HOLDS = {
    cards.CONTROL: "the method and the numbers of goals and items",
    cards.GOALS: "the availability goals",
    cards.END_ITEMS: "the number of end items",
}


def missing_start(lines: Sequence[str]) -> str | None:
    first, second, *_ = (*lines, "", "")
    if "." in first and fits(cards.GOALS, first):
        lost = 1
    elif fits(cards.END_ITEMS, first) and fits(cards.ESTIMATED_ITEM, second):
        lost = 2
    elif fits(cards.ESTIMATED_ITEM, first):
        lost = 3
    else:
        lost = 2 if "." in first[40:] and fits(cards.OBSERVED_ITEM, first) else 0
    return lacking(dict(list(_HOLDS.items())[:lost]))
