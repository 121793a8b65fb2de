"""Compares printouts with each other, with a deck, and with published figures."""
