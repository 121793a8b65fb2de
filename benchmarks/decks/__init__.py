"""Generators of large decks, for the benchmarks and the tests."""
