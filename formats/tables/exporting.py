"""From a deck, or a study as read, to the cells of its sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ..deck import Deck
from .columns import FORMAT_VERSION, YES_OR_NO, Column, Same, Sheet
from .grid import Findings, Grid, csv_bytes
from .headings import is_remark, match_heading
from .loading import form_of, read_study, study_deck
from .names import FullNames
from .origins import Provenance
from .rows import Entry, Row
from .study import OTHERS, Form, Stated, Study, Tables, Values
from .units import Unit, name_of_time
from .values import shown_text, shown_value

_STOCK_SHEET, _STOCK_COLUMNS = "stock", {"spares", "stock_rule", "factor"}


class Written(NamedTuple):
    """A sheet ready for a file. In the settings, `columns` go with the rows."""

    sheet: Sheet
    columns: list[Column]
    header: list[str]
    rows: list[list[str | float]]


def sheets_of_deck(deck: Deck) -> list[Written]:
    return sheets_as_typed(deck) or sheets_of_cards(deck)


def sheets_of_cards(deck: Deck) -> list[Written]:
    form, study = form_of(deck.program), deck.study or Provenance()
    tables = _tabulated(deck)
    for column in form.settings.columns:
        if column.option:
            is_flag = YES_OR_NO.items() <= (column.words or {}).items()
            value = study.options.get(column.key, False if is_flag else None)
            tables[form.settings][0][column.key] = Stated(value)
    return _sheets(deck.program, form, tables, study)


def sheets_as_typed(deck: Deck) -> list[Written] | None:
    """The sheets of the deck's study, if nothing but its stock has been changed since."""
    if deck.study is None or not deck.study.grids:
        return None
    form, grids, name = form_of(deck.program), deck.study.grids, deck.source.name
    tables = _typed(form, read_study(grids, form, Findings(name)))
    if deck.study.is_edited:
        before = _tabulated(study_deck(grids, name, deck.program))
        for sheet, rows in _tabulated(deck).items():
            if rows != before[sheet] and not _restock(tables, sheet, before[sheet], rows):
                return None
    return _sheets(deck.program, form, tables, deck.study)


def sheets_of_study(program: str, study: Study) -> list[Written]:
    form = form_of(program)
    return _sheets(program, form, _typed(form, study), Provenance(units=study.typed_units()))


def _tabulated(deck: Deck) -> Tables:
    return form_of(deck.program).tabulate(deck.cards, deck.model, deck.study or Provenance())


def _typed(form: Form, study: Study) -> dict[Sheet, Sequence[Values]]:
    def stated(row: Row, others: dict[int, Entry]) -> Values:
        given = {key: Stated(row.given[key]) for key in row.sheet.named if key in row.given}
        return {**given, OTHERS: {name.value: row.given.get(at) for at, name in others.items()}}

    tables: dict[Sheet, Sequence[Values]] = {form.settings: [stated(study.settings, {})]}
    for sheet in form.sheets:
        tables[sheet] = [stated(row, study[sheet].others) for row in study[sheet]]
    return tables


def _restock(
    tables: dict[Sheet, Sequence[Values]],
    sheet: Sheet,
    old: Sequence[Values],
    new: Sequence[Values],
) -> bool:
    """Carry a change of stock into the typed tables. False if it is some other change."""
    if sheet.name == _STOCK_SHEET:
        tables[sheet] = new
        return True
    if not len(old) == len(new) == len(tables[sheet]):
        return False
    for row, before, after in zip(tables[sheet], old, new, strict=True):
        changes = {
            key: after.get(key) for key in before | after if before.get(key) != after.get(key)
        }
        if changes.keys() - _STOCK_COLUMNS:
            return False
        row.update(changes)
    return True


def grids_of(sheets: Sequence[Written]) -> tuple[Grid, ...]:
    return tuple(Grid(each.sheet.name, [each.header, *each.rows]) for each in sheets)


def _sheets(program: str, form: Form, tables: Tables, study: Provenance) -> list[Written]:
    written = [_sheet(sheet, tables[sheet], study) for sheet in form.sheets if tables.get(sheet)]
    settings = tables[form.settings][0] | {"program": program, "version": Stated(FORMAT_VERSION)}
    _, columns, header, (cells,) = _sheet(form.settings, [settings], study)
    rows: list[list[str | float]] = [list(pair) for pair in zip(header, cells, strict=True)]
    return [*written, Written(form.settings, columns, ["Setting", "Value"], rows)]


def _sheet(sheet: Sheet, rows: Sequence[Values], study: Provenance) -> Written:
    """Without the columns that every row leaves at their defaults. Times keep their typed units."""
    names = study.names
    plain = [Row(sheet, given={k: _unwrapped(v) for k, v in row.items()}) for row in rows]
    columns, header, cells = [], [], []
    for column in (
        _as_typed(each, study.units.get((sheet.name, each.key))) for each in sheet.columns
    ):
        needed = [_is_needed(column, row, each) for row, each in zip(rows, plain, strict=True)]
        if any(needed) or column.required:
            follows = isinstance(column.default, Same)
            values = (
                each.given.get(column.key) if is_needed or not follows else None
                for each, is_needed in zip(plain, needed, strict=True)
            )
            columns.append(column)
            header.append(column.heading)
            cells.append([shown_value(column, _in_full(value, names)) for value in values])
    for heading, column, others in _other_columns(sheet, rows, names):
        columns.append(column)
        header.append(heading)
        cells.append(others)
    return Written(sheet, columns, header, [list(row) for row in zip(*cells, strict=True)])


def _as_typed(column: Column, unit: Unit | None) -> Column:
    is_other_time = name_of_time(unit) and column.shown_unit.dimension == "time"
    if not is_other_time or unit == column.shown_unit or "hours" in column.title.lower():
        return column
    return replace(column, unit=name_of_time(unit))


def _other_columns(
    sheet: Sheet, rows: Sequence[Values], names: FullNames
) -> Iterator[tuple[str, Column, list[str | float]]]:
    if sheet.others is None:
        return
    for name in dict.fromkeys(name for row in rows for name in row.get(OTHERS, ())):
        full = names.full(name)
        heading = shown_text(full, bool(match_heading(full, sheet.known) or is_remark(full)))
        cells = [shown_value(sheet.others, row.get(OTHERS, {}).get(name)) for row in rows]
        yield heading, sheet.others, cells


def _unwrapped(value: Any) -> Any:
    return value.value if isinstance(value, Stated) else value


def _is_needed(column: Column, values: Values, row: Row) -> bool:
    value = row.given.get(column.key)
    if value is None:
        return False
    return isinstance(values[column.key], Stated) or bool(value != column.default_in(row))


def _in_full(value: Any, names: FullNames) -> Any:
    return names.full(value) if isinstance(value, str) else value


def csv_files(sheets: Sequence[Written]) -> dict[str, bytes]:
    return {f"{each.sheet.name}.csv": csv_bytes([each.header, *each.rows]) for each in sheets}
