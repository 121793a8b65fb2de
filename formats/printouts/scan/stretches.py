"""Cuts a long scan and its report at places that surely correspond, so that time stays linear."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from .glyphs import folded
from .path import Match, cheapest_path
from .template import Slot
from .tokens import Token

_PHRASE = 5  # words and figures
_STRETCH = 400  # tokens
_GREATEST_DRIFT = 30  # between the counts of tokens and of slots, from one landmark to the next


def lay(tokens: Sequence[Token], slots: Sequence[Slot]) -> list[Match]:
    """`cheapest_path`, a stretch at a time."""
    cuts = [(0, 0), *_cuts(tokens, slots), (len(tokens), len(slots))]
    matches = []
    for (token, slot), (token_end, slot_end) in pairwise(cuts):
        for match in cheapest_path(tokens[token:token_end], slots[slot:slot_end]):
            pieces = range(token + match.tokens.start, token + match.tokens.stop)
            matches.append(match._replace(slot=slot + match.slot, tokens=pieces))
    return matches


def _cuts(tokens: Sequence[Token], slots: Sequence[Slot]) -> Iterator[tuple[int, int]]:
    """Landmarks that start a row and that both their neighbours bear out."""
    if len(tokens) < 2 * _STRETCH:
        return
    landmarks = _landmarks(tokens, slots)
    last = 0
    for before, (token, slot), after in zip(landmarks, landmarks[1:], landmarks[2:], strict=False):
        drift = max(abs(other[0] - other[1] - token + slot) for other in (before, after))
        starts_row = slots[slot].row is not slots[slot - 1].row
        if token - last >= _STRETCH and starts_row and drift <= _GREATEST_DRIFT:
            last = token
            yield token, slot


def _landmarks(tokens: Sequence[Token], slots: Sequence[Slot]) -> list[tuple[int, int]]:
    """The places of phrases that scan and report each have once, and in the same order."""
    in_scan = _unique_phrases([folded(token.text) for token in tokens])
    in_report = _unique_phrases([folded(slot.text) if slot.row.steady else "" for slot in slots])
    shared = [(at, in_report[phrase]) for phrase, at in in_scan.items() if phrase in in_report]
    return _longest_rising(shared)


def _unique_phrases(words: Sequence[str]) -> dict[tuple[str, ...], int]:
    phrases = list(zip(*(words[step:] for step in range(_PHRASE)), strict=False))
    counts = Counter(phrases)
    return {phrase: at for at, phrase in enumerate(phrases) if counts[phrase] == 1 and all(phrase)}


def _longest_rising(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The longest subsequence whose second members rise, by patience sorting."""
    tops: list[int] = []
    lengths = []
    for _, slot in pairs:
        pile = bisect_left(tops, slot)
        tops[pile : pile + 1] = [slot]
        lengths.append(pile + 1)
    chain: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(tops) - len(chain):
            chain.append(pair)
    return chain[::-1]
