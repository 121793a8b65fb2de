"""A report together with where it came from, and the forms in which it can be handed over."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ..engines.errors import ModelError
from ..engines.monitor import Monitor, StatusOnly
from ..formats.deck import Deck
from ..formats.report import Report, Table, csv_text
from .forms import SUFFIXES, Format
from .options import flag

if TYPE_CHECKING:
    from ..formats.pages.cover import Cover

_WITH_ORIGINAL_LISTINGS = (" run", " preprocess", " verify", " explain")


class NoteTaker(StatusOnly):
    """Keeps a run's notes for its answer, and hands on the rest."""

    def __init__(self, monitor: Monitor) -> None:
        super().__init__(monitor)
        self.taken: list[str] = []

    def note(self, message: str) -> None:
        self.taken.append(message)

    def progress(self, task: str, done: int, total: int) -> None:
        self._monitor.progress(task, done, total)


@dataclass(frozen=True)
class Answer:
    report: Report
    question: str  # as a command, such as "tiger optimize"
    decks: tuple[Deck, ...] = ()
    options: Mapping[str, object] = field(default_factory=dict)
    run_notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        """The answer about a study is in its own terms, with its names in full."""
        decks = (*self.decks, *(each for each in self.options.values() if isinstance(each, Deck)))
        if studies := [deck.study for deck in decks if deck.study]:
            from ..formats.tables.renaming import Renamed

            study = studies[0].knowing(studies[1:])
            is_original = self.question.endswith(_WITH_ORIGINAL_LISTINGS)
            object.__setattr__(self, "report", Renamed(self.report, study, is_original))
            object.__setattr__(self, "run_notes", tuple(map(study.reworded, self.run_notes)))

    @property
    def warnings(self) -> list[str]:
        """About the decks."""
        return list(dict.fromkeys(str(remark) for deck in self.decks for remark in deck.remarks))

    @property
    def notes(self) -> list[str]:
        """About the run."""
        return list(dict.fromkeys([*self.run_notes, *self.report.notes()]))

    def table(self, name: str) -> Table:
        tables = self.report.tables()
        if name not in tables:
            raise ModelError(f"the report has no table {name!r}; its tables: {', '.join(tables)}")
        return tables[name]

    def render(self, format: Format, *, table: str | None = None, asa: bool = False) -> bytes:
        if format not in SUFFIXES:
            raise ModelError(f"there is no format {format!r}; the formats: {', '.join(SUFFIXES)}")
        if table is not None:
            if format != "csv":
                raise ModelError("a table is chosen only for the csv format")
            return csv_text(self.table(table).rows).encode()
        if format == "html":
            from ..formats.pages.page import page

            return page(self.report, self.cover()).encode()
        if format == "xlsx":
            from ..formats.pages.workbook import workbook

            return workbook(self.report, self.cover())
        return self.report.render(format, asa=asa).encode()

    def cover(self) -> "Cover":
        from .provenance import cover

        return cover(self.question, self.decks, self.options, self.notes)

    def picture(self, path: Path) -> bytes:
        """The charts, in the type of file that the name says."""
        from ..formats.pages.plotting import draw

        return draw(self.report.charts(), path.suffix.lower().removeprefix("."))

    def new_deck(self) -> Deck:
        deck = self.report.new_deck()
        if deck is None:
            raise ModelError(f"{self.question} makes no deck")
        return deck


def deck_file(deck: Deck, path: Path) -> tuple[bytes, list[str]]:
    """A deck as the file that the name asks for, a workbook or cards, and any notes on it."""
    if path.suffix.lower() != ".xlsx":
        return deck.source.to_bytes(), flags_notes(deck)
    from .studies import workbook_of

    return workbook_of(deck), []


def flags_notes(deck: Deck) -> list[str]:
    """What cards cannot hold of a study, and so a command must be given."""
    options = deck.study.options if deck.study else {}
    flags = [
        flag(name) if value is True else f"{flag(name)} {value}"
        for name, value in options.items()
        if value is not False
    ]
    return [f"to get the study's answer from this deck, give {' '.join(flags)}"] if flags else []
