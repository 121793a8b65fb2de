"""Sequence numbers in columns 73-80, told apart from data that lives there."""

import re
from bisect import bisect_left
from collections.abc import Sequence

_NUMBER = re.compile(r"([A-Za-z][A-Za-z0-9]*?[A-Za-z]|[A-Za-z]|) *([0-9]+)")


def sequence_numbers(cards: Sequence[str]) -> dict[int, int]:
    """The sequence number of each card that has one, by index; empty for an unnumbered deck.

    In a numbered deck every card has something in columns 73-80 and most of these ascend. A card
    whose columns do not fit the series keeps them as data.
    """
    punched = [index for index, card in enumerate(cards) if card.strip()]
    if len(punched) < 2 or not all(cards[index][72:80].strip() for index in punched):
        return {}
    numbers = {
        index: int(match[2])
        for index in punched
        if cards[index][79:80].isdigit()
        and (match := _NUMBER.fullmatch(cards[index][72:80].strip()))
    }
    series = _longest_ascent(list(numbers.values()))
    if 2 * len(series) <= len(punched):
        return {}
    # A number inside the series' range belongs to a card that is out of place.
    return {index: number for index, number in numbers.items() if series[0] <= number <= series[-1]}


def _longest_ascent(numbers: list[int]) -> list[int]:
    """As long as the longest ascending run, from the least number to that run's least end."""
    ends: list[int] = []
    for number in numbers:
        place = bisect_left(ends, number)
        ends[place : place + 1] = [number]
    return ends
