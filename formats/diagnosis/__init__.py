"""Finds the deck in a job, and the one cause behind the many errors of a damaged deck."""
