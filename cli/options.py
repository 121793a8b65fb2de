"""Options that mean the same in every command."""

import functools
import re
from collections.abc import Callable, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

import click

from ..formats.cards.source import Reading
from ..formats.programs import PACKAGES
from ..workbench.forms import SUFFIXES
from .base import Callback, ListOf, Real
from .output import Output

Decorator = Callable[[Callback], Callback]

FILE = click.Path(path_type=Path, readable=False)
COUNT = click.IntRange(min=1)
DOLLARS = Real(min=0)
FRACTION = Real(0, 1)

deck = click.argument("deck", type=FILE)
corrected = click.option(
    "--corrected/--no-corrected",
    default=None,
    help="Compute what the model means, without the original's faults.  [default: a study's]",
)
seed = click.option("--seed", type=int, help="Seed for the random numbers.  [default: the deck's]")
jobs = click.option("--jobs", type=COUNT, metavar="N", help="Cores to use.  [default: all]")
scheduler = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers."
)
program = click.option(
    "--program", type=click.Choice(list(PACKAGES)), help="Whose deck it is.  [default: recognise]"
)
output_file = click.option(
    "-o", "--output", "file", type=FILE, metavar="FILE", help="Write to FILE, not standard output."
)
report_format = click.option(
    "--format", type=click.Choice(list(SUFFIXES)), help="[default: listing]"
)
table = click.option("--table", metavar="NAME", help="Give one of the report's tables, as CSV.")
keep_control = click.option("--asa", is_flag=True, help="Keep carriage control in column 1.")
encoding = click.option("--encoding", metavar="NAME", help="Code page.  [default: detect]")


def precision(figure: str, trials_option: str) -> Decorator:
    text = (
        f"Run until the 95% half-width of {figure} is at most X, "
        f"up to {trials_option} or else 1,000,000."
    )
    return click.option("--precision", type=Real(min=0, min_open=True), metavar="X", help=text)


def trials(text: str) -> Decorator:
    return click.option("--trials", type=COUNT, metavar="N", help=text)


def budget(text: str) -> Decorator:
    return click.option("--budget", type=DOLLARS, metavar="DOLLARS", help=text)


def goal(text: str) -> Decorator:
    return click.option("--goal", type=FRACTION, metavar="A", help=text)


def stock(text: str) -> Decorator:
    return click.option("--stock", type=ListOf(click.IntRange(min=0)), metavar="N,N,...", help=text)


def assignments(texts: Sequence[str], option: str) -> dict[str, str]:
    """FIELD=VALUE, by field. A name in brackets may hold an equals sign."""
    values: dict[str, str] = {}
    for text in texts:
        match = re.fullmatch(r"((?:\[[^\]]*\]|[^=\[])+)=(.+)", text)
        if not match or match[1] in values or not text.isprintable():
            form = "FIELD=V1,V2,..." if option == "--vary" else "FIELD=VALUE"
            message = f"{text!r} is not {form} for a field of its own"
            raise click.BadParameter(message, param_hint=option)
        values[match[1]] = match[2]
    return values


def together(*options: Decorator) -> Decorator:
    """Several options as one decorator, in the order that --help lists them."""
    return lambda callback: functools.reduce(lambda f, option: option(f), options[::-1], callback)


def _bundle(parameter: str, kind: type, *options: Decorator) -> Decorator:
    """Several options that reach the command as one dataclass."""

    def decorate(callback: Callback) -> Callback:
        @functools.wraps(callback)
        def bundled(**values: Any) -> Any:
            members = {f.name: values.pop(f.name) for f in fields(kind) if f.name in values}
            return callback(**values, **{parameter: kind(**members)})

        return together(*options)(bundled)

    return decorate


reading = _bundle(
    "reading",
    Reading,
    encoding,
    click.option(
        "--tab-stops", type=click.IntRange(1, 80), metavar="N", help="Expand tabs, N columns apart."
    ),
    click.option(
        "--blanks",
        type=click.Choice(["ignore", "zero"]),
        default="ignore",
        show_default=True,
        help="What a blank inside or after a number means.",
    ),
    click.option(
        "--stream",
        metavar="NAME",
        help="Of a job with several decks: a step, a DD name or a number.",
    ),
)


def output(*, plot: str | None = None, asa: bool = True, deck: str | None = None) -> Decorator:
    """--format, -o and the like; --plot and --write-deck, given a phrase for what each holds."""
    options = [report_format, table, output_file, *[keep_control] * asa]
    if plot:
        text = f"Draw {plot} as PNG, SVG or PDF."
        options.append(click.option("--plot", type=FILE, metavar="FILE", help=text))
    if deck:
        text = f"Write the deck with {deck}; as a study if FILE ends in .xlsx."
        options.append(click.option("--write-deck", type=FILE, metavar="FILE", help=text))
    return _bundle("output", Output, *options)
