"""The steps that commands share between a deck's path and its report."""

from pathlib import Path

import click

from ..formats.cards.problems import abridged
from ..formats.cards.source import Reading
from ..formats.deck import Deck
from ..workbench.answer import Answer
from ..workbench.opening import DeckFile
from ..workbench.programs import perform
from .console import Console
from .output import Output


def open_deck(path: Path, program: str | None, reading: Reading) -> Deck:
    """Read a deck, of the program that it looks like if none is named, and show its warnings."""
    return with_remarks_shown(DeckFile.at(path, program, reading).open())


def with_remarks_shown(deck: Deck) -> Deck:
    for remark in abridged(deck.remarks):
        click.echo(str(remark), err=True)
    return deck


def ask(deck: Deck, verb: str, **options: object) -> Answer:
    with Console() as console:
        return perform(deck, verb, options, console)


def run_verb(
    program: str, verb: str, /, deck: Path, reading: Reading, output: Output, **options: object
) -> None:
    """The whole of a plain command."""
    output.check([deck])
    output.deliver(ask(open_deck(deck, program, reading), verb, **options))
