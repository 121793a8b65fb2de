"""`sparedeck check`."""

import sys
from pathlib import Path

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import BAD_INPUT, command
from ..output import Output


@command("check", "sparedeck check decks/*/*.dat")
@click.argument("decks", metavar="DECK...", nargs=-1, required=True, type=options.FILE)
@options.program
@click.option(
    "--all",
    "itemised",
    is_flag=True,
    help="List every problem by itself, even if many have one cause.",
)
@options.output(asa=False)
@options.reading
def check(
    decks: tuple[Path, ...], program: str | None, itemised: bool, reading: Reading, output: Output
) -> None:
    """Report every error and warning in each DECK, without running it."""
    from ...workbench import inspection

    output.check(decks)
    answer = inspection.check(decks, program, reading, itemised)
    output.deliver(answer)
    sys.exit(0 if answer.report.passed else BAD_INPUT)
