"""`tiger run`."""

from typing import Any

import click

from .. import options
from ..base import ListOf, Real, command
from ..running import run_verb
from . import simulation


@command(
    "run",
    "tiger run decks/tiger/series.dat",
    "tiger run decks/tiger/series.dat --missions 10000 --format json",
)
@options.deck
@simulation.missions("Missions to run.  [default: by card 5]")
@options.precision("AVMUP", "--missions")
@options.seed
@options.stock("Stock of each part type, in place of the deck's.")
@options.corrected
@simulation.repair_at_once
@click.option(
    "--stagger",
    type=ListOf(Real(min=0)),
    metavar="HOURS[,...]",
    help="Delay each subsystem's daily cycle: by this step, or by one offset each.",
)
@options.jobs
@options.scheduler
@options.output(plot="the critical equipment")
@options.reading
def run(**given: Any) -> None:
    """Simulate the missions of DECK and print the TIGER report."""
    run_verb("tiger", "run", **given)
