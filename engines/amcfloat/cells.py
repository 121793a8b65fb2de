"""Method 2 as the original computed it: the prior cut into twenty cells, faults included."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from .. import pipelines
from ..arrays import Floats
from .curves import NegativeBinomial
from .model import NORMAL_TABLE_SIZE, History
from .posteriors import gamma_parameters, lognormal_parameters

CELLS = 20

# The 1% and 99% points of chi-square with 1 to 20 degrees of freedom, to three figures.
# fmt: off
_CHI_SQUARE_LOW = (
    0.0002, 0.0201, 0.115, 0.297, 0.554, 0.872, 1.24, 1.65, 2.09, 2.56,
    3.05, 3.57, 4.11, 4.66, 5.23, 5.81, 6.41, 7.01, 7.63, 8.26,
)
_CHI_SQUARE_HIGH = (
    6.63, 9.21, 11.3, 13.3, 15.1, 16.8, 18.5, 20.1, 21.7, 23.2,
    24.7, 26.2, 27.7, 29.1, 30.6, 32.0, 33.4, 34.8, 36.2, 37.6,
)
# fmt: on
_TAIL = 0.01
_NORMAL_99_PERCENT = 2.33
_NORMAL_TABLE_ODDITIES = {87: 0.8079, 200: 0.9773}  # as Table D-2 has them, 0.0001 too high
_LEAST_EXPONENT = -180.0  # where EXP underflows on a System/360


class BeyondOriginalError(ArithmeticError):
    """The original would have crashed, or computed from something that was not there."""


class Cells(NamedTuple):
    means: Floats
    probabilities: Floats


def cell_curves(history: History, prior: str, limits: Sequence[int]) -> list[Floats]:
    """ln R(F | D) of each item: Poisson distribution functions, mixed by Eq. 19."""
    mean, variance = history.moments
    if prior == "gamma":
        cells = gamma_cells(mean, variance)
    else:
        cells = lognormal_cells(mean, variance, history.normal_table or normal_table())
    projected = cells.means * history.projection
    if max(cells.means[-1], projected[-1]) > -_LEAST_EXPONENT:
        raise BeyondOriginalError("demands this high underflow the original's exponentials")
    levels = np.arange(NegativeBinomial(projected[-1]).top_level(max(limits)) + 1.0)
    weights = _posterior_weights(cells, history.demands)
    protection = weights @ pipelines.protection(levels, projected[:, None])
    if protection.min() <= 0:
        raise BeyondOriginalError("the original takes the logarithm of a negative availability")
    return [curve[: limit + 1] for curve, limit in zip(np.log(protection), limits, strict=True)]


def gamma_cells(mean: float, variance: float) -> Cells:
    """Eqs. 9 to 13, with one trapezoid a cell. The first cell gets whatever is left."""
    shape, scale = gamma_parameters(mean, variance)
    means = np.linspace(*_gamma_end_points(2 * shape, scale), CELLS)
    edges = np.append((means[:-1] + means[1:]) / 2, means[-1])
    density = np.exp(pipelines.log_probability(shape - 1, edges / scale)) / scale
    probabilities = np.diff(edges) * (density[:-1] + density[1:]) / 2
    probabilities[-1] += _TAIL
    return Cells(means, np.append(max(1 - probabilities.sum(), 0), probabilities))


def _gamma_end_points(freedom: float, scale: float) -> tuple[float, float]:
    if freedom < 1:
        return _CHI_SQUARE_LOW[0], _CHI_SQUARE_HIGH[0]  # the original forgets the scale here
    if freedom >= len(_CHI_SQUARE_LOW):
        raise BeyondOriginalError("demands this alike lie past the original's chi-square table")
    rows = range(1, len(_CHI_SQUARE_LOW) + 1)
    low, high = (np.interp(freedom, rows, row) for row in (_CHI_SQUARE_LOW, _CHI_SQUARE_HIGH))
    return float(low) * scale / 2, float(high) * scale / 2


def lognormal_cells(mean: float, variance: float, table: Sequence[float]) -> Cells:
    """Table D-1, whose step is a twentieth of the range, so that the last mean falls short."""
    centre, deviation = lognormal_parameters(mean, variance)
    low, high = (math.exp(centre + side * _NORMAL_99_PERCENT * deviation) for side in (-1, 1))
    step = (high - low) / CELLS
    means = low + step * np.arange(CELLS, dtype=float)
    entries, below = list(table), [0.0]
    for edge in means[:-1] + step / 2:
        hundredths = int(100 * (math.log(edge) - centre) / deviation)
        row = min(abs(hundredths), len(entries) - 1)
        if hundredths < 0:
            # The complement is stored back, and spoils the entry for any later cell.
            entries[row] = 1 - entries[row]
        below.append(entries[row])
    return Cells(means, np.diff([*below, 1.0]))


def normal_table() -> list[float]:
    """Table D-2, for a deck that leaves its cards out."""
    rounded = special.ndtr(np.arange(NORMAL_TABLE_SIZE) / 100).round(4).tolist()
    return [_NORMAL_TABLE_ODDITIES.get(row, value) for row, value in enumerate(rounded)]


def _posterior_weights(cells: Cells, demands: Sequence[float]) -> Floats:
    """Pr(cell | D), a row for each item (Eqs. 14 and 15)."""
    joint = pipelines.probability(np.array(demands)[:, None], cells.means) * cells.probabilities
    evidence = joint.sum(axis=1, keepdims=True)
    if np.abs(evidence).min() < math.exp(_LEAST_EXPONENT):
        raise BeyondOriginalError("a demand this far from the rest makes the original divide by 0")
    return np.asarray(joint / evidence)
