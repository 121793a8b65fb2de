"""`sparedeck punch`."""

from pathlib import Path

import click

from ...formats import exchange
from ...formats.cards.encodings import decode
from .. import options
from ..base import command
from ..files import STANDARD_STREAM, check_targets, name_of, read_bytes, write_files
from ..running import show_remarks


@command("punch", "sparedeck punch series.json > series.dat")
@click.argument("exported", metavar="FILE.json", type=options.FILE)
@options.output_file
@options.encoding
def punch(exported: Path, file: Path | None, encoding: str | None) -> None:
    """Write the cards that an exported deck describes. A value that does not fit is an error."""
    check_targets([file], [exported])
    name = name_of(exported)
    text = decode(read_bytes(exported), name, encoding).text
    deck = exchange.punch(exchange.parse_json(text, name), name)
    show_remarks(deck)
    write_files({file or STANDARD_STREAM: deck.source.to_bytes()})
