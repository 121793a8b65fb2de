"""Steps 1 to 8: the availability of one fleet, for any operating hours and stock."""

from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .. import pipelines
from ..arrays import Floats
from ..errors import ModelError, enforce_limit
from .balance import Balance
from .components import Components, Solution
from .model import Method, Model, units_needed
from .passes import run_passes
from .results import Availability, PartResult

MAX_POSITIONS = 5_000_000
MAX_TABLE_TERMS = 5_000_000_000
MAX_RUN_TERMS = 20_000_000_000

_POSITIONS_AT_ONCE = 200_000  # over all the stock lists that go through together


class Fleet:
    def __init__(self, model: Model, size: int, method: Method) -> None:
        self.size, self.method = size, method
        self.needed = units_needed(size)
        self.spares = tuple(part.spares for part in model.parts)
        self.types = Components.of(model, size)
        self.positions = size * int(self.types.installed.sum())
        enforce_limit("component positions in the fleet", self.positions, MAX_POSITIONS)
        table_terms = sum(size**3 * kind.installed**2 for kind in self.types.redundancies)
        enforce_limit("terms of the redundancy tables", table_terms, MAX_TABLE_TERMS)
        self.require_room_for(1)

    def require_room_for(self, evaluations: int) -> None:
        terms = evaluations * self.positions * self.size
        enforce_limit("positions x fleet x hours and stocks to try", terms, MAX_RUN_TERMS)

    def enough_up(self, hours: float, stocks: ArrayLike) -> Floats:
        """The A(k) that a goal applies to, for each of several stock lists."""
        spares = np.array(stocks, dtype=float)
        count = max(1, _POSITIONS_AT_ONCE // self.positions)
        blocks = (spares[start : start + count] for start in range(0, len(spares), count))
        found = [
            self._solve(self.method, hours, block).at_least[:, self.needed] for block in blocks
        ]
        return np.concatenate([np.empty(0), *found])

    def availability(self, hours: float, stock: ArrayLike) -> Availability:
        """A(k) for one stock list, and all that explains it."""
        spares = np.array([stock], dtype=float)
        methods = {Method.FIRST_PASS, self.method}
        solutions = {method: self._solve(method, hours, spares) for method in methods}
        if self.method is not Method.FIRST_PASS:
            to_compare = {Method.EARLY_STOP, Method.converged(len(self.types)), Method.BALANCE}
            for method in to_compare - methods:
                with suppress(ModelError):  # a balance that does not settle only loses a note
                    solutions[method] = self._solve(method, hours, spares)
        found, loads = solutions[self.method], hours * self.types.hourly_loads
        backorders = pipelines.backorders(spares[0], loads * self.size * self.types.installed)
        share_up = self._infinite_availability(backorders)
        binomial = special.bdtrc(np.arange(self.size), self.size, share_up)
        parts = [loads, found.loads[0], found.units_up[0], found.holes[0], backorders]
        return Availability(
            hours=hours,
            method=self.method,
            by_method={way: tuple(each.at_least[0].tolist()) for way, each in solutions.items()},
            passes=found.passes,
            infinite_availability=share_up,
            infinite_at_least=(1.0, *binomial.tolist()),
            parts=tuple(PartResult(*row) for row in np.column_stack(parts).tolist()),
        )

    def _solve(self, method: Method, hours: float, spares: Floats) -> Solution:
        if method is Method.BALANCE:
            return Balance(self.types, hours, spares).solution()
        most = 1 if method is Method.FIRST_PASS else len(self.types)
        return run_passes(self.types, hours, spares, most, early_stop=method is Method.EARLY_STOP)

    def _infinite_availability(self, backorders: Floats) -> float:
        """The product of (1 - EBO / (M Z))^Z, where a unit needs all Z of each type (Eq. 4)."""
        filled = np.maximum(1 - backorders / (self.size * self.types.installed), 0)
        return float(np.prod(filled**self.types.installed))
