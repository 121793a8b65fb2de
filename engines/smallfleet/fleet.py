"""Steps 1 to 8: the availability of one fleet, for any operating hours and stock."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from .. import pipelines
from ..arrays import Floats, Integers
from ..errors import enforce_limit
from .distributions import at_least_up, down_by_any, down_given_holes, holes
from .model import Model
from .results import Availability, PartResult

MAX_POSITIONS = 5_000_000
MAX_TABLE_TERMS = 5_000_000_000
MAX_RUN_TERMS = 20_000_000_000

LEAST_GAIN = 0.001  # in A(M), for another pass (step 4)


class _Group(NamedTuple):
    """The types with the same numbers installed and required, which share one table."""

    members: Integers
    down_given_holes: Floats


class _Pass(NamedTuple):
    number: int
    loads: Floats
    down: Floats  # P(d units down) by each type alone, at [type, d]

    @property
    def all_up(self) -> float:
        """A(M), by Eq. 8."""
        return float(self.down[:, 0].prod())

    @property
    def units_up(self) -> Floats:
        """E[O] of each type (Eq. 12)."""
        return self.down @ np.arange(self.down.shape[1], dtype=float)[::-1]


class Fleet:
    def __init__(self, model: Model, size: int, *, interaction: bool = True) -> None:
        self.size = size
        self.spares = tuple(part.spares for part in model.parts)
        self._interaction = interaction
        self._installed = np.array([part.installed for part in model.parts])
        self._hourly_loads = np.array([part.repair_days / part.mtbf_hours for part in model.parts])
        members = defaultdict(list)
        for index, part in enumerate(model.parts):
            members[part.installed, part.required].append(index)
        enforce_limit("component positions in the fleet", self._positions, MAX_POSITIONS)
        table_terms = sum(size**3 * installed**2 for installed, _ in members)
        enforce_limit("terms of the redundancy tables", table_terms, MAX_TABLE_TERMS)
        self.require_room_for(1)
        self._groups = [
            _Group(np.array(indexes), down_given_holes(size, *redundancy))
            for redundancy, indexes in members.items()
        ]

    @property
    def _positions(self) -> int:
        return self.size * int(self._installed.sum())

    def require_room_for(self, evaluations: int) -> None:
        terms = evaluations * self._positions * self.size
        enforce_limit("positions x fleet x hours and stocks to try", terms, MAX_RUN_TERMS)

    def at_least(self, hours: float, spares: Sequence[int]) -> tuple[float, ...]:
        """A(k) for k = 0 to M."""
        _, last = self._iterate(hours, np.array(spares, dtype=float))
        return at_least_up(down_by_any(last.down))

    def availability(self, hours: float) -> Availability:
        """A(k) with the file's own stock, and all that explains it."""
        spares = np.array(self.spares, dtype=float)
        first, last = self._iterate(hours, spares)
        backorders = pipelines.backorders(spares, first.loads * self.size * self._installed)
        share_up = self._infinite_availability(backorders)
        binomial = special.bdtrc(np.arange(self.size), self.size, share_up)
        mean_holes = self._mean_holes(last.loads, spares)
        parts = np.column_stack([first.loads, last.loads, last.units_up, mean_holes, backorders])
        return Availability(
            hours=hours,
            at_least=at_least_up(down_by_any(last.down)),
            first_pass=at_least_up(down_by_any(first.down)),
            passes=last.number,
            infinite_availability=share_up,
            infinite_at_least=(1.0, *binomial.tolist()),
            parts=tuple(PartResult(*row) for row in parts.tolist()),
        )

    def _iterate(self, hours: float, spares: Floats) -> tuple[_Pass, _Pass]:
        """The first and last passes.

        A grounded unit wears out nothing. So each pass settles the type that grounds the most,
        and scales the loads of those still unsettled by the share that it leaves up (Eq. 13).
        """
        loads = hours * self._hourly_loads
        unsettled = np.ones(loads.size, dtype=bool)
        first = last = _Pass(1, loads, self._down(loads, spares))
        while self._interaction and last.number < loads.size:
            units_up = np.where(unsettled, last.units_up, np.inf)
            worst = units_up.argmin()
            unsettled[worst] = False
            loads = np.where(unsettled, loads * units_up[worst] / self.size, loads)
            previous, last = last, _Pass(last.number + 1, loads, self._down(loads, spares))
            if last.all_up - previous.all_up <= LEAST_GAIN:
                break
        return first, last

    def _down(self, loads: Floats, spares: Floats) -> Floats:
        """Eq. 7, times the number of ways to choose the units that are down."""
        down = np.empty((loads.size, self.size + 1))
        for members, table in self._groups:
            down[members] = holes(loads[members], spares[members], len(table) - 1) @ table
        return down

    def _mean_holes(self, loads: Floats, spares: Floats) -> Floats:
        means = np.empty(loads.size)
        for members, table in self._groups:
            chances = holes(loads[members], spares[members], len(table) - 1)
            means[members] = chances @ np.arange(len(table))
        return means

    def _infinite_availability(self, backorders: Floats) -> float:
        """The product of (1 - EBO / (M Z))^Z, where a unit needs all Z of each type (Eq. 4)."""
        filled = np.maximum(1 - backorders / (self.size * self._installed), 0)
        return float(np.prod(filled**self._installed))
