"""A deck: a file's cards as punched, and the model that they describe."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from .cards.card import Card
from .cards.problems import DeckError, Problem
from .cards.source import Source
from .diagnosis import cause
from .diagnosis.attempt import attempt
from .diagnosis.jobs import deck_of_job
from .programs import DeckFormat, format_of, recognise

if TYPE_CHECKING:
    from .tables.origins import Provenance


@dataclass(frozen=True, eq=False)
class Deck:
    format: DeckFormat[object]
    source: Source
    cards: tuple[Card, ...]
    model: object  # `format.model_of` gives it with its type
    problems: tuple[Problem, ...]  # the warnings and notes of reading it
    adjustments: tuple[Problem, ...] = ()  # what changing it has rounded
    study: "Provenance | None" = None  # if it was made from one

    @classmethod
    def of_study(cls, format: DeckFormat[object], source: Source, study: "Provenance") -> "Deck":
        return cls(format, source, *study.read(source, format.read), study=study)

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
        if self.study:
            counts = {card.line.number: len(texts) for card, texts in edits.items()}
            deck = Deck.of_study(self.format, source, self.study.edited(counts))
        else:
            deck = read_deck(source, self.program)
        return replace(deck, adjustments=self.adjustments)


def read_deck(
    source: Source, program: str | None = None, *, thorough: bool = False, itemised: bool = False
) -> Deck:
    """Read and check a deck, of the program that it looks like unless one is given.

    `thorough` adds the warnings that only `check` gives. `itemised` gives every problem by itself,
    where one message would otherwise stand for many.
    """
    asked = format_of(program) if program else None
    source = deck_of_job(source, asked)
    format = asked or recognise(source)
    if format is None or format.punched:
        cause.refuse_tabs(source, asked)
    if format is None:
        raise cause.unrecognised(source)
    read = attempt(source, format, thorough=thorough, itemised=itemised)
    if read.errors:
        raise DeckError(read.problems) if itemised else cause.refusal(read, asked)
    return Deck(format, source, read.cards, read.model, read.problems)
