"""The `small-fleet` command."""

from ..base import tool
from .hours import hours
from .run import run
from .spares import spares
from .surface import surface

main = tool(
    "small-fleet",
    "Availability of a few units that share spares, by the method of Cochran and Lewis.",
    "small-fleet run decks/small-fleet/radios.csv --fleet 3 --hours 7.2",
    run,
    hours,
    surface,
    spares,
)
