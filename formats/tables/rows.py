"""The rows of a sheet as values, each of which knows its cell."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..cards.layout import Layout
from .columns import Same, Sheet
from .grid import Cell, Findings, Raw
from .names import name_key, suggestion

Key = str | int  # a column's key, or the position of a column that a name heads


class Entry(NamedTuple):
    """A value for a card, and the cell that it came from."""

    value: Any
    row: "Row"
    key: Key

    @property
    def cell(self) -> Cell:
        return self.row.cell(self.key)

    def holding(self, value: Any) -> "Entry":
        return Entry(value, self.row, self.key)

    def otherwise(self, value: Any) -> "Entry":
        return self.holding(value) if self.value is None else self


@dataclass(eq=False, repr=False)
class Row:
    """`row["mtbf"]` is a column's value, with the default in place of a blank."""

    sheet: Sheet
    number: int | None = None
    given: dict[Key, Any] = field(default_factory=dict)
    headings: Mapping[Key, Cell] = field(default_factory=dict)
    raws: Sequence[Raw] = ()

    def __getitem__(self, key: str) -> Any:
        value = self.given.get(key)
        return self.sheet.named[key].default_in(self) if value is None else value

    @property
    def name(self) -> str:
        return str(self[self.sheet.columns[0].key])

    def cell(self, key: Key) -> Cell:
        heading = self.headings.get(key)
        if heading is None:
            return Cell(self.sheet.name, self.number, None, self.sheet.named[str(key)].heading)
        if self.number in (None, heading.row) or heading.column is None:  # a cell of its own
            return heading
        raw = self.raws[heading.column] if heading.column < len(self.raws) else ""
        return heading._replace(row=self.number, raw=raw)

    def entry(self, key: str) -> Entry:
        default = self.sheet.named[key].default
        if key not in self.given and isinstance(default, Same):
            return self.entry(default.key)
        return Entry(self[key], self, key)

    def entries(self, layout: Layout) -> dict[str, Entry]:
        """What this row puts on a card of that kind, by field. A zero left out stays a blank."""
        entries = {}
        for column in self.sheet.by_layout.get(layout, ()):
            entry = self.entry(column.key)
            is_blank = entry.value == 0 and entry.key not in self.given
            entries[column.field.name] = entry.holding(None) if is_blank else entry
        return entries


@dataclass
class Table:
    """`others` has the name that heads each further column, by position."""

    rows: list[Row] = field(default_factory=list)
    others: dict[int, Entry] = field(default_factory=dict)

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)


class Index:
    """Rows by their names, which must differ by more than case."""

    def __init__(self, findings: Findings, rows: Iterable[Row], what: str) -> None:
        self._findings, self._what = findings, what
        self.rows: dict[str, Row] = {}
        for row in rows:
            first = self.rows.setdefault(name_key(row.name), row)
            if first is not row:
                key = row.sheet.columns[0].key
                other = first.cell(first.sheet.columns[0].key)._replace(heading="")
                findings.error(row.cell(key), f"a new name; {other.place} has this one")

    def get(self, name: str) -> Row | None:
        return self.rows.get(name_key(name))

    def find(self, entry: Entry) -> Row | None:
        """The row that an entry names, or else an error at the entry's cell."""
        row = self.get(entry.value)
        if row is None:
            hint = suggestion(entry.value, (each.name for each in self.rows.values()))
            self._findings.error(entry.cell._replace(raw=entry.value), self._what + hint)
        return row
