"""The tools that look at decks without running them."""

from collections.abc import Sequence
from pathlib import Path

from ..formats.cards.problems import DeckError
from ..formats.cards.source import Reading
from ..formats.deck import Deck
from ..formats.explanation import CheckReport, Explanation, Findings
from .answer import Answer
from .files import name_of
from .opening import DeckFile


def check(
    paths: Sequence[Path], program: str | None, reading: Reading, itemised: bool = False
) -> Answer:
    def findings(path: Path) -> Findings:
        try:
            deck = DeckFile.at(path, program, reading).open(thorough=True, itemised=itemised)
        except DeckError as error:
            return Findings(name_of(path), None, error.problems)
        return Findings(
            name_of(path), deck.program, deck.remarks, "study" if deck.study else "deck"
        )

    return Answer(CheckReport([findings(path) for path in paths]), "sparedeck check")


def explain(deck: Deck) -> Answer:
    return Answer(Explanation(deck), "sparedeck explain", (deck,))
