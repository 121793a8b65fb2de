"""The `dyna-metric` command."""

from ..base import tool
from .preprocess import preprocess
from .run import run
from .spares import spares

main = tool(
    "dyna-metric",
    "Dyna-METRIC Version 5: simulate the aircraft that spares and constrained repair keep flying.",
    "dyna-metric decks/dyna-metric/case1.dat",
    run,
    spares,
    preprocess,
    default="run",
)
