"""What more or less stock at the bases would have done in trials already run.

A unit at a base lowers that base's shortage by one in every trial. That is exact where no policy
looks at base stock, and otherwise a guide that the next simulation corrects.
"""

import math

import numpy as np

from ...arrays import Floats, Integers
from ..model import MAX_STOCK
from ..tally import Counts, grounded_by

_MARGIN = 3.0  # standard errors, so that a stock chosen on one sample holds on the next
_STRIDE = 0.05  # the share of the way to the aim that one purchase may go


class Sample:
    """`shortages` is by day, LRU, base and trial, for the LRUs of all resources."""

    def __init__(self, shortages: Counts, per_aircraft: Counts, exposed: Counts) -> None:
        self._shortages, self._per_aircraft, self._exposed = shortages, per_aircraft, exposed
        days, lrus, bases, trials = shortages.shape
        self._nfmc = np.zeros((days, bases, trials), np.int32)
        self._gains = np.zeros((days, lrus, bases))
        for base in range(bases):
            self._assess(base)

    def bounds(self) -> Floats:
        """The NFMC aircraft of all bases on each day, with the margin for sampling error."""
        totals = self._nfmc.sum(axis=1)
        errors = totals.std(axis=1, ddof=1) / math.sqrt(totals.shape[1])
        bounds: Floats = totals.mean(axis=1) + _MARGIN * errors
        return bounds

    def excess(self, aim: Floats) -> float:
        return float(np.maximum(self.bounds() - aim, 0).sum())

    def buy(self, aim: Floats, costs: Floats) -> Integers:
        """Marginal analysis, until the bounds are within the aim; the units by LRU and base."""
        bought = np.zeros(self._gains.shape[1:], np.int64)
        last_excess = math.inf
        while (excess := np.maximum(self.bounds() - aim, 0)).any() and bought.max() <= MAX_STOCK:
            gains = self._gains[excess > 0].sum(axis=0)
            worth = (gains / costs[:, None]).ravel()
            order = np.argsort(-worth, kind="stable")
            order = order[worth[order] >= worth[order[0]] / 2]
            # Far from the aim, the best buys go together and in lots.
            running, stride = gains.ravel()[order].cumsum(), _STRIDE * excess.sum()
            lot = np.zeros_like(bought)
            lot.flat[order[: max(running.searchsorted(stride), 1)]] = max(stride // running[-1], 1)
            if excess.sum() >= last_excess:
                for lru, base in np.argwhere(lot):
                    lot[lru, base] += self._beyond_fleet(excess > 0, lru, base)
            self._add(lot)
            bought += lot
            last_excess = excess.sum()
        return bought

    def give_back(self, aim: Floats, costs: Floats, units: Integers) -> Integers:
        """Those of the units that the aim can do without, the least useful for its cost first."""
        left = units.copy()
        while left.any():
            slack = np.maximum(aim - self.bounds(), 1e-12)
            losses = np.stack([self._losses(base) for base in range(left.shape[1])], axis=-1)
            used = np.where(left > 0, (losses / slack[:, None, None]).max(axis=0), math.inf)
            order = np.argsort(np.where(used < 1, used / costs[:, None], math.inf), axis=None)
            count = max(used.ravel()[order].cumsum().searchsorted(0.5), 1)
            if used.flat[order[0]] >= 1:
                break
            lot = np.zeros_like(left)
            lot.flat[order[:count]] = 1
            self._add(-lot)
            if self.excess(aim):
                self._add(lot)
                break
            left -= lot
        return units - left

    def _beyond_fleet(self, days: Counts, lru: int, base: int) -> int:
        """Backorders past those that ground the whole fleet, in every trial that has any."""
        shortages = self._shortages[days, lru, base]
        beyond = shortages - self._exposed[days, lru, base, None] * self._per_aircraft[lru]
        return max(int(beyond[shortages > 0].min()), 0)

    def _add(self, units: Integers) -> None:
        for base in np.flatnonzero(units.any(axis=0)).tolist():
            self._shortages[:, :, base] -= units[:, base, None].astype(np.int32)
            self._assess(base)

    def _grounded(self, base: int, more: int = 0) -> Counts:
        backorders = np.maximum(self._shortages[:, :, base, None] + more, 0)
        return grounded_by(backorders, self._per_aircraft, self._exposed[:, :, base, None])[:, :, 0]

    def _assess(self, base: int) -> None:
        """LRUs that tie for worst share the credit, since none alone frees an aircraft."""
        grounded = self._grounded(base)
        self._nfmc[:, base] = nfmc = grounded.max(axis=1)
        is_worst = grounded == np.maximum(nfmc, 1)[:, None]
        shares = 1 / np.maximum(is_worst.sum(axis=1), 1) / nfmc.shape[1]
        self._gains[:, :, base] = np.einsum("dlt,dt->dl", is_worst, shares) / self._per_aircraft

    def _losses(self, base: int) -> Floats:
        losses: Floats = (self._grounded(base, 1) > self._nfmc[:, base, None]).mean(axis=-1)
        return losses
