"""The interaction of all types at once, iterated to a fixed point. This is not in the paper.

Nothing fails on a unit that is down, so just one type holds it down. The units then divide between
those that are up and those that each type holds, as in a closed queueing network. For one type, and
for any number without spares or redundancy, the weight of a division is exactly a product. With r
installed, f the load and s spares, a pattern of h > 0 holes weighs f^h h! s! / (s + h)!.

Spares and redundant components must be used up before a type grounds a unit, and they are used more
slowly while other types hold units down. Two *paces* for each type scale those failures. They
depend on the division, which depends on them: that is the iteration.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from ..arrays import Floats, Integers
from ..errors import ModelError
from .components import Components, Solution
from .distributions import LEAST_LOAD, at_least_up, log_covered_states
from .sharing import held_by_the_rest, log_tilt

MAX_ROUNDS = 300

_SETTLED = 1e-9  # the change in any pace
_SETTLED_ENOUGH = 1e-5  # when the rounds run out
_LEAST_RELAXATION = 0.01
_TINY = 1e-300
_LEAST_PACE = 1e-12
_LEAST_DAYS = 1e-100


class Paces(NamedTuple):
    """The share of its full rate at which a type has failed of late, as seen by a unit now up."""

    shelf: Floats  # on the whole fleet, which draws down the spares
    unit: Floats  # on that unit, which uses up its redundancy


class _Types(NamedTuple):
    """Each type at given paces. All run over d, the number of units that it holds."""

    log_weights: Floats
    holes: Floats  # the mean
    returns: Floats  # units brought back up in one mean repair time


class Balance:
    """The steady state for several stock lists at once: `spares` has a row for each."""

    def __init__(self, types: Components, hours: float, spares: Floats) -> None:
        self._types, self._hours, self._spares = types, hours, spares
        self._units = np.arange(types.fleet + 1.0)
        self._repair_rates = 1 / np.maximum(types.repair_days, _LEAST_DAYS)
        self._rounds = self._settle()

    def solution(self) -> Solution:
        loads = self._hours * self._types.hourly_loads * self._mean_up / self._types.fleet
        holes = (self._held * self._each.holes).sum(axis=-1)
        units_up = self._types.fleet - self._mean_held
        return Solution(at_least_up(self._up[:, ::-1]), self._rounds, loads, units_up, holes)

    def with_other_stock(self, needed: int, types: Integers, spares: Floats) -> Floats:
        """A(k) of the first list with one type's stock changed, for each pair; paces unchanged."""
        paces = Paces(*(pace[:1, types] for pace in self._paces))
        changed = _weigh(self._types.repeated(types), self._hours, spares[None], paces)
        weights = special.softmax(changed.log_weights[0] + self._tilt[0] * self._units, axis=-1)
        enough_up = self._weights[:1].copy()
        enough_up[0, -1, :needed] = 0
        rest, rest_enough = self._rest[0, types], held_by_the_rest(enough_up)[0, types]
        # Each has its own scale, which only multiplies all of a type's figures by one constant.
        total = np.maximum((weights * rest).sum(axis=-1), _TINY)
        return np.asarray((weights * rest_enough).sum(axis=-1) / total)

    def _settle(self) -> int:
        """Aitken's relaxation: each round moves by the share that the last two suggest."""
        logs = np.zeros((2, *self._spares.shape))
        relaxation, last_step = np.ones((len(self._spares), 1)), np.zeros_like(logs)
        for rounds in range(1, MAX_ROUNDS + 1):
            self._divide(Paces(*np.exp(logs)))
            step = np.log(self._implied_paces()) - logs
            enough = _SETTLED if rounds < MAX_ROUNDS else _SETTLED_ENOUGH
            if abs(np.exp(logs) * np.expm1(step)).max() < enough:
                return rounds
            if rounds > 1:
                change = step - last_step
                along, squared = (np.sum(x * change, axis=(0, 2)) for x in (last_step, change))
                relaxation *= -(along / np.maximum(squared, _TINY))[:, None]
                relaxation = np.where(relaxation > 0, relaxation.clip(_LEAST_RELAXATION, 1), 0.5)
            logs, last_step = logs + relaxation * step, step
        raise ModelError(
            f"the interaction has not settled in {MAX_ROUNDS} rounds; try --early-stop"
        )

    def _divide(self, paces: Paces) -> None:
        """The distribution of the units that each type holds down, and of those that are up."""
        self._paces = paces
        self._each = _weigh(self._types, self._hours, self._spares, paces)
        up = np.broadcast_to(-special.gammaln(self._units + 1), self._each.log_weights[:, :1].shape)
        log_weights = np.concatenate([self._each.log_weights, up], axis=1)
        self._tilt = log_tilt(log_weights)
        self._weights = special.softmax(log_weights + self._tilt * self._units, axis=-1)
        self._rest = held_by_the_rest(self._weights)
        chances = self._weights * self._rest
        chances /= np.maximum(chances.sum(axis=-1, keepdims=True), _TINY)
        self._held, self._up = chances[:, :-1], chances[:, -1]
        self._mean_held = self._held @ self._units
        self._mean_up = np.maximum(self._up @ self._units, _LEAST_PACE)[:, None]

    def _implied_paces(self) -> Paces:
        """A unit that is up now has been up more than usual of late. The other units have not."""
        usual = self._mean_up / (self._mean_up + _of_other_types(self._mean_held))
        unit = self._mean_up / (self._mean_up + self._felt_downtime())
        return Paces(*np.maximum([usual + (unit - usual) / self._types.fleet, unit], _LEAST_PACE))

    def _felt_downtime(self) -> Floats:
        """The units that other types hold down, each counted as far as its spells are short.

        If a type's failures are repaired at the rate k and another's spells end at the rate v, a
        spell lets v / (v + k) of its length count, since a repair can finish only once. The sums
        are taken at whole powers of 2 for k and interpolated, so that time is linear in the types.
        """
        returns = (self._held * self._each.returns).sum(axis=-1) * self._repair_rates
        ending = (returns / np.maximum(self._mean_held, _TINY))[..., None]
        # While a type absorbs failures, about this many of them are in repair.
        absorbed = (self._spares + self._types.fatal_holes) / 2
        power, fraction = np.divmod(np.log2(self._repair_rates * absorbed), 1)
        powers = np.union1d(power, power + 1)
        felt = self._mean_held[..., None] * ending / (ending + 2**powers)
        of_others = _of_other_types(felt)
        places = np.searchsorted(powers, power)[..., None]
        below, above = (np.take_along_axis(of_others, places + up, -1)[..., 0] for up in (0, 1))
        return np.asarray(below + fraction * (above - below))


def _of_other_types(values: Floats) -> Floats:
    return np.asarray(np.maximum(values.sum(axis=1, keepdims=True) - values, 0))


def _weigh(types: Components, hours: float, spares: Floats, paces: Paces) -> _Types:
    units = np.arange(types.fleet + 1)
    loads = np.maximum(hours * types.hourly_loads, LEAST_LOAD / _LEAST_PACE)
    in_repair = loads * types.fleet * types.installed * paces.shelf
    log_covered = log_covered_states(in_repair, spares)
    log_loads = np.log(loads * paces.unit)
    chances, holes, returns = np.empty((3, *spares.shape, units.size))
    for members, redundancy in types.groups():
        down_given_holes, log_patterns = redundancy.confined
        counts, stock = np.arange(log_patterns.size), spares[:, members, None]
        repairs_a_hole = 1 + stock / np.maximum(counts, 1)
        log_weights = (log_loads[:, members, None] - np.log(repairs_a_hole)) * (counts > 0)
        log_weights = log_weights.cumsum(axis=-1) + log_patterns
        log_weights[..., 0] = log_covered[:, members]
        by_holes = special.softmax(log_weights, axis=-1)
        chances[:, members] = by_holes @ down_given_holes
        holes[:, members] = (by_holes * counts) @ down_given_holes
        returns[:, members] = (by_holes * repairs_a_hole) @ down_given_holes
    returns *= units * types.fatal_holes[:, None]
    chances[..., 0] += _TINY
    with np.errstate(divide="ignore"):
        # The failure that grounds a unit is not slowed, and the units are not told apart.
        log_weights = np.log(chances) - units * np.log(paces.unit)[..., None]
    log_weights += special.gammaln(units[::-1] + 1)
    chances = np.maximum(chances, _TINY)
    return _Types(log_weights, holes / chances, returns / chances)
