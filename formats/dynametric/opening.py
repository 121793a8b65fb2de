"""Tells which of its first records a deck lacks."""

from collections.abc import Sequence

from ..cards.opening import lacking
from . import cards

_HOLDS = {
    cards.HEADING: "the title",
    cards.CONTROL: "Version 5.0 and the number of trials",
    cards.SEEDS: "the random number seeds",
    cards.TIMES: "the first day of war and the days to report on",
}


def missing_start(lines: Sequence[str]) -> str | None:
    """Going by how soon the first header record comes."""
    if cards.VERSION in lines[0].upper()[19:30]:
        return lacking({cards.HEADING: _HOLDS[cards.HEADING]})
    if any(cards.VERSION in line.upper() for line in lines[: len(_HOLDS)]):
        return None
    for count, line in enumerate(lines[: len(_HOLDS) - 1]):
        if line.strip().upper() in cards.SCENARIO_GROUPS:
            return lacking(dict(list(_HOLDS.items())[: len(_HOLDS) - count]))
    return None
