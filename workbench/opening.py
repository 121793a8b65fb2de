"""From a path or bytes to a checked deck: the one way in for the commands, Python and `batch`."""

from dataclasses import dataclass, replace
from pathlib import Path

from ..formats.cards.source import AS_FOUND, Reading, Source, load_source
from ..formats.deck import Deck, read_deck
from ..formats.diagnosis.jobs import deck_of_job
from ..formats.programs import recognise
from .files import name_of, read_bytes


@dataclass(frozen=True)
class DeckFile:
    """All that it takes to read a deck, on any machine."""

    name: str
    data: bytes
    program: str | None = None  # None to recognise it
    reading: Reading = AS_FOUND

    @classmethod
    def at(cls, path: Path, program: str | None = None, reading: Reading = AS_FOUND) -> "DeckFile":
        return cls(name_of(path), read_bytes(path), program, reading)

    @classmethod
    def of(cls, deck: Deck) -> "DeckFile":
        source = deck.source
        reading = replace(source.reading, encoding=source.file.encoding)
        return cls(source.name, source.to_bytes(), deck.program, reading)

    def source(self) -> Source:
        return load_source(self.data, self.name, self.reading)

    def whose(self) -> str | None:
        """The program that it is for, without reading it all."""
        if self.program:
            return self.program
        found = recognise(deck_of_job(self.source(), None))
        return found.name if found else None

    def open(self, *, thorough: bool = False, itemised: bool = False) -> Deck:
        return read_deck(self.source(), self.program, thorough=thorough, itemised=itemised)
