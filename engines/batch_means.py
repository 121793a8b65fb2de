"""Means and paired differences from independent blocks of trials (the method of batch means)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .estimates import Estimate

_ROUNDING = 1e-12


@dataclass(frozen=True)
class BlockEstimate(Estimate):
    """Its interval is Student's, since it rests on tens of blocks and not thousands of trials."""

    blocks: int

    @property
    def half_width(self) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.blocks - 1, 0.975)) * self.standard_error


def mean_of_blocks(means: Sequence[float], sizes: Sequence[int]) -> Estimate:
    """A block of n trials has the variance of one trial over n, so sizes may differ."""
    trials = sum(sizes)
    mean = math.fsum(each * size for each, size in zip(means, sizes, strict=True)) / trials
    if len(means) == 1 or max(means) == min(means):
        return Estimate(means[0], 0.0)
    squares = math.fsum(size * (each - mean) ** 2 for each, size in zip(means, sizes, strict=True))
    return BlockEstimate(mean, math.sqrt(squares / (len(means) - 1) / trials), len(means))


def paired_difference(
    these: Sequence[float], those: Sequence[float], sizes: Sequence[int]
) -> Estimate:
    """The mean of `these` less `those`, whose blocks had the same random numbers."""
    gaps = [
        0.0 if math.isclose(this, that, rel_tol=_ROUNDING, abs_tol=_ROUNDING) else this - that
        for this, that in zip(these, those, strict=True)
    ]
    return mean_of_blocks(gaps, sizes)


def is_real(difference: Estimate) -> bool:
    """Whether its 95% interval leaves out zero."""
    return abs(difference.value) > difference.half_width


def split(trials: int, blocks: int) -> list[int]:
    """Block sizes as even as can be."""
    blocks = min(blocks, trials)
    return [trials // blocks + (number < trials % blocks) for number in range(blocks)]
