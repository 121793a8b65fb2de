"""A CSV file that is itself a deck, or part of one, with a card for each row.

Its headings and numbers are read as those of a study are.
"""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

from ..tables.columns import Column, Sheet
from ..tables.grid import DELIMITERS, cleaned
from ..tables.headings import (
    ROWS_ABOVE_HEADER,
    is_remark,
    is_units_row,
    keys_named,
    match_heading,
    nearest_column,
    unit_doubt,
    with_unit,
)
from ..tables.numbers import Notation, notation_of, unambiguous
from ..tables.units import Unit, converted, words_of
from ..tables.values import is_total, read_value, shown_text
from .card import Card
from .fortran import FieldError, Scalar
from .layout import Field, Layout, Span
from .reader import CardReader
from .source import Line


@dataclass(frozen=True)
class TableField(Field):
    _: KW_ONLY
    headings: tuple[str, ...] = ()  # the first is the one that a study is written with
    inverses: tuple[str, ...] = ()
    forgiving: bool = False  # a cell that cannot be read is a blank, with a warning


def column(name: str, kind: str, meaning: str, *headings: str, **checks: Any) -> Field:
    """A CSV column of kind I, F or A. `checks` are those of `Field`."""
    return TableField(name, 1, f"{kind}1", meaning, headings=(*headings, name), **checks)


class TableLayout(Layout):
    """The columns of a CSV file. The header must name those that are `required`."""

    def columns(self, **changes: Mapping[str, Any]) -> tuple[Column, ...]:
        """For a sheet of a study, with any changes by column."""
        return tuple(
            replace(_column_of(field, self), **changes.get(field.name, {}))
            for field in self.fields
            if isinstance(field, TableField)
        )

    @cached_property
    def sheet(self) -> Sheet:
        return Sheet(self.name, self.title, self.columns())

    def heading(self) -> str:
        return ",".join(self.named)

    def punch(self, values: Mapping[str, Any], onto: str = "") -> str:
        cells = dict.fromkeys(self.named, "") | self.cells(values)
        return _join(list(cells.values()), ",")

    def cells(self, values: Mapping[str, Any]) -> dict[str, str]:
        cells = {}
        for name, value in values.items():
            field = self.field(name)
            try:
                cells[name] = "" if value is None else _cell(field, field.typed(value))
            except FieldError as error:
                raise self.refusal(name, value, error) from None
        return cells


def _cell(field: Field, value: Scalar) -> str:
    if isinstance(value, str):
        return shown_text(value.strip()) if value.strip() else ""
    return unambiguous(str(value)) if field.unit == "dollars" else str(value)


def _column_of(field: TableField, layout: Layout) -> Column:
    title, *aliases = field.headings
    details = {"aliases": tuple(aliases), "inverses": field.inverses, "required": field.required}
    return Column(field.name, title, field, layout, **details)  # type: ignore[arg-type]


@dataclass(frozen=True)
class _Header:
    line: Line
    delimiter: str
    positions: dict[str, int]
    units: dict[str, Unit]
    width: int
    notation: Notation = Notation()  # noqa: RUF009


@dataclass(frozen=True, eq=False)
class Row(Card):
    layout: TableLayout
    header: _Header

    def span(self, name: str, index: int = 0) -> Span:
        return _cell_span(self.line.text, self.header, name)

    def repunched(self, **values: Any) -> str:
        header = self.header
        cells = _cells(self.line.text, header.delimiter)
        cells += [""] * (header.width - len(cells))
        for name, text in self.layout.cells(values).items():
            if name not in header.positions:
                raise FieldError(f"the file has no {name} column")
            declared = self.layout.sheet.named[name]
            if text and declared.field.edit.kind == "F":
                text = str(converted(float(text), declared.stored_unit, header.units[name]))
                is_plain = header.delimiter == "," and declared.field.unit != "dollars"
                text = text if is_plain else unambiguous(text)
                text = text.replace(".", ",") if header.notation.has_decimal_commas else text
            cells[header.positions[name]] = text
        return _join(cells, header.delimiter)


def has_header(lines: Sequence[str], layout: TableLayout) -> bool:
    """Whether a line near the top names most of the required columns."""
    return any(_delimiter(text, layout) for text in lines[:ROWS_ABOVE_HEADER])


def take_rows(reader: CardReader, layout: TableLayout) -> list[Card]:
    """Read the rest of the file: any title rows, the header, then a card for each row."""
    header = _take_header(reader, layout)
    lines = []
    while reader.peek() is not None:
        line = reader.next_line()
        if any(cells := _cells(line.text, header.delimiter)):
            lines.append((line, cells + [""] * (header.width - len(cells))))
    numeric = [at for name, at in header.positions.items() if layout.named[name].edit.kind != "A"]
    numbers = (cells[position] for _, cells in lines for position in numeric)
    header = replace(header, notation=notation_of(header.delimiter, numbers))
    rows: list[Card] = []
    for line, cells in lines:
        if any(cells[header.width :]) or line.text.count('"') % 2:
            message = f"expected {header.width} cells on one line, as in the header"
            hint = "; quote any cell that holds the separator"
            reader.report(line.problem("error", f"{layout.title}: {message}{hint}"))
        elif row := _read_row(reader, Row(layout, line, {}, header), cells, rows):
            rows.append(row)
    if not rows and not reader.has_errors:
        reader.stop(f"at least one {layout.title}")
    reader.cards.extend(rows)
    return rows


def _take_header(reader: CardReader, layout: TableLayout) -> _Header:
    for ahead in range(ROWS_ABOVE_HEADER):
        if delimiter := _delimiter(reader.peek(ahead) or "", layout):
            break
    else:
        reader.stop(f"a header row such as {layout.heading()}")
    line = [reader.next_line() for _ in range(ahead + 1)][-1]
    headings = _cells(line.text, delimiter)
    while not headings[-1]:
        headings.pop()
    units = _cells(reader.peek() or "", delimiter)
    if any(units) and is_units_row(units, headings, layout.sheet.known):
        reader.next_line()
        headings[: len(units)] = map(with_unit, headings, units)
    header = _Header(line, delimiter, {}, {}, len(headings))
    _match_headings(reader, layout, headings, header)
    for name, field in layout.named.items():
        if field.required and name not in header.positions:
            message = f"header: found 0 columns named {name}, expected one"
            reader.report(line.problem("error", message))
    reader.raise_errors()
    return header


def _match_headings(
    reader: CardReader, layout: TableLayout, headings: Sequence[str], header: _Header
) -> None:
    """A column under the field's own name prevails over one under another name for it."""
    known, own_names = layout.sheet.known, {words_of(name) for name in layout.named}
    exact = set()
    ranked = sorted(enumerate(headings), key=lambda each: words_of(each[1]) not in own_names)
    for position, heading in ranked:
        match, is_exact = match_heading(heading, known), words_of(heading) in own_names
        if match is None or (match.key in exact and not is_exact):
            key = None if match else nearest_column(heading, known)
            message = f"header: the column {heading!r:.60} is not read"
            message += f"; did you mean {key}?" if key else ""
            if not is_remark(heading):
                reader.report(header.line.problem("warning", message))
            continue
        if header.positions.setdefault(match.key, position) != position:
            message = f"header: found 2 columns named {match.key}, expected one"
            reader.report(header.line.problem("error", message))
        header.units[match.key] = match.unit
        exact |= {match.key} if is_exact else set()
        if not is_exact and (doubt := unit_doubt(heading, match)):
            reader.report(header.line.problem(doubt[0], f"header: {doubt[1]}"))


def _delimiter(text: str, layout: TableLayout) -> str | None:
    required = {name for name, field in layout.named.items() if field.required}
    for delimiter in (each for each in DELIMITERS if each in text):
        if 2 * len(required & keys_named(_cells(text, delimiter), layout.sheet.known)) > len(
            required
        ):
            return delimiter
    return None


def _read_row(reader: CardReader, row: Row, cells: list[str], above: list[Card]) -> Row | None:
    header, faults = row.header, {}
    for name, declared in row.layout.sheet.named.items():
        row.punched[name] = None
        if name not in header.positions:
            continue
        try:
            text = cells[header.positions[name]]
            row.punched[name] = read_value(declared, text, header.units[name], header.notation)
            if declared.required and row.punched[name] is None:
                raise FieldError("a value")
        except FieldError as error:
            faults[name] = str(error)
    label = cells[header.positions[row.layout.fields[0].name]]
    if is_total(label, row.punched, bool(faults), (each.punched for each in above)):
        reader.warn(row, None, "a row of totals is not read")
        return None
    for name, expected in faults.items():
        field = row.layout.named[name]
        if isinstance(field, TableField) and field.forgiving:
            found = row.columns(name).strip()
            reader.warn(row, name, f"{found!r} is not {expected}, so it is taken as a blank")
        else:
            reader.error(row, name, expected)
    return row


def _cells(text: str, delimiter: str) -> list[str]:
    row = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    return [cleaned(cell) for cell in row]


def _cell_span(text: str, header: _Header, name: str) -> Span:
    separator = re.escape(header.delimiter)
    cells = re.finditer(f'(?:^|{separator})((?:"[^"]*"|[^{separator}])*)', text)
    for position, cell in enumerate(cells):
        if position == header.positions.get(name):
            return cell.start(1) + 1, max(cell.end(1), cell.start(1) + 1)
    return len(text) + 1, len(text) + 1


def _join(cells: Sequence[str], delimiter: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="").writerow(cells)
    return text.getvalue()
