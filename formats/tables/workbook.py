"""Reads the sheets of an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from ..cards.problems import DeckError, file_error
from .grid import MAX_CELLS, Grid, Raw, Unreadable, cleaned

_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s[^>]*?ref=[\"']([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_UNSAVED = Unreadable(
    "a formula with no saved value",
    "a value; open the workbook in a spreadsheet program and save it",
)


def workbook_grids(data: bytes, archive: zipfile.ZipFile, file: str) -> list[Grid]:
    """Every worksheet, with the saved values of its formulas."""
    try:
        # openpyxl warns, and even prints, about styles that we have no use for.
        with warnings.catch_warnings(), redirect_stdout(io.StringIO()):
            warnings.simplefilter("ignore")
            return list(_grids(data, archive, file))
    except DeckError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        raise file_error(file, "the workbook is damaged, and cannot be read") from error


def _grids(data: bytes, archive: zipfile.ZipFile, file: str) -> Iterator[Grid]:
    from openpyxl import load_workbook

    book: Any = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    formulas: Any = None
    room = MAX_CELLS
    for sheet in book.worksheets:
        sheet.reset_dimensions()  # some programs record the wrong size
        rows: list[list[Raw]] = []
        for cells in sheet.iter_rows():
            room -= len(cells) + 1
            if room < 0:
                raise file_error(file, f"the workbook is over the limit of {MAX_CELLS:,} cells")
            rows.append([raw_value(cell.value, cell) for cell in cells])
        # In read-only mode, which is fast and never fills a merged range, only the XML tells.
        xml = archive.read(sheet._worksheet_path)
        if _FORMULA.search(xml):
            formulas = formulas or load_workbook(io.BytesIO(data), read_only=True)
            _mark_unsaved(rows, sheet, formulas[sheet.title])
        for merged in _MERGED.findall(xml):
            room -= _fill_merged(rows, merged.decode())
            if room < 0:
                raise file_error(file, f"the workbook is over the limit of {MAX_CELLS:,} cells")
        yield Grid(sheet.title, rows)


def raw_value(value: object, cell: Any = None) -> Raw:
    """What a cell of a workbook or a data frame shows."""
    if value is None:
        return ""
    if cell is not None and cell.data_type == "e":
        return Unreadable(f"the spreadsheet's error {value}", "a value")
    if isinstance(value, str):
        return cleaned(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, int | float):
        return Unreadable(f"the date or time {value}"[:60], "a number or text")
    if cell is not None and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return f"{100 * value:.12E}%"  # a form that no decimal convention can misread
    return float(value)


def _mark_unsaved(rows: list[list[Raw]], values: Any, formulas: Any) -> None:
    formulas.reset_dimensions()
    for row, saved, written in zip(rows, values.iter_rows(), formulas.iter_rows(), strict=False):
        for column, (value, formula) in enumerate(zip(saved, written, strict=False)):
            gave_empty_text = value.data_type in ("s", "str")
            if formula.data_type == "f" and value.value is None and not gave_empty_text:
                row[column] = _UNSAVED


def _fill_merged(rows: list[list[Raw]], reference: str) -> int:
    """A merged value holds for each row that it spans. Gives the number of cells changed."""
    from openpyxl.utils.cell import range_boundaries

    left, top, right, bottom = (int(bound or 1) for bound in range_boundaries(reference))
    if top > len(rows) or left > len(rows[top - 1]) or rows[top - 1][left - 1] == "":
        return 1
    value = rows[top - 1][left - 1]
    alone = sum(cell != "" for cell in rows[top - 1]) == 1
    if alone and right > left:  # a title
        return len(rows[top - 1])
    hidden = Unreadable("part of a merged cell", "a cell of its own; unmerge it")
    spanned = rows[top - 1 : bottom]
    for row in spanned[: MAX_CELLS // right]:
        row += [""] * (right - len(row))
        row[left - 1 : right] = [value, *[hidden] * (right - left)]
    return len(spanned) * right
