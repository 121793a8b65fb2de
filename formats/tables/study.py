"""A study on its way to being a deck: its tables, and the cards that are punched from them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from ..cards.card import Card
from ..cards.fortran import FieldError
from ..cards.layout import Field, Layout
from ..cards.table import TableLayout
from ..changes import NOTICEABLE_ROUNDING
from .columns import Sheet
from .grid import Findings
from .headings import match_heading
from .names import Shortener, name_key
from .origins import Origin, Provenance
from .rounding import error_of, fitted
from .rows import Entry, Index, Row, Table
from .units import Unit

OTHERS = "others"  # in an exported row, the values of the columns that names head

Values = dict[str, Any]  # one exported row, by column
Tables = Mapping[Sheet, Sequence[Values]]


class Stated(NamedTuple):
    """An exported value that is written even where it is the default."""

    value: Any


@dataclass(frozen=True)
class Form:
    """What one program's studies look like, and its mapping between things and cards."""

    settings: Sheet
    sheets: tuple[Sheet, ...]
    punch: Callable[["Study"], None]
    tabulate: Callable[[Sequence[Card], Any, Provenance], Tables]  # from the cards and the model
    # Other words for the reader's, by pattern. No words drop a remark that is only for decks.
    wording: Mapping[str, str] = field(default_factory=dict)
    only_as_typed: tuple[str, ...] = ()  # columns whose sense the cards do not keep

    @property
    def all_sheets(self) -> tuple[Sheet, ...]:
        return (*self.sheets, self.settings)


class Study:
    def __init__(self, findings: Findings, settings: Row, tables: dict[Sheet, Table]) -> None:
        self.findings, self.settings, self._tables = findings, settings, tables
        self.lines: list[str] = []
        self.origins: list[Origin] = []
        self.labels: dict[tuple[str, int], str] = {}  # names of what a deck only numbers

    def __getitem__(self, sheet: Sheet) -> Table:
        return self._tables.get(sheet) or Table()

    def table(self, sheet: Sheet) -> Table:
        """One to add rows to."""
        return self._tables.setdefault(sheet, Table())

    @cached_property
    def options(self) -> dict[str, Any]:
        options = (column.key for column in self.settings.sheet.columns if column.option)
        return {key: self.settings[key] for key in options if self.settings[key] is not None}

    @cached_property
    def texts(self) -> set[str]:
        rows = [self.settings, *(row for table in self._tables.values() for row in table)]
        return {value for row in rows for value in row.given.values() if isinstance(value, str)}

    @cached_property
    def names(self) -> Shortener:
        return Shortener(self.texts)

    def every_name(self) -> set[str]:
        return {name_key(row.name) for table in self._tables.values() for row in table}

    def typed_units(self) -> dict[tuple[str, str], Unit]:
        """The unit in each heading, by sheet and column."""
        firsts = [self.settings, *(table.rows[0] for table in self._tables.values() if table)]
        cells = ((row.sheet, cell) for row in firsts for cell in row.headings.values())
        matches = ((sheet, match_heading(cell.heading, sheet.known)) for sheet, cell in cells)
        return {(sheet.name, match.key): match.unit for sheet, match in matches if match}

    def index(self, rows: Iterable[Row], what: str) -> Index:
        return Index(self.findings, rows, what)

    def punch(self, layout: Layout, row: Row | None = None, /, **values: Any) -> None:
        """Add a card with the row's columns for it, and any further values or entries."""
        values = {**(row.entries(layout) if row else {}), **values}
        punched = {}
        for name, value in values.items():
            declared = layout.named[name]
            if isinstance(value, Entry) and value.value is None:
                values[name] = [value] if declared.repeat else value
            elif not declared.repeat:
                punched[name] = self._fit(value, declared, layout, row)
            else:
                values[name] = elements = self._elements(value, declared, row)
                punched[name] = [self._fit(each, declared, layout, row) for each in elements]
        if (heading := layout.heading()) and (not self.origins or self.origins[-1][0] != layout):
            self.lines.append(heading)
            self.origins.append(Origin(layout, None, {}))
        self.lines.append(layout.punch(punched))
        self.origins.append(Origin(layout, row, values))

    def punch_many(self, layout: Layout, row: Row | None, /, **values: Any) -> None:
        """As many cards as the lists among the values fill."""
        lists = {name: value for name, value in values.items() if layout.named[name].repeat}
        room = min(layout.named[name].repeat or 1 for name in lists)
        for start in range(0, max(map(len, lists.values())), room):
            pieces = {name: value[start : start + room] for name, value in lists.items()}
            self.punch(layout, row, **(values | pieces))

    def _elements(self, value: Any, field: Field, row: Row | None) -> list[Any]:
        is_entry = isinstance(value, Entry)
        elements = list(map(value.holding, value.value or ()) if is_entry else value or ())
        if len(elements) > (field.repeat or 0):
            self._refuse(elements[0], row, f"at most {field.repeat} values")
        return elements[: field.repeat]

    def _fit(self, given: Any, field: Field, layout: Layout, row: Row | None) -> Any:
        value = given.value if isinstance(given, Entry) else given
        if value is None or isinstance(layout, TableLayout):
            return value
        if field.edit.kind == "A":
            return self.names.fit(value, field) if isinstance(given, Entry) else value
        if field.edit.kind == "I":
            if len(str(int(value))) <= field.width:
                return int(value)
            self._refuse(given, row, f"at most {10**field.width - 1:,}, the program's limit")
            return None
        try:
            rounded = fitted(float(value), field.width, field.edit.decimals)
            field.typed(rounded)
        except FieldError:
            self._refuse(given, row, "a number of ordinary size")
            return None
        if rounded != value and isinstance(given, Entry):
            self._report_rounding(given, rounded, field)
        return rounded

    def _report_rounding(self, entry: Entry, rounded: float, field: Field) -> None:
        error = error_of(rounded, entry.value)
        # What matters in a probability of 0.9995 is the 0.0005.
        spoils_remainder = field.maximum == 1 and error_of(1 - rounded, 1 - entry.value) > 0.01
        if error > NOTICEABLE_ROUNDING or spoils_remainder:
            column = entry.row.sheet.named.get(str(entry.key))
            unit = f" {(column.field if column else field).unit}".rstrip()
            self.findings.warn(
                entry.cell,
                f"{entry.cell.found} is rounded by {100 * error:.2g}%,"
                f" to {abs(rounded):.12g}{unit}, as the program holds no more digits",
            )

    def _refuse(self, given: Any, row: Row | None, expected: str) -> None:
        if isinstance(given, Entry):
            self.findings.error(given.cell, expected)
        else:
            cell = row.cell(row.sheet.columns[0].key) if row else None
            self.findings.report("error", cell, f"the study is too large: expected {expected}")
