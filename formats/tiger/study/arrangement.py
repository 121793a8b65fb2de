"""The lists of units, groups and rules as the listing echoes them, a line at a time."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...cards.card import Card
from ...tables.grid import Cell
from ...tables.rows import Row
from ...tables.study import Study
from .. import cards
from .sheets import LISTING

UNITS, GROUP, RULE = range(3)

# By kind: the card, the fields that open it, and the field of its list.
_FIELDS = (
    (cards.EQUIPMENT, ("type",), "parts"),
    (cards.GROUP, ("required", "group"), "members"),
    (cards.RULE, ("part",), "watched"),
)
LAYOUTS = [layout for layout, _, _ in _FIELDS]


class Line(NamedTuple):
    kind: int
    opening: tuple[int, ...]
    numbers: tuple[int, ...]
    row: Row | None = None


def line_of(card: Card) -> Line:
    kind = LAYOUTS.index(card.layout)
    _, opening, listed = _FIELDS[kind]
    numbers = list(card[listed])
    while len(numbers) > 1 and not numbers[-1]:
        numbers.pop()
    return Line(kind, tuple(card[name] for name in opening), tuple(numbers))


def pooled(lines: Iterable[Line]) -> list[Line]:
    """One line for each part, group or rule, without the gaps and signs that mean nothing."""
    numbers: defaultdict[tuple[int, tuple[int, ...], int], list[int]] = defaultdict(list)
    for position, (kind, opening, listed, _) in enumerate(lines):
        numbers[kind, opening, position if kind == RULE else 0] += map(abs, filter(None, listed))
    return [
        Line(kind, opening, tuple(each)) for (kind, opening, _), each in numbers.items() if each
    ]


def in_usual_arrangement(lines: Iterable[Line]) -> Iterator[Line]:
    for line in lines:
        layout, _, listed = _FIELDS[line.kind]
        room = layout.named[listed].repeat or 1
        for start in range(0, len(line.numbers), room):
            yield line._replace(numbers=line.numbers[start : start + room])


def punch_lines(study: Study, lines: Sequence[Line], arranged: Sequence[Row]) -> None:
    """In the arrangement of the listing sheet, so long as that still says the same."""
    kept = [_line_in(row) for row in arranged]
    if kept and _content(kept) != _content(lines):
        message = "it no longer agrees with the other sheets, so the usual arrangement is printed"
        study.findings.report("note", Cell(LISTING.name), message)
        kept = []
    for kind, opening, numbers, row in kept or in_usual_arrangement(lines):
        layout, opening_fields, listed = _FIELDS[kind]
        values = {**dict(zip(opening_fields, opening, strict=False)), listed: numbers}
        study.punch(layout, row, **values, **({"flag": 1} if kind == RULE else {}))


def _line_in(row: Row) -> Line:
    split = len(_FIELDS[row["kind"]][1])
    return Line(row["kind"], row["numbers"][:split], row["numbers"][split:], row)


def _content(lines: Iterable[Line]) -> list[Line]:
    return sorted(pooled(lines))
