"""Options of every `tiger` command that simulates."""

import click

from ..options import COUNT, Decorator

repair_at_once = click.option(
    "--repair-at-once/--no-repair-at-once",
    default=None,
    help="Start swaps, pipelines and new lives at the event, not at the end of its phase.",
)


def missions(text: str) -> Decorator:
    return click.option("--missions", "--trials", "missions", type=COUNT, metavar="N", help=text)


confirming_missions = missions(
    "Fresh missions behind the figures reported.  [default: up to 32,000, by the deck's size]"
)
