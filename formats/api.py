"""The public Python interface: read a deck, change a field, write it, run it.

Only the names in `__all__` are kept stable between releases.
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from ..engines.errors import ModelError
from . import deck as _deck
from . import exchange, paths
from .cards.encodings import MAX_FILE_BYTES
from .cards.problems import DeckError
from .cards.source import Reading, load_source
from .programs import program_named
from .report import SCHEMA, Report, plain

__all__ = ["Deck", "DeckError", "ModelError", "Result", "punch", "read"]


class Result:
    """What `Deck.run` returns."""

    def __init__(self, report: Report) -> None:
        self._report = report

    def text(self, format: Literal["listing", "json", "csv"] = "listing") -> str:
        """The report as the command prints it."""
        return self._report.render(format)

    def data(self) -> dict[str, Any]:
        """The JSON report, as dictionaries and lists."""
        return {"schema": SCHEMA, **plain(self._report.data())}

    @property
    def notes(self) -> list[str]:
        """What the command says about the run on standard error."""
        return list(self._report.notes())


class Deck:
    """A checked deck, from `read` or `punch`. It never changes: `changed` makes a new one."""

    def __init__(self, deck: _deck.Deck) -> None:
        self._deck = deck

    @property
    def program(self) -> str:
        return self._deck.program.name

    @property
    def warnings(self) -> list[str]:
        return [str(remark) for remark in self._deck.remarks]

    def values(self, path: str) -> list[Any]:
        """The value of a field, such as `equipment_type.mtbf`, on each card that the path names."""
        values: list[Any] = plain(paths.select(self._deck, path).values())
        return values

    def changed(self, changes: Mapping[str, Any]) -> "Deck":
        """A copy with new values for these paths. None punches a blank."""
        return Deck(paths.changed(self._deck, changes))

    def export(self) -> dict[str, Any]:
        """The cards with named fields, as `sparedeck export` writes them."""
        return exchange.export(self._deck)

    def to_bytes(self) -> bytes:
        """The file as it was read, but for the columns that were changed."""
        return self._deck.source.to_bytes()

    def write(self, path: str | os.PathLike[str]) -> None:
        Path(path).write_bytes(self.to_bytes())

    def run(self, **options: Any) -> Result:
        """Options are named as on the command line: `seed=1`, `repair_at_once=True`."""
        return Result(self._deck.program.execute(self._deck.model, options))


def read(
    file: str | os.PathLike[str] | bytes,
    *,
    program: str | None = None,
    encoding: str | None = None,
    tab_stops: int | None = None,
    blanks: Literal["ignore", "zero"] = "ignore",
) -> Deck:
    """Read a deck from a path, or from its bytes. Raises `DeckError` for a bad one."""
    if isinstance(file, bytes):
        data, name = file, "<bytes>"
    else:
        with Path(file).open("rb") as stream:
            data, name = stream.read(MAX_FILE_BYTES + 1), os.fspath(file)
    source = load_source(data, name, Reading(encoding, tab_stops, blanks))
    return Deck(_deck.read_deck(source, program_named(program) if program else None))


def punch(exported: Mapping[str, Any]) -> Deck:
    """The deck that `Deck.export` data describes. A value that does not fit is a `DeckError`."""
    return Deck(exchange.punch(dict(exported), "<exported>"))
