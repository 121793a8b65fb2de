"""TIGER decks and reports."""
