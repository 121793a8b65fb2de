"""From a cell to a column's value, and back."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..cards.fortran import FieldError
from .columns import Column
from .grid import FORMULA_STARTS, Raw, Unreadable, text_of
from .names import suggestion
from .numbers import Notation, read_number
from .units import Unit, converted

TOTALS = ("total", "totals", "sum", "subtotal", "grand total")

_DASHES = ("-", "\u2013", "\u2014")
_STEP = re.compile(
    r"(?P<level>.+?) (?:from|on|at) (?:day )?(?P<day>[0-9]{1,9})"
    r"|(?:from )?day (?P<day_first>[0-9]{1,9}) ?: ?(?P<level_last>.+)",
    re.I,
)


def read_value(column: Column, raw: Raw, unit: Unit, notation: Notation) -> Any:
    """None for a blank. A `FieldError` says what was expected."""
    if isinstance(raw, Unreadable):
        raise FieldError(raw.expected)
    if raw == "" or (raw in _DASHES and not column.is_text):
        return None
    if column.shape == "one":
        return _single(column, raw, unit, notation)
    if isinstance(raw, str) and raw.startswith("'-"):
        raw = raw[1:]
    if isinstance(raw, str) and _word(raw) in (column.words or {}) and column.shape == "schedule":
        return (column.words or {})[_word(raw)]
    pieces = _pieces(raw, column)
    if column.shape == "list":
        return tuple(_single(column, piece, unit, notation) for piece in pieces) or None
    if column.shape == "pairs":
        return tuple(_pair(column, text_of(piece), unit, notation) for piece in pieces) or None
    return _schedule(replace(column, words=None), pieces, unit, notation)


def _pieces(raw: str | float, column: Column) -> list[str | float]:
    if not isinstance(raw, str):
        return [raw]
    separator = r"[;\r\n]"
    if not re.search(separator, raw) and not column.is_text:
        whole_numbers = column.field.edit.kind == "I" and not re.search(r",[0-9]{3}", raw)
        separator = r",|(?<=[0-9]) (?=[0-9]+(?: |$))" if whole_numbers else ", "
    return [piece.strip() for piece in re.split(separator, raw) if piece.strip()]


def _single(column: Column, raw: str | float, unit: Unit, notation: Notation) -> Any:
    words = column.words or {}
    if words and (word := _word(text_of(raw))) in (lowered := _lowered(words)):
        return lowered[word]
    if column.only_words:
        with suppress(StopIteration):
            return next(code for code in words.values() if _is_code(code, raw))
        raise FieldError(either(shown_words(column)) + suggestion(text_of(raw), words))
    if column.is_text:
        return column.field.typed(read_text(raw))
    try:
        value = column.field.typed(read_number(raw, notation, unit, column.stored_unit))
    except FieldError as error:
        raise FieldError(either([str(error), *shown_words(column)])) from None
    try:
        column.field.check(value)
    except FieldError:
        raise FieldError(_range_in(column, unit, float(value))) from None
    return value


def _word(text: str) -> str:
    return " ".join(re.split(r"[\s,_-]+", text.casefold()))


def _lowered(words: Any) -> dict[str, Any]:
    return {_word(word): code for word, code in words.items()}


def _is_code(code: object, raw: str | float) -> bool:
    return isinstance(code, int) and text_of(raw) in (str(int(code)), f"{int(code)}.0")


def _range_in(column: Column, unit: Unit, value: float) -> str:
    """The column's range, in the unit of its heading."""
    if unit.dimension != column.stored_unit.dimension:
        return "a number above 0"
    text = range_text(column, unit)
    if unit == Unit("fraction", 1) and 1 < value <= 100:
        text += f"; write {value:g}% for a percentage"
    return text


def range_text(column: Column, unit: Unit) -> str:
    field = column.field
    bounds = [
        f"{word} {converted(bound, column.stored_unit, unit):.12g}"
        for word, bound in (
            ("above", field.above),
            ("of at least", field.minimum if field.above is None else None),
            ("up to", field.maximum),
        )
        if bound is not None
    ]
    kind = "a whole number" if field.edit.kind == "I" else "a number"
    return f"{kind} {' and '.join(bounds)}".strip()


def _pair(column: Column, text: str, unit: Unit, notation: Notation) -> tuple[str, Any]:
    name, colon, value = text.rpartition(":")
    if not colon and _word(text) in (column.words or {}):
        return "", (column.words or {})[_word(text)]
    if not name.strip():
        raise FieldError("names with values, such as 'Running: 4; Docked: 12'")
    return name.strip(), _single(column, value.strip(), unit, notation)


def _schedule(
    column: Column, pieces: list[str | float], unit: Unit, notation: Notation
) -> tuple[tuple[int, Any], ...] | None:
    """Levels with their first days. The first stands at day 0."""
    steps: list[tuple[int, Any]] = []
    for piece in pieces:
        step = _STEP.fullmatch(piece) if isinstance(piece, str) else None
        day = int(step["day"] or step["day_first"]) if step else 0
        level = (step["level"] or step["level_last"]) if step else piece
        if not steps and day:
            steps.append((0, 0))
        if steps and day <= steps[-1][0]:
            raise FieldError("a level and then its changes in order, such as '1; 3 from day 151'")
        steps.append((day, _single(column, level, unit, notation)))
    return tuple(steps) or None


def is_total(
    label: str, values: Mapping[Any, Any], is_faulty: bool, above: Iterable[Mapping[Any, Any]]
) -> bool:
    """A row named Total, which lacks what a thing must have or sums one of the columns."""
    if label.casefold().rstrip(": ") not in TOTALS:
        return False
    rows = list(above)
    numbers = {key: value for key, value in values.items() if isinstance(value, int | float)}
    sums = {
        key: sum(n for row in rows if isinstance(n := row.get(key), int | float)) for key in numbers
    }
    return is_faulty or any(
        math.isclose(numbers[key], sums[key], rel_tol=1e-3) for key in sums if sums[key]
    )


def read_text(raw: str | float) -> str:
    """Double quotes keep text exactly; an apostrophe keeps it from being a formula."""
    text = text_of(raw)
    if is_quoted(text):
        return text[1:-1]
    if text.startswith("'") and text[1:].startswith(FORMULA_STARTS):
        text = text[1:]
    return re.sub(r"\s*[\r\n\t]\s*", " ", text)


def is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] == '"'


def shown_words(column: Column) -> list[str]:
    """One word for each thing that a word can say."""
    first: dict[Any, str] = {}
    for word, code in (column.words or {}).items():
        first.setdefault(code, word)
    return list(first.values())


def either(choices: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(choices[:-1]), choices[-1]]))


def shown_value(column: Column, value: Any) -> str | float:
    """The cell that reads back as `value`."""
    if value is None:
        return ""
    if column.shape == "one" or not isinstance(value, tuple | list):
        return _shown(column, value)
    if column.shape == "list":
        pieces = [_shown(column, element) for element in value]
    elif column.shape == "pairs":
        pieces = [f"{name}: {text_of(_shown(column, v))}".removeprefix(": ") for name, v in value]
    else:
        pieces = [_shown(column, value[0][1])]
        pieces += [f"{text_of(_shown(column, level))} from day {day}" for day, level in value[1:]]
    return pieces[0] if len(pieces) == 1 else "; ".join(map(text_of, pieces))


def _shown(column: Column, value: Any) -> str | float:
    for word, code in (column.words or {}).items():
        if code == value:
            return word
    if isinstance(value, str):
        return shown_text(value, _word(value) in _lowered(column.words or {}))
    return converted(value, column.stored_unit, column.shown_unit)


def shown_text(text: str, could_mislead: bool = False) -> str:
    plain = text and text == text.strip() and text == read_text(text)
    return text if plain and not could_mislead and text.casefold() not in TOTALS else f'"{text}"'
