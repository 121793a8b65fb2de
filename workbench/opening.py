"""From a path or bytes to a checked deck: the one way in for the commands, Python and `batch`."""

import os
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..formats.cards.problems import DeckError, Problem
from ..formats.cards.source import AS_FOUND, Reading, Source, load_source
from ..formats.deck import Deck, read_deck
from ..formats.diagnosis.jobs import deck_of_job
from ..formats.programs import format_of, recognise
from ..formats.tables.bundle import folder_bytes, is_study, read_grids
from .files import STANDARD_STREAM, name_of, read_bytes

if TYPE_CHECKING:
    from ..formats.tables.origins import Provenance


@dataclass(frozen=True)
class DeckFile:
    """All that it takes to read a deck or a study, on any machine."""

    name: str
    data: bytes
    program: str | None = None  # None to recognise it
    reading: Reading = AS_FOUND
    study: "Provenance | None" = None  # of cards that were made from one

    @classmethod
    def at(cls, path: Path, program: str | None = None, reading: Reading = AS_FOUND) -> "DeckFile":
        is_folder = path != STANDARD_STREAM and os.path.isdir(path)  # noqa: PTH112
        data = folder_bytes(path, name_of(path)) if is_folder else read_bytes(path)
        return cls(name_of(path), data, program, reading)

    @classmethod
    def of(cls, deck: Deck) -> "DeckFile":
        source = deck.source
        reading = replace(source.reading, encoding=source.file.encoding)
        study = deck.study and replace(deck.study, origins=())
        return cls(source.name, source.to_bytes(), deck.program, reading, study)

    def source(self) -> Source:
        return load_source(self.data, self.name, self.reading)

    def whose(self) -> str | None:
        """The program that it is for, without reading it all."""
        if self.program:
            return self.program
        if is_study(self.data):
            from ..formats.tables.loading import program_of

            return program_of(read_grids(self.data, self.name, self.reading.encoding), self.name)
        found = recognise(deck_of_job(self.source(), None))
        return found.name if found else None

    def open(self, *, thorough: bool = False, itemised: bool = False) -> Deck:
        if is_study(self.data):
            from ..formats.tables.loading import study_deck

            grids = read_grids(self.data, self.name, self.reading.encoding)
            return study_deck(grids, self.name, self.program)
        if self.study and self.program:
            return Deck.of_study(format_of(self.program), self.source(), self.study)
        try:
            return read_deck(self.source(), self.program, thorough=thorough, itemised=itemised)
        except DeckError as error:
            if Path(self.name).name.lower() != "parts.csv":
                raise
            hint = Problem("note", self.name, "if this is one sheet of a study, give its folder")
            raise DeckError([*error.problems, hint]) from None
