"""The hazards of lists that have not been simulated, from the trials of one that has.

A unit at a base lowers that base's shortage by one in every trial. That is exact where no policy
looks at base stock, and otherwise a guide that the next simulation corrects. Frequencies are too
ragged in the tails, where stock is decided, so there they give way to a fitted distribution.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from .pipelines import TINY, Moments, Pipelines, corrected
from .sample import SHORTAGES, Sample, Sampler

_NUMBERS_AT_ONCE = 1_000_000
_EVENTS_TO_TRUST = 50  # seen and expected together, at which a frequency and the fit weigh alike
_SURE_HAZARD = 2.0  # above it, too few trials are free of shortage to correct the fit


class Worth(NamedTuple):
    """By LRU, what simulation shows of the policies that look at stock."""

    factors: Floats  # the effect of its stock, over that which is forecast
    premiums: Floats  # the weighted hazard that a unit above the bases saves besides


class Forecast:
    def __init__(
        self, sampler: Sampler, pipelines: Pipelines, sample: Sample, worth: Worth
    ) -> None:
        self.sampler, self.pipelines, self.sample, self.worth = sampler, pipelines, sample, worth
        # What a sum over LRUs misses, such as the way that a long queue delays them all together.
        self.scale = self._scale_for(np.ones(len(sample.added)))
        is_plain = (worth.factors == 1).all()
        self._scale_with_worth = self.scale if is_plain else self._scale_for(worth.factors)

    def hazard(self, added: Integers) -> Floats:
        """Of a whole list, by day, base and k."""
        return self._total(added, self.worth.factors) * self._scale_with_worth

    def fractions(self, added: Integers) -> Floats:
        return self.sampler.fractions(self.hazard(added))

    def hazards_of_lru(self, lru: int, choices: Integers) -> Floats:
        """With each of some rows of stock; by choice, day, base and k."""
        ((lrus, tables),) = self.tables(np.array([lru]), choices[:, None])
        hazards = self._look_up(lrus, tables, choices[:, None])[:, :, 0]
        return hazards * self.scale * float(self.worth.factors[lru])

    def tables(self, lrus: Integers, added: Integers) -> Iterator[tuple[Integers, Floats]]:
        """Some LRUs at a time, with -ln P(shortage <= y) if nothing were added at the bases.

        `added` is by choice, LRU and location. A table is by choice, day, LRU, base and y.
        """
        cells = len(added) * self.sampler.aircraft.size
        for part in _parts(np.arange(lrus.size), cells):
            with_sampled = np.concatenate([self.sample.added[None, lrus[part]], added[:, part]])
            moments = self.pipelines.at_bases(self.sample, lrus[part], with_sampled)
            longest = moments.mean + 6 * np.sqrt(moments.variance) + 8 * moments.ratio.clip(1)
            lengths = np.ceil(1.3 ** np.ceil(np.log(longest.max(axis=(0, 1, 3))) / np.log(1.3)))
            for length in np.unique(lengths).astype(int).tolist():
                for alike in _parts(np.flatnonzero(lengths == length), cells * length):
                    fitted = _fitted(Moments(*(each[:, :, alike] for each in moments)), length)
                    yield lrus[part[alike]], self._correct(lrus[part[alike]], fitted)

    def _correct(self, lrus: Integers, fitted: Floats) -> Floats:
        """From hazards by pipeline, whose first choice is the sample's own."""
        sample, bases = self.sample, fitted.shape[3]
        levels, units = self.sampler.levels[:, lrus, :bases, None], np.arange(fitted.shape[-1])
        columns = units - levels - sample.added[lrus, :bases, None] - SHORTAGES.start
        counted = (columns >= 0) & (columns < len(SHORTAGES))
        at_most = np.take_along_axis(sample.at_most[:, lrus], columns * counted, axis=-1)
        seen, there = -np.log(at_most.clip(TINY)), fitted[0]
        events = sample.trials * (seen + there) * (counted & (seen < _SURE_HAZARD))
        likely = there + (seen - there) * events / (events + _EVENTS_TO_TRUST)
        hazards = np.minimum.accumulate(corrected(fitted[1:], there, likely), axis=-1)
        hazards[..., -1] = 0
        return np.take_along_axis(hazards, (units + levels).clip(max=units[-1])[None], axis=-1)

    def _scale_for(self, factors: Floats) -> Floats:
        sample = self.sample
        most, doubt = np.log(sample.trials), 1 / sample.trials
        expected = self._total(sample.added, factors)
        scale: Floats = (sample.hazard.clip(max=most) + doubt) / (expected.clip(max=most) + doubt)
        return scale

    def _total(self, added: Integers, factors: Floats) -> Floats:
        total = np.zeros((*self.sampler.aircraft.shape, self.sampler.fleet))
        for lrus, tables in self.tables(np.arange(len(added)), added[None]):
            hazards = self._look_up(lrus, tables, added[None, lrus])[0]
            total += np.einsum("dlbk,l->dbk", hazards, factors[lrus])
        return total

    def _look_up(self, lrus: Integers, tables: Floats, added: Integers) -> Floats:
        """By choice, day, LRU, base and k. An LRU grounds only the aircraft that carry it."""
        aircraft, bases = np.arange(self.sampler.fleet), tables.shape[3]
        holes = self.sampler.per_aircraft[lrus, None, None] * aircraft
        columns = (added[:, None, :, :bases, None] + holes).clip(max=tables.shape[-1] - 1)
        can_ground = aircraft < self.sampler.exposed[:, lrus, :, None]
        return np.take_along_axis(tables, columns, axis=-1) * can_ground


def _parts(rows: Integers, numbers_each: int) -> list[Integers]:
    size = max(_NUMBERS_AT_ONCE // numbers_each, 1)
    return [rows[first : first + size] for first in range(0, rows.size, size)]


def _fitted(moments: Moments, length: int) -> Floats:
    """-ln P(X <= x), with X binomial, Poisson or negative binomial as its variance ratio r says.

    For all three, p(x + 1) / p(x) = (mean + (r - 1) x) / (r (x + 1)).
    """
    mean, ratio, units = moments.mean[..., None], moments.ratio[..., None], np.arange(length - 1)
    log_chances = np.zeros((*moments.mean.shape, length))
    growth = (mean + (ratio - 1) * units) / (ratio * (units + 1))
    np.cumsum(np.log(growth.clip(TINY)), axis=-1, out=log_chances[..., 1:])
    log_chances -= log_chances.max(axis=-1, keepdims=True)
    at_most = np.exp(log_chances.clip(-700)).cumsum(axis=-1)
    # Far below a long pipeline's mean the sum underflows, and its last term stands for it.
    log_at_most = np.where(at_most > 1e-290, np.log(at_most), log_chances)
    hazards: Floats = log_at_most[..., -1:] - log_at_most
    return hazards
