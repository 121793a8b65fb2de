"""`sparedeck verify`."""

import sys
from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from ...formats.printouts.carriage import ColumnOne
from .. import options
from ..base import FAILED, command
from ..console import Console
from ..output import Output
from ..running import open_deck
from .run_options import COLUMN_ONE, of_verbs, scanned


@command(
    "verify",
    "sparedeck verify decks/dyna-metric/case1.dat decks/dyna-metric/case1.txt",
    "sparedeck verify",
)
@click.argument("deck", type=options.FILE, required=False)
@click.argument("printout", type=options.FILE, required=False)
@click.option(
    "--runs",
    type=click.IntRange(99, 5000),
    default=399,
    show_default=True,
    metavar="N",
    help="Runs of a simulation that make up its sampling distribution.",
)
@scanned
@click.option(
    "--column-one",
    type=COLUMN_ONE,
    help="Read the printout's column 1 as carriage control or as data, whatever the evidence.",
)
@of_verbs(["run"], but=["seed", "precision"])
@options.program
@options.output(asa=False)
@options.reading
def verify(
    deck: Path | None,
    printout: Path | None,
    runs: int,
    scanned: bool,
    column_one: ColumnOne | None,
    program: str | None,
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Say whether DECK could have produced PRINTOUT, or an excerpt of one. Exit 1 if not.

    Give the options that the printout was made with. Without arguments, check every sample deck
    against its printout and published figures.
    """
    from ...workbench.verify import printouts, published

    output.check([deck, printout])
    with Console() as console:
        if deck is None:
            answer = published.verify_samples(program, runs, console)
        elif printout is None:
            raise click.UsageError("give a PRINTOUT after the DECK, or neither")
        else:
            own = printouts.VerifyOptions(
                runs=runs, scanned=scanned, column_one=column_one, encoding=reading.encoding
            )
            opened = open_deck(deck, program, reading)
            answer = printouts.verify(opened, printout, own, settings, console)
    output.deliver(answer)
    sys.exit(0 if answer.report.passed else FAILED)
