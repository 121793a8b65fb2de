"""Reads a parts file into a model."""

from ...engines.smallfleet.model import Model, Part
from ..cards.card import Card
from ..cards.reader import CardReader
from ..cards.table import Row, take_rows
from .cards import PART


def read(reader: CardReader) -> Model:
    rows = take_rows(reader, PART)
    if rows and isinstance(rows[0], Row):
        _require_every_column(reader, rows[0])
    first_uses: dict[str, Card] = {}
    for row in rows:
        if 0 < row["installed"] < row["required"]:
            reader.error(row, "required", f"at most the {row['installed']} installed")
        first = first_uses.setdefault(row["name"], row)
        if first is not row:
            reader.error(row, "name", f"a name other than that of line {first.line.number}")
        if row["name"].casefold() in ("total", "totals", "sum"):
            reader.warn(
                row, "name", "this row is read as a component type; delete it if it is a sum"
            )
        if row.punched["repair_days"] == 0:
            reader.warn(row, "repair_days", "a repair takes no time, so this type is never short")
    reader.raise_errors()
    return Model(tuple(map(_part, rows)))


def _require_every_column(reader: CardReader, row: Row) -> None:
    """A cell may be blank, but a column lost by mistake would change every answer."""
    for name in PART.named:
        if name != "cost" and name not in row.header.positions:
            message = f"header: found no column named {name}, expected one"
            reader.report(row.header.line.problem("error", message))


def _part(row: Card) -> Part:
    return Part(
        name=row["name"],
        installed=row["installed"],
        required=row["required"] or row["installed"],
        spares=row["spares"],
        mtbf_hours=row["mtbf_hours"],
        repair_days=row["repair_days"],
        cost=row.punched["cost"],
    )
