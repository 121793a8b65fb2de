"""`sparedeck export`."""

from pathlib import Path

from ...formats.cards.source import Reading
from ...formats.exchange import export_text
from ...workbench.files import STANDARD_STREAM, check_targets
from .. import options
from ..base import command
from ..output import write
from ..running import open_deck


@command("export", "sparedeck export decks/tiger/series.dat > series.json")
@options.deck
@options.program
@options.output_file
@options.reading
def export(deck: Path, program: str | None, file: Path | None, reading: Reading) -> None:
    """Write DECK as JSON with named fields, which `sparedeck punch` turns back into cards."""
    check_targets([file], [deck])
    write({file or STANDARD_STREAM: export_text(open_deck(deck, program, reading)).encode()})
