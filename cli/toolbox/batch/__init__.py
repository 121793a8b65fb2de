"""`sparedeck batch`."""

import sys
from pathlib import Path
from typing import Any

import click

from ....formats.cards.source import Reading
from ....formats.report import Format
from ... import options
from ...base import FAILED, command
from ..run_options import any_program
from .plan import plan_members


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
    help="Run each value of a field, named as in `export`. Repeat for every combination.",
)
@click.option(
    "--in-step", is_flag=True, help="Pair the values of several --vary, not combine them."
)
@click.option("--resume", is_flag=True, help="Run only what is missing from DIR or has changed.")
@options.jobs
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
@options.seed
@any_program
@options.program
@options.report_format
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
    format: Format,
    asa: bool,
    reading: Reading,
    **settings: Any,
) -> None:
    """Run decks of any programs. Write a report for each and summary.csv; exit 1 if any fails."""
    from ....formats.tasks import Task
    from .folder import ReportFolder
    from .running import run_members
    from .workers import workers_for

    members = plan_members(decks, vary, in_step)
    folder = ReportFolder(out, members, format, resume)
    with workers_for(len(members), jobs, scheduler) as workers:
        template = Task("", b"", program, reading, {}, settings, format, asa, workers.cores_a_task)
        failures = run_members(members, template, folder, workers)
    sys.exit(FAILED if failures else 0)
