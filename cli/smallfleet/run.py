"""`small-fleet run`."""

from typing import Any

from .. import options
from ..base import command
from ..running import run_verb
from . import scenario


@command("run", "small-fleet run decks/small-fleet/radios.csv --fleet 3 --hours 7.2")
@scenario.fleet
@scenario.output
@options.reading
def run(**given: Any) -> None:
    """Find the probability that at least k units are up, for every k."""
    run_verb("small-fleet", "run", **given)
