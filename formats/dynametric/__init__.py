"""Decks and reports of Dyna-METRIC Version 5."""
