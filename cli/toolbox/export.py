"""`sparedeck export`."""

from pathlib import Path

import click

from ...formats.cards.source import Reading
from ...workbench.files import STANDARD_STREAM, check_targets
from .. import options
from ..base import command
from ..console import note
from ..output import write
from ..running import open_deck


@command(
    "export",
    "sparedeck export decks/tiger/series.dat > series.json",
    "sparedeck export decks/tiger/series.dat --tables series.xlsx",
)
@options.deck
@click.option(
    "--tables",
    type=options.FILE,
    metavar="PATH",
    help="Write a study: a workbook if PATH ends in .xlsx, else a folder of CSV files.",
)
@click.option("--force", is_flag=True, help="With --tables, replace a study that is there already.")
@options.program
@options.output_file
@options.reading
def export(
    deck: Path,
    tables: Path | None,
    force: bool,
    program: str | None,
    file: Path | None,
    reading: Reading,
) -> None:
    """Write DECK as JSON with named fields, or as a study. `sparedeck punch` reverses either."""
    from ...formats.exchange import export_text
    from ...workbench.answer import flags_notes

    if tables and file:
        raise click.UsageError("Give --tables or -o, not both.")
    if tables:
        from ...workbench.studies import write_study

        write_study(open_deck(deck, program, reading), tables, force)
        return
    check_targets([file], [deck])
    opened = open_deck(deck, program, reading)
    for message in flags_notes(opened):
        note(message)
    write({file or STANDARD_STREAM: export_text(opened).encode()})
