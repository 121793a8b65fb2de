"""`tiger compare`."""

from typing import Any

import click

from .. import options
from ..base import ListOf, command
from ..running import run_verb
from . import simulation


@command(
    "compare",
    "tiger compare decks/tiger/parallel.dat --budget 673280",
    "tiger compare decks/tiger/parallel.dat --budget 423210,797370 --plot policies.png",
)
@options.deck
@click.option(
    "--budget",
    type=ListOf(options.DOLLARS),
    multiple=True,
    callback=lambda context, option, lists: [amount for each in lists for amount in each],
    metavar="DOLLARS[,...]",
    help="One budget or several.  [default: the cost of the ASO list]",
)
@simulation.confirming_missions
@options.seed
@options.corrected
@simulation.repair_at_once
@options.jobs
@options.output(plot="cost against availability")
@options.reading
def compare(**given: Any) -> None:
    """Fly the ASO, RIMAIR, ACIM and optimized stock lists for the same money."""
    run_verb("tiger", "compare", **given)
