"""Simulated figures with their standard errors, from running sums."""

import math
from dataclasses import dataclass

Z_95 = 1.959963984540054


@dataclass(frozen=True)
class Estimate:
    """The standard error is NaN where a single trial leaves it unknown."""

    value: float
    standard_error: float

    @property
    def half_width(self) -> float:
        """Of the 95% confidence interval."""
        return Z_95 * self.standard_error

    def scaled(self, factor: float, offset: float = 0.0) -> "Estimate":
        return Estimate(offset + factor * self.value, abs(factor) * self.standard_error)


def mean_of(total: float, squares: float, trials: int) -> Estimate:
    """From the sum and the sum of squares of one value a trial."""
    mean = float(total) / trials
    return Estimate(mean, _standard_error(float(squares) - trials * mean * mean, trials))


def proportion_of(successes: float, trials: int) -> Estimate:
    return mean_of(successes, successes, trials)


def ratio_of(
    top: float,
    bottom: float,
    top_squares: float,
    bottom_squares: float,
    products: float,
    trials: int,
) -> Estimate:
    """The ratio of two sums over the same trials, with its error by the delta method."""
    if not bottom:
        return Estimate(math.nan, math.nan)
    ratio = float(top / bottom)
    residuals = top_squares - 2 * ratio * products + ratio * ratio * bottom_squares
    return Estimate(ratio, _standard_error(residuals, trials) * trials / abs(float(bottom)))


def _standard_error(squared_deviations: float, trials: int) -> float:
    if trials < 2:
        return math.nan
    return math.sqrt(max(squared_deviations, 0.0) / (trials - 1) / trials)
