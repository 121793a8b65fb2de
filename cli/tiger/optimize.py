"""`tiger optimize`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..console import Console
from ..output import Output
from ..running import open_deck
from . import simulation


@command(
    "optimize",
    "tiger optimize decks/tiger/parallel.dat --budget 673280",
    "tiger optimize decks/tiger/series.dat --goal 0.7",
)
@options.deck
@options.budget("The most to spend.")
@options.goal("The AVMUP to reach.")
@simulation.confirming_missions
@options.seed
@options.corrected
@simulation.repair_at_once
@options.jobs
@options.output()
@options.reading
def optimize(
    deck: Path,
    budget: float | None,
    goal: float | None,
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Find the best stock for a budget, or the cheapest that meets an availability goal."""
    if (budget is None) == (goal is None):
        raise click.UsageError("give either --budget or --goal")
    output.check([deck])
    model = open_deck(deck, "tiger", reading).model.model

    from ...engines.tiger.model import Options
    from ...engines.tiger.stock.optimize import Search
    from ...formats.tiger.optimum_report import OptimumReport

    with Console() as console:
        search = Search(model, Options(**settings), console)
        optimum = search.for_goal(goal or 0.0) if budget is None else search.for_budget(budget)
    output.deliver(OptimumReport(model, optimum))
