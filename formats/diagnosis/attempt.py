"""One try at reading a source as a program's deck, kept whether or not it succeeds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ..cards.card import Card
from ..cards.problems import DeckError, Problem
from ..cards.reader import CardReader
from ..cards.source import Reading, Source, load_source
from ..programs import DeckFormat


@dataclass(frozen=True)
class Attempt:
    program: DeckFormat[object]
    source: Source
    cards: tuple[Card, ...]  # as many as were read before it failed
    model: object
    problems: tuple[Problem, ...]

    @property
    def errors(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.severity == "error"]

    @property
    def sound_share(self) -> float:
        """The share of the deck's cards that were read, and read without an error."""
        faulty = {(error.file, error.line) for error in self.errors}
        lines = [card.line for card in self.cards if card.line.text]
        sound = sum((line.file, line.number) not in faulty for line in lines)
        return sound / max(1, len(self.source.punched_texts))


def attempt(
    source: Source, program: DeckFormat[object], *, thorough: bool = False, itemised: bool = False
) -> Attempt:
    reader = CardReader(source, thorough=thorough, itemised=itemised)
    try:
        model = program.read(reader)
        reader.raise_errors()
    except DeckError as error:
        return Attempt(program, source, tuple(reader.cards), None, error.problems)
    return Attempt(program, source, tuple(reader.cards), model, tuple(reader.sorted_problems()))


def mended_attempts(
    texts: Sequence[str], reading: Reading, programs: Sequence[DeckFormat[object]]
) -> Iterator[Attempt]:
    """The mended cards, read by each of the programs whose deck they look like."""
    data = "".join(f"{text}\n" for text in texts).encode()
    try:
        mended = load_source(data, "mended", replace(reading, encoding="utf-8", stream=None))
    except DeckError:
        return
    for program in programs:
        if program.recognise(mended.texts):
            yield attempt(mended, program, thorough=True)
