"""Card declarations. Reading, punching, messages, `explain` and the docs all come from these."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any

from .fortran import (
    LARGEST_REAL,
    SMALLEST_REAL,
    Descriptor,
    FieldError,
    Scalar,
    parse_descriptor,
    punch_real,
)
from .source import MAX_LINE_COLUMNS

Span = tuple[int, int]

TO_END_OF_LINE = MAX_LINE_COLUMNS

_SHORTEST_DESCRIPTION = 12
_CONTROL = re.compile("[\x00-\x1f\x7f\x85\u2028\ud800-\udfff]")


@dataclass(frozen=True)
class Field:
    """One field, in the manual's own 1-based columns.

    With `repeat` the field is a list: that many copies, `stride` columns apart. `minimum`,
    `above`, `maximum` and `choices` are checked on every value that is not blank.
    """

    name: str
    first: int
    descriptor: str
    meaning: str
    _: KW_ONLY
    unit: str = ""
    manual: str = ""  # the original program's name for it
    last: int | None = None  # where the manual gives more columns than the descriptor has
    repeat: int | None = None
    stride: int | None = None
    required: bool = False
    default: Scalar | None = None
    minimum: float | None = 0
    above: float | None = None
    maximum: float | None = None
    choices: tuple[Scalar, ...] = ()
    codes: tuple[float, ...] = ()  # values with a meaning of their own, which scaling leaves alone
    keyword: bool = False  # a name that is read without regard to case or leading blanks
    implied_point: bool = False  # the manual says where a real's point is if none is punched

    @cached_property
    def edit(self) -> Descriptor:
        return parse_descriptor(self.descriptor)

    @cached_property
    def width(self) -> int:
        return self.last - self.first + 1 if self.last else self.edit.width

    @cached_property
    def columns(self) -> Span:
        return self.span()

    @cached_property
    def needs_point(self) -> bool:
        """Without a point it would be scaled, in a way that the manual does not tell of."""
        return self.edit.decimals > 0 and not self.implied_point

    @cached_property
    def blank_value(self) -> Scalar:
        if self.default is not None:
            return self.default
        return "" if self.edit.kind in "AX" else 0 if self.edit.kind == "I" else 0.0

    def span(self, index: int = 0) -> Span:
        first = self.first + index * (self.stride or self.width)
        return first, first + self.width - 1

    def spans(self, line_length: int) -> Iterator[Span]:
        """The copies of this field that start within a line."""
        for index in range(self.repeat or 1):
            span = self.span(index)
            if span[0] > line_length:
                return
            yield span

    def check(self, value: Scalar) -> None:
        if self.choices and value not in self.choices:
            names = [str(c) if isinstance(c, str) else f"{c:g}" for c in self.choices]
            raise FieldError(" or ".join(filter(None, [", ".join(names[:-1]), names[-1]])))
        if isinstance(value, str):
            return
        if (
            (self.above is not None and value <= self.above)
            or (self.minimum is not None and value < self.minimum)
            or (self.maximum is not None and value > self.maximum)
        ):
            raise FieldError(self._range())

    def _range(self) -> str:
        bounds = []
        if self.above is not None:
            bounds.append(f"above {self.above:.12g}")
        elif self.minimum is not None:
            bounds.append(f"of at least {self.minimum:.12g}")
        if self.maximum is not None:
            bounds.append(f"up to {self.maximum:.12g}")
        return "a number " + " and ".join(bounds)

    def typed(self, value: object) -> Scalar:
        """A value from outside, as this field's own type."""
        if self.edit.kind in "AX":
            if not isinstance(value, str) or _CONTROL.search(value):
                raise FieldError("printable text")
            return value
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise FieldError("a number")
        if value and not SMALLEST_REAL <= abs(value) <= LARGEST_REAL:
            raise FieldError(f"zero or a magnitude from {SMALLEST_REAL:g} to {LARGEST_REAL:g}")
        if self.edit.kind != "I":
            return float(value)
        if value != math.floor(value):
            raise FieldError("a whole number")
        return int(value)

    def punch(self, value: object) -> str:
        """The columns that read back as exactly `value`. None is a blank."""
        if value is None:
            return " " * self.width
        typed = self.typed(value)
        if isinstance(typed, str):
            text = typed.rstrip()
        elif isinstance(typed, int):
            text = str(typed).rjust(self.edit.width)
        else:
            digits = punch_real(typed, self.width, self.edit.decimals, pointed=self.needs_point)
            text = digits.rjust(self.edit.width)
        if len(text) > self.width:
            raise FieldError(f"a value that fits {self.width} columns")
        return text.ljust(self.width)


@dataclass(frozen=True, eq=False)
class Layout:
    """One kind of card. `name` is its key in exported JSON and `title` the manual's name."""

    name: str
    title: str
    fields: tuple[Field, ...] = ()

    @cached_property
    def named(self) -> dict[str, Field]:
        """The fields that hold values, which X fields do not."""
        return {field.name: field for field in self.fields if field.edit.kind != "X"}

    @cached_property
    def numbers(self) -> tuple[Field, ...]:
        return tuple(field for field in self.fields if field.edit.kind in "IFE")

    @cached_property
    def free_names(self) -> tuple[Field, ...]:
        """Descriptions that come before numbers. Nothing else checks what they hold."""
        return tuple(
            field
            for field in self.fields
            if field.edit.kind == "A"
            and field.width >= _SHORTEST_DESCRIPTION
            and not (field.required or field.keyword or field.repeat)
            and any(number.first > field.first for number in self.numbers)
        )

    def field(self, name: str) -> Field:
        if name not in self.named:
            known = ", ".join(self.named) or "none"
            raise FieldError(f"the {self.name} card has no field {name!r}; its fields: {known}")
        return self.named[name]

    @property
    def is_table(self) -> bool:
        """Its fields are cells under a heading, and have no width."""
        return self.heading() is not None

    def heading(self) -> str | None:
        """A line that must stand above the first card of this kind."""
        return None

    def punch(self, values: Mapping[str, Any], onto: str = "") -> str:
        """The card `onto`, blank by default, with only the columns of `values` changed."""
        text = onto
        for name, value in values.items():
            field = self.field(name)
            try:
                text = _punch_field(field, value, text)
            except FieldError as error:
                raise self.refusal(name, value, error) from None
        return text[: len(onto)] + text[len(onto) :].rstrip()

    def refusal(self, name: str, value: object, expected: FieldError) -> FieldError:
        return FieldError(f"{self.name}.{name}: found {value!r:.60}, expected {expected}")


def _punch_field(field: Field, value: object, text: str) -> str:
    values: list[object] = [value]
    if field.repeat:
        if not isinstance(value, list | tuple | None):
            raise FieldError("a list")
        values = list(value or ())
        if len(values) > field.repeat:
            raise FieldError(f"at most {field.repeat} values")
        values += [None] * (len(list(field.spans(len(text)))) - len(values))
    for index, element in enumerate(values):
        first, last = field.span(index)
        text = text[: first - 1].ljust(first - 1) + field.punch(element) + text[last:]
    return text


BLANK = Layout("blank", "blank card")
