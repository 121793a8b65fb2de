"""`acim run`."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ...engines.acim.model import MAX_VARIANCE_RATIO, Options
from ...formats.acim.cards import ITEM_DATA
from ...formats.cards.problems import file_error
from ...formats.cards.source import Reading, Source
from ...formats.cards.table import has_header
from .. import options
from ..base import Real, command
from ..files import read_source
from ..output import Output
from ..running import checked_deck, run_deck


@command(
    "run",
    "acim run decks/acim/e2c.dat",
    "acim run decks/acim/radar.dat --goal 0.95 --plot radar.png",
)
@options.deck
@click.argument("items", type=options.FILE, required=False)
@click.option(
    "--item-data",
    type=options.FILE,
    metavar="FILE.csv",
    help="Times, scrap rates, repair fractions and provisioned stock, by item and site.",
)
@options.budget("Stop at this investment, in place of the deck's targets.")
@options.goal("Stop at this availability, in place of the deck's targets.")
@click.option(
    "--variance-ratio",
    type=Real(1, MAX_VARIANCE_RATIO),
    metavar="R",
    help="Make pipelines negative binomial, with variance R times the mean.  [default: Poisson]",
)
@click.option(
    "--protection",
    type=Real(0, 1, max_open=True),
    default=Options.protection,
    show_default=True,
    metavar="P",
    help="The chance of no backorder that the comparison policy gives each item.",
)
@options.output(plot="availability against cost")
@options.reading
def run(
    deck: Path,
    items: Path | None,
    item_data: Path | None,
    reading: Reading,
    output: Output,
    **choices: Any,
) -> None:
    """Build up stock until the availability or investment target is reached.

    DECK holds formats A and L. The format I cards follow them there, or are in ITEMS.
    """
    output.check([deck, items, item_data])
    source = read_source(deck, reading)
    if items:
        source = source.followed_by(read_source(items, reading))
    if item_data:
        source = source.followed_by(_read_table(item_data, reading))
    output.deliver(run_deck(checked_deck(source, "acim"), **choices))


def _read_table(path: Path, reading: Reading) -> Source:
    table = read_source(path, reading)
    if not has_header([line.text for line in table.lines], ITEM_DATA):
        raise file_error(table.name, f"expected a header row such as {ITEM_DATA.heading()}")
    # Among cards a tab is an error, so it gives way to another separator of the same width.
    lines = tuple(line._replace(text=line.text.replace("\t", "|")) for line in table.lines)
    return replace(table, lines=lines)
