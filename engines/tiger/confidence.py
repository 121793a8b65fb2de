"""Exact confidence limits on reliability, and a sequential test that keeps its stated risk."""

import math
from functools import cache

import numpy as np

from .model import Stopping


def risk_of(standard_deviations: float) -> float:
    """The one-sided risk that XK stands for: 0.10 for 1.28."""
    return math.erfc(standard_deviations / math.sqrt(2)) / 2


def least_reliability(missions: int, aborts: int, risk: float) -> float:
    """The lower limit of Clopper and Pearson (1934)."""
    from scipy import special

    if aborts == missions:
        return 0.0
    return float(special.betaincinv(missions - aborts, aborts + 1, risk))


def least_mean_time(hours: float, events: int, risk: float) -> float:
    """The lower limit 2T / chi-square(2r + 2) for r events in T hours (Epstein 1960)."""
    from scipy import special

    return hours / float(special.gammainccinv(events + 1, risk))


@cache
def risk_a_check(stopping: Stopping) -> float:
    """The largest for which all checks together keep to the risk that XK states.

    Each check is another chance for a system that only just misses the requirement to pass.
    """
    stated = risk_of(stopping.standard_deviations)
    if len(stopping.checks) == 1:
        return stated
    low, high = stated / len(stopping.checks), stated
    for _ in range(16):
        middle = (low + high) / 2
        low, high = (middle, high) if _false_passes(stopping, middle) <= stated else (low, middle)
    return low


def _false_passes(stopping: Stopping, risk: float) -> float:
    """The chance that a system whose reliability is just the requirement passes at some check."""
    from scipy import special

    required = stopping.required_reliability
    undecided, flown, passed = np.ones(1), 0, 0.0  # by the number of aborts
    for missions in stopping.checks:
        further = missions - flown
        at_most = special.bdtr(np.arange(further + 1), further, 1 - required)
        undecided, flown = np.convolve(undecided, np.diff(at_most, prepend=0.0)), missions
        aborts = np.arange(missions + 1)
        undecided[1 - aborts / missions <= required] = 0.0
        passing = special.bdtr(aborts, missions, 1 - required) <= risk
        passed += undecided[passing].sum()
        undecided[passing] = 0.0
    return passed
