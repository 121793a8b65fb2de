"""Options for runs of any program. Each deck takes those that its program has."""

import click

from .. import options
from ..base import Real

scanned = click.option(
    "--scanned", is_flag=True, help="Forgive O for 0, I or l for 1, and a comma for a point."
)


def _flag(name: str, text: str) -> options.Decorator:
    return click.option(name, is_flag=True, default=None, help=text)


any_program = options.together(
    _flag("--corrected", "Compute what the model means, without the original's faults."),
    click.option(
        "--trials", "--missions", "trials", type=options.COUNT, metavar="N", help="Of a simulation."
    ),
    _flag("--repair-at-once", "As in `tiger run`."),
    options.stock("As in `tiger run`."),
    click.option(
        "--prior", type=click.Choice(["gamma", "lognormal"]), help="As in `amc-float run`."
    ),
    _flag("--optimal", "As in `amc-float run`."),
    options.budget("As in `amc-float run`."),
    click.option("--fleet", type=options.COUNT, metavar="M", help="As in `small-fleet run`."),
    click.option("--hours", type=Real(min=0), metavar="H", help="As in `small-fleet run`."),
)
