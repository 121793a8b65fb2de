"""`sparedeck diff`."""

import os
import sys
from pathlib import Path
from typing import Any

import click

from ...formats.printouts.carriage import ColumnOne
from .. import options
from ..base import FAILED, Real, command
from ..output import Output
from .run_options import COLUMN_ONE, scanned


def _tolerance(name: str, text: str) -> options.Decorator:
    return click.option(name, type=Real(min=0), default=0.0, metavar="X", help=text)


@command("diff", "sparedeck diff archived.txt today.txt --scanned --last-digit 1")
@click.argument("left", metavar="A", type=options.FILE)
@click.argument("right", metavar="B", type=options.FILE)
@click.option("--exact", is_flag=True, help="Heed spacing, blank lines and carriage control.")
@_tolerance("--absolute", "Accept numbers up to X apart.")
@_tolerance("--relative", "Accept numbers apart by up to X times the larger.")
@_tolerance("--last-digit", "Accept decimals apart by up to X units of the last printed digit.")
@scanned
@click.option(
    "--column-one",
    type=COLUMN_ONE,
    multiple=True,
    help="Read column 1 as carriage control or as data. Give it twice for A and then B.",
)
@options.encoding
@options.output(asa=False)
def diff(
    left: Path,
    right: Path,
    encoding: str | None,
    column_one: tuple[ColumnOne, ...],
    output: Output,
    **settings: Any,
) -> None:
    """Compare listings A and B line by line and number by number. Exit 1 if they differ."""
    from ...formats.printouts.diff import Leniency
    from ...workbench.verify import listings

    output.check([left, right])
    coloured = output.file is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    highlight = _highlight if coloured else None
    answer = listings.diff(left, right, Leniency(**settings), encoding, column_one, highlight)
    output.deliver(answer)
    sys.exit(0 if answer.report.passed else FAILED)


def _highlight(text: str, side: int) -> str:
    return click.style(text, fg=("red", "green")[side], bold=True)
