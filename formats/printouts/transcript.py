"""Compares a printout whose every character can be trusted with a deck's report."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ...engines.errors import ModelError
from .alignment import Placed, align
from .matching import Matcher
from .reference import Reference, Row
from .scan.judging import compare_scan
from .scan.template import Slot
from .text import PrintedLine, squeezed
from .verdict import OUT_OF_ORDER, Comparison, Mark, Span


def compare_transcript(
    lines: Sequence[PrintedLine], reference: Reference, slots: Sequence[Slot]
) -> Iterator[Comparison]:
    """One comparison for each place where the printout fits best. Every line must match a row."""
    fixed_figures = Counter(slot.row for slot in slots if slot.kind == "fixed")
    for placed in align(lines, Matcher(reference.rows)):
        comparison = Comparison()
        strays = []
        for each in placed:
            position = each.position + each.position % 2
            if each.row:
                comparison.rows[each.row] = list(each.fields)
                comparison.agreeing += fixed_figures[each.row]
            elif position in reference.open_positions:
                comparison.novelties.append(position)
            else:
                strays.append(each)
        if strays:
            _explain(strays, lines, slots, comparison)
        yield comparison


def _explain(
    strays: list[Placed], lines: Sequence[PrintedLine], slots: Sequence[Slot], found: Comparison
) -> None:
    """Reading the printout as a scan tells which row a stray line is, and what differs in it."""
    scan = Comparison(foreign=2 * len(strays) > len(lines))
    with suppress(ModelError):  # too long and too unlike the report; the lines fail all the same
        scan = compare_scan(lines, slots)
    found.foreign = scan.foreign
    by_line = defaultdict(list)
    for mark in scan.marks:
        by_line[mark.line.number].append(mark)
    for line in (stray.line for stray in strays):
        marks, row = by_line[line.number], scan.row_at.get(line.number)
        figures = [
            mark._replace(kind="differs", remark="")
            for mark in marks
            if mark.kind != "wording" and mark.printed
        ]
        found.marks += figures
        same_but_figures = row is not None and _repaired(line, figures) == _fixed_text(row)
        if row and not figures and same_but_figures:
            found.marks.append(
                Mark.at(Span.of_line(line), "wording", row.expected, OUT_OF_ORDER, row)
            )
        elif not figures or (row and _fixed_text(row) and not same_but_figures):
            expected = row.expected if row else None
            found.marks.append(Mark.at(Span.of_line(line), "wording", expected, row=row))
        if same_but_figures:
            found.agreeing += scan.agreeing_at[line.number]


def _fixed_text(row: Row) -> str | None:
    return row.wording[0] if len(row.pieces) == 1 else None


def _repaired(line: PrintedLine, figures: Sequence[Mark]) -> str:
    text = line.text
    for mark in sorted(figures, key=Mark.place, reverse=True):
        text = text[: mark.start] + (mark.expected or mark.printed) + text[mark.end :]
    return squeezed(text)
