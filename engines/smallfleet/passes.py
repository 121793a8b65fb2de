"""Steps 1 to 7: the paper's passes. `spares` and `loads` have a row for each stock list."""

from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from .components import Components, Solution
from .distributions import at_least_up, down_by_any, holes

LEAST_GAIN = 0.001  # in A(M), for another pass (step 4)


class _Pass(NamedTuple):
    loads: Floats
    down: Floats  # P(d units down) by each type alone
    holes: Floats

    @property
    def all_up(self) -> Floats:
        """A(M), by Eq. 8."""
        return np.asarray(self.down[..., 0].prod(axis=-1))

    @property
    def units_up(self) -> Floats:
        """E[O] of each type (Eq. 12)."""
        return self.down @ np.arange(self.down.shape[-1], dtype=float)[::-1]


def run_passes(
    types: Components, hours: float, spares: Floats, most: int, *, early_stop: bool = False
) -> Solution:
    """Up to `most` passes, or with `early_stop` until one gains no more than `LEAST_GAIN`.

    A grounded unit wears out nothing. So each pass settles the type that grounds the most, and
    scales the loads of those still unsettled by the share that it leaves up (Eq. 13).
    """
    last = _one_pass(types, np.broadcast_to(hours * types.hourly_loads, spares.shape), spares)
    unsettled = np.ones(spares.shape, dtype=bool)
    passes = 1
    while passes < most and unsettled.any():
        units_up = np.where(unsettled, last.units_up, types.fleet + 1)
        unsettled[np.arange(len(spares)), units_up.argmin(axis=1)] = False
        shares = np.where(unsettled, units_up.min(axis=1, keepdims=True) / types.fleet, 1)
        previous, last = last, _one_pass(types, last.loads * shares, spares)
        passes += 1
        if early_stop:
            unsettled[last.all_up - previous.all_up <= LEAST_GAIN] = False
    at_least = at_least_up(down_by_any(last.down))
    return Solution(at_least, passes, last.loads, last.units_up, last.holes)


def units_down_alone(types: Components, hours: float, spares: Floats) -> Floats:
    """The mean number of units that each type would hold down if no other failed."""
    down = _one_pass(types, hours * types.hourly_loads[None], spares[None]).down[0]
    return np.asarray(down @ np.arange(types.fleet + 1.0))


def _one_pass(types: Components, loads: Floats, spares: Floats) -> _Pass:
    """Eq. 7, times the number of ways to choose the units that are down."""
    down, mean_holes = np.empty((*loads.shape, types.fleet + 1)), np.empty(loads.shape)
    for members, redundancy in types.groups():
        positions = types.fleet * redundancy.installed
        chances = holes(loads[:, members], spares[:, members], positions)
        down[:, members] = chances @ redundancy.scattered
        mean_holes[:, members] = chances @ np.arange(positions + 1)
    return _Pass(loads, down, mean_holes)
