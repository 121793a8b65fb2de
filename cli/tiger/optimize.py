"""`tiger optimize`."""

from typing import Any

from .. import options
from ..base import command
from ..running import run_verb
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
@options.output(plot="cost against availability", deck="the stock found")
@options.reading
def optimize(**given: Any) -> None:
    """Find the best stock for a budget, or the cheapest that meets an availability goal."""
    run_verb("tiger", "optimize", **given)
