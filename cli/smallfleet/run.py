"""`small-fleet run`."""

from pathlib import Path
from typing import Any

from ...formats.cards.source import Reading
from .. import options
from ..base import command
from ..output import Output
from ..running import run_program
from . import scenario


@command("run", "small-fleet run decks/small-fleet/radios.csv --fleet 3 --hours 7.2")
@scenario.fleet
@scenario.output
@options.reading
def run(parts: Path, reading: Reading, output: Output, **choices: Any) -> None:
    """Find the probability that at least k units are up, for every k."""
    run_program("small-fleet", parts, reading, output, **choices)
