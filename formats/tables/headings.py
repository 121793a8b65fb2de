"""Which column a heading means, and in what unit."""

import re
from collections.abc import Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from ..cards.problems import Severity, quoted
from .units import EXAMPLES, Unit, Words, reciprocal, unit_like, unit_of, words_of

ROWS_ABOVE_HEADER = 20

_REMARKS = {"note", "comment", "remark", "description", "meaning"}
_NO_UNITS = {"", "text", "name", "unit", "each", "ea", "number", "count", "qty"}
_IN_BRACKETS = re.compile(r"[(\[].*")


class Known(NamedTuple):
    """The headings that one column goes by. Under an inverse, a rate stands for a time."""

    key: str
    names: tuple[str, ...]
    unit: Unit
    inverses: tuple[str, ...] = ()


class Match(NamedTuple):
    key: str
    unit: Unit
    stated: bool  # whether the heading names the unit
    fits: bool = True  # false for a unit that makes no sense here


@lru_cache(maxsize=4096)
def match_heading(heading: str, columns: tuple[Known, ...]) -> Match | None:
    """The column with the longest name that leaves only a unit over."""
    words = words_of(heading[:200])
    matches = [
        (len(name), not stated, Match(key, unit, stated or _has_unit(name, unit)))
        for key, name, wanted in _names(columns)
        for unit, stated in _readings(words, name, wanted)
    ]
    if matches:
        return max(matches, key=lambda match: match[:2])[2]
    bare = words_of(_IN_BRACKETS.sub("", heading[:200]))
    for key, name, wanted in _names(columns):
        if bare == name:
            return Match(key, wanted, False, fits=False)
    return None


@lru_cache(maxsize=256)
def _names(columns: tuple[Known, ...]) -> list[tuple[str, Words, Unit]]:
    names = []
    for column in columns:
        names += [(column.key, words_of(name), column.unit) for name in column.names]
        if column.inverses:
            inverse = Unit(reciprocal(column.unit).dimension, 1)
            names += [(column.key, words_of(name), inverse) for name in column.inverses]
    return [(key, name, unit) for key, name, unit in names if name]


def _readings(words: Words, name: Words, wanted: Unit) -> Iterator[tuple[Unit, bool]]:
    if "".join(words) == "".join(name):
        yield wanted, False
    elif unit_like(name, wanted) and unit_like(words, wanted) and wanted.dimension == "time":
        yield unit_like(words, wanted) or wanted, True  # "Days" for "Hours"
    elif words[: len(name)] == name:
        if unit := unit_like(words[len(name) :], wanted):
            yield unit, True
    elif words[-len(name) :] == name:  # "Days to repair"
        before = tuple(word for word in words[: -len(name)] if word != "to")
        if unit := unit_like(before, wanted):
            yield unit, True


def _has_unit(name: Words, unit: Unit) -> bool:
    """Whether a name such as "Hours per sortie" says its own unit."""
    return "yearly" in name or any(unit_like((word,), unit) == unit for word in name)


def unit_doubt(heading: str, match: Match) -> tuple[Severity, str] | None:
    """A time with no unit is taken in the usual one, aloud. A rate could be out a thousandfold."""
    dimension = match.unit.dimension
    if not match.fits or (not match.stated and dimension.endswith("rate")):
        return "error", f"found {quoted(heading)}, expected a heading in {EXAMPLES[dimension]}"
    if not match.stated and dimension.endswith("time"):
        unit = "hours" if match.unit.size == 1 else "days"
        return "note", f"{quoted(heading)} names no unit, so it is read in {unit}"
    return None


def nearest_column(heading: str, columns: Iterable[Known], cutoff: float = 0.75) -> str | None:
    """The key of the column that a heading misspells, whatever unit follows it."""
    keys = {" ".join(name): key for key, name, _ in _names(tuple(columns))}
    words = words_of(_IN_BRACKETS.sub("", heading[:200]))
    without_unit = words[: words.index("per")] if "per" in words else words[:-1]
    for attempt, least in ((words, cutoff), (without_unit, max(cutoff, 0.8))):
        text = " ".join(attempt)
        if text and (close := get_close_matches(text, keys, n=1, cutoff=least)):
            return keys[close[0]]
    return None


def is_remark(heading: str) -> bool:
    """Whether a column is for people only."""
    return " ".join(words_of(heading[:200])) in _REMARKS


def keys_named(cells: Sequence[object], columns: tuple[Known, ...]) -> set[str]:
    """The columns that a row would name if it were the header."""
    texts = (cell for cell in cells[:200] if isinstance(cell, str) and cell)
    return {match.key for text in texts if (match := match_heading(text, columns))}


def is_units_row(
    row: Sequence[object], header: Sequence[object], columns: tuple[Known, ...]
) -> bool:
    """Whether a row names no thing and holds no number, but does hold a unit."""
    for heading, cell in zip(header, row, strict=False):
        if not isinstance(cell, str) or re.fullmatch(r"\W*(?!1,?000)\d[\d\W]*", cell):
            return False
        if columns[0].key in keys_named([heading], columns) and not _says_nothing(cell):
            return False
    texts = [str(cell)[:100] for cell in row if cell not in ("", "1000")]
    return any(unit_of(words_of(text)) for text in texts) or (
        len(texts) > 1 and all(map(_says_nothing, texts))
    )


def with_unit(heading: str, unit: str) -> str:
    """A heading with the unit that stands beside it, unless it says that already."""
    if _says_nothing(unit) or set(words_of(unit[:100])) <= set(words_of(heading[:200])):
        return heading
    return f"{heading} ({unit.strip('()[]')})"


def _says_nothing(unit: str) -> bool:
    return unit.strip("()[]-\u2013\u2014#").casefold().removesuffix("s") in _NO_UNITS
