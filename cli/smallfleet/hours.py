"""`small-fleet hours`."""

from typing import Any

import click

from .. import options
from ..base import Real, command
from ..running import run_verb
from . import scenario


@command("hours", "small-fleet hours decks/small-fleet/radios.csv --fleet 3 --hours 7.2 --goal 0.9")
@scenario.fleet
@click.option(
    "--goal",
    type=Real(0, 1, min_open=True, max_open=True),
    required=True,
    metavar="Y",
    help=f"Least {scenario.ENOUGH_UP}.",
)
@scenario.step("Hours between trials.  [default: 0.5]")
@scenario.output
@options.reading
def hours(**given: Any) -> None:
    """Find the most operating hours a day that meet an availability goal, starting from H."""
    run_verb("small-fleet", "hours", **given)
