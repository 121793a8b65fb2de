"""Judges a scan row by row, and what is left over when its rows are found."""

from collections import Counter
from collections.abc import Collection, Sequence

from ..text import PrintedLine
from ..verdict import GARBLED, Comparison, Mark
from .glyphs import Tolerance, is_numeric, legible
from .rows import RowReading
from .sightings import Survey
from .template import Slot
from .tokens import Token, span_of, tokens_of

_PASSAGE = 3  # rows on either side of a figure
_GARBLE = 3  # damaged rows that make a passage garbled, the figure's own counting twice
_WORDS_A_FIGURE = 4  # a line with more is prose


def compare_scan(
    lines: Sequence[PrintedLine],
    slots: Sequence[Slot],
    open_positions: Collection[int] = (),
    tolerance: Tolerance | None = None,
) -> Comparison:
    """At `open_positions` the report may have rows that none of its runs printed."""
    survey, found = Survey(tokens_of(lines), slots), Comparison()
    rows_at = Counter(row.position for row in survey.slots_by_row)
    readings = [
        RowReading(survey, sighting, rows_at[sighting.row.position] > 1, tolerance)
        for sighting in survey.sightings
    ]
    for number, reading in enumerate(readings):
        if reading.wrong and reading.row.position in open_positions:
            found.novelties.append(reading.row.position)
            continue
        passage = [*readings[max(number - _PASSAGE, 0) : number + _PASSAGE + 1], reading]
        _add_row(found, reading, garbled=sum(each.damaged for each in passage) >= _GARBLE)
    found.marks += _stray_marks(survey)
    figures = sum(bool(legible(token.text)) for token in survey.tokens if not token.aside)
    found.foreign = 3 * sum(reading.recognised for reading in readings) < figures
    return found


def _add_row(found: Comparison, reading: RowReading, garbled: bool) -> None:
    row, line_number = reading.row, reading.tokens[0].line.number
    again = reading.identified and row in found.rows and not row.repeats
    if again and (reading.wrong or row.spreads):
        found.marks += _unplaced_marks(reading.tokens)
        return
    found.row_at.setdefault(line_number, row)
    found.agreeing += 0 if again else reading.agreeing
    found.agreeing_at[line_number] += reading.agreeing
    found.misread += reading.misread
    found.marks += [
        mark._replace(remark=GARBLED) if garbled and mark.kind == "differs" else mark
        for mark in reading.marks
    ]
    if reading.identified:
        found.rows[row] = reading.fields


def _stray_marks(survey: Survey) -> list[Mark]:
    marks, strays = [], set(survey.strays)
    for line in survey.stray_lines():
        strays.difference_update(line)
        if not survey.tokens[line.start].furniture:
            marks += _unplaced_marks(survey.tokens[line.start : line.stop])
    tokens = (survey.tokens[at] for at in sorted(strays))
    return marks + [_homeless(token) for token in tokens if legible(token.text) and not token.aside]


def _unplaced_marks(tokens: Sequence[Token]) -> list[Mark]:
    """A clear row of figures that the report lacks fails. Prose and debris do not."""
    figures = [token for token in tokens if legible(token.text)]
    words = [token.text for token in tokens if not legible(token.text)]
    tabular = _WORDS_A_FIGURE * len(figures) >= len(tokens) and not tokens[0].prose
    whole = len(figures) > 1 or (words and any("." in figure.text for figure in figures))
    debris = any(is_numeric(word) and "." in word for word in words) or any(
        blot in tokens[0].line.text for blot in "?~"
    )
    if tabular and whole and not debris:
        return [Mark.at(span_of(tokens), "differs", None, "the report has no such row")]
    marks = list(map(_homeless, figures)) if tabular else []
    if any(len(word) > 3 for word in words):
        marks.append(Mark.at(span_of(tokens), "wording", None))
    return marks


def _homeless(token: Token) -> Mark:
    return Mark.at(span_of([token]), "illegible", None, "it has no place in the report")
