"""Each item's float availability against its stock, as the model means it.

A curve holds ln R(F) for F = 0, 1, ... It ends at the item's limit, or sooner where more stock
would add nothing. Logarithms keep it usable where R itself underflows.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import special

from .. import pipelines
from ..arrays import Floats
from ..errors import enforce_limit

MAX_PIPELINE = 1e12
MAX_LEVELS = 10_000_000
MAX_QUADRATURE_TERMS = 1_000_000_000

_NEGLIGIBLE_SHORTAGE = 1e-15
_LOG_DENSITY_RANGE = 45.0
_NODE_SPACING = 0.6  # in standard deviations; the trapezoid rule's error is exp(-2 (pi / 0.6)^2)
_BLOCK_TERMS = 100_000


class Pipeline(Protocol):
    """The distribution of the number of one item in repair or resupply."""

    @property
    def mean(self) -> float: ...

    def top_level(self, limit: int) -> int:
        """The highest stock worth considering."""

    def quadrature_terms(self, top: int) -> float: ...

    def curve(self, top: int) -> Floats: ...


def curves_of(items: Sequence[Pipeline], limits: Sequence[int]) -> list[Floats]:
    """The curve of each item. Items that are alike share one."""
    enforce_limit("mean pipeline of an item", max(item.mean for item in items), MAX_PIPELINE)
    keys = list(zip(items, limits, strict=True))
    tops = {(item, limit): item.top_level(limit) for item, limit in dict.fromkeys(keys)}
    enforce_limit("useful stock levels of all items", sum(tops[key] for key in keys), MAX_LEVELS)
    terms = sum(item.quadrature_terms(top) for (item, _), top in tops.items())
    enforce_limit("terms of the log-normal integrals", terms, MAX_QUADRATURE_TERMS)
    curves = {key: key[0].curve(top) for key, top in tops.items()}
    return [curves[key] for key in keys]


@dataclass(frozen=True)
class NegativeBinomial:
    """Poisson (Eq. 3) when the variance-to-mean ratio is 1."""

    mean: float
    variance_ratio: float = 1.0

    def top_level(self, limit: int) -> int:
        goal = 1 - _NEGLIGIBLE_SHORTAGE
        if pipelines.protection(limit, self.mean, self.variance_ratio) < goal:
            return limit
        return min(limit, pipelines.least_stock(goal, self.mean, self.variance_ratio))

    def quadrature_terms(self, top: int) -> float:
        return 0

    def curve(self, top: int) -> Floats:
        levels = np.arange(top + 1.0)
        shortages = pipelines.shortage(levels, self.mean, self.variance_ratio)
        return _log_protection(self._log_probabilities(levels), shortages)

    def _log_probabilities(self, levels: Floats) -> Floats:
        excess = self.variance_ratio - 1
        if not excess:
            return np.asarray(pipelines.log_probability(levels, self.mean))
        ratios = (self.mean + excess * levels[:-1]) / (self.variance_ratio * levels[1:])
        return np.cumsum([-self.mean * math.log1p(excess) / excess, *np.log(ratios)])


@dataclass(frozen=True)
class PoissonLognormal:
    """Eqs. 14 to 19 under a log-normal prior, by the trapezoid rule.

    The variable is t, the logarithm of mean demand less its posterior mode. Its log density is
    c (1 + t - e^t) - t^2 / (2 s^2), where c is the mean demand at the mode.
    """

    modal_demand: float
    prior_deviation: float
    projection: float

    @property
    def mean(self) -> float:
        """Near enough for a size limit."""
        return self.modal_demand * self.projection

    def top_level(self, limit: int) -> int:
        return NegativeBinomial(self.mean * math.exp(self._reach(+1))).top_level(limit)

    def quadrature_terms(self, top: int) -> float:
        return (top + 1) * (self._reach(+1) - self._reach(-1)) / self._spacing(top)

    def curve(self, top: int) -> Floats:
        nodes = np.arange(self._reach(-1), self._reach(+1), self._spacing(top))
        log_weights = special.log_softmax(self._log_density(nodes))
        means = self.mean * np.exp(nodes)
        blocks = np.array_split(np.arange(top + 1.0), 1 + top * nodes.size // _BLOCK_TERMS)
        log_probabilities = np.concatenate([_log_mixture(b, means, log_weights) for b in blocks])
        beyond_top = np.exp(log_weights) @ pipelines.shortage(top, means)
        shortages = np.cumsum([beyond_top, *np.exp(log_probabilities[:0:-1])])[::-1]
        return _log_protection(log_probabilities, shortages)

    def _log_density(self, t: pipelines.Numbers) -> pipelines.Numbers:
        return self.modal_demand * (t - np.expm1(t)) - (t / self.prior_deviation) ** 2 / 2

    @property
    def _deviation(self) -> float:
        return 1 / math.sqrt(self.modal_demand + self.prior_deviation**-2)

    def _reach(self, direction: int) -> float:
        """How far from the mode the density becomes negligible."""
        t = direction * self._deviation
        while self._log_density(t) > -_LOG_DENSITY_RANGE:
            t *= 1.2
        return t

    def _spacing(self, top: int) -> float:
        """Fine enough for the density times the sharpest Poisson term."""
        return _NODE_SPACING / math.sqrt(self._deviation**-2 + top + 1)


def _log_mixture(levels: Floats, means: Floats, log_weights: Floats) -> Floats:
    """ln P(X = level) for a mixture of Poissons, with one exponential a term and no logarithm."""
    terms = np.outer(levels, np.log(means)) + (log_weights - means)
    largest = terms.max(axis=1)
    shares = np.exp(np.maximum(terms - largest[:, None], -_LOG_DENSITY_RANGE))
    return np.asarray(largest + np.log(shares.sum(axis=1)) - special.gammaln(levels + 1))


def _log_protection(log_probabilities: Floats, shortages: Floats) -> Floats:
    """ln P(X <= F), from whichever tail is the smaller and so the more precise."""
    from_above = np.log1p(-np.minimum(shortages, 0.5))
    return np.where(shortages < 0.5, from_above, np.logaddexp.accumulate(log_probabilities))
