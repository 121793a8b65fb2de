"""Finds the rows of a report that a printed line could be, spacing apart."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..cards.listing import SIMULATED_MARK
from .reference import Row
from .spread import Spread
from .text import PrintedLine, squeezed, unsqueezed_spans
from .verdict import Field, Span

Candidate = tuple[
    list[Row], list[Field]
]  # the rows of one wording, and the line's simulated fields


class Matcher:
    def __init__(self, rows: Sequence[Row]) -> None:
        by_wording = defaultdict(list)
        for row in rows:
            by_wording[row.wording].append(row)
        self._fixed = {wording[0]: own for wording, own in by_wording.items() if not wording[1:]}
        self._patterns = [
            (_pattern(own), own) for wording, own in by_wording.items() if wording[1:]
        ]

    def candidates(self, line: PrintedLine) -> list[Candidate]:
        text = squeezed(line.text)
        found = [
            (rows, _fields(line, match))
            for pattern, rows in self._patterns
            if (match := pattern.fullmatch(text))
        ]
        return [*found, (self._fixed[text], [])] if text in self._fixed else found


def _fields(line: PrintedLine, match: re.Match[str]) -> list[Field]:
    texts = match.groups("")
    spans = unsqueezed_spans(line.text, [match.span(1 + index) for index in range(len(texts))])
    return [Field(Span(line, *span), text) for span, text in zip(spans, texts, strict=True)]


def _pattern(rows: list[Row]) -> re.Pattern[str]:
    wording = rows[0].wording
    spreads = zip(*(row.spreads for row in rows), strict=True)
    parts = [re.escape(wording[0])]
    for mark, text in zip(wording[1::2], wording[2::2], strict=True):
        parts.append(_field(next(spreads)) if mark == SIMULATED_MARK else r"[^ ]{1,25}?")
        parts.append(re.escape(text))
    return re.compile(" ?".join(filter(None, parts)))


def _field(spreads: Sequence[Spread]) -> str:
    """A number with as many decimals as the runs print, or else a name."""
    seen = {text for spread in spreads for text in spread.counts}
    printed = [spread for spread in spreads if set(spread.counts) != {""}]
    if printed and not any(spread.named for spread in printed):
        decimals = {spread.decimals for spread in printed}
        shapes = [rf"-?\d*\.\d{{{count}}}" if count else r"-?\d+\.?" for count in sorted(decimals)]
        choices = [*shapes, r"\*+"]
    else:
        names = sorted(filter(None, map(squeezed, seen)), key=len, reverse=True)
        choices = [*map(re.escape, names), r"[^ ]{1,40}"]
    return f"({'|'.join(choices)})" + "?" * ("" in seen)
