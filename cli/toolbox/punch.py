"""`sparedeck punch`."""

from pathlib import Path

import click

from ...formats import exchange
from ...formats.cards.encodings import decode
from ...workbench.files import STANDARD_STREAM, check_targets, name_of, read_bytes
from .. import options
from ..base import command
from ..output import write
from ..running import with_remarks_shown


@command("punch", "sparedeck punch series.json > series.dat")
@click.argument("exported", metavar="FILE.json", type=options.FILE)
@options.output_file
@options.encoding
def punch(exported: Path, file: Path | None, encoding: str | None) -> None:
    """Write the cards that an exported deck describes. A value that does not fit is an error."""
    check_targets([file], [exported])
    name = name_of(exported)
    text = decode(read_bytes(exported), name, encoding).text
    deck = with_remarks_shown(exchange.punch(exchange.parse_json(text, name), name))
    write({file or STANDARD_STREAM: deck.source.to_bytes()})
