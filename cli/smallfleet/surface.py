"""`small-fleet surface`."""

from pathlib import Path
from typing import Any

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..output import Output
from ..running import run_program
from . import scenario


@command("surface", "small-fleet surface decks/small-fleet/radios.csv --fleet 3 --hours 7.2")
@scenario.fleet
@scenario.step("Hours between columns.  [default: a fifth of H]")
@scenario.output
@options.reading
def surface(parts: Path, reading: Reading, output: Output, **choices: Any) -> None:
    """Tabulate availability against operating hours, up to twice H, and stock."""
    run_program("small-fleet", parts, reading, output, surface=True, **choices)
