"""The deck format of each program, and which of them a file is in."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar, cast

from ..engines.errors import ModelError
from .cards.card import Card
from .cards.layout import Layout
from .cards.reader import CardReader
from .cards.source import Source

if TYPE_CHECKING:
    from .deck import Deck

Model_co = TypeVar("Model_co", covariant=True)

# A program's modules are imported on first use, so that commands start quickly.
# Recognition tries them in this order, the most distinctive first.
PACKAGES = {
    "dyna-metric": "dynametric",
    "preprocessor": "preprocessor",
    "small-fleet": "smallfleet",
    "acim": "acim",
    "tiger": "tiger",
    "amc-float": "amcfloat",
}


class Alias(NamedTuple):
    """A name that a card, or one place in its list, goes by without bearing it."""

    name: str
    card: Card
    place: int | None = None


@dataclass(frozen=True)
class DeckFormat(Generic[Model_co]):
    name: str  # of its program
    title: str
    layouts: tuple[Layout, ...]
    recognise: Callable[[Sequence[str]], bool]  # from the text of the cards, even a faulty deck's
    read: Callable[[CardReader], Model_co]
    punched: bool = True  # in columns, as opposed to CSV
    aliases: Callable[["Deck"], Iterable[Alias]] = lambda deck: ()
    # For a deck that is refused: a message, if it lacks the cards that should open it.
    missing_start: Callable[[Sequence[str]], str | None] = lambda lines: None

    def model_of(self, deck: "Deck") -> Model_co:
        if deck.program != self.name:
            raise ModelError(f"{deck.source.name} is a deck for {deck.program}, not {self.name}")
        return cast(Model_co, deck.model)


def package_of(program: str) -> str:
    if program not in PACKAGES:
        raise ModelError(f"there is no program {program!r}; the programs: {', '.join(PACKAGES)}")
    return PACKAGES[program]


def format_of(program: str) -> DeckFormat[object]:
    found: DeckFormat[object] = import_module(
        f".{package_of(program)}.deck_format", __package__
    ).FORMAT
    return found


def recognise(source: Source) -> DeckFormat[object] | None:
    formats = map(format_of, PACKAGES)
    return next((each for each in formats if each.recognise(source.texts)), None)
