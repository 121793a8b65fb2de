"""The `tiger` command."""

from ..base import tool
from .compare import compare
from .optimize import optimize
from .run import run
from .spares import spares

main = tool(
    "tiger",
    "TIGER: simulate the availability of a system and its spares over a mission.",
    "tiger run decks/tiger/series.dat",
    run,
    spares,
    optimize,
    compare,
)
