"""`sparedeck compare`."""

import re
from itertools import zip_longest
from pathlib import Path
from typing import Any

import click

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..console import Console
from ..output import Output
from ..running import open_deck
from .run_options import what_if


@command(
    "compare",
    "sparedeck compare decks/dyna-metric/case1.dat decks/dyna-metric/case2.dat",
    'sparedeck compare decks/tiger/series.dat --set "mtbf=*1.2" --set "order_ship_hours=240"',
)
@click.argument("decks", metavar="BASE [OTHER...]", nargs=-1, required=True, type=options.FILE)
@click.option(
    "--set",
    "sets",
    multiple=True,
    metavar="FIELD=VALUE",
    help="Make a case from the base; *1.2 and +1 are relative. Each --set is a case of its own: "
    'join the changes of one case with ";", and name it as in "One more stand: servers=+1".',
)
@click.option(
    "--name", "names", multiple=True, metavar="TEXT", help="A name for each OTHER, in their order."
)
@options.precision("each difference in the main figure", "--trials")
@what_if
@options.output(plot="the differences", asa=False)
@options.reading
def compare(
    decks: tuple[Path, ...],
    sets: tuple[str, ...],
    names: tuple[str, ...],
    program: str | None,
    reading: Reading,
    output: Output,
    **settings: Any,
) -> None:
    """Say whether each case is really better than BASE, on common random numbers."""
    from ...workbench.options import take
    from ...workbench.whatif import compare as comparing

    if len(names) >= len(decks):
        raise click.UsageError("there are more --name than OTHER decks.")
    output.check(decks)
    own, changes = take(comparing.CompareOptions, settings), list(map(_case, sets))
    base, *others = (open_deck(path, program, reading) for path in decks)
    with Console() as console:
        answer = comparing.compare(
            base, [*zip_longest(names, others), *changes], own, settings, console
        )
    output.deliver(answer)


def _case(text: str) -> tuple[str | None, dict[str, str]]:
    named = re.fullmatch(r"([^\[=]+):(.*)", text)
    changes = re.findall(r"(?:\[[^\]]*\]|[^;])+", named[2] if named else text) or [text]
    values = options.assignments([change.strip() for change in changes], "--set")
    return (named[1].strip() if named else None), values
