"""`sparedeck sensitivity`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import Real, command
from ..console import Console
from ..output import Output
from ..running import open_deck
from .run_options import what_if


@command("sensitivity", "sparedeck sensitivity decks/tiger/series.dat --plot tornado.png")
@options.deck
@click.option(
    "--by",
    type=Real(0, 1, min_open=True, max_open=True),
    metavar="FRACTION",
    help="How far to move each input, down and up.  [default: 0.2]",
)
@click.option(
    "--top",
    type=options.COUNT,
    metavar="N",
    help="Where there are over 3 N inputs, screen for the N that matter most.  [default: 20]",
)
@what_if
@options.output(plot="the tornado chart", asa=False)
@options.reading
def sensitivity(
    deck: Path, program: str | None, reading: Reading, output: Output, **settings: Any
) -> None:
    """Rank the inputs of DECK by how far they move its headline figure."""
    from ...workbench.options import take
    from ...workbench.whatif import sensitivity as moving

    output.check([deck])
    own, opened = take(moving.SensitivityOptions, settings), open_deck(deck, program, reading)
    with Console() as console:
        answer = moving.sensitivity(opened, own, settings, console)
    output.deliver(answer)
