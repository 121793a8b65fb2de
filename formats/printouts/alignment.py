"""Places each line of a printout, or of an excerpt, in a deck's report."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from .matching import Candidate, Matcher
from .reference import Row
from .text import PrintedLine
from .verdict import Field

_GAP, _STRAY = 1, 10  # the costs of leaving out report lines, and of a line that fits nowhere
_MARGIN = 4 * _STRAY
_MOST_PATHS = 500


class Placed(NamedTuple):
    line: PrintedLine
    position: int  # of its row; for a stray line, of the last row before it
    row: Row | None
    fields: list[Field]


class _Path(NamedTuple):
    cost: int
    position: int
    last: Placed | None
    before: "_Path | None"


def align(lines: Sequence[PrintedLine], matcher: Matcher) -> Iterator[list[Placed]]:
    """The cheapest ways through the report, in order. An excerpt with no heading has several."""
    paths = [_Path(0, -1, None, None)]
    for line in lines:
        candidates = matcher.candidates(line)
        best: dict[int, _Path] = {}
        for path in paths:
            for step in _steps(path, line, candidates):
                if step.position not in best or step.cost < best[step.position].cost:
                    best[step.position] = step
        ranked = sorted(best.values(), key=attrgetter("cost", "position"))
        paths = [path for path in ranked[:_MOST_PATHS] if path.cost <= ranked[0].cost + _MARGIN]
    return (_unwound(path) for path in paths if path.cost == paths[0].cost)


def _unwound(path: _Path) -> list[Placed]:
    placed = []
    while path.before and path.last:
        placed.append(path.last)
        path = path.before
    return placed[::-1]


def _steps(path: _Path, line: PrintedLine, candidates: list[Candidate]) -> Iterator[_Path]:
    yield _Path(path.cost + _STRAY, path.position, Placed(line, path.position, None, []), path)
    earliest = path.position + path.position % 2  # a steady row is used up, a chance one is not
    for rows, fields in candidates:
        first = bisect_left(rows, earliest, key=attrgetter("position"))
        # An excerpt may start anywhere; after that the nearest row is as good as any.
        for row in rows[first : None if path.position < 0 else first + 1]:
            gap = path.position >= 0 and row.position > earliest + 1
            yield _Path(
                path.cost + _GAP * gap, row.position, Placed(line, row.position, row, fields), path
            )
