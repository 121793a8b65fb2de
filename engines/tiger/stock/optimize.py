"""Finds the stock with the highest AVMUP for a budget, or the cheapest that meets a goal.

Marginal analysis on the forecast gives a start. Each round then proposes purchases and exchanges
and races them by simulation, dropping the worst as the missions grow. The answer is reported from
fresh random numbers, since the search flatters whatever it picks.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import count, product
from typing import NamedTuple

import numpy as np

from ...errors import ModelError, enforce_limit
from ...estimates import Estimate
from ...monitor import Monitor
from ...stock.frontier import curve_points
from ...streams import seed_key
from ..model import Model, Options
from ..results import Statistics
from ..simulator import Simulator
from .forecast import Forecast
from .rules import HALF_CENT
from .sampling import Levels, Sampler, estimate
from .survey import Survey

MAX_TYPES = 2_000
MAX_CONFIRMING_MISSIONS = 2_000_000

_EVENTS_IN_FIRST_HEAT = 200_000
_HEATS = (1, 4, 16, 64)  # missions in each heat of a race, as multiples of the first
_PLACES = (32, 12, 4, 2)  # lists in each heat
_SURVEY_MISSIONS, _SURVEY_EVENTS_A_TYPE = 8000, 150_000  # the most of each, for one level
_MOST_ROUNDS = 8
_MOST_CUTS = 4  # in the cost of a list that meets a goal
_TYPES_EXCHANGED = 8  # in a round: the most promising to add, and as many to give up
_COST_RESOLUTION = 1e-3
_CURVE_POINTS = 12
_CURVE_TOP = 1e-3  # the curve ends this near to unlimited stock, in log AVMUP


class Point(NamedTuple):
    cost: float
    avmup: Estimate
    stock: Levels


@dataclass(frozen=True)
class Optimum:
    levels: Levels
    start: Levels  # by marginal analysis alone
    statistics: Statistics  # from fresh random numbers
    ceiling: Estimate  # the AVMUP of unlimited stock
    curve: list[Point]
    missions_searched: int
    budget: float | None
    goal: float | None


def _changed(stock: Levels, kind: int, step: int) -> Levels:
    return (*stock[:kind], stock[kind] + step, *stock[kind + 1 :])


class Search:
    """On a model's first timeline. `options.missions` is the size of the confirming run."""

    def __init__(self, model: Model, options: Options, monitor: Monitor) -> None:
        enforce_limit("part types to optimize", len(model.types), MAX_TYPES)
        if len(model.timelines) > 1:
            monitor.note("stock is chosen for the deck's first timeline")
        self.model, self._monitor = model, monitor
        self._simulator = Simulator(
            replace(model, traced=False), model.timelines[0], options, monitor
        )
        events = self._simulator.events
        first_heat = min(max(int(_EVENTS_IN_FIRST_HEAT / events), 10), 1000)
        self._heats = [first_heat * multiple for multiple in _HEATS]
        self._simulator.check_size(len(_HEATS) * self._heats[-1] * _MOST_ROUNDS)
        self.confirming_missions = options.missions or self._heats[-1]
        enforce_limit("confirming missions", self.confirming_missions, MAX_CONFIRMING_MISSIONS)
        self.seed = model.seed if options.seed is None else options.seed
        affordable = int(len(model.types) * _SURVEY_EVENTS_A_TYPE / events)
        missions = max(self._heats[2], min(_SURVEY_MISSIONS, affordable))
        self._survey = Survey(model, options, missions, seed_key(self.seed, "survey"), monitor)
        self._forecast = Forecast(model, self._survey)
        self._sampler = self._new_sampler("searching")

    @property
    def missions_flown(self) -> int:
        return self._survey.missions_flown + self._sampler.missions_flown

    def fresh_sampler(self, attempt: int = 0) -> Sampler:
        return self._new_sampler("confirming", attempt)

    def best_within(self, budget: float, rivals: Iterable[Levels] = ()) -> tuple[Levels, Levels]:
        """The start and the best list found. `rivals` join the first race."""
        start = stock = self._forecast.best_within(budget)
        extra = [rival for rival in rivals if self._affordable(rival, budget)]
        for _ in range(_MOST_ROUNDS):
            winner = self._race(stock, [*extra, *self._challengers(stock, budget)])
            if winner == stock:
                break
            stock, extra = winner, []
        return start, stock

    def for_budget(self, budget: float) -> Optimum:
        start, stock = self.best_within(budget)
        return self._optimum(stock, start, self.fresh_sampler(), budget=budget)

    def for_goal(self, goal: float) -> Optimum:
        self._require_reachable(goal)
        start = stock = self._least_forecast_to_meet(goal)
        for _ in range(_MOST_CUTS):
            cost = self.model.cost_of(stock)
            if not cost:
                break
            _, cheaper = self.best_within(max(cost - 4 * HALF_CENT, 0.0))
            if not self._meets(cheaper, goal):
                break
            stock = cheaper
        for attempt in count():
            fresh = self.fresh_sampler(attempt)
            confirmed = fresh.fly([stock], self.confirming_missions)[0].mean() >= goal
            # A run too short to show the goal is no reason to buy more.
            if confirmed or self.confirming_missions < self._heats[-1]:
                break
            gained, _ = self._forecast.worth_of_steps(stock, self._forecast.menu(stock))
            if gained.max() <= 0:
                break
            stock = _changed(stock, int(gained.argmax()), 1)
        return self._optimum(stock, start, fresh, goal=goal)

    def _affordable(self, stock: Levels, budget: float) -> bool:
        return self.model.cost_of(stock) <= budget + HALF_CENT

    def _require_reachable(self, goal: float) -> None:
        ceiling = self._beside(None, goal)
        if ceiling.value + 3 * ceiling.standard_error < goal:
            ceiling = estimate(self._sampler.fly([None], self._heats[-1])[0])
            waits = self.model.long_runs(self._simulator.timeline)
            at_once = self._simulator.options.repair_at_once
            hint = " (see --repair-at-once)" if waits and not at_once else ""
            raise ModelError(
                f"no stock reaches an AVMUP of {goal:g}: with unlimited spares it is "
                f"{ceiling.value:.4f} ± {ceiling.half_width:.4f}, and the rest is repair time{hint}"
            )

    def _beside(self, stock: Levels | None, goal: float) -> Estimate:
        """The AVMUP of a list, from only as many missions as it takes to tell it from the goal."""
        for missions in (*self._heats[1:], 2 * self._heats[-1]):
            avmup = estimate(self._sampler.fly([stock], missions)[0])
            if 0 < 4 * avmup.standard_error < abs(avmup.value - goal):
                break
        return avmup

    def _meets(self, stock: Levels, goal: float) -> bool:
        avmup = self._beside(stock, goal)
        return avmup.value - avmup.standard_error >= goal

    def _least_forecast_to_meet(self, goal: float) -> Levels:
        """By bisection on the budget. The forecast chooses each list, and simulation judges it."""
        stock = self._forecast.best_within(0.0)
        if self._meets(stock, goal):
            return stock
        stock = self._forecast.best_within(self.model.cost_of(self._forecast.ample))
        too_little, enough = 0.0, self.model.cost_of(stock)
        while enough - too_little > max(_COST_RESOLUTION * enough, 4 * HALF_CENT):
            budget = (too_little + enough) / 2
            trial = self._forecast.best_within(budget)
            if self._meets(trial, goal):
                stock, enough = trial, self.model.cost_of(trial)
            else:
                too_little = budget
        return stock

    def _challengers(self, stock: Levels, budget: float) -> list[Levels]:
        """Plain purchases while money remains, then the exchanges that the forecast likes best."""
        forecast = self._forecast
        menu = forecast.menu(stock)
        gained, lost = forecast.worth_of_steps(stock, menu)
        wanted = np.argsort(-gained, kind="stable").tolist()
        spared = [kind for kind in np.argsort(lost, kind="stable").tolist() if stock[kind]]
        funds = budget - self.model.cost_of(stock) + HALF_CENT
        purchases = [_changed(stock, k, 1) for k in wanted if self.model.types[k].cost <= funds]
        wanted, spared = wanted[:_TYPES_EXCHANGED], spared[:_TYPES_EXCHANGED]
        exchanges = [_changed(_changed(stock, i, 1), j, -1) for i, j in product(wanted, spared)]
        for kind, step in (*product(wanted, [1]), *product(spared, [-1])):
            moved = _changed(stock, kind, step)
            exchanges.append(forecast.choose(forecast.menu(moved), budget, {kind: moved[kind]}))
        exchanges = [e for e in dict.fromkeys(exchanges) if self._affordable(e, budget)]
        exchanges.sort(key=forecast.log_avmup, reverse=True)
        return [*purchases[:_TYPES_EXCHANGED], *exchanges]

    def _race(self, holder: Levels, challengers: list[Levels]) -> Levels:
        """The challenger that gains most on the holder, if it gains more than a standard error."""
        field = [stock for stock in dict.fromkeys(challengers) if stock != holder]
        for missions, places in zip(self._heats, _PLACES, strict=True):
            field = field[:places]
            if not field:
                return holder
            ours, *theirs = self._sampler.fly([holder, *field], missions)
            gains = {s: estimate(avmup - ours) for s, avmup in zip(field, theirs, strict=True)}
            field = [s for s in field if gains[s].value + 3 * gains[s].standard_error >= 0]
            field.sort(key=lambda stock: -gains[stock].value)
        won = field and gains[field[0]].value > gains[field[0]].standard_error
        return field[0] if won else holder

    def _optimum(
        self,
        stock: Levels,
        start: Levels,
        fresh: Sampler,
        budget: float | None = None,
        goal: float | None = None,
    ) -> Optimum:
        _, unlimited = fresh.fly([stock, None], self.confirming_missions)
        statistics = fresh.statistics(stock)
        answer = Point(self.model.cost_of(stock), statistics.flight_availability(), stock)
        curve = self._curve(answer, fresh)
        searched = self.missions_flown
        return Optimum(stock, start, statistics, estimate(unlimited), curve, searched, budget, goal)

    def _curve(self, answer: Point, fresh: Sampler) -> list[Point]:
        """The answer among the forecast's lists for other budgets, each of them flown."""
        frontier = self._forecast.frontier(answer.stock)
        losses = frontier.losses - frontier.losses[-1]
        end = np.count_nonzero(losses > _CURVE_TOP) + 1
        points = curve_points(frontier.costs[:end], np.exp(-losses[:end]), _CURVE_POINTS)
        lists = [self._forecast.best_within(cost) for cost in frontier.costs[points].tolist()]
        curve = [answer]
        for stock, avmup in zip(lists, fresh.fly(lists, self._heats[2]), strict=True):
            point = Point(self.model.cost_of(stock), estimate(avmup), stock)
            if all((point.cost - p.cost) * (point.avmup.value - p.avmup.value) > 0 for p in curve):
                curve.append(point)
        return sorted(curve, key=lambda point: point.cost)

    def _new_sampler(self, task: str, attempt: int = 0) -> Sampler:
        return Sampler(self._simulator, seed_key(self.seed, task, attempt), self._monitor, task)
