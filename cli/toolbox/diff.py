"""`sparedeck diff`."""

import os
import sys
from pathlib import Path
from typing import Any

import click

from ...formats.printouts.diff import Leniency, differences
from ...formats.printouts.diff_report import DiffReport
from ...formats.printouts.text import read_printout
from .. import options
from ..base import FAILED, Real, command
from ..files import name_of, read_bytes
from ..output import Output
from .run_options import scanned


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
@options.encoding
@options.output(asa=False)
def diff(left: Path, right: Path, encoding: str | None, output: Output, **settings: Any) -> None:
    """Compare listings A and B line by line and number by number. Exit 1 if they differ."""
    output.check([left, right])
    leniency = Leniency(**settings)
    a, b = (
        read_printout(read_bytes(path), name_of(path), encoding, exact=leniency.exact)
        for path in (left, right)
    )
    found = differences(a, b, leniency)
    coloured = output.file is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
    names = name_of(left), name_of(right)
    output.deliver(DiffReport(names, found, _highlight if coloured else None))
    if found:
        sys.exit(FAILED)


def _highlight(text: str, side: int) -> str:
    return click.style(text, fg=("red", "green")[side], bold=True)
