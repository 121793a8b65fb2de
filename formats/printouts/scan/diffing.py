"""Compares two listings of which one, or both, came through a scanner."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..reference import Row
from ..text import PrintedLine
from ..verdict import Comparison
from .glyphs import Tolerance, is_numeric, legible
from .judging import compare_scan
from .template import slots_of
from .tokens import Token, tokens_of

_WIDEST_PRINTED = 133


class ScanDiff(NamedTuple):
    """The listing that shows less damage stands as the report, and the other is read against it."""

    scan_side: int  # 0 for the left
    scan: Sequence[PrintedLine]
    comparison: Comparison
    lines: dict[Row, PrintedLine]  # of the report
    lacking: list[PrintedLine]  # of the report, with figures that the scan has no trace of
    lacking_words: list[PrintedLine]


def diff_scans(
    left: Sequence[PrintedLine], right: Sequence[PrintedLine], tolerance: Tolerance
) -> ScanDiff:
    sides = tokens_of(left), tokens_of(right)
    scan_side = int(_damage(sides[1], sides[0]) > _damage(sides[0], sides[1]))
    scan, report = (right, left) if scan_side else (left, right)
    words: dict[PrintedLine, list[Token]] = {}
    for token in sides[1 - scan_side]:
        words.setdefault(token.line, []).append(token)
    lines = {
        Row(2 * place + 1, [_rejoined(words[line])], {0: []}): line
        for place, line in enumerate(line for line in report if line in words)
    }
    slots = slots_of(list(lines), damaged=True)
    comparison = compare_scan(scan, slots, tolerance=tolerance)
    absent = [slot for slot in slots if slot.row not in comparison.rows]
    absent = [slot for slot in absent if not words[lines[slot.row]][0].furniture]
    with_figures = {lines[slot.row] for slot in absent if slot.number}
    without = {lines[slot.row] for slot in absent} - with_figures
    return ScanDiff(scan_side, scan, comparison, lines, sorted(with_figures), sorted(without))


def _rejoined(tokens: Sequence[Token]) -> str:
    """A line without markup, keeping any dash that stands before a figure."""
    return " ".join(("-- " if token.after_dash else "") + token.text for token in tokens)


def _damage(tokens: Sequence[Token], others: Sequence[Token]) -> tuple[int, int]:
    """The signs of scanning that the other listing lacks; between equals, the shorter is worse."""
    theirs = {token.text for token in others}
    signs = sum(_is_misshapen(token.text) for token in tokens if token.text not in theirs)
    signs += sum(
        first.text + second.text in theirs and not {first.text, second.text} <= theirs
        for first, second in pairwise(tokens)
    )
    starts = [token for token in tokens if token.first]
    signs += sum(token.furniture or len(token.line.text) > _WIDEST_PRINTED for token in starts)
    return signs, -sum(bool(legible(token.text)) for token in tokens)


def _is_misshapen(text: str) -> bool:
    number = legible(text)
    if number is None:
        return is_numeric(text)
    return number.text != text.strip("()<>%.,") and number.text != text
