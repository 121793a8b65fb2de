"""`sparedeck punch`."""

from pathlib import Path

import click

from ...formats.cards.encodings import decode
from ...formats.cards.source import Reading
from ...workbench.files import STANDARD_STREAM, check_targets
from .. import options
from ..base import command
from ..console import note
from ..output import write
from ..running import with_remarks_shown


@command(
    "punch", "sparedeck punch series.json > series.dat", "sparedeck punch plant.xlsx -o plant.dat"
)
@click.argument("path", type=options.FILE)
@options.program
@options.output_file
@options.encoding
def punch(path: Path, program: str | None, file: Path | None, encoding: str | None) -> None:
    """Write the cards that a study, or a deck exported as JSON, describes.

    A note names any flags that the deck needs to give the study's answer. In JSON, a value that
    does not fit its columns is an error.
    """
    from ...formats import exchange
    from ...formats.tables.bundle import is_study
    from ...workbench.answer import deck_file
    from ...workbench.opening import DeckFile

    check_targets([file], [path])
    found = DeckFile.at(path, program, Reading(encoding))
    if is_study(found.data):
        deck = found.open()
    else:
        text = decode(found.data, found.name, encoding).text
        deck = exchange.punch(exchange.parse_json(text, found.name), found.name)
    data, notes = deck_file(with_remarks_shown(deck), file or STANDARD_STREAM)
    for message in notes:
        note(message)
    write({file or STANDARD_STREAM: data})
