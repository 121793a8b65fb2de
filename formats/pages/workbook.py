"""A report as a workbook: a summary sheet, and a sheet for each table."""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from ...engines.errors import enforce_limit
from ..report import Report, Table, flat
from .cover import Cover

MOST_ROWS = 1_048_575  # that a sheet holds below its header

_NO_DATE = datetime(1980, 1, 1)
_HEADER_FILL = PatternFill("solid", fgColor="E4E9EF")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_SUMMARY_WIDTHS = (46, 18, 16, 8)


def workbook(report: Report, cover: Cover) -> bytes:
    book = Workbook(write_only=True)
    tables = report.tables()
    for table in tables.values():
        enforce_limit("rows in a sheet", len(table.rows), MOST_ROWS)
    _write_summary(book.create_sheet("summary"), report, cover)
    for name, table in tables.items():
        _write_table(book.create_sheet(name[:31]), report, table)
    return saved(book)


def saved(book: Workbook) -> bytes:
    """The same content gives the same bytes, whenever it is written."""
    book.properties.creator = "Sparedeck"
    book.properties.created = book.properties.modified = _NO_DATE
    dated, undated = io.BytesIO(), io.BytesIO()
    ExcelWriter(book, ZipFile(dated, "w")).save()
    with ZipFile(dated) as source, ZipFile(undated, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name), source.read(name), ZIP_DEFLATED)
    return undated.getvalue()


def cell_of(sheet: Any, value: Any, *, bold: bool = False) -> Cell:
    """Text stays text, even if it starts like a formula."""
    is_text = isinstance(value, str)
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("?", value) if is_text else value)
    if is_text:
        cell.data_type = "s"
    if bold:
        cell.font = Font(name="Calibri", bold=True)
    return cell


def write_header(sheet: Any, labels: Sequence[str], widths: Iterable[float]) -> list[Cell]:
    """Set the columns' widths and freeze the first row, which the caller appends."""
    sheet.freeze_panes = "A2"
    _set_widths(sheet, widths)
    cells = [cell_of(sheet, label, bold=True) for label in labels]
    for cell in cells:
        cell.fill, cell.alignment = _HEADER_FILL, _WRAPPED
    return cells


def _set_widths(sheet: Any, widths: Iterable[float]) -> None:
    for column, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(column)].width = width


def _write_summary(sheet: Any, report: Report, cover: Cover) -> None:
    _set_widths(sheet, _SUMMARY_WIDTHS)
    written = 0

    def write(*cells: Cell) -> None:
        nonlocal written
        sheet.append(cells)
        written += 1

    def paragraph(text: str, bold: bool = False) -> None:
        cell = cell_of(sheet, text, bold=bold)
        cell.alignment = _WRAPPED
        sheet.row_dimensions[written + 1].height = 15 * (
            1 + len(text) // (sum(_SUMMARY_WIDTHS) - 8)
        )
        sheet.merged_cells.add(f"A{written + 1}:D{written + 1}")
        write(cell)

    paragraph(cover.title)
    for number, line in enumerate(report.conclusion().splitlines()):
        paragraph(line, bold=not number)
    for warning in cover.warnings:
        paragraph(warning)
    if figures := report.figures():
        write()
        write(*(cell_of(sheet, n, bold=True) for n in ("Figure", "Value", "Standard error", "Day")))
    for figure in figures:
        label, cells = report.label(figure.name), flat({"value": figure.value})
        value, error = (_number(sheet, cells.get(key), label) for key in ("value", "value_se"))
        write(cell_of(sheet, label), value, error, cell_of(sheet, figure.day))
    write()
    for name, text in cover.provenance.items():
        paragraph(f"{name}: {text}")


def _write_table(sheet: Any, report: Report, table: Table) -> None:
    rows = list(map(flat, table.rows))
    names = list(dict.fromkeys(name for row in rows for name in row))
    labels = [
        f"{report.label(name[:-3])}: standard error"
        if name.endswith("_se") and name[:-3] in names
        else report.label(name)
        for name in names
    ]
    longest = [
        max((len(row[name]) for row in rows if isinstance(row.get(name), str)), default=0)
        for name in names
    ]
    widths = (
        min(max(text + 2, len(label) / 2 + 4, 12), 60)
        for text, label in zip(longest, labels, strict=True)
    )
    sheet.append(write_header(sheet, labels, widths))
    for row in rows:
        sheet.append(
            [_number(sheet, row.get(n), label) for n, label in zip(names, labels, strict=True)]
        )


def _number(sheet: Any, value: object, label: str) -> Any:
    """The whole value, shown to a sensible number of digits."""
    if not isinstance(value, float):
        return cell_of(sheet, value) if isinstance(value, str) else value
    cell = cell_of(sheet, value)
    if label.endswith("(dollars)"):
        cell.number_format = "#,##0.00"
    elif value % 1:
        cell.number_format = "#,##0.0000" if abs(value) >= 0.001 else "General"
    return cell
