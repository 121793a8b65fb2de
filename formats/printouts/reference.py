"""What a deck prints: every row that any of its runs printed, and the figures in each."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache

from ..cards.listing import CLOSE_MARK, INCIDENTAL_MARK, SIMULATED_MARK, Listing
from .text import squeezed

_MARKED = re.compile(f"([{SIMULATED_MARK}{INCIDENTAL_MARK}])([^{CLOSE_MARK}]*){CLOSE_MARK}")
_NUMBER = re.compile(r"-?\d*(?:\.(\d*))?|\*+")

Wording = tuple[str, ...]  # squeezed text, alternating with the mark of the field between


@dataclass(eq=False)
class Row:
    """Steady rows have odd positions; the rows that chance orders share the even one between."""

    position: int
    wording: Wording
    example: str
    by_run: dict[int, list[str]] = field(default_factory=dict)  # the simulated fields

    @property
    def steady(self) -> bool:
        return self.position % 2 == 1


class Reference:
    def __init__(self, scanned: bool) -> None:
        self.runs = 0
        self.rows: dict[tuple[int, Wording], Row] = {}
        self._scanned = scanned
        self._squeezed = lru_cache(2**16)(lambda text: squeezed(text, scanned))

    def add(self, listing: Listing) -> None:
        steady_lines = 0
        for line in listing.lines:
            pieces = _MARKED.split(line.marked)
            if len(pieces) == 1 and not pieces[0].strip():
                continue
            marks, fields = pieces[1::3], pieces[2::3]
            pieces[0::3] = map(self._squeezed, pieces[0::3])
            del pieces[2::3]
            key = 2 * steady_lines + (not line.by_chance), tuple(pieces)
            if key not in self.rows:
                self.rows[key] = Row(*key, line.text)
            self.rows[key].by_run[self.runs] = [
                self._squeezed(text)
                for mark, text in zip(marks, fields, strict=True)
                if mark == SIMULATED_MARK
            ]
            steady_lines += not line.by_chance
        self.runs += 1

    def matcher(self) -> "Matcher":
        by_wording = defaultdict(list)
        for row in sorted(self.rows.values(), key=lambda row: row.position):
            by_wording[row.wording].append(row)
        return Matcher(dict(by_wording), self._scanned)


class Matcher:
    """Finds the rows that a printed line could be."""

    def __init__(self, by_wording: dict[Wording, list[Row]], scanned: bool) -> None:
        self._by_wording, self._scanned = by_wording, scanned
        self._patterns = [
            (_pattern(wording, rows), rows) for wording, rows in by_wording.items() if wording[1:]
        ]

    def candidates(self, text: str) -> list[tuple[list[Row], list[str]]]:
        """For each wording that fits: its rows, and the line's simulated fields."""
        text = squeezed(text, self._scanned)
        found = [
            (rows, list(match.groups("")))
            for pattern, rows in self._patterns
            if (match := pattern.fullmatch(text))
        ]
        if (text,) in self._by_wording:
            found.append((self._by_wording[(text,)], []))
        return found


def _pattern(wording: Wording, rows: list[Row]) -> re.Pattern[str]:
    seen = iter(zip(*(fields for row in rows for fields in row.by_run.values()), strict=True))
    parts = [re.escape(wording[0])]
    for mark, text in zip(wording[1::2], wording[2::2], strict=True):
        parts.append(_field(set(next(seen))) if mark == SIMULATED_MARK else r"[^ ]{1,25}?")
        parts.append(re.escape(text))
    return re.compile(" ?".join(filter(None, parts)))


def _field(seen: set[str]) -> str:
    """A number with as many decimals as the runs print, or else a name."""
    numbers = [_NUMBER.fullmatch(text) for text in seen if text]
    if numbers and all(numbers):
        decimals = {
            match[1] and len(match[1]) for match in numbers if match and "*" not in match[0]
        }
        shapes = [
            r"-?\d+" if count is None else rf"-?\d*\.\d{{{count or 0}}}" for count in decimals
        ]
        choices = [*shapes, r"\*+"]
    else:
        choices = [
            *map(re.escape, sorted(filter(None, seen), key=len, reverse=True)),
            r"[^ ]{1,40}",
        ]
    return f"({'|'.join(choices)})" + "?" * ("" in seen)
