"""Options for verbs of any program, gathered from the programs' own commands."""

from collections.abc import Collection
from copy import copy

import click

from .. import acim, amcfloat, dynametric, options, smallfleet, tiger
from ..base import Callback
from ..options import Decorator

scanned = click.option(
    "--scanned", is_flag=True, help="Read past a scanner's damage, and let the figures decide."
)
COLUMN_ONE = click.Choice(["control", "data"])

_TOOLS = [tool.main for tool in (tiger, dynametric, amcfloat, acim, smallfleet)]
VERBS = list(dict.fromkeys(verb for tool in _TOOLS for verb in tool.commands))

# These name files, or say how to read a deck and where to run and write its report.
_NOT_OF_A_VERB = {
    "encoding",
    "tab_stops",
    "blanks",
    "stream",
    "format",
    "table",
    "asa",
    "scheduler",
    "version",
}


def of_verbs(verbs: Collection[str] = VERBS, but: Collection[str] = ()) -> Decorator:
    """Each is None unless it is given, so that a deck takes only what was asked for."""
    gathered: dict[str, click.Option] = {}
    for tool in _TOOLS:
        for verb in (verb for verb in tool.commands if verb in verbs):
            for option in tool.commands[verb].params:
                if not isinstance(option, click.Option) or isinstance(option.type, click.Path):
                    continue
                if option.name not in {*_NOT_OF_A_VERB, *but} and option.opts[0] not in gathered:
                    gathered |= dict.fromkeys(option.opts, _borrowed(option, f"{tool.name} {verb}"))

    def decorate(callback: Callback) -> Callback:
        declared = vars(callback).setdefault("__click_params__", [])
        declared += reversed(dict.fromkeys(gathered.values()))
        return callback

    return decorate


def _borrowed(option: click.Option, command: str) -> click.Option:
    def if_given(context: click.Context, parameter: click.Parameter, value: object) -> object:
        if context.get_parameter_source(option.name or "") is click.core.ParameterSource.DEFAULT:
            return None
        return option.callback(context, parameter, value) if option.callback else value

    borrowed = copy(option)
    borrowed.callback, borrowed.required, borrowed.show_default = if_given, False, False
    borrowed.help = f"As in `{command}`."
    return borrowed


what_if = options.together(
    click.option(
        "--figure", metavar="NAME", help="The figure to judge by.  [default: the main one]"
    ),
    click.option(
        "--trials",
        "--missions",
        "trials",
        type=options.COUNT,
        metavar="N",
        help="Of each case of a simulation.  [default: the deck's, and at least 1,000]",
    ),
    options.seed,
    options.jobs,
    of_verbs(["run"], but=["trials", "missions", "seed", "jobs", "precision", "problem_parts"]),
    options.program,
)
