"""`sparedeck check`."""

import sys
from pathlib import Path

import click

from ...formats.cards.problems import DeckError
from ...formats.cards.source import Reading
from ...formats.explanation import CheckReport, Findings
from ...formats.programs import program_named
from .. import options
from ..base import BAD_INPUT, command
from ..files import name_of, read_source
from ..output import Output


@command("check", "sparedeck check decks/*/*.dat")
@click.argument("decks", metavar="DECK...", nargs=-1, required=True, type=options.FILE)
@options.program
@options.output(asa=False)
@options.reading
def check(decks: tuple[Path, ...], program: str | None, reading: Reading, output: Output) -> None:
    """Report every error and warning in each DECK, without running it."""
    output.check(decks)
    files = []
    for path in decks:
        try:
            source = read_source(path, reading)
            files.append(Findings.of(source, program_named(program) if program else None))
        except DeckError as error:
            files.append(Findings(name_of(path), None, error.problems))
    output.deliver(CheckReport(files))
    if any(findings.count("error") for findings in files):
        sys.exit(BAD_INPUT)
