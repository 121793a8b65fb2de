"""The Python interface under its first name. New code imports `sparedeck` itself."""

from sparedeck import Deck, DeckError, ModelError, Result, punch, read

__all__ = ["Deck", "DeckError", "ModelError", "Result", "punch", "read"]
