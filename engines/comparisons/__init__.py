"""Comparisons that need more than one program."""
