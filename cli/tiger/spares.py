"""`tiger spares`."""

from typing import Any

import click

from .. import options
from ..base import Real, command
from ..running import run_verb


@command(
    "spares",
    "tiger spares decks/tiger/series.dat --policy aso",
    "tiger spares decks/tiger/series.dat --budget 673280",
)
@options.deck
@click.option(
    "--policy", type=click.Choice(["aso", "rimair"], case_sensitive=False), help="[default: card 1]"
)
@click.option(
    "--lambda", "multiplier", type=Real(min=0), metavar="X", help="RIMAIR's Lagrange multiplier."
)
@options.budget("Find the multiplier for this budget.")
@options.corrected
@options.output()
@options.reading
def spares(**given: Any) -> None:
    """Print the stock levels of the ASO or RIMAIR rule for DECK, without simulating."""
    run_verb("tiger", "spares", **given)
