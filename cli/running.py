"""The steps that commands share between a deck's path and its report.

The workbench is imported when it is called, so that --help does not wait for it.
"""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..formats.cards.problems import abridged
from ..formats.cards.source import Reading
from .console import Console
from .output import Output

if TYPE_CHECKING:
    from ..formats.deck import Deck
    from ..workbench.answer import Answer


def open_deck(path: Path, program: str | None, reading: Reading) -> "Deck":
    """Read a deck, of the program that it looks like if none is named, and show its warnings."""
    from ..workbench.opening import DeckFile

    return with_remarks_shown(DeckFile.at(path, program, reading).open())


def with_remarks_shown(deck: "Deck") -> "Deck":
    for remark in abridged(deck.remarks):
        click.echo(str(remark), err=True)
    return deck


def ask(deck: "Deck", verb: str, **options: object) -> "Answer":
    from ..workbench.programs import perform

    with Console() as console:
        return perform(deck, verb, options, console)


def run_verb(
    program: str, verb: str, /, deck: Path, reading: Reading, output: Output, **options: object
) -> None:
    """The whole of a plain command."""
    output.check([deck])
    output.deliver(ask(open_deck(deck, program, reading), verb, **options))
