"""Step 14 of Table 1, and the sums over trials that the report is made from."""

import math
from dataclasses import dataclass, field, fields
from typing import Any, Self

import numpy as np

from ..arrays import Floats, Integers
from .flying import Flying
from .kernel.records import COUNTS, SHORTAGE, Observations
from .model import Model, Resource
from .network import applications_of

Counts = Any  # whole numbers of 32 bits, with the trial last

_MOST_FIGURES_KEPT, _MOST_TRIALS_KEPT = 1_000_000, 200


@dataclass
class Tally:
    """Sums over the trials of one resource. `powers` puts the sums of x, x^2, ... first."""

    histogram: Integers  # by day, base and NFMC aircraft
    goal_met: Integers  # by day
    worst: Floats  # powers, by day, LRU and base
    grounded: Floats  # powers, by day and LRU
    grounded_at: Integers  # by day, LRU and base
    busy_days: Floats  # powers, by day and place
    windfalls: Floats
    # The rest are empty unless the pipelines are asked for.
    segments: Floats  # powers, by day, segment, LRU and place
    pipeline: Floats  # powers, by day, LRU and place
    backorders: Floats  # powers, by day, LRU and place
    loans: Floats  # with lateral supply: powers, by day, lateral or borrowed, LRU and place
    # No sum: pipeline less stock in the first few trials, by day, LRU, place and trial.
    first_trials: Counts = field(kw_only=True)
    trials_to_keep: int = field(kw_only=True)

    def __iadd__(self, other: Self) -> Self:
        if wanted := self.trials_to_keep - self.first_trials.shape[-1]:
            kept = self.first_trials, other.first_trials[..., :wanted]
            self.first_trials = np.concatenate(kept, axis=-1)
        for name in (each.name for each in fields(self) if not each.kw_only):
            getattr(self, name)[...] += getattr(other, name)
        return self


class Grounding:
    """How backorders ground aircraft under full cannibalization."""

    def __init__(self, model: Model, resource: Resource, flying: Flying) -> None:
        days = list(model.analysis_days)
        self.aircraft, self.targets = flying.aircraft[days], flying.targets[days]
        self.per_aircraft = np.array([lru.per_aircraft for lru in resource.lrus], np.int32)
        fitted = applications_of(model, resource)
        self.exposed = np.ceil(self.aircraft[:, None] * fitted - 1e-9).astype(np.int32)
        figures = len(days) * len(model.lrus) * len(model.locations)
        self._trials_to_keep = min(math.ceil(_MOST_FIGURES_KEPT / figures), _MOST_TRIALS_KEPT)

    def shortages(self, seen: Observations) -> Counts:
        """By day, LRU and place."""
        shortages = seen.counts[:, SHORTAGE]
        return shortages.reshape(len(shortages), len(self.per_aircraft), -1, shortages.shape[-1])

    def tally(self, seen: Observations) -> tuple[Tally, Counts]:
        """The sums, and each trial's NFMC aircraft by day and base."""
        backorders = np.maximum(self.shortages(seen), 0)
        days, bases = self.aircraft.shape
        by_lru = grounded_by(backorders[:, :, :bases], self.per_aircraft, self.exposed)
        nfmc = by_lru.max(axis=1)
        is_worst = by_lru == np.maximum(nfmc, 1)[:, None]
        shares = is_worst * (1 / np.maximum(is_worst.sum(axis=1, dtype=np.int32), 1))[:, None]
        bins = self.aircraft.max() + 1
        places = nfmc + bins * np.arange(days * bases).reshape(days, bases, 1)
        counts = seen.counts.reshape(days, -1, *backorders.shape[1:])
        segments = counts[:, SHORTAGE + 1 : COUNTS]
        detailed = slice(None if segments.size else 0)
        tally = Tally(
            np.bincount(places.ravel(), minlength=days * bases * bins).reshape(days, bases, bins),
            (nfmc <= self.targets[..., None]).all(axis=1).sum(axis=-1),
            powers(shares),
            powers(by_lru.sum(axis=2)),
            by_lru.sum(axis=-1),
            powers(seen.busy_days),
            seen.windfalls,
            powers(segments[detailed]),
            powers(segments[detailed].sum(axis=1, dtype=np.int32), 4),
            powers(backorders[detailed]),
            powers(counts[:, COUNTS:]),
            first_trials=counts[:, SHORTAGE, ..., : self._trials_to_keep].copy(),
            trials_to_keep=self._trials_to_keep,
        )
        return tally, nfmc


def grounded_by(backorders: Counts, per_aircraft: Counts, exposed: Counts) -> Counts:
    """ceil(backorders / QPA), up to the aircraft that carry the LRU; by day, LRU and base."""
    if per_aircraft.max() > 1:
        backorders = -(-backorders // per_aircraft[:, None, None])
    return np.minimum(backorders, exposed[..., None])


def powers(values: Any, highest: int = 2) -> Floats:
    values = np.asarray(values, float)
    sums = [np.einsum("...i->...", values), _dot(values, values)]
    if highest > 2:
        squares = values * values
        sums += [_dot(squares, values), _dot(squares, squares)]
    return np.array(sums)


def _dot(left: Floats, right: Floats) -> Any:
    return np.einsum("...i,...i->...", left, right)
