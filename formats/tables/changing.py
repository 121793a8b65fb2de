"""Changes a study in its own terms: the cells change, and the deck is made again."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ..cards.fortran import FieldError
from ..cards.problems import DeckError, file_error
from ..deck import Deck
from ..paths import select
from .addressing import Address, Addresses
from .exporting import grids_of, sheets_as_typed, sheets_of_cards, sheets_of_study
from .frames import raw_of
from .grid import Cell, Findings, Raw
from .loading import deck_of, form_of, read_study
from .numbers import Notation, read_number
from .rows import Row
from .study import Study
from .units import converted, declared_unit
from .values import read_value, shown_value

_NO_UNIT = declared_unit("")


def changed_in_tables(deck: Deck, changes: Mapping[str, object]) -> tuple[Deck, dict[str, object]]:
    """The deck with the changes that name columns, and the changes that name cards."""
    assert deck.study is not None
    study, addresses, is_as_typed = _reopened(deck)
    others = {}
    for path, given in changes.items():
        address = addresses.find(path)
        if address is None:
            _require_card_path(deck, path, addresses)
            others[path] = given
            continue
        if not is_as_typed and address.column.key in form_of(deck.program).only_as_typed:
            raise file_error(
                deck.source.name, f"{path}: change this before any path that names a field"
            )
        for row in address.rows:
            _change(study, row, address, raw_of(given))
    if len(others) == len(changes):
        return deck, others
    study.findings.raise_errors()
    grids = grids_of(sheets_of_study(deck.program, study)) if is_as_typed else ()
    remade = deck_of(study, deck.program, grids, deck.study.units)
    return replace(remade, adjustments=deck.adjustments), others


def values_in_tables(deck: Deck, path: str) -> list[Any] | None:
    """A column's value in each row that a path names; None if the path names cards."""
    _, addresses, _ = _reopened(deck)
    address = addresses.find(path)
    if address is None:
        _require_card_path(deck, path, addresses)
        return None
    return [_plain(_value(row, address), address) for row in address.rows]


def _reopened(deck: Deck) -> tuple[Study, Addresses, bool]:
    """From the sheets as typed if they still hold, and otherwise from the cards."""
    assert deck.study is not None
    form = form_of(deck.program)
    typed = grids_of(sheets_as_typed(deck) or ()) if deck.study.is_edited else deck.study.grids
    study = read_study(typed or grids_of(sheets_of_cards(deck)), form, Findings(deck.source.name))
    return study, Addresses(study, form, deck.study.units), bool(typed)


def _require_card_path(deck: Deck, path: str, addresses: Addresses) -> None:
    try:
        select(deck, path)
    except DeckError:
        kinds = {card.layout.name for card in deck.cards}
        sheets = {sheet.name for sheet in form_of(deck.program).all_sheets}
        if str(path).replace("[", ".").partition(".")[0] in kinds - sheets:
            raise
        raise addresses.refusal(str(path)) from None


def _value(row: Row, address: Address) -> Any:
    if isinstance(address.key, str):
        return row[address.key] if address.key in row.sheet.named else None
    return row.given.get(address.key, address.column.default)


def _plain(value: Any, address: Address) -> Any:
    """A number in the path's unit, and anything else as its cell would show it."""
    column = address.column
    if column.shape == "schedule" and isinstance(value, tuple) and len(value) == 1:
        value = value[0][1]
    if column.shape == "list" and value:
        return [
            _plain(each, address._replace(column=replace(column, shape="one"))) for each in value
        ]
    if value is None or (isinstance(value, str) and value not in (column.words or {}).values()):
        return value
    shown = shown_value(column, value)
    return shown if isinstance(shown, str) else converted(value, column.stored_unit, address.unit)


def _change(study: Study, row: Row, address: Address, raw: Raw) -> None:
    _, key, column, unit = address
    known = key in row.headings or isinstance(key, str)
    cell = (row.cell(key) if known else Cell(row.sheet.name, row.number))._replace(raw=raw)
    row.headings = {**row.headings, key: cell}
    try:
        is_number = not (column.is_text or column.only_words)
        if is_number and isinstance(raw, str) and raw[1:] and raw[0] in "*+-":
            value = _relative(_value(row, address), address, raw)
        else:
            is_list = is_number and column.shape == "list" and isinstance(raw, str)
            value = read_value(
                column, str(raw).replace("/", ";") if is_list else raw, unit, Notation()
            )
        if value is None and column.required:
            raise FieldError("a value")
    except FieldError as error:
        study.findings.error(cell, str(error))
        return
    row.given.pop(key, None)
    row.given |= {} if value is None else {key: value}


def _relative(old: Any, address: Address, text: str) -> Any:
    """Each number of the cell times or plus an amount. A word such as unlimited stays."""
    _, _, column, unit = address
    if old is None:
        raise FieldError("a value outright, as the cell is blank")
    is_factor = text.startswith("*")
    units = (_NO_UNIT, _NO_UNIT) if is_factor else (unit, unit)
    amount = read_number(text.removeprefix("*").strip(), Notation(), *units)
    single = replace(column, shape="one", words=None)

    def moved(value: Any) -> Any:
        if isinstance(value, str) or value in (column.words or {}).values():
            return value
        shown = converted(value, column.stored_unit, unit)
        new = float(f"{shown * amount if is_factor else shown + amount:.13g}")
        if column.field.edit.kind == "I" and math.isfinite(new):
            new = float(math.floor(new + 0.5))
        return read_value(single, new, unit, Notation())

    return _each_number(old, column.shape, moved)


def _each_number(value: Any, shape: str, change: Callable[[Any], Any]) -> Any:
    if not isinstance(value, tuple):
        return change(value)
    if shape == "list":
        return tuple(map(change, value))
    return tuple((label, change(number)) for label, number in value)
