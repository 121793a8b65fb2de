"""`sparedeck batch`."""

import sys
from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from ...workbench.forms import Format
from ...workbench.options import chosen
from .. import options
from ..base import FAILED, command
from ..console import Console
from .run_options import VERBS, of_verbs


@command(
    "batch",
    "sparedeck batch decks/*/*.dat --out reports",
    "sparedeck batch decks/tiger/series.dat --out study --vary mtbf_multiplier=0.8,1,1.2",
)
@click.argument("decks", metavar="DECK...", nargs=-1, required=True, type=options.FILE)
@click.option("--out", type=options.FILE, required=True, metavar="DIR", help="For the reports.")
@click.option(
    "--vary",
    multiple=True,
    metavar="FIELD=V1,V2,...",
    help="Run each value of a field, outright or as *1.2 or +1. Repeat for every combination.",
)
@click.option(
    "--in-step", is_flag=True, help="Pair the values of several --vary, not combine them."
)
@click.option("--resume", is_flag=True, help="Run only what is missing from DIR or has changed.")
@options.jobs
@options.scheduler
@click.option("--verb", type=click.Choice(VERBS), default="run", help="What to do.  [default: run]")
@click.option("--write-decks", is_flag=True, help="Keep each stocked deck that a search makes.")
@of_verbs(but=["jobs"])
@options.program
@options.report_format
@options.table
@options.keep_control
@options.reading
def batch(
    decks: tuple[Path, ...],
    out: Path,
    vary: tuple[str, ...],
    in_step: bool,
    resume: bool,
    jobs: int | None,
    scheduler: str | None,
    program: str | None,
    verb: str,
    write_decks: bool,
    format: Format | None,
    table: str | None,
    asa: bool,
    reading: Reading,
    **settings: Any,
) -> None:
    """Run decks of any programs. Write a report for each and summary.csv; exit 1 if any fails."""
    from ...workbench.batch.plan import plan_members
    from ...workbench.batch.running import Arrangements, run_batch
    from ...workbench.batch.tasks import Order

    sweeps = {path: text.split(",") for path, text in options.assignments(vary, "--vary").items()}
    order = Order(
        verb=verb,
        options=chosen(settings),
        format=format or ("csv" if table else "listing"),
        table=table,
        asa=asa,
        write_decks=write_decks,
    )
    how = Arrangements(
        resume=resume, jobs=jobs, scheduler=scheduler, program=program, reading=reading
    )
    with Console() as console:
        report = run_batch(plan_members(decks, sweeps, in_step), out, order, how, console).report
    click.echo(report.render(), err=True, nl=False)
    sys.exit(0 if report.passed else FAILED)
