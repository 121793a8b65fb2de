"""Sparedeck in Python: all that the commands do.

    deck = sparedeck.read("decks/tiger/parallel.dat")
    deck.run(missions=2000).frame("types")

Only the names in `__all__` are kept stable between releases. Each is imported on first use, so
that the commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sparedeck.engines.errors import ModelError
    from sparedeck.formats.cards.problems import DeckError
    from sparedeck.tools import batch, check, compare, diff, sensitivity, verify
    from sparedeck.workbench.deck import Deck, DeckWarning, new, punch, read, study
    from sparedeck.workbench.result import Result

__version__ = "1.1.0"

__all__ = [
    "Deck",
    "DeckError",
    "DeckWarning",
    "ModelError",
    "Result",
    "__version__",
    "batch",
    "check",
    "compare",
    "diff",
    "new",
    "punch",
    "read",
    "sensitivity",
    "study",
    "verify",
]

_HOMES = {
    "ModelError": "engines.errors",
    "DeckError": "formats.cards.problems",
    "Result": "workbench.result",
    **dict.fromkeys(["Deck", "DeckWarning", "new", "punch", "read", "study"], "workbench.deck"),
}

if not TYPE_CHECKING:  # or a user's mypy would accept any name

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'sparedeck' has no attribute {name!r}")
        return getattr(import_module(f"sparedeck.{_HOMES.get(name, 'tools')}"), name)

    def __dir__():
        return __all__
