"""New values for a deck's fields: given outright or relative to the old, and rounded to fit."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from .cards.card import Card
from .cards.fortran import Descriptor, FieldError, read_field
from .cards.layout import Field
from .cards.problems import Problem, file_error
from .deck import Deck
from .paths import Cell, select

NOTICEABLE_ROUNDING = 0.001


def changed(deck: Deck, changes: Mapping[str, object]) -> Deck:
    """A copy with new values in the named fields, and every other column as it was.

    Text for a numeric field is as on a command line: `24`, `*1.2`, `+1`, or `4/4/2` for a list.
    A study's paths may name its own sheets and columns.
    """
    if deck.study and changes:
        from .tables.changing import changed_in_tables

        deck, changes = changed_in_tables(deck, changes)
    return with_values(deck, [(path, select(deck, path), given) for path, given in changes.items()])


def with_values(deck: Deck, changes: Sequence[tuple[str, Sequence[Cell], object]]) -> Deck:
    """The same for cells already chosen. Each change has a path for its messages."""
    if not changes:
        return deck
    values: dict[Card, dict[str, Any]] = defaultdict(dict)
    remarks = []
    for path, cells, given in changes:
        change = _Change(deck, path)
        for cell in cells:
            _place(values[cell.card], cell, change.value_for(cell, native(given)))
        remarks += change.remarks()
    try:
        edited = deck.edited({card: [card.repunched(**new)] for card, new in values.items()})
    except FieldError as error:
        raise file_error(deck.source.name, str(error)) from None
    return replace(edited, adjustments=(*edited.adjustments, *remarks))


def native(value: Any) -> Any:
    """With NumPy's numbers and arrays as Python's own."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, Mapping):
        return {key: native(element) for key, element in value.items()}
    return [native(each) for each in value] if isinstance(value, list | tuple | range) else value


def nearest_fit(field: Field, value: float, *, any_width: bool = False) -> float:
    """The nearest value that the field's columns hold. One too large is left to be refused."""
    if not math.isfinite(value) or isinstance(value, bool):
        return value
    if field.edit.kind == "I":
        return math.floor(value + 0.5)
    # Fifteen digits are enough to drop the noise of arithmetic, as in 900 * 1.1.
    for digits in range(15, 0, -1):
        rounded = float(f"{value:.{digits}g}")
        with suppress(FieldError):
            if not any_width:
                field.punch(rounded)
            return rounded
    return value


class _Change:
    """The new values of one path, and what the user should know of them."""

    def __init__(self, deck: Deck, path: str) -> None:
        self._file, self._path = deck.source.name, path
        self._rounded: list[tuple[float, float]] = []
        self._scaled: list[float] = []

    def value_for(self, cell: Cell, given: Any) -> Any:
        if cell.field.edit.kind == "A" or not cell.field.repeat or cell.place is not None:
            is_list = cell.field.repeat and cell.place is None and isinstance(given, str)
            return given.split("/") if is_list else self._element(cell, given)
        if isinstance(given, str):
            relative = "/" not in given and _is_relative(cell.field, given)
            given = [given] * len(cell.value) if relative else given.split("/")
        if not isinstance(given, list):
            return given
        return [self._element(cell._replace(place=at), each) for at, each in enumerate(given)]

    def _element(self, cell: Cell, given: Any) -> Any:
        if cell.field.edit.kind == "A":
            return given
        if isinstance(given, str):
            given = self._from_text(cell, given.strip()) if given.strip() else None
        if not isinstance(given, int | float):
            return given
        fitting = nearest_fit(cell.field, given, any_width=cell.card.layout.is_table)
        if abs(fitting - given) > NOTICEABLE_ROUNDING * abs(given):
            self._rounded.append((given, fitting))
        return fitting

    def _from_text(self, cell: Cell, text: str) -> float:
        try:
            if not any(character.isdigit() for character in text):
                raise FieldError("a number")
            amount = float(read_field(text.removeprefix("*"), Descriptor("F", 0, 0)))
        except FieldError as error:
            message = f"{self._path}: found {text!r}, expected {error}"
            raise file_error(self._file, message) from None
        if not _is_relative(cell.field, text):
            return amount
        old: float = cell.value
        if old in cell.field.codes:
            return old
        if not old and "blank" in cell.field.meaning:
            meaning = cell.field.meaning
            message = f"{self._path} is blank, so give its value outright, not {text} ({meaning})"
            raise file_error(self._file, message)
        if text.startswith("*"):
            self._scaled.append(old)
            return old * amount
        return old + amount

    def remarks(self) -> list[Problem]:
        messages = []
        if self._rounded:
            given, fitting = max(self._rounded, key=lambda pair: abs(pair[1] / pair[0] - 1))
            others = f", as are {len(self._rounded) - 1} more" * (len(self._rounded) > 1)
            messages.append(f"{given:.10g} is rounded to {fitting:.10g} to fit its columns{others}")
        if self._scaled and not any(self._scaled):
            messages.append("it is zero or blank, so multiplying it changes nothing")
        return [Problem("warning", self._file, f"{self._path}: {each}") for each in messages]


def _is_relative(field: Field, text: str) -> bool:
    """A minus sign subtracts, unless the field can itself be negative."""
    return text.lstrip().startswith(("*", "+") if field.minimum is None else ("*", "+", "-"))


def _place(of_card: dict[str, Any], cell: Cell, value: Any) -> None:
    name = cell.field.name
    if cell.place is None:
        of_card[name] = value
        return
    values = [*(of_card.get(name, cell.card.punched[name]) or ()), *[None] * (cell.place + 1)]
    values[cell.place] = value
    while values and values[-1] is None:
        values.pop()
    of_card[name] = values
