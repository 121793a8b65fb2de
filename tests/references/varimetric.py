"""METRIC and VARI-METRIC (Sherbrooke 1986) for one stock point, summed term by term."""

import math
from functools import cache


@cache
def backorder_moments(stock, mean, variance):
    """The mean and variance of the backorders of a Poisson or negative binomial pipeline."""
    if mean <= 0:
        return 0.0, 0.0
    spread = max(variance / mean - 1, 0.0)
    chance = math.exp(-mean * (math.log1p(spread) / spread if spread else 1))
    first = second = 0.0
    count = 0
    while count < mean or chance > 1e-20:
        short = max(count - stock, 0)
        first += short * chance
        second += short * short * chance
        chance *= (mean + count * spread) / ((1 + spread) * (count + 1))
        count += 1
    return first, second - first * first


def pipeline_moments(own, waits, carries_variance=True):
    """`own` units in a Poisson pipeline, and a binomial share of each of some backorders."""
    mean = variance = own
    for share, (backorders, their_variance) in waits:
        mean += share * backorders
        variance += share * (1 - share) * backorders + share * share * their_variance
    return mean, variance if carries_variance else mean
