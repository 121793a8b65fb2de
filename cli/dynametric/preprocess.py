"""`dyna-metric preprocess`."""

from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from ...workbench.answer import deck_file
from ...workbench.files import STANDARD_STREAM
from .. import options
from ..base import command
from ..console import note
from ..output import Output, write
from ..running import ask, open_deck, run_verb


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
    multiple=True,
    metavar="NAME",
    help="Apply to this location's TBED cards. Repeatable.  [default: all that have servers]",
)
@options.corrected
@options.output()
@options.reading
def preprocess(
    deck: Path, model_deck: Path | None, reading: Reading, output: Output, **settings: Any
) -> None:
    """Turn the module data of a repair shop into the model's figures for unreliable servers."""
    if model_deck is None:
        run_verb("preprocessor", "preprocess", deck, reading, output, **settings)
        return
    if (output.format or "listing") != "listing" or output.table or output.asa:
        raise click.UsageError("--apply writes a deck, so it takes neither --format nor --asa.")
    if deck == model_deck == STANDARD_STREAM:
        raise click.UsageError("only one of the two decks can be standard input.")
    output.check([deck, model_deck])
    shop = open_deck(deck, "preprocessor", reading)
    model = open_deck(model_deck, "dyna-metric", reading)
    answer = ask(shop, "preprocess", apply=model, **settings)
    file = output.file or STANDARD_STREAM
    data, notes = deck_file(answer.new_deck(), file)
    for message in (*answer.notes, *notes):
        note(message)
    write({file: data})
