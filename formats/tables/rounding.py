"""The nearest value that a narrow field can hold."""

from contextlib import suppress
from functools import lru_cache

from ..cards.fortran import FieldError, punch_real

_NEGLIGIBLE_ERROR = 0.0001


@lru_cache(maxsize=65536)
def fitted(value: float, width: int, decimals: int) -> float:
    """Exact if any spelling is. An exponent is used where it keeps digits that matter."""
    fits = []
    for digits in (17, *range(width, 0, -1)):
        rounded = float(f"{value:.{digits}g}")
        with suppress(FieldError):
            text = punch_real(rounded, width, decimals)
            is_plain = "." in text and text.lstrip("-").replace(".", "").isdigit()
            if rounded == value or (is_plain and error_of(rounded, value) < _NEGLIGIBLE_ERROR):
                return rounded
            fits.append(rounded)
    if not fits:
        raise FieldError("a number of ordinary size")
    return fits[0]


def error_of(rounded: float, value: float) -> float:
    return abs(rounded / value - 1) if value else 0.0
