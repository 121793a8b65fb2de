"""Figures as they stand in a sentence or on a page."""

import math

from ..engines.estimates import Estimate


def number(value: float) -> str:
    """Four significant digits, or as many as it takes to tell a chance from certainty."""
    if not math.isfinite(value):
        return "unknown" if math.isnan(value) else "infinite"
    if value == round(value) or abs(value) >= 1000:
        return f"{value:z,.0f}"
    if 0.999 < value < 1:
        return f"{value:.{min(1 - math.floor(math.log10(1 - value)), 9)}f}"
    return f"{value:z.{min(3 - math.floor(math.log10(abs(value))), 6)}f}"


def estimate(figure: Estimate | float) -> str:
    """A simulated figure with its 95% half-width, to the digits that this leaves meaningful."""
    if not isinstance(figure, Estimate):
        return number(figure)
    if not 0 < figure.half_width < math.inf:
        return number(figure.value)
    decimals = min(max(1 - math.floor(math.log10(figure.half_width)), 0), 9)
    return f"{figure.value:z,.{decimals}f} ± {figure.half_width:,.{decimals}f}"


def dollars(amount: float) -> str:
    cents = abs(amount) < 1000 and round(amount, 2) % 1
    return f"{'-' * (amount < 0)}${abs(amount):,.{2 if cents else 0}f}"


def counted(count: int, thing: str, things: str = "") -> str:
    return f"{count:,} {thing if count == 1 else things or thing + 's'}"
