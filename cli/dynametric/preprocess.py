"""`dyna-metric preprocess`."""

from pathlib import Path
from typing import TYPE_CHECKING, cast

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..console import note
from ..files import STANDARD_STREAM, write_files
from ..output import Output
from ..running import open_deck, run_deck, run_program

if TYPE_CHECKING:
    from ...formats.preprocessor.report import ShopReport


@command(
    "preprocess",
    "dyna-metric preprocess decks/preprocessor/f16-shop.dat",
    "dyna-metric preprocess decks/preprocessor/f16-shop.dat --apply decks/dyna-metric/case5.dat",
)
@options.deck
@click.option(
    "--apply",
    "model_deck",
    type=options.FILE,
    metavar="MODEL_DECK",
    help="In place of the report, write MODEL_DECK with the results in its TEST, TBED and VTM.",
)
@click.option(
    "--location",
    "locations",
    multiple=True,
    metavar="NAME",
    help="Apply to this location's TBED cards. Repeatable.  [default: all that have servers]",
)
@options.corrected
@options.output()
@options.reading
def preprocess(
    deck: Path,
    model_deck: Path | None,
    locations: tuple[str, ...],
    corrected: bool,
    reading: Reading,
    output: Output,
) -> None:
    """Turn the module data of a repair shop into the model's figures for unreliable servers."""
    if model_deck is None:
        if locations:
            raise click.UsageError("--location needs --apply.")
        run_program("preprocessor", deck, reading, output, corrected=corrected)
        return
    if output.format != "listing" or output.asa:
        raise click.UsageError("--apply writes a deck, so it takes neither --format nor --asa.")
    if deck == model_deck == STANDARD_STREAM:
        raise click.UsageError("only one of the two decks can be standard input.")
    from ...formats.preprocessor.apply import apply_results

    output.check([deck, model_deck])
    shop = open_deck(deck, "preprocessor", reading)
    model = open_deck(model_deck, "dyna-metric", reading)
    report = cast("ShopReport", run_deck(shop, corrected=corrected))
    edited, notes = apply_results(model, report.stands(), locations)
    for message in [*report.notes(), *notes]:
        note(message)
    write_files({output.file or STANDARD_STREAM: edited.source.to_bytes()})
