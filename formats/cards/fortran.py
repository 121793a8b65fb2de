"""Fortran's I, F, E, A and X edit descriptors, for input and for output."""

import math
import re
from decimal import Decimal
from functools import cache
from typing import NamedTuple

Scalar = int | float | str

# The originals held reals in single precision. Keeping to that range also means that no product
# of a few fields can overflow a double.
LARGEST_REAL = 3.4e38
SMALLEST_REAL = 1.2e-38

_DESCRIPTOR = re.compile(r"([IFEA])(\d+)(?:\.(\d+))?|(\d+)X")
_INTEGER = re.compile(r"[+-]?[0-9]+")
_REAL = re.compile(r"([+-]?)([0-9]*)(\.[0-9]*)?(?:[EDQ]([+-]?[0-9]+)|([+-][0-9]+))?", re.I)


class FieldError(ValueError):
    """A field cannot be read or punched. The message says what was expected."""


class Descriptor(NamedTuple):
    kind: str
    width: int
    decimals: int


@cache
def parse_descriptor(text: str) -> Descriptor:
    match = _DESCRIPTOR.fullmatch(text)
    if not match:
        raise ValueError(f"{text!r} is not an I, F, E, A or X descriptor")
    if match[4]:
        return Descriptor("X", int(match[4]), 0)
    return Descriptor(match[1], int(match[2]), int(match[3] or 0))


def read_field(text: str, descriptor: Descriptor, blanks_are_zeros: bool = False) -> Scalar:
    """The value that a formatted READ gives. A short line counts as padded with blanks."""
    if descriptor.kind in "AX":
        return text.rstrip() if descriptor.kind == "A" else ""
    if blanks_are_zeros:
        digits = text.rstrip().ljust(descriptor.width).lstrip().replace(" ", "0")
    else:
        digits = text.replace(" ", "")
    if descriptor.kind == "I":
        return _read_integer(digits)
    return _read_real(digits, descriptor.decimals)


def _read_integer(digits: str) -> int:
    if digits and not _INTEGER.fullmatch(digits):
        raise FieldError("a whole number" + _hint(digits))
    return int(digits or 0)


def _read_real(digits: str, implied_decimals: int) -> float:
    match = _REAL.fullmatch(digits)
    if not match:
        raise FieldError("a number" + _hint(digits))
    sign, whole, fraction = match[1], match[2], match[3] or ""
    exponent = int(match[4] or match[5] or 0) - (0 if fraction else implied_decimals)
    if not (whole + fraction).strip("0."):
        return 0.0
    value = float(f"{sign}0{whole}{fraction}e{exponent}")
    if not SMALLEST_REAL <= abs(value) <= LARGEST_REAL:
        raise FieldError(f"zero or a magnitude from {SMALLEST_REAL:g} to {LARGEST_REAL:g}")
    return value


def _hint(digits: str) -> str:
    if "," in digits:
        return " without a comma"
    if re.fullmatch(r"[0-9.+-]*[Oo][0-9Oo.]*", digits):
        return " (is the letter O meant as a zero?)"
    return ""


def write_field(value: Scalar, descriptor: Descriptor) -> str:
    """The characters that a formatted WRITE gives."""
    kind, width, decimals = descriptor
    if kind in "AX":
        return fmt_a(str(value) if kind == "A" else "", width)
    if kind == "I":
        return fmt_i(int(value), width)
    return (fmt_f if kind == "F" else fmt_e)(float(value), width, decimals)


def fmt_a(value: str, width: int) -> str:
    """Aw, for a variable of that length."""
    return value[:width].ljust(width)


def fmt_i(value: int, width: int) -> str:
    """Iw."""
    return _fit(f"{value:d}", width)


def fmt_f(value: float, width: int, decimals: int) -> str:
    """Fw.d."""
    if not math.isfinite(value):
        return "*" * width
    return _fit(f"{value:z#.{decimals}f}", width)


def fmt_e(value: float, width: int, decimals: int) -> str:
    """Ew.d, whose mantissa lies below 1."""
    if not math.isfinite(value):
        return "*" * width
    mantissa, _, power = f"{abs(value):.{decimals - 1}e}".partition("e")
    exponent = int(power) + 1 if value else 0
    suffix = f"E{exponent:+03d}" if abs(exponent) < 100 else f"{exponent:+04d}"
    return _fit(f"{'-' if value < 0 else ''}0.{mantissa.replace('.', '')}{suffix}", width)


def _fit(text: str, width: int) -> str:
    if len(text) > width:
        text = re.sub(r"^(-?)0\.(?=\d)", r"\1.", text)
    return text.rjust(width) if len(text) <= width else "*" * width


def punch_real(value: float, width: int, implied_decimals: int, *, pointed: bool = False) -> str:
    """The plainest text of at most `width` columns that reads back as exactly `value`.

    With `pointed`, the point is left out only if no spelling has room for it.
    """
    exact = Decimal(repr(float(value) + 0.0)).normalize()
    plain = f"{exact:f}." if exact == exact.to_integral_value() else f"{exact:f}"
    spellings = [plain, re.sub(r"^(-?)0\.(?=\d)", r"\1.", plain)]
    unpointed = exact.scaleb(implied_decimals)
    if unpointed == unpointed.to_integral_value():
        spellings.append(f"{unpointed:f}")
    power = int(exact.as_tuple().exponent)
    digits = f"{exact.scaleb(-power):f}"
    for marker in ("E{}", "{:+d}"):
        for point in range(len(digits), digits.startswith("-") - 1, -1):
            shifted = power + len(digits) - point
            spellings.append(f"{digits[:point]}.{digits[point:]}{marker.format(shifted)}")
        spellings.append(digits + marker.format(power + implied_decimals))
    if pointed:
        spellings.sort(key=lambda spelling: "." not in spelling)
    for spelling in spellings:
        if len(spelling) <= width:
            return spelling
    raise FieldError(f"a number that {width} columns hold without rounding")
