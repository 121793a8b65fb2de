"""`dyna-metric spares`."""

from typing import Any

import click

from .. import options
from ..base import command
from ..running import run_verb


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
@options.trials("Fresh trials that confirm the stock.  [default: up to 10,000, by the deck's size]")
@options.seed
@options.jobs
@options.output(plot="the NFMC fraction before and after", asa=False, deck="new STK records")
@options.reading
def spares(**given: Any) -> None:
    """Find the cheapest stock to add to DECK that holds NFMC aircraft to a goal."""
    run_verb("dyna-metric", "spares", **given)
