"""Finds the stock with the highest AVMUP for a budget, or the cheapest that meets a goal.

Marginal analysis on the approximation gives a start. Each round then proposes exchanges of one
type for others and races them by simulation, dropping the worst as the missions grow. The answer
is reported from fresh random numbers, since the search flatters whatever it picks.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ...errors import ModelError, enforce_limit
from ...monitor import Monitor
from ...streams import seed_key
from ..model import Model, Options
from ..results import Statistics
from ..simulator import Simulator
from .approximation import Approximation
from .rules import HALF_CENT
from .sampling import Levels, Sampler, estimate

MAX_CONFIRMING_MISSIONS = 2_000_000

_MOST_ROUNDS = 12
_TYPES_EXCHANGED = 8  # in a round: the most promising to add, and as many to give up
_HEATS = (1, 4, 16, 64)  # missions in each heat of a race, as multiples of the first
_EVENTS_IN_FIRST_HEAT = 200_000


@dataclass(frozen=True)
class Optimum:
    levels: Levels
    start: Levels  # the analytic answer
    statistics: Statistics  # from fresh random numbers
    missions_searched: int
    budget: float | None
    goal: float | None


def _added(stock: Levels, types: Iterable[int], step: int = 1) -> Levels:
    levels = list(stock)
    for index in types:
        levels[index] += step
    return tuple(levels)


class Search:
    """On a model's first timeline. `options.missions` is the size of the confirming run."""

    def __init__(self, model: Model, options: Options, monitor: Monitor) -> None:
        if len(model.timelines) > 1:
            monitor.note("stock is chosen for the deck's first timeline")
        self.model, self._monitor = model, monitor
        self._simulator = Simulator(
            replace(model, traced=False), model.timelines[0], options, monitor
        )
        self.approximation = Approximation(model, options)
        first_heat = min(max(int(_EVENTS_IN_FIRST_HEAT / self._simulator.events), 10), 500)
        self._heats = [first_heat * multiple for multiple in _HEATS]
        self._simulator.check_size(len(_HEATS) * self._heats[-1] * _MOST_ROUNDS)
        self.confirming_missions = options.missions or self._heats[-1]
        enforce_limit("confirming missions", self.confirming_missions, MAX_CONFIRMING_MISSIONS)
        self.seed = model.seed if options.seed is None else options.seed
        self._sampler = self._new_sampler("searching")
        self._nothing = (0,) * len(model.types)

    @property
    def missions_flown(self) -> int:
        return self._sampler.missions_flown

    def fresh_sampler(self, attempt: int = 0) -> Sampler:
        return self._new_sampler("confirming", attempt)

    def best_within(self, budget: float, rivals: Iterable[Levels] = ()) -> tuple[Levels, Levels]:
        """The analytic start and the best list found. `rivals` join the first race."""
        start = stock = _added(self._nothing, self.approximation.purchases(self._nothing, budget))
        extra = [rival for rival in rivals if self.model.cost_of(rival) <= budget + HALF_CENT]
        for _ in range(_MOST_ROUNDS):
            winner = self._race(stock, [*self._exchanges(stock, budget), *extra], lambda _, x: -x)
            ours, theirs = self._sampler.fly([stock, winner], self._heats[-1])
            gain = estimate(theirs - ours)
            if gain.value <= gain.standard_error:
                break
            stock, extra = winner, []
        return start, stock

    def for_budget(self, budget: float) -> Optimum:
        start, stock = self.best_within(budget)
        return Optimum(stock, start, self._confirm(stock), self.missions_flown, budget, None)

    def for_goal(self, goal: float) -> Optimum:
        path = list(self.approximation.purchases(self._nothing, math.inf))
        fullest = _added(self._nothing, path)
        ceiling = estimate(self._sampler.fly([fullest], self._heats[-1])[0])
        if ceiling.value < goal:
            raise ModelError(
                f"no stock reaches an AVMUP of {goal:g}: with ample spares it is "
                f"{ceiling.value:.4f} ± {ceiling.half_width:.4f}, and the rest is repair time"
            )
        length = bisect_left(
            range(len(path)), True, key=lambda n: self._meets(_added(self._nothing, path[:n]), goal)
        )
        start = _added(self._nothing, path[:length])
        stock = self._cheapened(start, goal)
        missions = self.missions_flown
        for attempt in count():
            statistics = self._confirm(stock, attempt)
            if statistics.flight_availability().value >= goal:
                break
            # A run too short to show the goal is no reason to buy more.
            index = next(self.approximation.purchases(stock, math.inf), None)
            if index is None or self.confirming_missions < self._heats[-1]:
                break
            stock, missions = _added(stock, [index]), missions + statistics.missions
        return Optimum(stock, start, statistics, missions, None, goal)

    def _margin(self, stock: Levels) -> float:
        """Two standard errors of the difference between the search and its confirmation."""
        return (
            2
            * math.sqrt(2)
            * estimate(self._sampler.fly([stock], self._heats[-1])[0]).standard_error
        )

    def _meets(self, stock: Levels, goal: float) -> bool:
        for missions in self._heats:
            avmup = estimate(self._sampler.fly([stock], missions)[0])
            if avmup.value < goal - 4 * avmup.standard_error:
                return False
        return avmup.value >= goal + self._margin(stock)

    def _cheapened(self, stock: Levels, goal: float) -> Levels:
        target = goal + self._margin(stock)

        def rank(candidate: Levels, avmup: float) -> tuple[float, float]:
            return max(target - avmup, 0.0), self.model.cost_of(candidate)

        for _ in range(_MOST_ROUNDS):
            cheaper = self.model.cost_of(stock) - 2 * HALF_CENT
            smaller = [_added(stock, [index], -1) for index in self._expendable(stock)]
            winner = self._race(stock, [*smaller, *self._exchanges(stock, cheaper)], rank)
            if winner == stock or not self._meets(winner, goal):
                break
            stock = winner
        return stock

    def _expendable(self, stock: Levels) -> list[int]:
        losses = self.approximation.per_dollar(-self.approximation.changes(stock, -1))
        return [i for i in np.argsort(losses, kind="stable").tolist() if stock[i]][
            :_TYPES_EXCHANGED
        ]

    def _exchanges(self, stock: Levels, budget: float) -> list[Levels]:
        """Add one unit, give up another and any more that it takes to pay, and spend the rest."""
        approximation, lists = self.approximation, []
        gains = approximation.per_dollar(approximation.changes(stock, 1))
        expendable = self._expendable(stock)
        for wanted in np.argsort(-gains, kind="stable")[:_TYPES_EXCHANGED].tolist():
            for spared in (index for index in expendable if index != wanted):
                trial = _added(_added(stock, [wanted]), [spared], -1)
                trial = _added(trial, approximation.sales(trial, budget, wanted), -1)
                if self.model.cost_of(trial) <= budget + HALF_CENT:
                    lists.append(_added(trial, approximation.purchases(trial, budget, spared)))
        return lists

    def _race(
        self,
        holder: Levels,
        challengers: list[Levels],
        rank: Callable[[Levels, float], float | tuple[float, float]],
    ) -> Levels:
        """The challenger that ranks lowest. Each is judged by its difference from the holder."""
        known = self._sampler.fly([holder], self._heats[-1])[0]
        field = [stock for stock in dict.fromkeys(challengers) if stock != holder]
        for missions, places in zip(self._heats, (16, 4, 2, 1), strict=True):
            luck = known[:missions].mean() - known.mean()
            results = zip(field, self._sampler.fly(field, missions), strict=True)
            ranks = {stock: rank(stock, avmup.mean() - luck) for stock, avmup in results}
            field = sorted(field, key=ranks.__getitem__)[:places]
        return field[0] if field else holder

    def _confirm(self, stock: Levels, attempt: int = 0) -> Statistics:
        sampler = self.fresh_sampler(attempt)
        sampler.fly([stock], self.confirming_missions)
        return sampler.statistics(stock)

    def _new_sampler(self, task: str, attempt: int = 0) -> Sampler:
        return Sampler(self._simulator, seed_key(self.seed, task, attempt), self._monitor, task)
