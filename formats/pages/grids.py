"""A report's figures and tables as the text that a page shows."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...engines.estimates import Estimate
from ..report import Record, Report, Table, plain
from ..wording import dollars, estimate, number

_MOST_CELLS = 40_000
_MOST_DIGITS = 6
_FIGURE = re.compile(r"[-$\d,. ±]*")
_UNGROUPED = re.compile(r"(.*_)?(day|line|part|type|timeline|seed)")  # numbers that are names


class Card(NamedTuple):
    label: str
    value: str
    margin: str
    main: bool


class Column(NamedTuple):
    label: str
    numeric: bool


class Grid(NamedTuple):
    title: str
    columns: list[Column]
    rows: list[tuple[str, ...]]
    size: int  # of the whole table, which may have more rows than these


def cards(report: Report) -> list[Card]:
    """The headline figures, the main one first. Where they go by day, the day stated first."""
    figures = [figure for figure in report.figures() if figure.better and figure.value is not None]
    first_day = next((figure.day for figure in figures if figure.day is not None), None)
    shown = []
    for figure in sorted(figures, key=lambda figure: not figure.main):
        if figure.day in (None, first_day):
            label = report.label(figure.name)
            value, _, margin = _text(figure.value, label).partition(" ± ")
            when = "" if figure.day is None else f", day {figure.day}"
            shown.append(Card(label.replace(" (dollars)", "") + when, value, margin, figure.main))
    return shown


def grid(report: Report, table: Table, most_rows: int | None = None) -> Grid:
    rows = table.shown or table.rows
    if ranked_by := table.ranked_by:
        rows = sorted(rows, key=lambda row: -_size(row.get(ranked_by)))
    names = [name for name in _names(rows) if _says_something(name, rows)]
    rows = rows[: most_rows or _MOST_CELLS // max(len(names), 1)]
    columns, texts = [], []
    for name in names:
        cells, label = [row.get(name) for row in rows], report.label(name)
        numeric = all(map(_is_numeric, cells))
        columns.append(Column(label.replace(" (dollars)", ""), numeric))
        texts.append(_column_text(name, label, cells))
    return Grid(table.title, columns, list(zip(*texts, strict=True)), len(table.rows))


def _names(rows: Sequence[Record]) -> list[str]:
    return list(dict.fromkeys(name for row in rows for name in row))


def _says_something(name: str, rows: Sequence[Record]) -> bool:
    if name == "timeline":
        return any(row[name] != 1 for row in rows)
    return any(row.get(name) not in (None, "") for row in rows)


def _is_numeric(cell: object) -> bool:
    return bool(_FIGURE.fullmatch(cell)) if isinstance(cell, str) else not isinstance(cell, bool)


def _size(cell: object) -> float:
    value = cell.value if isinstance(cell, Estimate) else cell
    return float(value) if isinstance(value, int | float) and math.isfinite(value) else 0.0


def _column_text(name: str, label: str, cells: Sequence[object]) -> list[str]:
    """A column's numbers share their decimals, so that the points line up."""
    cells = [cell if isinstance(cell, Estimate) else plain(cell) for cell in cells]
    if _UNGROUPED.fullmatch(name):
        return ["" if cell is None else str(cell) for cell in cells]
    numbers = [cell for cell in cells if isinstance(cell, Estimate | float)]
    if not numbers or label.endswith("(dollars)") or not _are_alike(numbers):
        return [_text(cell, label) for cell in cells]
    decimals = _decimals(numbers)
    is_exact = not any(isinstance(cell, Estimate) and cell.standard_error for cell in numbers)

    def aligned(cell: object) -> str:
        if isinstance(cell, float) or (is_exact and isinstance(cell, Estimate)):
            return f"{_size(cell):z,.{decimals}f}"
        if not isinstance(cell, Estimate) or not math.isfinite(cell.half_width):
            return _text(cell, label)
        return f"{cell.value:z,.{decimals}f} ± {cell.half_width:,.{decimals}f}"

    return list(map(aligned, cells))


def _are_alike(numbers: Sequence[Estimate | float]) -> bool:
    """Exact figures of very different sizes would lose the small ones' digits."""
    sizes = [abs(cell) for cell in numbers if isinstance(cell, float) and cell]
    return not sizes or max(sizes) <= max(1000 * min(sizes), 10)


def _decimals(numbers: Sequence[Estimate | float]) -> int:
    """Two digits of the widest interval; or else four of the largest figure, if any has them."""
    margins = [c.half_width for c in numbers if isinstance(c, Estimate) and c.half_width > 0]
    if margins and math.isfinite(max(margins)):
        return min(max(1 - math.floor(math.log10(max(margins))), 0), _MOST_DIGITS)
    sizes = [_size(cell) for cell in numbers]
    largest = max(map(abs, sizes)) or 1.0
    most = min(max(4 - math.ceil(math.log10(largest)), 1), _MOST_DIGITS)
    enough = (d for d in range(most) if all(abs(round(size, d) - size) < 1e-12 for size in sizes))
    return next(enough, most)


def _text(cell: object, label: str) -> str:
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    if isinstance(cell, Estimate):
        if math.isnan(cell.value):
            return ""
        return dollars(cell.value) if label.endswith("(dollars)") else estimate(cell)
    if isinstance(cell, int | float):
        return dollars(cell) if label.endswith("(dollars)") else number(cell)
    if isinstance(cell, list | tuple):
        return " ".join(map(str, cell))
    return "" if cell is None else str(cell)
