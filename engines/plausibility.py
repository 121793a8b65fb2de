"""Could one run's figures have come from the same model as many other runs'?

The run under test is pooled with the others, and every run is scored alike. If they do share a
model, the run under test is as likely to score worst as any other, whatever the figures'
distributions and however they depend on each other. So ranking its scores among theirs corrects
for testing many figures at once (Westfall and Young 1993).
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtri

from .arrays import Floats, Integers

LEVEL = 0.04
FEWEST_RUNS = 99  # with fewer, no rank is rare enough to reject

_TAIL = 0.1
_POWER_STEPS = 60
_SMALLEST_CHANCE = 1e-15


@dataclass(frozen=True)
class Plausibility:
    p_value: float
    weakest_test: str
    chances: Floats  # of each figure taken alone, two-sided

    @property
    def rejected(self) -> bool:
        return self.p_value <= LEVEL


def assess(figures: Floats, unordered: list[bool], novelties: Floats) -> Plausibility:
    """`figures` has a row a run, the one under test first, and NaN where a run lacks the figure.

    A figure is in units of its last digit or, if `unordered`, is the code of a name. `novelties`
    counts, for each run, what else it printed that no other run did.
    """
    values, named = figures.T, np.array(unordered, bool)  # a row a figure
    printed = ~np.isnan(values)
    runs = np.maximum(printed.sum(1, keepdims=True), 1)
    below, alike = _ranks(values)
    above = runs - below - alike
    tails = np.minimum(_upper_tail(values, runs - below), _upper_tail(-values, runs - above))
    chances = np.clip(2 * tails, _SMALLEST_CHANCE, 1)
    for name in np.flatnonzero(named):
        counts = alike[name, printed[name]]
        as_rare = np.searchsorted(np.sort(counts), counts, side="right")
        chances[name, printed[name]] = as_rare / runs[name]
    chances = np.where(printed, chances, 1).T
    scores = ndtri(np.where(printed & ~named[:, None], (below + alike / 2) / runs, 0.5)).T
    novelties = novelties + _lone_departures(values, alike, named)
    present = np.maximum(printed.sum(0), 1)
    tests = {
        "one figure is far out": -chances.min(1, initial=1),
        "many figures are somewhat out": -np.log(np.maximum(chances, 1 / len(figures))).sum(1)
        / present,
        "the figures lean one way together": _leaning(scores),
        "something is printed that no run prints": novelties,
    }
    ranks = {name: float(np.mean(score >= score[0])) for name, score in tests.items()}
    weakest = min(ranks, key=ranks.__getitem__)
    return Plausibility(min(1.0, len(tests) * ranks[weakest]), weakest, chances[0])


def _ranks(values: Floats) -> tuple[Integers, Integers]:
    """For each value, how many of its row are below it, and how many equal it."""
    below, alike = np.zeros((2, *values.shape), np.int64)
    for row, own in enumerate(values):
        order = own.argsort()
        ordered = own[order]
        below[row, order] = ordered.searchsorted(ordered)
        alike[row, order] = ordered.searchsorted(ordered, side="right")
    return below, alike - below


def _upper_tail(values: Floats, at_or_above: Integers) -> Floats:
    """The share at or above each value. Ranks run out in the top tenth, so that is exponential."""
    runs = np.maximum((~np.isnan(values)).sum(1, keepdims=True), 1)
    threshold = np.take_along_axis(np.sort(values), ((1 - _TAIL) * (runs - 1)).astype(int), 1)
    beyond = values > threshold
    count = beyond.sum(1, keepdims=True)
    excess = np.where(beyond, values - threshold, 0.0)
    least = excess.min(1, keepdims=True, where=beyond, initial=np.inf)
    mean = np.where(count, excess.sum(1, keepdims=True) / np.maximum(count, 1), 1.0)
    fitted = count * np.exp(-np.maximum(excess - least, 0) / mean)
    shares: Floats = np.where(beyond, fitted, at_or_above) / runs
    return shares


def _lone_departures(values: Floats, alike: Integers, named: NDArray[np.bool_]) -> Floats:
    """For each run, its weight of figures on which all the other runs agree and it does not."""
    printed = ~np.isnan(values)
    runs = printed.sum(1, keepdims=True)
    alone = printed & (alike == 1) & (runs > 1)
    alone &= (printed & (alike == runs - 1)).any(1, keepdims=True)
    spans = np.fmax.reduce(values, 1) - np.fmin.reduce(values, 1)
    weights = np.log2(1 + np.where(named, 1, spans))
    departures: Floats = np.where(alone, weights[:, None], 0).sum(0)
    return departures


def _leaning(scores: Floats) -> Floats:
    """How far each run lies along the direction in which lucky and unlucky runs differ most.

    That is the first principal component, found by power iteration. Every run is treated alike at
    each step, so the test holds its level however far the iteration has converged.
    """
    places: Floats = np.einsum("rf,rf->r", scores, scores) + scores.sum(1)
    for _ in range(_POWER_STEPS):
        places = np.einsum("rf,f->r", scores, np.einsum("rf,r->f", scores, places))
        places /= np.abs(places).max() or 1
    return np.abs(places)
