"""From one card's text to its values, with what is wrong or doubtful in each field."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from .fortran import FieldError, Scalar, read_field
from .layout import Field, Layout, Span
from .problems import quoted
from .source import CARD_COLUMNS

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_TRAILING_NUMBERS = re.compile(rf"(?:(?:^| +){_NUMBER}){{1,9}}$")


class Fault(NamedTuple):
    """An error says what was `expected` of a field; anything else is a warning's `doubt`."""

    field: Field | None
    span: Span
    expected: str = ""
    doubt: str = ""


class Decoder:
    """Reads the cards of one layout. A deck repeats its values, so each text is read once."""

    def __init__(self, layout: Layout, *, blanks_are_zeros: bool, thorough: bool) -> None:
        self._layout = layout
        self._blanks_are_zeros = blanks_are_zeros
        self._thorough = thorough
        self._fields: list[tuple[Field, slice, dict[str, Scalar | None]]] = [
            (field, slice(field.first - 1, field.columns[1]), {}) for field in layout.named.values()
        ]
        self._gaps: dict[int, list[slice]] = {}

    def read(self, text: str) -> tuple[dict[str, Any], list[Fault]]:
        """The value of each field, with None for one that is blank or faulty."""
        punched: dict[str, Any] = {}
        faults: list[Fault] = []
        for field, columns, known in self._fields:
            if field.repeat:
                values = [
                    self._value(text, field, s, known, faults) for s in field.spans(len(text))
                ]
                while values and values[-1] is None:
                    values.pop()
                punched[field.name] = tuple(values)
            elif (characters := text[columns]) in known:
                punched[field.name] = known[characters]
            else:
                punched[field.name] = self._value(text, field, field.columns, known, faults)
            if field.required and punched[field.name] in (None, ()):
                faults.append(Fault(field, field.columns, expected="a value"))
        for name in self._layout.free_names:
            faults += _numbers_in_name(text, name, self._layout)
        return punched, faults + list(self._unread_text(text))

    def _value(
        self, card: str, field: Field, span: Span, known: dict[str, Any], faults: list[Fault]
    ) -> Any:
        text = card[span[0] - 1 : span[1]]
        if text in known:
            return known[text]
        if not text.strip():
            known[text] = None
            return None
        try:
            value = read_field(text, field.edit, self._blanks_are_zeros)
            if field.keyword:
                value = str(value).strip().upper()[: field.width]
            field.check(value)
        except FieldError as error:
            faults.append(Fault(field, span, expected=str(error)))
            return None
        doubts = [] if isinstance(value, str) else list(self._doubts(text, field, value))
        faults += [Fault(field, span, doubt=doubt) for doubt in doubts]
        if not doubts:
            known[text] = value
        return value

    def _doubts(self, text: str, field: Field, value: float) -> Iterator[str]:
        if value and field.needs_point and "." not in text:
            reading = f"so {field.descriptor} reads it as {value:.12g}"
            yield f"{quoted(text)} has no decimal point, {reading}; punch the point"
        if self._thorough and " " in text.ljust(field.edit.width).lstrip():
            with suppress(FieldError):
                ignored, zeroed = (read_field(text, field.edit, zeros) for zeros in (False, True))
                if ignored != zeroed:
                    yield f"reads as {ignored} with blanks ignored, {zeroed} with --blanks zero"

    def _unread_text(self, text: str) -> Iterator[Fault]:
        if len(text) not in self._gaps:
            self._gaps[len(text)] = _gaps(self._layout, len(text))
        marked = [gap for gap in self._gaps[len(text)] if text[gap].strip()]
        if marked:
            unread = ""
            for gap in marked:
                unread = unread.ljust(gap.start) + text[gap]
            first, last = len(unread) - len(unread.lstrip()) + 1, len(unread.rstrip())
            where = "past column 80" if first > CARD_COLUMNS else "in columns that no field uses"
            yield Fault(None, (first, last), doubt=f"{quoted(unread)} lies {where} and is not read")


def _gaps(layout: Layout, length: int) -> list[slice]:
    """The runs of a card's columns that belong to no field."""
    spans = sorted(span for field in layout.fields for span in field.spans(length))
    gaps, covered = [], 0
    for first, last in [*spans, (length + 1, length + 1)]:
        if first - 1 > covered:
            gaps.append(slice(covered, first - 1))
        covered = max(covered, last)
    return gaps


def _numbers_in_name(text: str, name: Field, layout: Layout) -> list[Fault]:
    """A name that ends in numbers has swallowed them, if the fields meant for them are blank.

    A size or a model number may end a true name, so only several numbers, or one that has a point
    and stands apart, are an error.
    """
    first, last = name.columns
    words = text[first - 1 : last].rstrip()
    if not words or words[-1] not in "0123456789.":
        return []
    numbers = _TRAILING_NUMBERS.search(words)
    if not numbers or not numbers.start():
        return []
    following = [field for field in layout.numbers if field.first > last]
    blank = [field for field in following if not text[field.first - 1 : field.columns[1]].strip()]
    span = (first + len(words) - len(numbers[0].lstrip()), first + len(words) - 1)
    values, has_point = numbers[0].split(), "." in numbers[0]
    set_apart = numbers[0].startswith("  ") or len(values) > 1
    sure = (set_apart and has_point) or ("  " in numbers[0] and 1 < len(values) <= len(following))
    if sure and blank == following:
        home = f"{blank[0].name}, whose columns {blank[0].first}-{blank[0].columns[1]} are blank"
        return [Fault(name, span, expected=f"a name alone: these numbers seem meant for {home}")]
    if (blank == following and (has_point or set_apart)) or (blank and has_point and set_apart):
        return [Fault(name, span, doubt=f"it ends in a number, and {blank[0].name} is blank")]
    if span[1] == last and following[0].first == last + 1 and text[last : last + 1].strip():
        return [Fault(name, span, doubt=f"a number runs from the name into {following[0].name}")]
    return []
