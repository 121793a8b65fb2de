"""`small-fleet spares`."""

from typing import Any

from .. import options
from ..base import command
from ..running import run_verb
from . import scenario


@command(
    "spares", "small-fleet spares decks/small-fleet/rescue.csv --fleet 4 --hours 3 --goal 0.95"
)
@scenario.fleet
@options.budget("Find the most available stock for this money.")
@options.goal(f"Find the cheapest stock with this {scenario.ENOUGH_UP}.")
@options.output(plot="availability against cost", deck="the chosen stock in its spares column")
@options.reading
def spares(**given: Any) -> None:
    """Choose the spares, at the prices in the file's cost column, in place of its own."""
    run_verb("small-fleet", "spares", **given)
