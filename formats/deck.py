"""A deck: a file's cards as punched, and the model that they describe."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from .cards.card import Card
from .cards.problems import DeckError, Problem, file_error
from .cards.reader import CardReader
from .cards.source import Source
from .programs import PACKAGES, DeckFormat, format_of, recognise


@dataclass(frozen=True, eq=False)
class Deck:
    format: DeckFormat[object]
    source: Source
    cards: tuple[Card, ...]
    model: object  # `format.model_of` gives it with its type
    problems: tuple[Problem, ...]  # the warnings and notes of reading it
    adjustments: tuple[Problem, ...] = ()  # what changing it has rounded

    @property
    def program(self) -> str:
        return self.format.name

    @property
    def remarks(self) -> tuple[Problem, ...]:
        return self.adjustments + self.problems

    def cards_of(self, kind: str) -> list[Card]:
        return [card for card in self.cards if card.layout.name == kind]

    def edited(self, edits: Mapping[Card, Sequence[str]]) -> "Deck":
        """A copy, read and checked afresh, with each given card replaced by any number of cards."""
        source = self.source.edited({card.line: texts for card, texts in edits.items()})
        return replace(read_deck(source, self.program), adjustments=self.adjustments)


def read_deck(source: Source, program: str | None = None, *, thorough: bool = False) -> Deck:
    """Read and check a deck, of the program that it looks like unless one is given.

    `thorough` adds the warnings that only `check` gives.
    """
    format = format_of(program) if program else recognise(source)
    if format is None or format.punched:
        _refuse_tabs(source)
    if format is None:
        names = ", ".join(PACKAGES)
        raise file_error(
            source.name, f"not recognised as a deck; try --program with one of {names}"
        )
    reader = CardReader(source, thorough=thorough)
    try:
        model = format.read(reader)
        reader.raise_errors()
    except DeckError:
        _refuse_other_programs_deck(source, format)
        raise
    return Deck(format, source, tuple(reader.cards), model, tuple(reader.sorted_problems()))


def _refuse_tabs(source: Source) -> None:
    for line in source.lines:
        if column := line.text.find("\t") + 1:
            message = "found a tab, which has no fixed column; expand tabs with --tab-stops N"
            raise DeckError([line.problem("error", message, (column, column))])


def _refuse_other_programs_deck(source: Source, expected: DeckFormat[object]) -> None:
    if expected.recognise([line.text for line in source.lines]):
        return
    if other := recognise(source):
        message = f"this looks like a deck for {other.name} ({other.title}), not {expected.name}"
        raise file_error(source.name, message) from None
