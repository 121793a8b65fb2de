"""A study's sheets from data frames, or from plain Python tables."""

from collections.abc import Mapping
from typing import Any

from ..changes import native
from .grid import Grid, Raw, text_of
from .workbook import raw_value


def grid_of(name: str, table: Any) -> Grid:
    """From a data frame, a list of rows by heading, or a dict of columns or of settings."""
    if name.casefold() == "settings" and not hasattr(table, "columns") and hasattr(table, "items"):
        header, rows = ["Setting", "Value"], list(table.items())
    elif hasattr(table, "columns") and hasattr(table, "itertuples"):
        is_named = any(table.index.names) or table.index.inferred_type == "string"
        frame = table.rename_axis(table.index.name or "Name").reset_index() if is_named else table
        header, rows = list(frame.columns), list(frame.itertuples(index=False, name=None))
    elif isinstance(table, Mapping):
        header, rows = list(table), list(zip(*table.values(), strict=True))
    elif isinstance(table, list | tuple) and all(isinstance(row, Mapping) for row in table):
        header = list(dict.fromkeys(heading for row in table for heading in row))
        rows = [tuple(row.get(heading) for heading in header) for row in table]
    else:
        raise TypeError(f"{name} must be a data frame, a dict of columns or a list of dicts")
    return Grid(name, [[raw_of(cell) for cell in row] for row in [header, *rows]])


def raw_of(cell: Any) -> Raw:
    """A Python value as the cell that it would be typed in."""
    value = native(cell)
    if isinstance(value, list):
        return "; ".join(text_of(raw_of(element)) for element in value)
    is_missing = type(value).__name__ in ("NAType", "NaTType") or value != value
    return "" if is_missing else raw_value(value)
