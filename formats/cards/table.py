"""CSV files as spreadsheets save them, read into the same cards as a punched deck."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from .card import Card
from .fortran import Descriptor, FieldError, Scalar, read_field
from .layout import Field, Layout, Span
from .reader import CardReader
from .source import Line

_DELIMITERS = ",;\t|"
_PLAIN_REAL = Descriptor("F", 0, 0)
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,4})?")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_ROWS_ABOVE_HEADER = 20


def column(name: str, kind: str, meaning: str, **checks: Any) -> Field:
    """A CSV column of kind I, F or A. `checks` are those of `Field`."""
    return Field(name, 1, f"{kind}1", meaning, **checks)


class TableLayout(Layout):
    """The columns of a CSV file. The header must name those that are `required`."""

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
                cells[name] = "" if value is None else str(field.typed(value))
            except FieldError as error:
                raise self.refusal(name, value, error) from None
        return cells


@dataclass(frozen=True)
class _Header:
    line: Line
    delimiter: str
    positions: dict[str, int]
    width: int


@dataclass(frozen=True, eq=False)
class Row(Card):
    layout: TableLayout
    header: _Header

    def span(self, name: str, index: int = 0) -> Span:
        return _cell_span(self.line.text, self.header, name)

    def repunched(self, **values: Any) -> str:
        cells = _cells(self.line.text, self.header.delimiter)
        cells += [""] * (self.header.width - len(cells))
        for name, text in self.layout.cells(values).items():
            if name not in self.header.positions:
                raise FieldError(f"the file has no {name} column")
            if self.header.delimiter != "," and _GROUPED.fullmatch(text):
                text += "0"
            cells[self.header.positions[name]] = text
        return _join(cells, self.header.delimiter)


def has_header(lines: Sequence[str], layout: TableLayout) -> bool:
    """Whether a line near the top names most of the required columns."""
    return any(_delimiter(text, layout) for text in lines[:_ROWS_ABOVE_HEADER])


def take_rows(reader: CardReader, layout: TableLayout) -> list[Card]:
    """Read the rest of the file: any title rows, the header, then a card for each row."""
    header = _take_header(reader, layout)
    rows: list[Card] = []
    while reader.peek() is not None:
        line = reader.next_line()
        cells = _cells(line.text, header.delimiter)
        if not any(cells):
            continue
        if any(cells[header.width :]) or line.text.count('"') % 2:
            message = f"expected {header.width} cells on one line, as in the header"
            hint = "; quote any cell that holds the separator"
            reader.report(line.problem("error", f"{layout.title}: {message}{hint}"))
            continue
        punched = {
            name: _read_cell(reader, line, layout, field, header, cells)
            for name, field in layout.named.items()
        }
        rows.append(Row(layout, line, punched, header))
    if not rows and not reader.has_errors:
        reader.stop(f"at least one {layout.title}")
    reader.cards.extend(rows)
    return rows


def _take_header(reader: CardReader, layout: TableLayout) -> _Header:
    for ahead in range(_ROWS_ABOVE_HEADER):
        if delimiter := _delimiter(reader.peek(ahead) or "", layout):
            break
    else:
        reader.stop(f"a header row such as {layout.heading()}")
    line = [reader.next_line() for _ in range(ahead + 1)][-1]
    names = [_key(cell) for cell in _cells(line.text, delimiter)]
    while not names[-1]:
        names.pop()
    for name, field in layout.named.items():
        if names.count(name) > 1 or (field.required and name not in names):
            message = f"header: found {names.count(name)} columns named {name}, expected one"
            reader.report(line.problem("error", message))
    for name in names:
        if name not in layout.named:
            reader.report(line.problem("warning", f"header: the column {name!r:.60} is not read"))
    reader.raise_errors()
    positions = {name: names.index(name) for name in layout.named if name in names}
    return _Header(line, delimiter, positions, len(names))


def _delimiter(text: str, layout: TableLayout) -> str | None:
    required = {name for name, field in layout.named.items() if field.required}
    for delimiter in _DELIMITERS:
        names = set(map(_key, _cells(text, delimiter)))
        if 2 * len(required & names) > len(required) and len(names) > 1:
            return delimiter
    return None


def _read_cell(
    reader: CardReader, line: Line, layout: Layout, field: Field, header: _Header, cells: list[str]
) -> Scalar | None:
    position = header.positions.get(field.name, len(cells))
    text = cells[position] if position < len(cells) else ""
    try:
        if not text:
            if field.required:
                raise FieldError("a value")
            return None
        if field.edit.kind == "A":
            value = field.typed(text.upper() if field.keyword else text)
        else:
            value = field.typed(_number(text, header.delimiter))
        field.check(value)
    except FieldError as error:
        span = _cell_span(line.text, header, field.name)
        reader.field_error(line, layout, field, span, str(error))
        return None
    return value


def _number(text: str, delimiter: str) -> Scalar:
    # Commas between cells imply a decimal point, and semicolons a decimal comma. Three digits
    # after the other mark could be thousands or thousandths.
    decimal_marks = {",": ".", ";": ","}.get(delimiter, "")
    if _GROUPED.fullmatch(text) and text[-4] not in decimal_marks:
        raise FieldError(f"{text[:-4]}{text[-3:]} or {text}0, whichever is meant")
    plain = text.replace(",", ".")
    if not _NUMBER.fullmatch(plain):
        raise FieldError("a plain number")
    return read_field(plain, _PLAIN_REAL)


def _cells(text: str, delimiter: str) -> list[str]:
    row = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    return [cell.strip() for cell in row]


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


def _key(heading: str) -> str:
    return re.sub(r"[\s_-]+", "_", heading.strip().lower())
