"""Figures as they stand in a sentence or on a page."""

import math
import re

from ..engines.estimates import Estimate


def number(value: float) -> str:
    """Four significant digits, or as many as it takes to tell a chance from certainty."""
    if not math.isfinite(value):
        return "unknown" if math.isnan(value) else "infinite"
    if value == round(value) or abs(value) >= 1000:
        return f"{value:z,.0f}"
    if 0.999 < value < 1:
        return f"{value:.{min(1 - math.floor(math.log10(1 - value)), 9)}f}"
    if abs(value) < 1e-4:
        return f"{value:.3g}"
    text = f"{value:z.{min(3 - math.floor(math.log10(abs(value))), 6)}f}"
    return text.rstrip("0") if math.isclose(float(text), value) else text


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


def in_sentence(label: str) -> str:
    """A label in the middle of a sentence. One that opens with an acronym keeps it."""
    return label if label[:2].isupper() else label[:1].lower() + label[1:]


def on_day(label: str, day: int | None) -> str:
    """A figure's label as the subject of a sentence: its acronym in brackets, without its unit."""
    words = re.sub(r", ([A-Z]+)$", r" (\1)", label.removesuffix(" (dollars)"))
    return words if day is None else f"{words} on day {day}"


def percent(share: Estimate | float) -> str:
    scaled = share.scaled(100) if isinstance(share, Estimate) else 100 * share
    return estimate(scaled).replace(" ±", "% ±") + "%"
