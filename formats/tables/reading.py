"""Reads a grid as one of a program's sheets."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..cards.fortran import FieldError
from .columns import Column, Sheet
from .grid import Cell, Findings, Grid, Raw, Unreadable, text_of
from .headings import (
    ROWS_ABOVE_HEADER,
    Match,
    is_remark,
    is_units_row,
    keys_named,
    match_heading,
    nearest_column,
    unit_doubt,
    with_unit,
)
from .numbers import Notation, doubtful_point, notation_of
from .rows import Entry, Key, Row, Table
from .units import Unit, words_of
from .values import TOTALS, is_quoted, is_total, read_text, read_value


class _Place(NamedTuple):
    key: Key
    column: Column
    unit: Unit
    heading: Cell
    values: dict[Raw, Any]  # those read so far, as a column repeats itself


def header_row(grid: Grid, sheet: Sheet) -> int | None:
    """The row near the top that names most columns. Titles may stand above it."""
    top = grid.rows[:ROWS_ABOVE_HEADER]
    scores = [(len(keys_named(row, sheet.known)), _filled(row) > 1) for row in top]
    if sheet.others:  # one known heading may be all that it has, as a title may
        scores = [(min(named, 1), several) for named, several in scores]
    best = max(scores, default=(0, False))
    return scores.index(best) if best[0] else None


def read_table(grid: Grid, sheet: Sheet, findings: Findings) -> Table:
    if not any(map(_filled, grid.rows)):
        return Table()
    start = header_row(grid, sheet)
    if start is None:
        example = ", ".join(column.heading for column in sheet.columns[:3])
        first = next(number for number, row in enumerate(grid.rows) if _filled(row))
        cell = Cell(grid.name, first, raw=", ".join(map(text_of, grid.rows[first])))
        findings.error(cell, f"a row of headings, such as {example}")
        return Table()
    headings, body = _headings_and_body(grid, start, sheet)
    errors = findings.errors
    places = _places(headings, sheet, findings)
    if findings.errors > errors:
        return Table()
    cells = {place.key: place.heading for place in places.values()}
    numeric = [position for position, place in places.items() if not place.column.is_text]
    notation = notation_of(
        grid.delimiter or ",", (row[p] for _, row in body for p in numeric if p < len(row))
    )
    table = Table()
    for position, place in places.items():
        if isinstance(place.key, int):
            header = Row(sheet, start, {}, cells, grid.rows[start])
            table.others[position] = Entry(read_text(place.heading.heading), header, position)
    for number, raws in body:
        row = Row(sheet, number, {}, cells, _rejoined(raws, len(headings), places, grid.delimiter))
        faults, label = _read_row(row, places, notation), row.cell(sheet.columns[0].key)
        if is_total(text_of(label.raw), row.given, bool(faults), (each.given for each in table)):
            findings.warn(label, "a row of totals is not read")
            continue
        for key, expected in faults.items():
            findings.error(row.cell(key), expected)
        _refuse_strays(row, headings, grid, findings)
        table.rows.append(row)
    for position in numeric if notation.seen != {","} else ():
        _warn_of_points(table, places[position].key, position, findings)
    return table


def _warn_of_points(table: Table, key: Key, position: int, findings: Findings) -> None:
    raws = [row.raws[position] if position < len(row.raws) else "" for row in table]
    if (at := doubtful_point(raws)) is not None and key in table.rows[at].given:
        cell = table.rows[at].cell(key)
        findings.warn(cell, f"the point in {cell.found} is read as a decimal point, not thousands")


def _filled(row: Sequence[Raw]) -> int:
    return sum(cell != "" for cell in row)


def _headings_and_body(
    grid: Grid, start: int, sheet: Sheet
) -> tuple[list[Cell], list[tuple[int, Sequence[Raw]]]]:
    """A row of units joins the headings above it, and a repeated header is passed over."""
    header = list(grid.rows[start])
    while header[-1] == "":
        header.pop()
    headings = [Cell(grid.name, start, n, text_of(raw), raw) for n, raw in enumerate(header)]
    body = [
        (number, row)
        for number, row in enumerate(grid.rows[start + 1 :], start + 1)
        if _filled(row) and not (len(header) > 1 and list(row[: len(header)]) == header)
    ]
    if body and is_units_row(body[0][1], header, sheet.known):
        for position, unit in enumerate(body.pop(0)[1][: len(headings)]):
            text = with_unit(headings[position].heading, text_of(unit))
            headings[position] = headings[position]._replace(heading=text, raw=text)
    return headings, body


def _places(headings: Sequence[Cell], sheet: Sheet, findings: Findings) -> dict[int, _Place]:
    """What each column of the grid holds. A column's own title prevails over its other names."""
    places: dict[int, _Place] = {}
    found: dict[str, Cell] = {}
    unknown = []
    titles = {words_of(column.title) for column in sheet.columns}
    ranked = sorted(enumerate(headings), key=lambda h: words_of(h[1].heading[:200]) not in titles)
    for position, cell in ranked:
        match = None if is_quoted(cell.heading) else match_heading(cell.heading, sheet.known)
        if isinstance(cell.raw, Unreadable):
            findings.error(cell._replace(heading=""), cell.raw.expected)
        elif match and match.key in found:
            _report_second(cell, found[match.key], sheet.named[match.key], findings)
        elif match:
            check_unit(cell, match, findings)
            found[match.key] = cell
            places[position] = _Place(match.key, sheet.named[match.key], match.unit, cell, {})
        elif _is_for_people(cell.heading):
            continue
        elif sheet.others:
            places[position] = _Place(position, sheet.others, sheet.others.stored_unit, cell, {})
        else:
            unknown.append(cell._replace(heading=""))
    _check_unknown_and_missing(unknown, found, headings[0], sheet, findings)
    return dict(sorted(places.items()))


def _is_for_people(heading: str) -> bool:
    return not is_quoted(heading) and (is_remark(heading) or heading.casefold() in ("", *TOTALS))


def _report_second(cell: Cell, first: Cell, column: Column, findings: Findings) -> None:
    """A part number beside a name does no harm. Two figures for one thing cannot both hold."""
    cell = cell._replace(heading="")
    if column.is_text and words_of(text_of(cell.raw)) != words_of(text_of(first.raw)):
        findings.warn(cell, f"the column {cell.found} is not read, as {first.found} is")
    else:
        findings.error(cell, f"one column for {column.title}, and {first.found} is one already")


def _check_unknown_and_missing(
    unknown: Sequence[Cell], found: dict[str, Cell], header: Cell, sheet: Sheet, findings: Findings
) -> None:
    absent = {column.key: column for column in sheet.columns if column.key not in found}
    for cell in unknown:
        if key := nearest_column(text_of(cell.raw), (column.known for column in absent.values())):
            findings.error(cell, f"a known heading; did you mean {absent.pop(key).heading!r}?")
        else:
            message = f"the column {cell.found} is not read"
            key = nearest_column(text_of(cell.raw), (c.known for c in absent.values()), cutoff=0.6)
            hint = f"; the nearest that is: {sheet.named[key].heading!r}" if key else ""
            findings.warn(cell, message + hint)
    for column in absent.values():
        if column.required:
            row = Cell(header.sheet, header.row)
            findings.report("error", row, f"expected a column headed {column.heading!r}")


def check_unit(cell: Cell, match: Match, findings: Findings) -> None:
    if doubt := unit_doubt(text_of(cell.raw), match):
        findings.report(doubt[0], cell._replace(heading=""), doubt[1])


def _rejoined(
    raws: Sequence[Raw], width: int, places: dict[int, _Place], delimiter: str
) -> Sequence[Raw]:
    """A list at the end of a row may run on past its cell, for want of quotes around it."""
    last = places.get(width - 1)
    if not (delimiter and last and last.column.shape != "one" and _filled(raws[width:])):
        return raws
    if delimiter == ";" or last.column.is_text:
        return [*raws[: width - 1], "; ".join(map(text_of, raws[width - 1 :]))]
    return raws


def _read_row(row: Row, places: dict[int, _Place], notation: Notation) -> dict[Key, str]:
    """Give a row its values, and return what was expected of each cell that has none."""
    faults = {}
    for position, (key, column, unit, _, values) in places.items():
        try:
            raw = row.raws[position] if position < len(row.raws) else ""
            if raw not in values:
                values[raw] = read_value(column, raw, unit, notation)
            if values[raw] is not None:
                row.given[key] = values[raw]
            elif column.required:
                raise FieldError("a name" if column.is_text else "a value")
        except FieldError as error:
            faults[key] = str(error)
    return faults


def _refuse_strays(row: Row, headings: Sequence[Cell], grid: Grid, findings: Findings) -> None:
    """In a CSV file, a cell too many means that the rest have slipped."""
    for position, raw in enumerate(row.raws):
        if raw != "" and (position >= len(headings) or not headings[position].heading):
            cell = Cell(grid.name, row.number, position, raw=raw)
            if grid.delimiter and position >= len(headings):
                hint = f"quote any cell that holds {grid.delimiter!r}"
                findings.error(cell, f"nothing past the last heading; {hint}")
            else:
                heading = cell._replace(row=headings[0].row)
                findings.warn(heading, "this column has no heading, and is not read")
