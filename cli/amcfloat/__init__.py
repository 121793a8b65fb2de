"""The `amc-float` command."""

from ..base import tool
from .run import run

main = tool(
    "amc-float",
    "Size an operational readiness float, as the program of AMC Pamphlet 750-6 did.",
    "amc-float run decks/amc-float/b1.dat",
    run,
)
