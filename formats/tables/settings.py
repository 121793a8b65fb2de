"""Reads the settings sheet, which is one row of values turned on its side."""

from collections.abc import Iterator, Sequence

from ..cards.fortran import FieldError
from .columns import Sheet
from .grid import Cell, Findings, Grid, Raw, text_of
from .headings import ROWS_ABOVE_HEADER, Known, is_remark, match_heading, nearest_column, with_unit
from .numbers import notation_of
from .reading import check_unit
from .rows import Key, Row
from .units import declared_unit
from .values import read_value

_NO_UNIT = declared_unit("")
_HEADINGS = (
    Known("setting", ("Setting", "Name", "Option", "Parameter", "Key"), _NO_UNIT),
    Known("value", ("Value",), _NO_UNIT),
    Known("unit", ("Unit",), _NO_UNIT),
)


def settings_in(grid: Grid) -> Iterator[tuple[Cell, Cell, Sequence[Raw]]]:
    """The name and the value of each setting, and any cells that have no heading."""
    start, positions, width = _header(grid)
    for number, row in enumerate(grid.rows[start:], start):
        raws = {key: row[at] if at < len(row) else "" for key, at in positions.items()}
        if raws["setting"] != "" or raws["value"] != "":
            name = with_unit(text_of(raws["setting"]), text_of(raws.get("unit", "")))
            yield (
                Cell(grid.name, number, positions["setting"], raw=name),
                Cell(grid.name, number, positions["value"], name, raws["value"]),
                [raw for raw in row[width:] if raw != ""] if grid.delimiter else [],
            )


def _header(grid: Grid) -> tuple[int, dict[str, int], int]:
    """The first row of settings, the position of each column, and their number."""
    for number, row in enumerate(grid.rows[:ROWS_ABOVE_HEADER]):
        matches = [match_heading(text_of(raw), _HEADINGS) for raw in row[:20]]
        positions = {match.key: position for position, match in enumerate(matches) if match}
        if "setting" in positions and "value" in positions:
            return number + 1, positions, max(n for n, raw in enumerate(row, 1) if raw != "")
    return 0, {"setting": 0, "value": 1}, 2


def read_settings(grid: Grid, sheet: Sheet, findings: Findings) -> Row:
    settings = list(settings_in(grid))
    notation = notation_of(grid.delimiter or ",", (value.raw for _, value, _ in settings))
    cells: dict[Key, Cell] = {}
    row = Row(sheet, headings=cells)
    for name, cell, strays in settings:
        match = match_heading(cell.heading, sheet.known)
        if match is None:
            _refuse_unknown(name, cell, sheet, findings)
            continue
        column = sheet.named[match.key]
        if strays and column.shape == "list":  # typed without quotes around it
            cell = cell._replace(raw="; ".join(map(text_of, [cell.raw, *strays])))
        elif strays:
            findings.error(cell, f"one value; quote any that holds {grid.delimiter!r}")
        if (first := cells.setdefault(match.key, cell)) is not cell:
            findings.error(name, f"each setting once; row {(first.row or 0) + 1} has this one")
        has_own_unit = isinstance(cell.raw, str) and cell.raw[-1:].isalpha()
        if not match.fits or not (has_own_unit or cell.raw == ""):
            check_unit(name, match, findings)
        try:
            if (value := read_value(column, cell.raw, match.unit, notation)) is not None:
                row.given[match.key] = value
        except FieldError as error:
            findings.error(cell, str(error))
    return row


def _refuse_unknown(name: Cell, value: Cell, sheet: Sheet, findings: Findings) -> None:
    if is_remark(value.heading):
        return
    key = nearest_column(value.heading, sheet.known, cutoff=0.6)
    hint = f"; did you mean {sheet.named[key].heading!r}?" if key else ""
    if value.raw == "":
        findings.warn(name, f"{name.found} is no setting, and is not read{hint}")
    else:
        some = ", ".join(column.title for column in sheet.columns[2:7])
        findings.error(name, f"a known setting{hint or f', such as {some}'}")
