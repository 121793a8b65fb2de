"""What a stock leaves unfilled of a Poisson or negative binomial pipeline, for arrays of them.

With mean m and variance r m, either distribution obeys r (x + 1) p(x + 1) = (m + (r - 1) x) p(x).
Summing that over the tail gives both moments of the backorders B from p(s) and P(X > s) alone.
"""

from typing import NamedTuple, Self

import numpy as np
from scipy import special

from .. import pipelines
from ..arrays import Floats, Integers

NEARLY_POISSON = 1 + 1e-7  # a variance ratio below which the negative binomial loses digits
_LEAST_MEAN = 1e-100
_LOW_STOCK, _SMALL_SHORTAGE = 40, 1e-11
_LARGE_SHAPE = 1000
_STEPS_BY_RECURRENCE = 32
_LEAST_CHANCE = 1e-290  # near underflow, far below the mean of a long pipeline


class Shortfall(NamedTuple):
    """Pipelines X and their stocks s, in arrays of one shape."""

    stock: Integers
    mean: Floats
    spread: Floats  # r - 1, which is 0 for Poisson
    chance: Floats  # P(X = s)
    shortage: Floats  # P(X > s), which is also the fall in backorders that one more unit buys

    @classmethod
    def of(cls, stock: Integers, mean: Floats, variance_ratio: Floats) -> Self:
        is_wide = (variance_ratio > NEARLY_POISSON) & (mean > _LEAST_MEAN)
        spread = np.where(is_wide, variance_ratio - 1, 0.0)
        stocks, means = stock.ravel(), mean.ravel()
        chance, shortage = np.exp(-means), -np.expm1(-means)
        poisson = np.flatnonzero((stock > 0) & ~is_wide)
        chance[poisson] = pipelines.probability(stocks[poisson], means[poisson])
        shortage[poisson] = pipelines.shortage(stocks[poisson], means[poisson])
        if (wide := np.flatnonzero(is_wide)).size:
            found = _negative_binomial(stocks[wide], means[wide], spread.ravel()[wide])
            chance[wide], shortage[wide] = found
        return cls(stock, mean, spread, chance.reshape(mean.shape), shortage.reshape(mean.shape))

    def with_one_more(self) -> Self:
        """Much faster than `of`, but a shortage below about 1e-15 is lost in rounding."""
        if ((self.chance < _LEAST_CHANCE) & (self.stock < self.mean)).any():
            return self.of(self.stock + 1, self.mean, 1 + self.spread)
        chance = self._edge / ((1 + self.spread) * (self.stock + 1))
        shortage = np.maximum(self.shortage - chance, 0.0)
        return self._replace(stock=self.stock + 1, chance=chance, shortage=shortage)

    def select(self, which: Integers) -> "Shortfall":
        return Shortfall(self.stock[which], *(values[which] for values in self[1:]))

    @property
    def backorders(self) -> Floats:
        """E B = (m + (r - 1) s) p(s) + (m - s) P(X > s)."""
        return np.maximum(self._edge + (self.mean - self.stock) * self.shortage, 0.0)

    @property
    def backorder_variance(self) -> Floats:
        backorders = self.backorders
        covariance = (  # of B with X
            self._edge
            + self.mean * self.shortage
            + self.spread * (backorders + self.stock * self.shortage)
        )
        return np.maximum(covariance + (self.mean - self.stock - backorders) * backorders, 0.0)

    @property
    def _edge(self) -> Floats:
        """E (X - m) over X > s."""
        return (self.mean + self.spread * self.stock) * self.chance


def least_stock(mean: Floats, variance_ratio: Floats, shortage: Floats) -> Shortfall:
    """The least stock of each pipeline whose P(X > s) is no more than `shortage`. Flat arrays."""
    # P(X <= m - t) <= exp(-t^2 / 2 r m) gives a start that is not too high.
    protection = np.maximum(1 - shortage, _LEAST_CHANCE)
    start = mean - np.sqrt(-2 * np.log(protection) * variance_ratio * mean)
    start = np.where(shortage < 1, start.clip(0), 0).astype(np.int64)
    found = Shortfall.of(start, mean, variance_ratio)
    short = np.flatnonzero(found.shortage > shortage)
    rising, steps = found.select(short), 0
    while short.size:
        rising, steps = rising.with_one_more(), steps + 1
        if steps % _STEPS_BY_RECURRENCE == 0:
            rising = Shortfall.of(rising.stock, rising.mean, 1 + rising.spread)
        found.stock[short], found.chance[short] = rising.stock, rising.chance
        found.shortage[short] = rising.shortage
        still_short = np.flatnonzero(rising.shortage > shortage[short])
        short, rising = short[still_short], rising.select(still_short)
    return found


def _negative_binomial(stock: Integers, mean: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """P(X = s) and P(X > s). For a low stock the recurrence beats the beta function."""
    shape, odds = mean / spread, spread / (1 + spread)
    log_none = -shape * np.log1p(spread)
    chance, shortage = np.exp(log_none), -np.expm1(log_none)
    rising, level = np.flatnonzero((stock > 0) & (stock <= _LOW_STOCK)), 0
    while rising.size:
        chance[rising] *= odds[rising] * (shape[rising] + level) / (level + 1)
        shortage[rising] -= chance[rising]
        level += 1
        rising = rising[stock[rising] > level]
    hard = np.flatnonzero((stock > _LOW_STOCK) | ((stock > 0) & (shortage < _SMALL_SHORTAGE)))
    units, shape, odds = stock[hard], shape[hard], odds[hard]
    chance[hard] = np.exp(_log_ways(shape, units) + units * np.log(odds) + log_none[hard])
    shortage[hard] = special.betainc(units + 1, shape, odds)
    return chance, shortage


def _log_ways(shape: Floats, units: Integers) -> Floats:
    """ln C(n + s - 1, s). For a large n, Stirling's series keeps digits that ln gamma loses."""
    total = shape + units
    rising = (shape - 0.5) * np.log1p(units / shape) + units * (np.log(total) - 1)
    rising -= units / (12 * shape * total)
    small = shape < _LARGE_SHAPE
    rising[small] = special.gammaln(total[small]) - special.gammaln(shape[small])
    return np.asarray(rising - special.gammaln(units + 1))
