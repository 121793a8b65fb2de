"""`dyna-metric spares`."""

from typing import Any

import click

from .. import options
from ..base import command
from ..running import run_verb


@command(
    "spares",
    "dyna-metric spares decks/dyna-metric/wing.dat --goal 0.95 --write-deck stocked.dat",
    "dyna-metric spares decks/dyna-metric/wing.dat --budget 2000000 --plot curve.png",
)
@options.deck
@options.budget("Find the stock to add for at most this sum that grounds the fewest aircraft.")
@options.goal("Find the cheapest stock to add that keeps this share of aircraft up on every day.")
@click.option(
    "--goal-nfmc",
    type=options.FRACTION,
    metavar="FRACTION",
    help="The same goal, as the share of aircraft that may be NFMC: 1 less A.",
)
@options.trials("Fresh trials that confirm the stock.  [default: by the deck's size and goal]")
@options.seed
@options.corrected
@options.jobs
@options.output(
    plot="the NFMC fraction against cost, and by day", asa=False, deck="new STK records"
)
@options.reading
def spares(**given: Any) -> None:
    """Find the stock to add to DECK, by LRU and location, for a budget or a goal."""
    run_verb("dyna-metric", "spares", **given)
