"""`sparedeck explain`."""

from pathlib import Path

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..output import Output
from ..running import open_deck


@command("explain", "sparedeck explain decks/tiger/series.dat")
@options.deck
@options.program
@options.output(asa=False)
@options.reading
def explain(deck: Path, program: str | None, reading: Reading, output: Output) -> None:
    """Show each field of DECK with its columns, its meaning and its value as read."""
    from ...workbench import inspection

    output.check([deck])
    output.deliver(inspection.explain(open_deck(deck, program, reading)))
