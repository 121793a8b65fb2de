"""Could one run's figures have come from the same model as many other runs'?

The run under test is pooled with the others, and every run is scored alike. If they do share a
model, the run under test is as likely to score worst as any other, whatever the figures'
distributions and however they depend on each other. So ranking its scores among theirs corrects
for testing many figures at once (Westfall and Young 1993).
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from .arrays import Floats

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
    chances, scores = np.ones(figures.shape), np.zeros(figures.shape)
    novelties = novelties.copy()
    for column, values in enumerate(figures.T):
        runs = np.flatnonzero(~np.isnan(values))
        if not len(runs):
            continue
        _, kind, counts = np.unique(values[runs], return_inverse=True, return_counts=True)
        if unordered[column]:
            as_rare = (counts * (counts <= counts[:, None])).sum(1)
            chances[runs, column] = as_rare[kind] / len(runs)
        else:
            middle_ranks = (np.cumsum(counts) - counts / 2)[kind]
            scores[runs, column] = ndtri(middle_ranks / len(runs))
            tails = _upper_tail(values[runs]), _upper_tail(-values[runs])
            chances[runs, column] = np.clip(2 * np.minimum(*tails), _SMALLEST_CHANCE, 1)
        if len(counts) == 2 and counts.min() == 1:
            distance = 1 if unordered[column] else np.ptp(values[runs])
            novelties[runs] += (counts[kind] == 1) * np.log2(1 + distance)
    present = np.maximum((~np.isnan(figures)).sum(1), 1)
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


def _upper_tail(values: Floats) -> Floats:
    """The share at or above each value. Ranks run out in the top tenth, so that is exponential."""
    ordered = np.sort(values)
    shares = 1 - np.searchsorted(ordered, values) / len(values)
    threshold = ordered[int((1 - _TAIL) * (len(values) - 1))]
    beyond = values > threshold
    if beyond.any():
        excess = values[beyond] - threshold
        shares[beyond] = beyond.mean() * np.exp(-(excess - excess.min()) / excess.mean())
    return shares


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
