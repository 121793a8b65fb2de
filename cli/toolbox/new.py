"""`sparedeck new`."""

from pathlib import Path

import click

from ...formats.programs import PACKAGES
from .. import options
from ..base import command


@command("new", "sparedeck new dyna-metric fleet.xlsx", "sparedeck new tiger plant")
@click.argument("program", type=click.Choice(list(PACKAGES)), metavar="PROGRAM")
@click.argument("path", type=options.FILE)
@click.option("--force", is_flag=True, help="Replace a study that is there already.")
def new(program: str, path: Path, force: bool) -> None:
    """Write a small working study to edit.

    It is a workbook if PATH ends in .xlsx, and otherwise a folder of CSV files. PROGRAM is tiger,
    dyna-metric, acim, amc-float, small-fleet or preprocessor.
    """
    from ...workbench.studies import new_study

    new_study(program, path, force)
