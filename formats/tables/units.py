"""Units as people spell them, and conversion between them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

Words = tuple[str, ...]


class Unit(NamedTuple):
    dimension: str
    size: float


# fmt: off
_SPELLINGS = {
    "h": "hour", "hr": "hour", "hrs": "hour", "fh": "hour", "d": "day", "wk": "week",
    "wks": "week", "mo": "month", "y": "year", "yr": "year", "yrs": "year", "min": "minute",
    "sec": "second", "/": "per", "%": "percent", "pct": "percent", "#": "number", "no": "number",
    "num": "number", "qty": "quantity", "$": "dollar", "€": "dollar", "£": "dollar",
    "usd": "dollar", "eur": "dollar", "euro": "dollar", "gbp": "dollar", "k": "1000",
    "cad": "dollar", "aud": "dollar", "chf": "dollar", "nok": "dollar", "sek": "dollar",
    "thousand": "1000", "000": "1000", "m": "1000000", "million": "1000000", "hundred": "100",
    "flight": "flying", "annual": "yearly", "annum": "year", "theatre": "theater",
    "administrative": "admin", "max": "maximum", "acft": "aircraft",
}
_FILLERS = {"a", "an", "the", "in", "of", "time", "mean", "average", "avg"}
_KINDS_OF_TIME = {"flying", "operating", "calendar", "running", "op", "elapsed"}
_HOURS = {
    "second": 1 / 3600, "minute": 1 / 60, "hour": 1, "day": 24, "week": 168, "month": 730,
    "year": 8760,
}
_PLAIN = {
    "percent": Unit("fraction", 0.01), "fraction": Unit("fraction", 1),
    "unit": Unit("count", 1), "each": Unit("count", 1), "ea": Unit("count", 1),
    "number": Unit("count", 1), "count": Unit("count", 1),
}
# fmt: on

EXAMPLES = {
    "time": "minutes, hours, days, weeks, months or years",
    "flying time": "flying hours",
    "money": "$ or $1000",
    "rate": "a unit such as per year or per 1000 hours",
    "flying rate": "a unit such as per 1000 flying hours",
    "fraction": "%, or in no unit for a fraction",
    "count": "plain numbers, with no unit",
}


@lru_cache(maxsize=4096)
def words_of(text: str) -> Words:
    """A heading without its case, punctuation, plurals, abbreviations and small words."""
    text = unicodedata.normalize("NFKC", text)
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text).casefold()
    text = re.sub(r"(?<=\d)[,. ](?=000)", "", text)
    text = re.sub(r"\b1(?:e|0\^)([1-9])\b", lambda power: "1" + "0" * int(power[1]), text)
    words = []
    for word in re.findall(r"[^\W\d_]+|\d+|[$€£%/#]", text):
        singular = word[:-1] if len(word) > 3 and word.endswith("s") else word
        words.append(_SPELLINGS.get(singular, singular))
    ending = ("of",) * (words[-1:] == ["of"])  # as in "Part of"
    return (*(word for word in words if word not in _FILLERS), *ending)


def unit_of(words: Words) -> Unit | None:
    """The unit that these words spell, if any."""
    words = tuple(word for word in words if word not in _KINDS_OF_TIME)
    names = [word for word in words if not word.isdecimal()]
    multiple = 1.0
    for word in words:
        multiple *= float(word[:15]) if word.isdecimal() else 1
    if not 0 < multiple < 1e15:
        return None
    match names:
        case [name] if name in _HOURS:
            return Unit("time", _HOURS[name] * multiple)
        case ["per", name] if name in _HOURS:
            return Unit("rate", 1 / (_HOURS[name] * multiple))
        case ["dollar"] | ["us", "dollar"] | ["dollar", "each"]:
            return Unit("money", multiple)
        case [] if multiple in (1e3, 1e6):
            return Unit("money", multiple)
        case [name] if multiple == 1:
            return _PLAIN.get(name)
    return None


def declared_unit(text: str) -> Unit:
    """The unit of a card's field or of a column. Flying hours are not hours of the calendar."""
    words = words_of("per year" if text == "a year" else text)
    unit = unit_of(words) or _PLAIN["count"]
    return Unit(f"flying {unit.dimension}", unit.size) if "flying" in words else unit


def unit_like(words: Words, wanted: Unit) -> Unit | None:
    """The unit that these words spell, if it measures the same thing as `wanted`."""
    unit = unit_of(words)
    if unit is None or unit.dimension != wanted.dimension.removeprefix("flying "):
        return None
    if unit.dimension != wanted.dimension and not {"hour", "minute"} & set(words):
        return None
    return Unit(wanted.dimension, unit.size)


def name_of_time(unit: Unit | None) -> str:
    """Such as "days"; nothing for any other kind of unit."""
    return next((f"{name}s" for name, size in _HOURS.items() if unit == Unit("time", size)), "")


def reciprocal(unit: Unit) -> Unit:
    """A rate for a time between events, and the reverse."""
    kind, _, dimension = unit.dimension.rpartition(" ")
    return Unit(f"{kind} {'rate' if dimension == 'time' else 'time'}".strip(), 1 / unit.size)


def converted(value: float, source: Unit, target: Unit) -> float:
    """To 13 digits, so that 6.25 in a thousand is 0.00625 and not a hair beside it."""
    if source == target:
        return value
    base = value * source.size
    if source.dimension != target.dimension:
        base = 1 / base if base else float("inf")
    return float(f"{base / target.size:.13g}")
