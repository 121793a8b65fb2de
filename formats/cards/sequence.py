"""Sequence numbers in columns 73-80 or past them, told apart from data that lives there."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from statistics import mode
from typing import NamedTuple

_LABEL = re.compile(r" *((?:[A-Za-z][A-Za-z0-9]*?[A-Za-z]|[A-Za-z]|) *([0-9]+))")
_FIRST_COLUMNS = (73, 81)
_LAST_USUAL_COLUMN = 80
_LONGEST = 24
_SHARE_DESPITE_GAPS = 0.9  # cards added to a numbered deck often have no number


class Label(NamedTuple):
    """A sequence number as it is punched, with any deck name before it."""

    number: int
    text: str
    first: int

    @property
    def last(self) -> int:
        return self.first + len(self.text) - 1

    def removed_from(self, card: str) -> str:
        if not card.startswith(self.text, self.first - 1):
            return card
        return (card[: self.first - 1].ljust(self.last) + card[self.last :]).rstrip()


def sequence_numbers(cards: Sequence[str]) -> dict[int, Label]:
    """The label of each card that has one, by index; empty for an unnumbered deck.

    In a numbered deck every card has something after column 72 and most of these ascend, or else
    nearly every card has a number that ascends. A card whose columns do not fit the series keeps
    them as data.
    """
    return max((_series(cards, column) for column in _FIRST_COLUMNS), key=len)


def _series(cards: Sequence[str], column: int) -> dict[int, Label]:
    punched = sum(map(bool, cards))
    reaching = [index for index, card in enumerate(cards) if len(card) >= column]
    if punched < 2 or len(reaching) < _SHARE_DESPITE_GAPS * punched:
        return {}
    labels = _lined_up({i: label for i in reaching if (label := _label(cards[i], column))})
    ascent = _longest_ascent([label.number for label in labels.values()])
    if len(ascent) <= (0.5 if len(reaching) == punched else _SHARE_DESPITE_GAPS) * punched:
        return {}
    # A number inside the series' range belongs to a card that is out of place.
    return {i: label for i, label in labels.items() if ascent[0] <= label.number <= ascent[-1]}


def _label(card: str, column: int) -> Label | None:
    """It ends the card, or ends in column 80 with other text after it."""
    for end in (len(card), _LAST_USUAL_COLUMN):
        if end - column < _LONGEST and (match := _LABEL.fullmatch(card, column - 1, end)):
            return Label(int(match[2]), match[1], match.start(1) + 1)
    return None


def _lined_up(labels: dict[int, Label]) -> dict[int, Label]:
    """Those that reach column 80; or if few do, those that start or end as most of them do."""
    reaching = {i: label for i, label in labels.items() if label.last >= _LAST_USUAL_COLUMN}
    if 2 * len(reaching) >= len(labels):
        return reaching
    first = mode(label.first for label in labels.values())
    last = mode(label.last for label in labels.values())
    from_the_left = {i: label for i, label in labels.items() if label.first == first}
    from_the_right = {i: label for i, label in labels.items() if label.last == last}
    return max(from_the_left, from_the_right, key=len)


def _longest_ascent(numbers: list[int]) -> list[int]:
    """As long as the longest ascending run, from the least number to that run's least end."""
    ends: list[int] = []
    for number in numbers:
        place = bisect_left(ends, number)
        ends[place : place + 1] = [number]
    return ends
