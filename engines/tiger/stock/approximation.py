"""An analytic availability, quick enough to rank every possible purchase.

Each type's pipeline is Poisson and fills from empty as the mission goes on. Its holes are spread
over that type's parts, which are taken as independent and combined through the group tree.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from ... import pipelines
from ...arrays import Floats
from ...errors import enforce_limit
from ..model import Group, Model, Options
from ..repair import off_ship_chance, swap_hours
from ..timetable import failure_rates
from .rules import HALF_CENT

MAX_TYPES = 2_000
MAX_PIPELINES = 20_000

_MOMENTS = (np.arange(4) + 0.5) / 4  # of the mission, at which the pipelines are taken
_NEGLIGIBLE_GAIN = 1e-6
_TINY = 1e-300


class Approximation:
    """For a model's first timeline."""

    def __init__(self, model: Model, options: Options) -> None:
        enforce_limit("part types to optimize", len(model.types), MAX_TYPES)
        timeline = model.timelines[0]
        kinds, count = model.types_in(timeline), len(model.types)
        self._model, self._corrected = model, options.corrected
        self.costs = np.array([kind.cost for kind in kinds])
        phase_kinds, hours = zip(*timeline.cycle, strict=True)
        shares = np.bincount(phase_kinds, hours, len(model.phase_types)) / sum(hours)
        self._flight_shares = shares * [kind.failures for kind in model.phase_types]
        type_of_part = list(model.parts.values())
        self.parts = np.bincount(type_of_part, minlength=count)
        self.hourly_demand = np.bincount(type_of_part, shares @ failure_rates(model), count)
        self.swap_hours = np.minimum(swap_hours(model, options.corrected).min(0), timeline.hours)
        off_ship = np.array([off_ship_chance(kind, options.corrected) for kind in kinds])
        routes = np.array([[k.order_ship_hours, k.shop_hours] for k in kinds]).T + 1e-9
        chances = np.array([off_ship, 1 - off_ship])
        self.resupply_hours = (chances * routes).sum(0)
        filled = -np.expm1(-timeline.hours * _MOMENTS[:, None, None] / routes)
        self._pipelines = self.hourly_demand * (chances * routes * filled).sum(1)
        enforce_limit("units in pipelines to optimize", self._pipelines[-1].sum(), MAX_PIPELINES)

    def changes(self, stock: Sequence[int], step: int) -> Floats:
        """The change in log availability if one type alone had `step` more, for each type."""
        levels = np.array(stock, float)
        log_up = np.tile(self._log_up(levels)[:, None], len(levels) + 1)
        np.fill_diagonal(log_up, self._log_up(np.maximum(levels + step, 0)))
        system = self._log_availability(log_up)
        changes: Floats = system[:-1] - system[-1]
        return changes

    def per_dollar(self, changes: Floats) -> Floats:
        rates: Floats = changes / np.maximum(self.costs, 0.01)
        return rates

    def purchases(self, stock: Sequence[int], budget: float, barred: int = -1) -> Iterator[int]:
        """Marginal analysis from `stock`: the types to add, until nothing affordable helps."""
        levels = list(stock)
        funds = budget - self._model.cost_of(levels) + HALF_CENT
        while funds >= self.costs.min():
            gains = self.changes(levels, 1)
            order = np.argsort(-self.per_dollar(gains), kind="stable")
            useful = (gains > _NEGLIGIBLE_GAIN) & (self.costs <= funds)
            wanted = [index for index in order[useful[order]].tolist() if index != barred]
            if not wanted:
                return
            # One purchase barely moves the others' gains, so a long list is bought in batches.
            for index in wanted[: 1 + len(levels) // 16]:
                if self.costs[index] <= funds:
                    funds -= self.costs[index]
                    levels[index] += 1
                    yield index

    def sales(self, stock: Sequence[int], budget: float, barred: int) -> Iterator[int]:
        """Marginal analysis downward: the types to give up, until `stock` is within the budget."""
        levels = np.array(stock)
        while (excess := self._model.cost_of(levels.tolist()) - budget) > HALF_CENT:
            # Money freed beyond the excess is worth nothing, so a dear unit gets no credit for it.
            losses = -self.changes(levels.tolist(), -1) / np.clip(self.costs, HALF_CENT, excess)
            losses[(levels == 0) | (self.costs == 0) | (np.arange(len(levels)) == barred)] = np.inf
            index = int(losses.argmin())
            if losses[index] == np.inf:
                return
            levels[index] -= 1
            yield index

    def _log_up(self, levels: Floats) -> Floats:
        """Of one part of each type."""
        mean = self._pipelines
        if self._corrected:
            holes = pipelines.backorders(levels, mean)
        else:
            # A part with no spare waits for its own unit, which is Erlang's loss system.
            protection = pipelines.protection(levels, mean)
            loss = pipelines.probability(levels, mean) / np.maximum(protection, _TINY)
            holes = np.maximum(mean * loss, mean - levels)
        down = holes.mean(0) + self.hourly_demand * self.swap_hours
        log_up: Floats = -np.log1p(down / np.maximum(self.parts, 1))
        return log_up

    def _log_availability(self, log_up: Floats) -> Floats:
        """In flight, for each column of part availabilities by type."""
        total = np.zeros(log_up.shape[1])
        for phase_type, share in zip(self._model.phase_types, self._flight_shares, strict=True):
            if share:
                nodes = {part: log_up[kind] for part, kind in self._model.parts.items()}
                for group in phase_type.groups:
                    nodes[group.number] = _log_enough_up(group, [nodes[m] for m in group.members])
                total += share * nodes[phase_type.system.group]
        return total / max(self._flight_shares.sum(), _TINY)


def _log_enough_up(group: Group, members: list[Floats]) -> Floats:
    tolerated = len(members) - group.required
    if not tolerated:
        return sum(members[1:], members[0])
    by_number_down = np.zeros((tolerated + 1, len(members[0])))
    by_number_down[0] = 1
    for log_up in members:
        one_more_down = by_number_down[:-1] * -np.expm1(log_up)
        by_number_down *= np.exp(log_up)
        by_number_down[1:] += one_more_down
    log_enough: Floats = np.log(np.clip(by_number_down.sum(0), _TINY, 1))
    return log_enough
