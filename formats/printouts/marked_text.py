"""A printout with its marks, for a page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..pages.charts import MarkedText, Piece
from .text import PrintedLine
from .verdict import GARBLED, Mark

_LEGEND = {
    "differs": "Differs",
    "garbled": "Reads otherwise, in a garbled passage",
    "known": "Known not to match",
    "illegible": "Illegible",
    "wording": "Wording differs",
}


def marked_text(title: str, lines: Sequence[PrintedLine], marks: Sequence[Mark]) -> MarkedText:
    by_line = defaultdict(list)
    for mark in sorted(marks, key=lambda mark: list(_LEGEND).index(_kind(mark))):
        by_line[mark.line.number].append(mark)
    pieces = [(line.number, list(_pieces(line.text, by_line[line.number]))) for line in lines]
    return MarkedText(title, _LEGEND, pieces)


def _kind(mark: Mark) -> str:
    return "garbled" if mark.remark == GARBLED else mark.kind


def _pieces(text: str, marks: Sequence[Mark]) -> Iterator[Piece]:
    """Where marks overlap the first is shown. A figure that is lost shows as a marked blank."""
    edges = sorted({0, len(text), *(edge for mark in marks for edge in (mark.start, mark.end))})
    for start, end in pairwise([*edges, edges[-1]]):
        yield from (_piece(" ", mark) for mark in marks if mark.start == mark.end == start)
        if start < end:
            over = next((mark for mark in marks if mark.start <= start < mark.end), None)
            yield _piece(text[start:end], over) if over else Piece(text[start:end])


def _piece(text: str, mark: Mark) -> Piece:
    expected = f"expected {' '.join(mark.expected.split())}" if mark.expected else ""
    return Piece(text, _kind(mark), "; ".join(filter(None, [expected, mark.remark])))
