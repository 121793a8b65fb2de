"""`acim run`."""

from pathlib import Path
from typing import Any

import click

from ...engines.acim.model import MAX_VARIANCE_RATIO, Options
from ...formats.cards.source import Reading
from .. import options
from ..base import Real, command
from ..output import Output
from ..running import ask, with_remarks_shown


@command(
    "run",
    "acim run decks/acim/e2c.dat",
    "acim run decks/acim/radar.dat --goal 0.95 --plot radar.png",
    "acim run decks/acim/radar.dat --corrected --optimal --write-deck stocked.dat",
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
@options.corrected
@click.option(
    "--optimal",
    is_flag=True,
    default=None,
    help="Find the cheapest list for the targets, or the best within the budget.",
)
@options.output(plot="availability against cost", deck="the stock found, as item data")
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
    from ...workbench.acim import open_files
    from ...workbench.opening import DeckFile

    output.check([deck, items, item_data])
    main = DeckFile.at(deck, "acim", reading)
    others = (DeckFile.at(path, None, reading) if path else None for path in (items, item_data))
    output.deliver(ask(with_remarks_shown(open_files(main, *others)), "run", **choices))
