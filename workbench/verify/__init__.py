"""Printouts against the decks that may have produced them, and against each other."""
