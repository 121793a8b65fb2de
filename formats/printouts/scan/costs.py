"""What it costs to take some of a scan's text for a slot of the report, or for nothing.

The cheapest way through the report is the reading. A wrong figure costs less than a figure with
no place and a place with no figure, so a changed figure is judged and never explained away.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from rapidfuzz import fuzz, process

from ....engines.arrays import Integers
from .glyphs import Number, folded, is_numeric, legible, read_number, read_pieces
from .template import Slot
from .tokens import Token

NEVER = 100_000
RUN_ON, WRAP = 60, 120  # for a row that starts within a line, and a line within a row
GLUE = 150  # for two slots with no blank between
SKIP, SKIP_A_ROW, LONG_SKIP = 400, 100, 1400  # for rows that the scan lacks

_LOST_FIGURE, _LOST_WORD = 400, 200
_STRAY_FIGURE, _STRAY_BLOT, _STRAY_WORD, _STRAY_MARK = 400, 330, 200, 150
_WRONG_FIGURE, _DAMAGED_FIGURE, _BLOTTED_FIGURE = 300, 330, 280
_MISREAD_WORD, _FIGURE_FOR_WORD = 100, 650
_A_DIGIT_OFF, _A_JOINED_DIGIT_OFF = 20, 150  # in a figure's length
_JOIN, _ANYTHING = 120, 100
_FAR_OUT = 80  # the most that a simulated figure pays for its distance from the runs' figures


def stray_cost(token: Token) -> int:
    if token.furniture and token.first:
        return _STRAY_MARK
    if legible(token.text):
        return _STRAY_WORD if token.aside else _STRAY_FIGURE
    if any(map(str.isdigit, token.text)) and sum(map(str.isalpha, token.text)) <= 1:
        return _STRAY_BLOT
    return _STRAY_WORD if len(folded(token.text)) > 2 else _STRAY_MARK


def lost_cost(slot: Slot) -> int:
    return 0 if slot.optional else _LOST_FIGURE if slot.is_figure else _LOST_WORD


class Costs:
    """Each method gives a cost for every slot."""

    def __init__(self, slots: Sequence[Slot]) -> None:
        self._never = np.full(len(slots), NEVER)
        places: dict[str, list[int]] = defaultdict(list)
        self._spelled: dict[str, list[int]] = defaultdict(list)  # the slots that a text is right in
        self._decimals, self._lengths = np.full((2, len(slots)), -1)
        for index, slot in enumerate(slots):
            places[slot.kind].append(index)
            for spelling in _spellings(slot):
                self._spelled[spelling].append(index)
            if slot.is_figure:
                self._decimals[index], self._lengths[index] = slot.decimals, slot.length
        self._words, self._names = np.array(places["word"], int), np.array(places["name"], int)
        self._incidental = np.array(places["incidental"], int)
        self._simulated = np.array(places["simulated"], int)
        self._is_figure = self._decimals >= 0
        self._vocabulary, self._word_numbers = _numbered([slots[at] for at in self._words])
        values = [slots[at].spread.values for at in self._simulated]
        self._means = np.array([each.mean() for each in values])
        self._deviations = np.array([each.std() + 1 for each in values])
        self.glued = _glued_pairs(slots)
        self.single = lru_cache(512)(self._single)

    def _single(self, text: str) -> Integers:
        costs, fold, number = self._never.copy(), folded(text), read_number(text)
        if self._vocabulary:
            likeness = process.cdist([fold], self._vocabulary, scorer=fuzz.ratio)[0].astype(int)
            by_word = _MISREAD_WORD + 2 * (100 - likeness)
            if legible(text):
                by_word[likeness < 50] = _FIGURE_FOR_WORD
            costs[self._words] = by_word[self._word_numbers]
        costs[self._names] = _FIGURE_FOR_WORD if legible(text) else _WRONG_FIGURE
        costs[self._incidental] = _ANYTHING
        if number and (is_numeric(text) or len(text) == 1):
            self._price_number(costs, number, _A_DIGIT_OFF)
        elif sum(map(str.isalpha, text)) <= max(2, len(text) // 2):
            costs[self._is_figure] = _BLOTTED_FIGURE
        self._price_right(costs, text)
        return costs

    def joined(self, pieces: Sequence[str]) -> Integers | None:
        """For a word or figure that blanks have split. None if the pieces can be neither."""
        text = "".join(pieces)
        number = read_number(text)
        numeric = all(map(is_numeric, pieces)) or (number and "." in text and len(pieces) == 2)
        blotted = not number and numeric and len(pieces) == 2 and text.count(".") <= 1
        if not (number and numeric) and not blotted and folded(text) not in self._spelled:
            return None
        costs = self._never.copy()
        if blotted:
            costs[self._is_figure] = _DAMAGED_FIGURE
        if number and numeric:
            # A neighbour that makes a simulated figure absurd is no part of it.
            suspicion = 1 if "." in pieces[0] else 4
            self._price_number(costs, number, _A_JOINED_DIGIT_OFF, suspicion)
            pointed = read_pieces(pieces, len(pieces[-1]))
            if pointed and pointed != number:
                self._price_number(costs, pointed, _A_JOINED_DIGIT_OFF)
        self._price_right(costs, text)
        costs += _JOIN * (len(pieces) - 1)
        return costs

    def _price_number(
        self, costs: Integers, number: Number, a_digit_off: int, suspicion: int = 1
    ) -> None:
        same_form = self._decimals == len(number.fraction)
        wrong = np.where(same_form, _WRONG_FIGURE, _DAMAGED_FIGURE)
        wrong += a_digit_off * np.minimum(np.abs(self._lengths - len(number.digits)), 3)
        np.minimum(costs, wrong, out=costs, where=self._is_figure)
        if len(self._simulated):
            distances = (float(number.sign + number.digits) - self._means) / self._deviations
            prices = suspicion * _FAR_OUT * np.minimum(np.abs(distances) / 4, 1) ** 2
            fitting = same_form[self._simulated]
            costs[self._simulated[fitting]] = prices[fitting]

    def _price_right(self, costs: Integers, text: str) -> None:
        for spelling in _readings(text):
            if spelling in self._spelled:
                costs[self._spelled[spelling]] = 0


def _spellings(slot: Slot) -> set[str]:
    """The readings that are right in a slot. A figure's start with #, to keep them from words'."""
    if slot.kind == "name":
        return set(filter(None, map(folded, slot.spread.counts)))
    if slot.number:
        return {_figure_key(slot.number), f"#{slot.number.sign}{slot.number.digits}"}
    return {folded(slot.text)} if slot.text else set()


def _readings(text: str) -> list[str]:
    number = read_number(text)
    return [folded(text), _figure_key(number)] if number else [folded(text)]


def _figure_key(number: Number) -> str:
    return "#" + number._replace(whole=number.whole or "0").text


def _numbered(words: Sequence[Slot]) -> tuple[list[str], Integers]:
    """The different words, and the number among them of each slot's."""
    numbers: dict[str, int] = {}
    places = [numbers.setdefault(folded(slot.text), len(numbers)) for slot in words]
    return list(numbers), np.array(places, int)


def _glued_pairs(slots: Sequence[Slot]) -> dict[str, list[int]]:
    """By what two neighbours spell when the blank between them is lost: the first's places."""
    places = defaultdict(list)
    for index, (first, second) in enumerate(pairwise(slots)):
        if first.row is second.row and first.row.steady and first.text and second.text:
            places[folded(first.text + second.text)].append(index)
    return dict(places)
