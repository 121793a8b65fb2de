"""A study's sheets as a workbook that helps whoever edits it."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.datavalidation import DataValidation

from ...engines.errors import enforce_limit
from ..pages.workbook import cell_of, saved, write_header
from .columns import Column
from .describing import if_left_out, note_on, values_allowed
from .exporting import Written
from .grid import column_letters, text_of
from .loading import GUIDE
from .study import Form
from .values import shown_words

_LONGEST_CELL = 32_767
_MOST_COLUMNS = 16_384
_ROWS_TO_GROW = 1000
_GUIDE_WIDTHS = (24, 44, 70, 44, 36)


def workbook_bytes(sheets: Sequence[Written], form: Form) -> bytes:

    book: Any = Workbook()
    book.remove(book.active)
    for written in sheets:
        page = _add_page(book, written.sheet.name, written.header, written.rows)
        if written.sheet is form.settings:
            _annotate_settings(page, written)
        else:
            _annotate_columns(page, written, [each.sheet.name for each in sheets])
    _add_guide(book, form)
    return saved(book)


def _add_page(
    book: Any, name: str, header: Sequence[str], rows: Sequence[Sequence[str | float]]
) -> Any:

    enforce_limit("columns of a workbook's sheet", len(header), _MOST_COLUMNS)
    page = book.create_sheet(name)
    samples = [[row[position] for row in rows[:200]] for position in range(len(header))]
    page.append(write_header(page, header, map(_width, header, samples)))
    for row in rows:
        enforce_limit(
            "characters in a cell", max(len(text_of(each)) for each in row), _LONGEST_CELL
        )
        page.append([None if value == "" else cell_of(page, value) for value in row])
    for column, sample in zip(page.iter_cols(max_row=len(samples[0]) + 1), samples, strict=True):
        side = "left" if any(isinstance(value, str) and value for value in sample) else "right"
        column[0].alignment = Alignment(side, "center", wrap_text=True, indent=int(side == "left"))
        for cell in column[1:] if side == "left" else ():
            cell.alignment = Alignment(side, indent=1)
    page.row_dimensions[1].height = 34
    page.page_setup.orientation, page.page_setup.fitToHeight = "landscape", 0
    page.sheet_properties.pageSetUpPr.fitToPage = True
    return page


def _width(heading: str, values: Sequence[str | float]) -> int:
    """Room for the values, and for the heading on two lines."""
    longest = max(map(len, [*heading.split(), *map(text_of, values)]), default=0)
    return min(max(longest, len(heading) // 2 + 4, 9) + 3, 60)


def _annotate_columns(page: Any, written: Written, present: Sequence[str]) -> None:
    last = len(written.rows) + _ROWS_TO_GROW
    for position, column in enumerate(written.columns):
        letters = column_letters(position)
        about = f"{written.sheet.about}\n\n" if position == 0 else ""
        _add_note(page[f"{letters}1"], about + note_on(column, written.sheet))
        cells = f"{letters}2:{letters}{last}"
        if column.names_from in present:
            _add_list(page, cells, f"{column.names_from}!$A$2:$A${last}", strict=False)
        else:
            _offer_words(page, cells, column)
        if column.shown_unit.dimension == "money":
            for (cell,) in page[f"{letters}2:{letters}{len(written.rows) + 1}"]:
                is_whole = isinstance(cell.value, int | float) and cell.value % 1 == 0
                cell.number_format = "#,##0" if is_whole else "General"


def _annotate_settings(page: Any, written: Written) -> None:
    _add_note(page["A1"], f"The {GUIDE} sheet lists the other settings that can be added.")
    _add_note(page["B1"], "A blank value takes the setting's default.")
    for number, column in enumerate(written.columns, 2):
        _add_note(page[f"A{number}"], note_on(column, written.sheet))
        _offer_words(page, f"B{number}", column)


def _add_note(cell: Any, text: str) -> None:

    lines = sum(len(line) // 42 + 1 for line in text.split("\n"))
    cell.comment = Comment(text, "Sparedeck", height=20 * lines + 20, width=340)


def _offer_words(page: Any, cells: str, column: Column) -> None:
    if column.words:
        _add_list(page, cells, f'"{",".join(shown_words(column))}"', strict=column.only_words)


def _add_list(page: Any, cells: str, choices: str, strict: bool) -> None:

    validation = DataValidation(
        type="list", formula1=choices, allow_blank=True, showErrorMessage=strict
    )
    validation.add(cells)
    page.add_data_validation(validation)


def _add_guide(book: Any, form: Form) -> None:
    """Every sheet, column and setting that could be added."""

    rows: list[list[str]] = []
    for sheet in form.all_sheets:
        rows.append([sheet.name, "", sheet.about, "", "required" if sheet.required else ""])
        rows += [
            ["", column.heading, column.help, values_allowed(column), if_left_out(column, sheet)]
            for column in sheet.columns
        ]
    page = _add_page(book, GUIDE, ["Sheet", "Heading", "Meaning", "Takes", "If left out"], rows)
    for cell, width in zip(page[1], _GUIDE_WIDTHS, strict=True):
        page.column_dimensions[cell.column_letter].width = width
        _add_note(cell, "This sheet is not read. It lists what can be added to the others.")
    for row in page.iter_rows(min_row=2):
        lines = (len(c.value or "") // (w - 10) for c, w in zip(row, _GUIDE_WIDTHS, strict=True))
        page.row_dimensions[row[0].row].height = 15 * (max(lines) + 1)
        for cell in row:
            cell.alignment = Alignment("left", "top", wrap_text=True)
            cell.font = Font(name="Calibri", size=11, bold=bool(row[0].value))
