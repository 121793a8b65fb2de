"""The steps that commands share between a deck's path and its report."""

from pathlib import Path
from typing import Any

import click

from ..formats.cards.source import Reading, Source
from ..formats.deck import Deck, read_deck
from ..formats.programs import program_named
from ..formats.report import Report
from .console import Console
from .files import read_source
from .output import Output


def open_deck(path: Path, program: str | None, reading: Reading) -> Deck:
    """Read a deck, of the program that it looks like if none is named, and show its warnings."""
    return checked_deck(read_source(path, reading), program)


def checked_deck(source: Source, program: str | None) -> Deck:
    deck = read_deck(source, program_named(program) if program else None)
    show_remarks(deck)
    return deck


def show_remarks(deck: Deck) -> None:
    for remark in deck.remarks:
        click.echo(str(remark), err=True)


def run_deck(deck: Deck, **options: Any) -> Report:
    with Console() as console:
        return deck.program.execute(deck.model, options, console)


def run_program(program: str, path: Path, reading: Reading, output: Output, **options: Any) -> None:
    """The whole of a plain `run` command."""
    output.check([path])
    output.deliver(run_deck(open_deck(path, program, reading), **options))
