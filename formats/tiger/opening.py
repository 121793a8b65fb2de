"""Tells which of its first cards a deck lacks. One for the Navy's TIGER has no 1 to 3 or 7."""

import re
from collections.abc import Sequence

from ..cards.opening import fits, lacking
from . import cards

_HOLDS = {
    cards.POLICY: "the number of part types and the stock rule",
    cards.SUPPLY: "a type's cost, order and shipping time and BCM rate, one card a type",
    cards.FLIGHT_HOURS: "the hours flown in 90 days",
    cards.RUN: "the number of timelines and the title",
}
_SCENARIO = {cards.SCENARIO: "the days and the aircraft, which follows card 6"}
_ADDED = "the thesis's cards 1 to 3 and 7 are missing, as in any deck for the original TIGER"
_NAMED_TYPE = re.compile(r"[ \d]{3}\d.{0,15}[A-Za-z]")
_CARDS_7_TO_10 = 4


def missing_start(lines: Sequence[str]) -> str | None:
    """Going by what stands before cards 5 and 6, which no other pair of cards resembles."""
    pairs = range(len(lines) - 1)
    fifth = next((i for i in pairs if _are_cards_5_and_6(lines[i], lines[i + 1])), None)
    if fifth is None:
        return None
    if fifth > 2:
        starts_with_a_part = fits(cards.SUPPLY, lines[0]) and not fits(cards.POLICY, lines[0])
        return lacking({cards.POLICY: _HOLDS[cards.POLICY]}) if starts_with_a_part else None
    if fifth and "." in lines[0] and fits(cards.POLICY, lines[0]):
        return None
    missing = dict(list(_HOLDS.items())[: len(_HOLDS) - fifth])
    after = lines[fifth + 2 :]
    if any(map(_NAMED_TYPE.match, after[:_CARDS_7_TO_10])):
        missing |= _SCENARIO
        if fifth == 1:
            return lacking(missing, summary=_ADDED)
    return lacking(missing)


def _are_cards_5_and_6(first: str, second: str) -> bool:
    return len(first) > 20 and fits(cards.STATISTICS, first) and fits(cards.PHASES, second)
