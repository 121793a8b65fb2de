"""The argument and options that every small-fleet command takes."""

import click

from .. import options
from ..base import Real

HOURS = Real(0, 24)
ENOUGH_UP = "probability that all units but one are up, or all of a fleet under 3"

fleet = options.together(
    click.argument("deck", type=options.FILE, metavar="PARTS.csv"),
    click.option("--fleet", type=options.COUNT, metavar="M", help="Units in the fleet."),
    click.option("--hours", type=HOURS, metavar="H", help="Operating hours of a unit a day."),
    click.option(
        "--no-interaction",
        is_flag=True,
        help="Stop at the first pass, in which grounded units go on failing.",
    ),
    click.option(
        "--early-stop",
        is_flag=True,
        help="Stop by the paper's rule, when a pass gains 0.001 or less.",
    ),
    options.corrected,
)

output = options.output(plot="availability against hours and stock")


def step(text: str) -> options.Decorator:
    return click.option("--step", type=Real(0, 24, min_open=True), metavar="G", help=text)
