"""Sparedeck in Python."""
