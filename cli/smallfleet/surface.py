"""`small-fleet surface`."""

from typing import Any

from .. import options
from ..base import command
from ..running import run_verb
from . import scenario


@command("surface", "small-fleet surface decks/small-fleet/radios.csv --fleet 3 --hours 7.2")
@scenario.fleet
@scenario.step("Hours between columns.  [default: a fifth of H]")
@scenario.output
@options.reading
def surface(**given: Any) -> None:
    """Tabulate availability against operating hours, up to twice H, and stock."""
    run_verb("small-fleet", "surface", **given)
