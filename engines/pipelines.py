"""Distributions of the number of units in a pipeline, for numbers or arrays of any mean.

Each takes a stock level `s` and a mean. A variance-to-mean ratio above 1 makes the distribution
negative binomial in place of Poisson. All go through the incomplete gamma and beta functions, so
nothing overflows and far tails keep their relative precision.
"""

from typing import Any

import numpy as np
from scipy import special

Numbers = Any  # a number, or an array that broadcasts with the other arguments

_LEAST_SHAPE = 1e-300  # a mean of zero has no negative binomial, but this limit of one


def log_probability(s: Numbers, mean: Numbers) -> Numbers:
    """ln P(X = s), Poisson only."""
    return special.xlogy(s, mean) - mean - special.gammaln(s + 1)


def probability(s: Numbers, mean: Numbers) -> Numbers:
    """P(X = s), Poisson only."""
    return np.exp(log_probability(s, mean))


def protection(s: Numbers, mean: Numbers, variance_ratio: float = 1.0) -> Numbers:
    """P(X <= s): the chance of no backorder."""
    if variance_ratio == 1:
        return special.gammaincc(s + 1, mean)
    return special.betainc(_shape(mean, variance_ratio), s + 1, 1 / variance_ratio)


def shortage(s: Numbers, mean: Numbers, variance_ratio: float = 1.0) -> Numbers:
    """P(X > s), which is also the fall in backorders that one more unit buys."""
    if variance_ratio == 1:
        return special.gammainc(s + 1, mean)
    return special.betainc(s + 1, _shape(mean, variance_ratio), 1 - 1 / variance_ratio)


def backorders(s: Numbers, mean: Numbers, variance_ratio: float = 1.0) -> Numbers:
    """E max(X - s, 0) = mean P(Y >= s) - s P(X > s), where Y + 1 is X weighted by its size."""
    weighted = shortage(np.maximum(s, 1) - 1, mean + (variance_ratio - 1), variance_ratio)
    expected = mean * np.where(s > 0, weighted, 1.0) - s * shortage(s, mean, variance_ratio)
    return np.maximum(expected, 0.0)


def least_stock(goal: float, mean: float, variance_ratio: float = 1.0) -> int:
    """The least s whose protection reaches a goal below 1."""
    short, enough = -1, int(mean) + 1
    while protection(float(enough), mean, variance_ratio) < goal:
        short, enough = enough, 2 * enough
    while enough - short > 1:
        middle = (short + enough) // 2
        if protection(float(middle), mean, variance_ratio) < goal:
            short = middle
        else:
            enough = middle
    return enough


def _shape(mean: Numbers, variance_ratio: float) -> Numbers:
    return np.maximum(mean / (variance_ratio - 1), _LEAST_SHAPE)
