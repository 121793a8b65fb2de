"""`sparedeck verify`."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ...decks import FOLDER
from ...engines.errors import ModelError
from ...formats.cards.source import Reading
from ...formats.deck import Deck, read_deck
from ...formats.printouts.text import read_printout
from ...formats.programs import PACKAGES, program_named
from .. import options
from ..base import FAILED, command
from ..console import Console
from ..files import name_of, read_bytes, read_source
from ..output import Output
from ..running import open_deck
from .run_options import any_program, scanned

if TYPE_CHECKING:
    from ...formats.printouts.archive_report import Evidence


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
@any_program
@options.jobs
@options.program
@options.output(asa=False)
@options.reading
def verify(
    deck: Path | None,
    printout: Path | None,
    runs: int,
    scanned: bool,
    program: str | None,
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Say whether DECK could have produced PRINTOUT, or an excerpt of one. Exit 1 if not.

    Give the options that the printout was made with. Without arguments, check every sample deck
    against its printout and published figures.
    """
    from ...formats.printouts import verify as verifier
    from ...formats.printouts.archive_report import ArchiveReport
    from ...formats.printouts.verdict_report import VerdictReport

    output.check([deck, printout])
    if deck is None:
        with Console() as console:
            names = [program] if program else sorted(PACKAGES)
            archive = ArchiveReport([_evidence(name, runs, console) for name in names])
        output.deliver(archive)
        sys.exit(0 if archive.passed else FAILED)
    if printout is None:
        raise click.UsageError("give a PRINTOUT after the DECK, or neither")
    lines = read_printout(read_bytes(printout), name_of(printout), reading.encoding)
    opened = open_deck(deck, program, reading)
    for name, value in settings.items():
        if value is not None and name != "jobs" and not opened.program.applicable({name: value}):
            raise ModelError(f"--{name.replace('_', '-')} does not apply to {opened.program.name}")
    with Console() as console:
        run_options = opened.program.applicable(settings)
        reference = verifier.reference_for(opened, run_options, runs, scanned, console)
    verdict = verifier.verify(reference, lines)
    output.deliver(VerdictReport(name_of(deck), name_of(printout), verdict))
    sys.exit(0 if verdict.passed else FAILED)


def _evidence(program: str, runs: int, console: Console) -> "Evidence":
    """A printout belongs to the deck with the same stem."""
    from ...formats.printouts import verify as verifier
    from ...formats.printouts.archive_report import Evidence, Printout
    from ...formats.printouts.published import check_run

    folder = FOLDER / program
    published = json.loads((folder / "figures.json").read_bytes())

    def sample(name: str) -> Deck:
        return read_deck(read_source(folder / name, Reading()), program_named(program))

    printouts = []
    for path in sorted(folder.glob("*.txt")):
        if path.with_suffix(".dat").exists():
            reference = verifier.reference_for(sample(f"{path.stem}.dat"), {}, runs, False, console)
            verdict = verifier.verify(reference, read_printout(path.read_bytes(), path.name))
            known_misses = published.get("known_misses", {}).get(path.name, 0)
            printouts.append(Printout(path.name, verdict, known_misses))
    checks = [check for run in published["runs"] for check in check_run(run, sample, console)]
    return Evidence(program, printouts, checks)
