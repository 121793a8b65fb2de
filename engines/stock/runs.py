"""Ragged tables kept flat: runs of rows of given lengths, end to end."""

import numpy as np

from ..arrays import Floats, Integers


def ranges(starts: Integers, lengths: Integers) -> Integers:
    """Runs of consecutive numbers."""
    offsets = np.cumsum(lengths) - lengths
    return np.asarray(np.repeat(starts - offsets, lengths) + np.arange(lengths.sum()))


def evenly_spaced(
    lowest: Integers, highest: Integers, lengths: Integers
) -> tuple[Integers, Integers]:
    """Runs of whole numbers from the lowest to the highest: the run of each, and the number."""
    owners = np.repeat(np.arange(lengths.size), lengths)
    if owners.size == lengths.size:
        return owners, lowest
    rises = ranges(0 * lengths, lengths) * (highest - lowest)[owners]
    return owners, lowest[owners] + rises // (lengths[owners] - 1).clip(1)


def first_least(values: Floats, lengths: Integers) -> Integers:
    """The first row with the least value of its run, for each run. None may be empty."""
    starts = np.cumsum(lengths) - lengths
    least = np.flatnonzero(values == np.repeat(np.minimum.reduceat(values, starts), lengths))
    return np.asarray(least[np.searchsorted(least, starts)])


def batches(rows: Integers, sizes: Floats | Integers, most: int) -> list[Integers]:
    """The rows in runs whose sizes add up to about `most`, to bound the memory that they take."""
    return np.split(rows, np.flatnonzero(np.diff(np.cumsum(sizes) // most)) + 1)
