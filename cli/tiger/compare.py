"""`tiger compare`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import ListOf, command
from ..console import Console
from ..output import Output
from ..running import open_deck
from . import simulation


@command(
    "compare",
    "tiger compare decks/tiger/parallel.dat --budget 673280",
    "tiger compare decks/tiger/parallel.dat --budget 423210,797370 --plot policies.png",
)
@options.deck
@click.option(
    "--budget",
    "budgets",
    type=ListOf(options.DOLLARS),
    multiple=True,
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
def compare(
    deck: Path,
    budgets: tuple[tuple[float, ...], ...],
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Fly the ASO, RIMAIR, ACIM and optimized stock lists for the same money."""
    output.check([deck])
    model = open_deck(deck, "tiger", reading).model.model

    from ...engines.studies import sparing_policies
    from ...engines.tiger.model import Options
    from ...formats.tiger.comparison_report import ComparisonReport

    amounts = sorted({budget for given in budgets for budget in given})
    with Console() as console:
        comparison = sparing_policies.compare(model, amounts, Options(**settings), console)
    output.deliver(ComparisonReport(model, comparison))
