"""Compares two listings line by line and number by number."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from .text import PrintedLine, squeezed

# Digits that touch a letter are part of a name, such as 74DD0, unless they have a decimal point.
_NUMBER = re.compile(
    r"((?:(?<![\w.-])-)?(?:\d{0,40}\.\d{1,40}(?:[ED][-+]\d\d)?|(?<![\w.])\d{1,40}(?!\w)\.?))"
)
_LONG_RUN = 2000
_LOOKALIKES = str.maketrans("Ool|I", "00111")


@dataclass(frozen=True)
class Leniency:
    """Two numbers agree if they are within any one of the tolerances."""

    exact: bool = False
    scanned: bool = False
    absolute: float = 0.0
    relative: float = 0.0
    last_digit: float = 0.0  # counts and names have no last digit to be unsure of

    def agree(self, one: str, other: str) -> bool:
        if self.exact and not (self.absolute or self.relative or self.last_digit):
            return one == other
        a, b = (Decimal(text.replace("D", "E")) for text in (one, other))
        unit = Decimal(10) ** max(int(a.as_tuple().exponent), int(b.as_tuple().exponent))
        allowed = (
            Decimal(repr(self.absolute)),
            Decimal(repr(self.relative)) * max(abs(a), abs(b)),
            Decimal(repr(self.last_digit)) * unit * ("." in one and "." in other),
        )
        return abs(a - b) <= max(allowed)


class Difference(NamedTuple):
    """Two lines that disagree, or one that the other file lacks."""

    left: PrintedLine | None
    right: PrintedLine | None
    numbers: tuple[tuple[str, str], ...] = ()  # those that disagree, where the wording does not

    def exchanged(self) -> "Difference":
        return Difference(self.right, self.left, tuple((b, a) for a, b in self.numbers))


class _Parsed(NamedTuple):
    line: PrintedLine
    whole: str
    wording: tuple[str, ...]
    numbers: list[str]


def differences(
    left: Sequence[PrintedLine], right: Sequence[PrintedLine], leniency: Leniency
) -> list[Difference]:
    found = []
    for a, b in _pairs([_parse(x, leniency) for x in left], [_parse(x, leniency) for x in right]):
        if a and b and a.whole == b.whole:
            continue
        if not a or not b or a.wording != b.wording:
            found.append(Difference(a.line if a else None, b.line if b else None))
        elif numbers := tuple(
            pair for pair in zip(a.numbers, b.numbers, strict=True) if not leniency.agree(*pair)
        ):
            found.append(Difference(a.line, b.line, numbers))
    return found


def _parse(line: PrintedLine, leniency: Leniency) -> _Parsed:
    text = _unconfused(line.text) if leniency.scanned else line.text
    pieces = _NUMBER.split(text)
    if leniency.exact:
        return _Parsed(line, text, tuple(pieces[0::2]), pieces[1::2])
    wording = tuple("".join(piece.split()) for piece in pieces[0::2])
    return _Parsed(line, squeezed(text), wording, pieces[1::2])


def _unconfused(text: str) -> str:
    """What `--scanned` forgives with `--exact`: O for 0, I and l for 1, a comma for a point."""
    return re.sub(r"(?<=\d),(?=\d)", ".", text.translate(_LOOKALIKES))


def _pairs(
    left: list[_Parsed], right: list[_Parsed], by: Sequence[str] = ("whole", "wording")
) -> Iterator[tuple[_Parsed | None, _Parsed | None]]:
    """Line up equal lines first, and what lies between them by wording."""
    if not by or [line.wording for line in left] == [line.wording for line in right]:
        yield from zip_longest(left, right)
        return
    a, b = ([getattr(line, by[0]) for line in lines] for lines in (left, right))
    matcher = SequenceMatcher(None, a, b, autojunk=len(right) > _LONG_RUN)
    for tag, i1, i2, j1, j2 in matcher.get_opcodes():
        yield from _pairs(left[i1:i2], right[j1:j2], () if tag == "equal" else by[1:])
