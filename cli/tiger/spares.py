"""`tiger spares`."""

from pathlib import Path

import click

from ...engines.errors import ModelError
from ...formats.cards.source import Reading
from .. import options
from ..base import Real, command
from ..output import Output
from ..running import open_deck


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
def spares(
    deck: Path,
    policy: str | None,
    multiplier: float | None,
    budget: float | None,
    corrected: bool,
    reading: Reading,
    output: Output,
) -> None:
    """Print the stock levels of the ASO or RIMAIR rule for DECK, without simulating."""
    from ...engines.tiger.stock import rules
    from ...formats.tiger.spares_report import SparesReport

    if [policy == "aso", multiplier is not None, budget is not None].count(True) > 1:
        raise click.UsageError("give only one of --policy aso, --lambda and --budget")
    output.check([deck])
    model = open_deck(deck, "tiger", reading).model.model
    if budget is not None:
        allowance = rules.rimair_within(model, budget, corrected)
        if allowance.exceeds(budget):
            raise ModelError(f"RIMAIR's minimum levels already cost ${allowance.cost:,.2f}")
    elif multiplier is not None or policy == "rimair":
        chosen = model.stocking.multiplier if multiplier is None else multiplier
        allowance = rules.rimair(model, chosen, corrected)
    else:
        allowance = rules.aso(model) if policy else rules.allowance(model, corrected)
    if allowance.levels is None:
        raise ModelError("the deck has unlimited spares; choose a rule with --policy")
    output.deliver(SparesReport(model, allowance, corrected))
