"""`amc-float run`."""

import re
from typing import Any

import click

from .. import options
from ..base import command
from ..running import run_verb


def _item_limits(
    context: click.Context, option: click.Parameter, texts: tuple[str, ...]
) -> list[tuple[str, int]]:
    limits = []
    for text in texts:
        match = re.fullmatch(r"(.+)= *([0-9]{1,9})", text)
        if not match:
            raise click.BadParameter(f"{text!r} is not ITEM=N, such as 3=2.")
        limits.append((match[1], int(match[2])))
    return limits


@command(
    "run",
    "amc-float run decks/amc-float/b1.dat",
    "amc-float run decks/amc-float/b2.dat --budget 30000 --optimal --limit 4=5",
)
@options.deck
@click.option(
    "--prior",
    type=click.Choice(["gamma", "lognormal"]),
    help="The prior of method 2.  [default: lognormal if the deck has the normal table]",
)
@click.option("--optimal", is_flag=True, help="Find the true optimum, not the marginal one.")
@options.budget("Buy the most availability for this sum, in place of the deck's goals.")
@click.option(
    "--limit",
    multiple=True,
    metavar="ITEM=N",
    callback=_item_limits,
    help="Float at most N of an item, given by name or number. Repeatable.",
)
@click.option(
    "--no-float",
    multiple=True,
    metavar="ITEM",
    help="Float none of an item, but count its failures. Repeatable.",
)
@options.corrected
@options.output(plot="availability against cost")
@options.reading
def run(**given: Any) -> None:
    """Find the float that meets each availability goal of a deck."""
    run_verb("amc-float", "run", **given)
