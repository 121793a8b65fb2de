"""`sparedeck.Deck`, and the functions that make one."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from ..formats import deck as cards
from ..formats import exchange, paths
from ..formats.cards.problems import Problem
from ..formats.cards.source import Reading
from ..formats.changes import changed, native
from ..formats.report import plain
from ..formats.wording import counted
from . import inspection
from .answer import deck_file
from .files import write_files
from .opening import DeckFile
from .programs import perform, verbs_of
from .result import Result

PathLike = str | os.PathLike[str]


class DeckWarning(UserWarning):
    """A deck can be run, but may not mean what it says."""


class Deck:
    """A checked deck, from `read` or `punch`. It never changes: `changed` makes a new one.

    A verb takes its command's options, with `_` for `-`: `seed=1`, `repair_at_once=True`.
    """

    def __init__(self, deck: cards.Deck, known: tuple[Problem, ...] = ()) -> None:
        self._deck = deck
        said = {remark.message for remark in known}
        for remark in deck.remarks:
            if remark.severity == "warning" and remark.message not in said:
                warnings.warn(str(remark).removeprefix("warning: "), DeckWarning, stacklevel=3)

    def __repr__(self) -> str:
        deck = self._deck
        size = "a study" if deck.study else counted(len(deck.cards), "card")
        doubts = sum(remark.severity == "warning" for remark in deck.remarks)
        size += f", {counted(doubts, 'warning')}" if doubts else ""
        return f"<Deck {deck.source.name}: {self.program}, {size}; {', '.join(self.verbs)}>"

    @property
    def program(self) -> str:
        return self._deck.program

    @property
    def verbs(self) -> list[str]:
        """What this deck's program can do."""
        return list(verbs_of(self.program))

    @property
    def warnings(self) -> list[str]:
        return [str(remark) for remark in self._deck.remarks]

    def values(self, path: str) -> list[Any]:
        """The value of a field, such as `equipment_type.mtbf`, on each card that the path names."""
        if self._deck.study:
            from ..formats.tables.changing import values_in_tables

            if (in_tables := values_in_tables(self._deck, path)) is not None:
                return in_tables
        values = [plain(cell.value) for cell in paths.select(self._deck, path)]
        study = self._deck.study
        return [study.names.full(v) if study and isinstance(v, str) else v for v in values]

    def changed(self, changes: Mapping[str, Any]) -> "Deck":
        """A copy with new values for these paths. None is a blank; "*1.2" and "+1" are relative."""
        return Deck(changed(self._deck, changes), self._deck.remarks)

    def export(self) -> dict[str, Any]:
        """The cards with named fields, as `sparedeck export` writes them."""
        return exchange.export(self._deck)

    def to_bytes(self) -> bytes:
        """The file as it was read, but for the columns that were changed."""
        return self._deck.source.to_bytes()

    def write(self, path: PathLike) -> None:
        """The cards; or a study, if the name ends in .xlsx."""
        data, notes = deck_file(self._deck, Path(path))
        write_files({Path(path): data})
        for note in notes:
            warnings.warn(f"{path}: {note}", DeckWarning, stacklevel=2)

    def write_tables(self, path: PathLike, *, force: bool = False) -> None:
        """As a study: a workbook if the name ends in .xlsx, and else a folder of CSV files."""
        from .studies import write_study

        write_study(self._deck, Path(path), force)

    def explain(self) -> Result:
        """Each field, with its columns, its meaning and its value as read."""
        return Result(inspection.explain(self._deck))

    def run(self, **options: Any) -> Result:
        """Run the deck as it stands."""
        return self._perform("run", options)

    def spares(self, **options: Any) -> Result:
        """Stock for a budget or goal (Dyna-METRIC, small fleet), or by ASO or RIMAIR (TIGER)."""
        return self._perform("spares", options)

    def optimize(self, **options: Any) -> Result:
        """TIGER: the best stock for a budget, or the cheapest for a goal."""
        return self._perform("optimize", options)

    def compare(self, **options: Any) -> Result:
        """TIGER: the ASO, RIMAIR, ACIM and optimized lists for the same money."""
        return self._perform("compare", options)

    def hours(self, **options: Any) -> Result:
        """Small fleet: the most operating hours a day that meet a goal."""
        return self._perform("hours", options)

    def surface(self, **options: Any) -> Result:
        """Small fleet: availability against hours and stock."""
        return self._perform("surface", options)

    def preprocess(self, *, apply: "Deck | PathLike | None" = None, **options: Any) -> Result:
        """Preprocessor: its figures, and in the result's `deck`, `apply` with them punched in."""
        model = None if apply is None else cards_of(apply, "dyna-metric")
        return self._perform("preprocess", {"apply": model, **options})

    def _perform(self, verb: str, options: dict[str, Any]) -> Result:
        deck = self._deck
        write_deck = options.pop("write_deck", None)
        pipeline_file = options.pop("pipeline_file", None)
        if item_data := options.pop("item_data", None):
            deck = _joined(DeckFile.of(deck), None, item_data)
        answer = perform(deck, verb, {"pipelines": True if pipeline_file else None, **options})
        result = Result(answer)
        if write_deck:
            result.deck.write(write_deck)
        if pipeline_file:
            (pipelines,) = answer.report.attachments().values()
            write_files({Path(pipeline_file): pipelines.encode()})
        return result


def read(
    file: PathLike | bytes,
    *,
    program: str | None = None,
    encoding: str | None = None,
    tab_stops: int | None = None,
    blanks: Literal["ignore", "zero"] = "ignore",
    stream: str | None = None,
    items: PathLike | None = None,
    item_data: PathLike | None = None,
) -> Deck:
    """Read a deck or a study from a path, or from its bytes. Raises `DeckError` for a bad one.

    `items` and `item_data` are the further files of an ACIM deck.
    """
    reading = Reading(encoding, tab_stops, blanks, stream)
    if isinstance(file, bytes):
        found = DeckFile("<bytes>", file, program, reading)
    else:
        Path(file).stat()  # a missing file is Python's own error
        found = DeckFile.at(Path(file), program, reading)
    return Deck(_joined(found, items, item_data) if items or item_data else found.open())


def punch(exported: Mapping[str, Any]) -> Deck:
    """The deck that `Deck.export` data describes. A value that does not fit is a `DeckError`."""
    return Deck(exchange.punch(native(exported), "<exported>"))


def study(program: str | None = None, /, **sheets: Any) -> Deck:
    """The deck of a study whose sheets are data frames, dicts of columns or lists of rows.

    `settings` may be a dict: `study("tiger", parts=frame, settings={"Mission (days)": 90})`.
    """
    from .studies import deck_of_tables

    return Deck(deck_of_tables(sheets, program))


def new(program: str, path: PathLike, *, force: bool = False) -> Deck:
    """Write a small working study to edit, as `sparedeck new` does, and read it."""
    from .studies import new_study

    new_study(program, Path(path), force)
    return read(path)


def cards_of(deck: Deck | PathLike, program: str | None = None) -> cards.Deck:
    """What the workbench works on, from whatever a Python user has."""
    return (deck if isinstance(deck, Deck) else read(deck, program=program))._deck


def _joined(file: DeckFile, items: PathLike | None, item_data: PathLike | None) -> cards.Deck:
    from .acim import open_files

    others = (
        DeckFile.at(Path(path), None, file.reading) if path else None for path in (items, item_data)
    )
    return open_files(file, *others)
