"""What a scanner's characters may stand for, and whether a figure can be read from them."""

import re
import string
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

Outcome = Literal["agrees", "differs", "illegible"]
Tolerance = Callable[[str, str], bool]

# Scanners pick Cyrillic and Greek letters for the Latin ones that they look like.
_LATIN = str.maketrans(
    "\u0410\u0412\u0415\u0417\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0425\u043e"
    "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a7\u03bf"
    "\u2212\u2013\u2014\u00b7",
    "ABE3KMHOPCTXoABEZHIKMNOPTXo---.",
)
_SURE = str.maketrans("Ool|I,", "00111.")  # each can stand for one thing only
_LIKELY = str.maketrans("SsBZzGbDQi!g:;", "558226600119..")
_ALIKE_IN_WORDS = str.maketrans("OIL|SBZ", "0111582")
_SPECKS = "'\"`\u2018\u2019\u201c\u201d\u2022\u00b0*_^~:;,/\\()[]<>%+"
_NUMBER = re.compile(r"(-?)([0-9]{0,40})(?:\.([0-9]{1,40}))?([ED][-+][0-9]{2})?")
_THOUSANDS = re.compile(r",(?=\w{3}(?:,\w{3})*\.)")
_LONG_CODE = 7  # digits; a scanner miscounts a row of them


class Number(NamedTuple):
    sign: str
    whole: str
    fraction: str
    exponent: str = ""
    guessed: frozenset[int] = frozenset()  # the places among `digits` of those in some doubt
    smudged: bool = False  # a mark at either end might hide a digit

    @property
    def text(self) -> str:
        point = "." if self.fraction else ""
        return f"{self.sign}{self.whole}{point}{self.fraction}{self.exponent}"

    @property
    def digits(self) -> str:
        return self.whole + self.fraction

    @property
    def headless(self) -> bool:
        """Whether it starts as only the tail of a longer number would."""
        return self.whole != "0" and self.whole[:1] in ("", "0")

    @property
    def value(self) -> Decimal:
        return Decimal(self.text.replace("D", "E"))


@lru_cache(2**14)
def folded(text: str) -> str:
    """The letters and digits of a word or name, with those that look alike made the same."""
    text = _unaccented(text).upper().translate(_LATIN).translate(_ALIKE_IN_WORDS)
    return "".join(filter(str.isalnum, text))


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(2**14)
def read_number(text: str) -> Number | None:
    """The number that some characters spell, if they can be taken for one."""
    text = text.translate(_LATIN)
    core = text.strip(_SPECKS).rstrip(".-")
    if text.startswith(",") and "." not in core and "," not in core:
        core = "," + core
    elif core.startswith(".") and core.count(".") > 1:
        core = core.lstrip(".")
    smudged = core != text.removesuffix(".")
    sure = _THOUSANDS.sub("", core).translate(_SURE)
    for spelling in (sure, _unaccented(sure).translate(_SURE | _LIKELY)):
        match = _NUMBER.fullmatch(spelling)
        if match and (match[2] or match[3]):
            sign, whole, fraction, exponent = match.groups("")
            digits = "" if spelling is sure else re.sub("[-.:;]", "", sure)
            guessed = frozenset(at for at, digit in enumerate(digits) if digit not in string.digits)
            return Number(sign, whole, fraction, exponent, guessed, smudged)
    return None


def read_pieces(pieces: Sequence[str], decimals: int) -> Number | None:
    """The number that blanks have split. A blank in the place of its point is the point."""
    number = read_number("".join(pieces))
    if number and not number.fraction:
        for cut in range(1, len(pieces)):
            pointed = read_number("".join([*pieces[:cut], ".", *pieces[cut:]]))
            if pointed and len(pointed.fraction) == decimals > 0:
                return pointed
    return number


def is_numeric(text: str) -> bool:
    """Whether it is more like a figure, however damaged, than like a word."""
    digits = sum(map(str.isdigit, text.translate(_SURE)))
    return digits > 0 and sum(map(str.isalpha, text.translate(_SURE))) <= digits // 2


def legible(text: str) -> Number | None:
    """A number beyond doubt, even with no figure to compare it with."""
    number = read_number(text)
    return number if number and not number.guessed and any(map(str.isdigit, text)) else None


def compare(
    printed: Number | None, expected: Number, split: bool, tolerance: Tolerance | None = None
) -> Outcome:
    """A figure differs only if it is whole and clear; one that is damaged agrees or is illegible.

    `split` says that it was put together from pieces.
    """
    if printed is None:
        return "illegible"
    same_form = len(printed.fraction) == len(expected.fraction)
    if printed.value == expected.value and (same_form or not printed.smudged):
        return "agrees"
    if not printed.fraction and printed.sign == expected.sign and printed.digits == expected.digits:
        return "agrees"
    if printed.guessed and not (same_form and _sure_digit_differs(printed, expected)):
        return "illegible"
    if tolerance and tolerance(printed.text, expected.text):
        return "agrees"
    damaged = _cut(printed, expected) if same_form else split or _misshapen(printed, expected)
    return "illegible" if damaged else "differs"


def _sure_digit_differs(printed: Number, expected: Number) -> bool:
    if len(printed.digits) != len(expected.digits) or 2 * len(printed.guessed) > len(
        printed.digits
    ):
        return False
    pairs = enumerate(zip(printed.digits, expected.digits, strict=True))
    return any(ours != theirs for at, (ours, theirs) in pairs if at not in printed.guessed)


def _cut(printed: Number, expected: Number) -> bool:
    """Whether a figure with the right decimals shows that digits before them are lost."""
    if len(printed.whole) == len(expected.whole):
        return False
    if not expected.fraction and len(expected.whole) >= _LONG_CODE:
        return True
    headless = printed.headless and expected.whole != "0"
    return len(printed.whole) < len(expected.whole) and (printed.smudged or headless)


def _misshapen(printed: Number, expected: Number) -> bool:
    """Whether characters lost or gained explain decimals that the program never prints."""
    remaining = iter(expected.digits)
    fragment = all(digit in remaining for digit in printed.digits)
    if not printed.fraction:
        return fragment or printed.headless or len(printed.digits) >= len(expected.digits)
    if printed.whole and printed.whole != expected.whole:
        return printed.smudged
    return fragment or printed.smudged or len(printed.fraction) > len(expected.fraction)
