"""What a deck remembers of the study that it came from, so as to speak in the study's terms."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ..cards.card import Card
from ..cards.layout import Layout
from ..cards.problems import DeckError, Problem
from ..cards.reader import CardReader
from ..cards.source import Source
from .grid import Cell, Grid
from .names import FullNames
from .rows import Entry, Row
from .units import Unit

_WORDING = {
    r"such cards: lines [^)]*": "such rows",
    r"such fields on this card": "such values in this row",
    r"(?<!-)\bdeck\b(?! phase)": "study",
    r"\bpunched\b": "given",
    r" on card \d+\w?": "",
    r"\b(card|record)(s?)\b": r"row\2",
}


def at_risk(names: Iterable[str], wording: Mapping[str, str]) -> list[str]:
    """The names, such as "Mixer card", that rewording a message would spoil."""
    pattern = re.compile("|".join([*wording, *_WORDING]))
    return sorted(name.strip() for name in names if pattern.search(name))


class Origin(NamedTuple):
    """Of one card: the row that it describes, and each field's value or entry."""

    layout: Layout
    row: Row | None
    values: Mapping[str, Any]
    changed: bool = False

    def cell_at(self, column: int | None) -> Cell | None:
        """The cell behind the field that starts in this column, or else the row's name."""
        for name, value in self.values.items():
            declared = self.layout.named[name]
            for index, element in enumerate(value if declared.repeat else [value]):
                if isinstance(element, Entry) and declared.span(index)[0] == column:
                    return element.cell
        if self.row is None:
            return None
        return self.row.cell(self.row.sheet.columns[0].key) if self.row.number else None


class _TrustingReader(CardReader):
    """Has no doubts about the punching, such as a missing point, since no person did it."""

    def take(self, layout: Layout) -> Card:
        before = len(self.problems)
        card = super().take(layout)
        self.problems[before:] = [p for p in self.problems[before:] if p.severity == "error"]
        return card


@dataclass(frozen=True)
class Provenance:
    """The options are those that the study's verbs take unless the user gives others."""

    options: Mapping[str, Any] = field(default_factory=dict)
    names: FullNames = field(default_factory=lambda: FullNames({}))
    labels: Mapping[tuple[str, int], str] = field(default_factory=dict)
    origins: Sequence[Origin] = ()  # by line
    remarks: tuple[Problem, ...] = ()  # on the tables themselves
    wording: Mapping[str, str] = field(default_factory=dict)
    grids: tuple[Grid, ...] = ()  # the sheets as typed
    is_edited: bool = False  # whether the cards have been changed since
    units: Mapping[tuple[str, str], Unit] = field(default_factory=dict)  # as typed, by column

    def edited(self, counts: Mapping[int, int]) -> "Provenance":
        """After the lines of these numbers have each been replaced by so many lines."""
        origins = []
        for number, origin in enumerate(self.origins, 1):
            changed = origin._replace(changed=True)
            origins += [changed] * counts[number] if number in counts else [origin]
        return replace(self, origins=origins, is_edited=True)

    def knowing(self, others: Sequence["Provenance"]) -> "Provenance":
        """With the full names of other studies too, where it has none of its own."""
        known = {
            short: full for each in (*others, self) for short, full in each.names.by_short.items()
        }
        return replace(self, names=FullNames(known)) if others else self

    def read(
        self, source: Source, read: Callable[[CardReader], object]
    ) -> tuple[tuple[Card, ...], object, tuple[Problem, ...]]:
        """The cards, the model and the remarks, by the program's own reader."""
        reader = _TrustingReader(source)
        try:
            model = read(reader)
            reader.raise_errors()
        except DeckError as error:
            restated = map(self.restated, error.problems)
            raise DeckError(dict.fromkeys([*self.remarks, *restated])) from None
        problems = reader.sorted_problems()
        restated = map(self.restated, (each for each in problems if not self._is_needless(each)))
        return tuple(reader.cards), model, tuple(dict.fromkeys([*self.remarks, *restated]))

    def row_name(self, card: Card) -> str | None:
        row = self.origins[card.line.number - 1].row if self.origins else None
        return row.name if row and row.number is not None else None

    def _is_needless(self, remark: Problem) -> bool:
        return any(re.search(p, remark.message) for p, words in self.wording.items() if not words)

    def reworded(self, text: str) -> str:
        """A program's message, with full names and no word of cards."""
        pieces, names = self.names.pattern.split(text), self.names.pattern.findall(text)
        for pattern, replacement in {**self.wording, **_WORDING}.items():
            pieces = [re.sub(pattern, replacement, piece) for piece in pieces]
        full = [*map(self.names.full, names), ""]
        return "".join(piece + name for piece, name in zip(pieces, full, strict=True))

    def restated(self, problem: Problem) -> Problem:
        """A problem that the program's reader found on a card, as a problem with a cell."""
        if problem.line is None or problem.line > len(self.origins):
            return Problem(problem.severity, problem.file, self.reworded(problem.message))
        origin = self.origins[problem.line - 1]
        message = problem.message
        if message.startswith(origin.layout.title):
            message = message[len(origin.layout.title) :].partition(": ")[2]
        cell = origin.cell_at(problem.columns[0] if problem.columns else None)
        found, comma, expected = message.partition(", expected ")
        if comma and found.startswith("found ") and cell:
            found = found if origin.changed else f"found {cell.found}"
            message = f"{self.names.within(found)}, expected {self.reworded(expected)}"
        else:
            message = self.reworded(message)
        message = re.sub(r"\bline (\d+)", self._row_of_line, message)
        return Problem(
            problem.severity, problem.file, f"{cell.place}: {message}" if cell else message
        )

    def _row_of_line(self, line: re.Match[str]) -> str:
        number = int(line[1])
        row = self.origins[number - 1].row if 0 < number <= len(self.origins) else None
        return f"row {row.number + 1}" if row and row.number is not None else "another row"
