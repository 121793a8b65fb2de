"""ACIM's verb, and its decks that come in several files."""

from dataclasses import replace

from ..engines.acim.model import Options
from ..engines.monitor import Monitor
from ..formats.acim.cards import ITEM_DATA
from ..formats.acim.deck_format import FORMAT
from ..formats.acim.report import AcimReport
from ..formats.cards.problems import file_error
from ..formats.cards.source import AS_FOUND, Source
from ..formats.cards.table import has_header
from ..formats.deck import Deck, read_deck
from ..formats.report import Report
from ..formats.tables.bundle import is_study, read_grids
from ..formats.tables.grid import csv_bytes
from .opening import DeckFile
from .programs import verb


def open_files(deck: DeckFile, items: DeckFile | None, item_data: DeckFile | None) -> Deck:
    if not items and not item_data:
        return deck.open()
    if deck.study or is_study(deck.data):
        raise file_error(deck.name, "a study keeps its items and item data in its own sheets")
    source = deck.source()
    if items:
        source = source.followed_by(items.source())
    if item_data:
        source = source.followed_by(_table(_as_text(item_data).source()))
    return read_deck(source, FORMAT.name)


def _as_text(file: DeckFile) -> DeckFile:
    """The first sheet of a workbook."""
    if not is_study(file.data):
        return file
    data = csv_bytes(read_grids(file.data, file.name)[0].rows)
    return replace(file, data=data, reading=AS_FOUND)


def _table(table: Source) -> Source:
    if not has_header([line.text for line in table.lines], ITEM_DATA):
        raise file_error(table.name, f"expected a header row such as {ITEM_DATA.heading()}")
    # Among cards a tab is an error, so it gives way to another separator of the same width.
    lines = tuple(line._replace(text=line.text.replace("\t", "|")) for line in table.lines)
    return replace(table, lines=lines)


def run(deck: Deck, options: Options, monitor: Monitor) -> Report:
    from ..engines.acim.solve import solve  # imports scipy, which reading does not need

    model = FORMAT.model_of(deck)
    return AcimReport(deck, model, solve(model, options, monitor))


VERBS = {"run": verb(Options, run)}
