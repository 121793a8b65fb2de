"""The component types as arrays, with the tables that types of the same redundancy share."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from ..arrays import Floats, Integers
from .distributions import down_given_holes, log_hole_patterns
from .model import Model


class Solution(NamedTuple):
    """One method's answer, with a row for each stock list. The last three are by type."""

    at_least: Floats
    passes: int
    loads: Floats
    units_up: Floats
    holes: Floats


@dataclass(frozen=True)
class Redundancy:
    fleet: int
    installed: int
    required: int

    @property
    def fatal_holes(self) -> int:
        """How many holes put a unit down."""
        return self.installed - self.required + 1

    @cached_property
    def scattered(self) -> Floats:
        """P(d units down | h holes) at [h, d], when holes fall on any unit."""
        return down_given_holes(self.fleet, self.installed, self.required)

    @cached_property
    def confined(self) -> tuple[Floats, Floats]:
        """The same when holes fall only on units that are up; and ln of the patterns of h holes."""
        patterns = log_hole_patterns(self.fleet, self.installed, self.required)
        return special.softmax(patterns, axis=1), special.logsumexp(patterns, axis=1)


@dataclass(frozen=True)
class Components:
    fleet: int
    redundancies: tuple[Redundancy, ...]
    kinds: Integers  # each type's place among the redundancies
    hourly_loads: Floats
    repair_days: Floats

    @classmethod
    def of(cls, model: Model, fleet: int) -> Self:
        pairs = [(part.installed, part.required) for part in model.parts]
        distinct, kinds = np.unique(pairs, axis=0, return_inverse=True)
        redundancies = tuple(Redundancy(fleet, *pair) for pair in distinct.tolist())
        days = np.array([part.repair_days for part in model.parts], dtype=float)
        loads = days / np.array([part.mtbf_hours for part in model.parts])
        return cls(fleet, redundancies, kinds.ravel(), loads, days)

    def __len__(self) -> int:
        return self.kinds.size

    @cached_property
    def installed(self) -> Integers:
        return np.array([redundancy.installed for redundancy in self.redundancies])[self.kinds]

    @cached_property
    def fatal_holes(self) -> Integers:
        return np.array([redundancy.fatal_holes for redundancy in self.redundancies])[self.kinds]

    def groups(self) -> Iterator[tuple[Integers, Redundancy]]:
        """The types of each redundancy."""
        for kind, redundancy in enumerate(self.redundancies):
            yield np.flatnonzero(self.kinds == kind), redundancy

    def repeated(self, types: Integers) -> Self:
        """These types, as often as they are named, so that each copy can have its own stock."""
        loads, days = self.hourly_loads[types], self.repair_days[types]
        return replace(self, kinds=self.kinds[types], hourly_loads=loads, repair_days=days)
