"""`dyna-metric spares`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..console import Console
from ..output import Output
from ..running import open_deck


@command(
    "spares",
    "dyna-metric spares decks/dyna-metric/case1.dat --goal-nfmc 0.02 --write-deck stocked.dat",
)
@options.deck
@click.option(
    "--goal-nfmc",
    type=options.FRACTION,
    required=True,
    metavar="FRACTION",
    help="The share of all aircraft that may be NFMC, on average, on each day of analysis.",
)
@click.option(
    "--write-deck", type=options.FILE, metavar="FILE", help="Write the deck with new STK records."
)
@options.trials("Fresh trials that confirm the stock.  [default: up to 10,000, by the deck's size]")
@options.seed
@options.jobs
@options.output(plot="the NFMC fraction before and after", asa=False)
@options.reading
def spares(
    deck: Path,
    goal_nfmc: float,
    write_deck: Path | None,
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Find the cheapest stock to add to DECK that holds NFMC aircraft to a goal."""
    output.check([deck], [write_deck])
    opened = open_deck(deck, "dyna-metric", reading)

    from ...engines.dynametric.model import Options
    from ...engines.dynametric.stock.spares import find_spares
    from ...formats.dynametric.restock import restocked
    from ...formats.dynametric.spares_report import SparesReport

    with Console() as console:
        found = find_spares(opened.model, goal_nfmc, Options(**settings), console)
    decks = {}
    if write_deck:
        decks[write_deck] = restocked(opened, found.after.model).source.to_bytes()
    output.deliver(SparesReport(found), decks)
