"""Numbers as spreadsheets show them: with currency signs, separators, percentages and units."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..cards.fortran import LARGEST_REAL, SMALLEST_REAL, FieldError
from .units import Unit, converted, unit_like, words_of

_PLAIN = re.compile(r"[0-9]{1,15}")
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) ?(?P<currency>US\$|[$€£]|USD|EUR|GBP)? ?(?P<late_sign>[+-]?)"
    r"(?P<digits>[0-9]+(?:[.,' ][0-9]+)*[.,]?|[.,][0-9]+)(?P<exponent>[eE][+-]?[0-9]{1,4})?"
    r" ?(?P<unit>(?:[^\W\d_]|[$€£%/]).*)?"
)
_THOUSANDS_OR_THOUSANDTHS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPS = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(\1[0-9]{3})*")
_OTHER_MARK = {".": ",", ",": "."}
_TYPOGRAPHY = str.maketrans("\u2212\u2019", "-'")


class Notation(NamedTuple):
    """What tells 1,500 the thousand and a half from 1,500 the one and a half."""

    usual: str = "."  # the decimal mark that goes with the file's separator, if one does
    seen: frozenset[str] = frozenset()  # the decimal marks that its other numbers show

    @property
    def has_decimal_commas(self) -> bool:
        return self.usual == "," and self.seen == {","}


def notation_of(delimiter: str, cells: Iterable[object]) -> Notation:
    seen = set()
    for cell in cells:
        if isinstance(cell, str) and ("." in cell or "," in cell) and (parts := _parts(cell)):
            seen.add(_decimal_mark(parts))
    return Notation({",": ".", ";": ","}.get(delimiter, ""), frozenset(seen - {""}))


def is_ambiguous(text: str) -> bool:
    return bool(_THOUSANDS_OR_THOUSANDTHS.fullmatch(text.lstrip("+-")))


def unambiguous(text: str) -> str:
    """A number with a decimal point, in a form that could not be taken for thousands."""
    return text + "0" * is_ambiguous(text)


def doubtful_point(cells: Sequence[object]) -> int | None:
    """The place of a 1.500 in a column whose other numbers are whole, as 900 is."""
    texts = {at: cell for at, cell in enumerate(cells) if isinstance(cell, str) and cell}
    pointed = [at for at, text in texts.items() if not _PLAIN.fullmatch(text)]
    if len(pointed) == len(texts) or not all(is_ambiguous(texts[at]) for at in pointed):
        return None
    return next((at for at in pointed if texts[at][-4] == "." and texts[at][-1] == "0"), None)


def read_number(cell: str | float, notation: Notation, heading: Unit, wanted: Unit) -> float:
    """A cell's value in the `wanted` unit. A unit in the cell prevails over the heading's."""
    if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
        return _in_range(converted(float(cell), heading, wanted))
    parts = _parts(cell)
    if parts is None:
        raise FieldError("a number")
    is_price = bool(parts["currency"]) or heading == Unit("money", 1)
    value = float(_plain(parts, notation, is_price))
    if parts["unit"]:
        stated = unit_like(words_of(parts["unit"]), heading)
        if stated is None:
            has_unit = heading.dimension != "count"
            raise FieldError("a number" + " in the unit of its column" * has_unit)
        sign_only = stated == Unit("money", 1)
        heading = heading if sign_only else stated
    if parts["currency"] and wanted.dimension != "money":
        raise FieldError("a number that is not an amount of money")
    return _in_range(converted(value, heading, wanted))


def _parts(text: str) -> re.Match[str] | None:
    if len(text) > 100:
        return None
    parts = _NUMBER.fullmatch(unicodedata.normalize("NFKC", text).translate(_TYPOGRAPHY))
    return None if parts is None or (parts["sign"] and parts["late_sign"]) else parts


def _decimal_mark(parts: re.Match[str]) -> str:
    """The decimal mark that a number shows or implies on its own evidence, if any."""
    marks = re.findall("[.,]", parts["digits"])
    if not marks:
        return ""
    if is_ambiguous(parts["digits"]) and not parts["exponent"]:
        return "." if marks == [","] and parts["currency"] in ("$", "£", "US$") else ""
    return _OTHER_MARK[marks[-1]] if marks.count(marks[-1]) > 1 else marks[-1]


def _plain(parts: re.Match[str], notation: Notation, is_price: bool) -> str:
    digits = parts["digits"]
    mark = _decimal_mark(parts)
    if not mark and is_ambiguous(digits):
        mark = _mark_by_context(digits, notation, is_price)
    whole, _, fraction = digits.partition(mark or ".")
    if not re.fullmatch("[0-9]*", fraction) or not (
        re.fullmatch("[0-9]*", whole) or _GROUPS.fullmatch(whole)
    ):
        raise FieldError("a number")
    sign = parts["sign"] + parts["late_sign"]
    return f"{sign}0{re.sub('[^0-9]', '', whole)}.{fraction}{parts['exponent'] or ''}"


def _mark_by_context(digits: str, notation: Notation, is_price: bool) -> str:
    mark = digits[-4]
    other = _OTHER_MARK[mark]
    if is_price:  # prices seldom have three decimals
        if mark != notation.usual:
            return other
    elif notation.seen == {other} and mark != notation.usual:
        return other
    elif (
        notation.seen == {mark}
        or mark == notation.usual == "."
        or (mark == notation.usual and notation.seen != {other})
    ):
        return mark
    raise FieldError(f"{digits[:-4]}{digits[-3:]} or {digits}0, whichever is meant")


def _in_range(value: float) -> float:
    if value and not SMALLEST_REAL <= abs(value) <= LARGEST_REAL:
        raise FieldError("a number of ordinary size")
    return value
