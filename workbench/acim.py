"""ACIM's verb, and its decks that come in several files."""

from dataclasses import replace

from ..engines.acim.model import Options
from ..engines.monitor import Monitor
from ..formats.acim.cards import ITEM_DATA
from ..formats.acim.deck_format import FORMAT
from ..formats.acim.report import AcimReport
from ..formats.cards.problems import file_error
from ..formats.cards.source import Source
from ..formats.cards.table import has_header
from ..formats.deck import Deck, read_deck
from ..formats.report import Report
from .opening import DeckFile
from .programs import verb


def open_files(deck: DeckFile, items: DeckFile | None, item_data: DeckFile | None) -> Deck:
    if not items and not item_data:
        return deck.open()
    source = deck.source()
    if items:
        source = source.followed_by(items.source())
    if item_data:
        source = source.followed_by(_table(item_data.source()))
    return read_deck(source, FORMAT.name)


def _table(table: Source) -> Source:
    if not has_header([line.text for line in table.lines], ITEM_DATA):
        raise file_error(table.name, f"expected a header row such as {ITEM_DATA.heading()}")
    # Among cards a tab is an error, so it gives way to another separator of the same width.
    lines = tuple(line._replace(text=line.text.replace("\t", "|")) for line in table.lines)
    return replace(table, lines=lines)


def run(deck: Deck, options: Options, monitor: Monitor) -> Report:
    from ..engines.acim.solve import solve  # imports scipy, which reading does not need

    model = FORMAT.model_of(deck)
    return AcimReport(model, solve(model, options, monitor))


VERBS = {"run": verb(Options, run)}
