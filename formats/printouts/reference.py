"""What a deck prints: every row that any of its runs printed, and the figures in each."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ..cards.listing import CLOSE_MARK, INCIDENTAL_MARK, SIMULATED_MARK, Listing
from .spread import Spread
from .text import squeezed

_SIMULATED = re.compile(f"{SIMULATED_MARK}([^{CLOSE_MARK}]*){CLOSE_MARK}")
_INCIDENTAL = re.compile(f"{INCIDENTAL_MARK}[^{CLOSE_MARK}]*{CLOSE_MARK}")
_ANY_MARK = re.compile(f"([{SIMULATED_MARK}{INCIDENTAL_MARK}])")


@dataclass(eq=False)
class Row:
    """Steady rows have odd positions; the rows that chance orders share the even one between."""

    position: int
    pieces: list[str]  # fixed text, alternating with the mark of the field between
    by_run: dict[int, list[str]] = field(default_factory=dict)  # the simulated fields
    repeats: bool = False  # whether one run can print it twice

    @property
    def steady(self) -> bool:
        return self.position % 2 == 1

    @cached_property
    def wording(self) -> tuple[str, ...]:
        return tuple(map(squeezed, self.pieces))

    @cached_property
    def spreads(self) -> list[Spread]:
        """What the runs print in each simulated field."""
        runs = list(self.by_run)
        return [Spread(runs, texts) for texts in zip(*self.by_run.values(), strict=True)]

    @property
    def example(self) -> str:
        return self._filled(iter(next(iter(self.by_run.values()))))

    @property
    def expected(self) -> str:
        """The row for a reader, with the range of each simulated figure in its place."""
        return self._filled(f" [{spread.usual}]" for spread in self.spreads)

    def _filled(self, fields: Iterator[str]) -> str:
        texts = list(self.pieces)
        texts[1::2] = [next(fields) if mark == SIMULATED_MARK else " [any]" for mark in texts[1::2]]
        return "".join(texts).rstrip()


class Reference:
    """Add every run before asking anything of the rows."""

    def __init__(self) -> None:
        self.runs = 0
        self._by_wording: dict[tuple[object, ...], Row] = {}
        self._by_text: dict[tuple[object, ...], Row] = {}  # spares squeezing each run's lines

    def add(self, listing: Listing) -> None:
        position = 0
        for _, marked, by_chance in listing.lines:
            if INCIDENTAL_MARK in marked:
                marked = _INCIDENTAL.sub(INCIDENTAL_MARK, marked)
            elif not marked.strip():
                continue
            pieces = _SIMULATED.split(marked)
            key = (position + (not by_chance), *pieces[0::2])
            row = self._by_text.get(key)
            if row is None:
                row = self._by_text[key] = self._row(position + (not by_chance), pieces[0::2])
            if self.runs in row.by_run:
                row.repeats = True
            row.by_run[self.runs] = pieces[1::2]
            position += 0 if by_chance else 2
        self.runs += 1

    def _row(self, position: int, texts: list[str]) -> Row:
        row = Row(position, _ANY_MARK.split(SIMULATED_MARK.join(texts)))
        return self._by_wording.setdefault((position, *row.wording), row)

    @cached_property
    def rows(self) -> list[Row]:
        return sorted(self._by_wording.values(), key=lambda row: row.position)

    @cached_property
    def one_offs(self) -> list[Row]:
        """The rows that only one run printed. Where the runs print these, so may a printout."""
        return [row for row in self.rows if not row.steady and len(row.by_run) == 1]

    @cached_property
    def open_positions(self) -> set[int]:
        return {row.position for row in self.one_offs}

    @cached_property
    def texts(self) -> list[str]:
        """Each row as one of the runs printed it."""
        return [row.example for row in self.rows]
