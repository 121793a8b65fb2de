"""The `acim` command."""

from ..base import tool
from .run import run

main = tool(
    "acim",
    "Find the spares that give most availability for the money, as the Navy's ACIM 2.0 did.",
    "acim run decks/acim/e2c.dat",
    run,
)
