"""The stock to add for a goal or a budget, confirmed on trials that the search never saw."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Integers
from ...errors import ModelError, enforce_limit
from ...estimates import Estimate
from ...monitor import Monitor
from ..model import Model, Options
from ..results import Result
from ..run import Run
from .lists import Target, cost_of, unit_costs, with_added
from .sample import Sampler
from .search import PRECISION, Search

MAX_TRIALS_FOR_GOAL = 10_000_000
MAX_CONFIRMATIONS = 20

_FEWEST_GROUNDINGS = 20  # that a sample must expect at the goal, to tell it from zero
_CHEAPER, _DEARER = (0.8, 0.6, 0.4, 0.2), (1.25, 1.5)  # the curve's budgets, over the list's cost
_CURVE_SHARE = 8  # a point of the curve has this many times fewer trials than the search's samples


class Point(NamedTuple):
    """A list on the curve of cost against NFMC."""

    cost: float
    units: int
    nfmc_fraction: Estimate  # on its worst day


@dataclass(frozen=True)
class Spares:
    goal: float | None
    budget: float | None
    added: Integers  # by LRU and location
    costs: Floats  # by LRU
    before: Result
    after: Result  # of the model with the stock added
    curve: tuple[Point, ...]
    trials_searched: int

    @property
    def cost(self) -> float:
        return cost_of(self.added, self.costs)


def complement(share: float) -> float:
    """An availability as an NFMC fraction, or the reverse: 0.99 gives the same as typing 0.01."""
    return round(1 - share, 15)


def find_spares(
    model: Model,
    goal: float | None,
    options: Options,
    monitor: Monitor,
    *,
    budget: float | None = None,
    precision: float = PRECISION,
) -> Spares:
    """The cheapest list that holds the NFMC fraction to `goal` on every day of analysis.

    Or, with a budget in its place, the list with the least fraction on its worst day.
    """
    if (goal is None) == (budget is None):
        raise ModelError("give either a goal or a budget")
    model = replace(model, writes_pipelines=False)
    sampler, costs = Sampler(model, options, monitor), unit_costs(model)
    days = len(model.analysis_days)
    target = Target(budget=budget) if goal is None else Target(np.full(days, max(goal, 1e-300)))
    search = Search(sampler, costs, target, _fewest_trials(sampler, goal, options), precision)

    def run(added: Integers, label: str) -> Run:
        return Run(with_added(model, added), options, monitor, label)

    added, after = _confirmed_list(search, run, goal, options.trials)
    few_trials = max(search.trials // _CURVE_SHARE, 100)
    before = run(0 * added, "curve").extend_to(few_trials) if added.any() else after
    chosen = _point(added, costs, after)
    points = [_point(0 * added, costs, before)]
    scale = chosen.cost or costs.sum()
    for shares in (_CHEAPER if chosen.cost else (), _DEARER):
        for other in search.lists_for([share * scale for share in shares]):
            if all(cost_of(other, costs) != point.cost for point in (chosen, *points)):
                points.append(_point(other, costs, run(other, "curve").extend_to(few_trials)))
    curve = _falling(points, chosen)
    return Spares(goal, budget, added, costs, before, after, curve, round(sampler.trials_flown))


def _confirmed_list(
    search: Search, run: Callable[[Integers, str], Run], goal: float | None, asked: int | None
) -> tuple[Integers, Result]:
    """The search resumes, with what fresh trials showed, until they confirm its list."""
    best = search.best()
    for number, added in enumerate(search.close_calls(best)):
        result = _confirm(run(added, f"close call {number}"), goal, asked, search)
        if _meets(result, goal):
            return added, result
    for attempt in count(1):
        result = _confirm(run(best.added, f"confirm {attempt}"), goal, asked, search)
        if _meets(result, goal):
            break
        enforce_limit("lists that fresh trials fail to confirm", attempt, MAX_CONFIRMATIONS)
        search.allow_for(best, np.array([day.nfmc_fraction.value for day in result.days]))
        best = search.best()
    return best.added, result


def _fewest_trials(sampler: Sampler, goal: float | None, options: Options) -> int:
    if goal is None or not sampler.has_removals:
        return 2
    if goal == 0:
        raise ModelError(
            "an NFMC fraction of 0 takes unlimited stock: random removals can outrun any stock "
            "that is less, so some NFMC aircraft are always expected"
        )
    aircraft = sampler.aircraft.sum(axis=1)
    least = float((goal * aircraft[aircraft > 0]).min(initial=1.0))
    fewest = math.ceil(_FEWEST_GROUNDINGS / least)
    enforce_limit(f"trials to confirm a goal of {goal:g}", fewest, MAX_TRIALS_FOR_GOAL)
    if (options.trials or fewest) < fewest:
        raise ModelError(f"it takes at least {fewest:,} trials to confirm a goal of {goal:g}")
    return fewest


def _confirm(run: Run, goal: float | None, asked: int | None, search: Search) -> Result:
    """Trials go on while the verdict is in doubt, so that asking for few cannot change the list."""
    if goal is None:
        return run.extend_to(asked or search.trials)
    result = run.extend_to(max(asked or 0, search.trials))
    while 2 * result.trials <= search.most_trials and not _meets(result, goal):
        if not _meets(result, goal, margin=-0.5):
            break
        result = run.extend_to(2 * result.trials)
    if asked and asked < search.trials and _meets(result, goal):
        few = Run(run.model, run.options, run.monitor, *run.labels).extend_to(asked)
        return few if _meets(few, goal) else result
    return result


def _meets(result: Result, goal: float | None, margin: float = 1.0) -> bool:
    """On every day, by so many 95% half-widths."""
    fractions = (day.nfmc_fraction for day in result.days)
    return goal is None or all(each.value + margin * each.half_width <= goal for each in fractions)


def _point(added: Integers, costs: Floats, result: Result) -> Point:
    worst = max((day.nfmc_fraction for day in result.days), key=lambda each: each.value)
    return Point(cost_of(added, costs), int(added.sum()), worst)


def _falling(points: list[Point], chosen: Point) -> tuple[Point, ...]:
    """The chosen list, and the others that gain on every cheaper one."""
    curve: list[Point] = []
    for point in sorted({chosen, *points}, key=lambda each: each.cost):
        gains = not curve or point.nfmc_fraction.value < curve[-1].nfmc_fraction.value
        if gains or point == chosen:
            curve.append(point)
    return tuple(curve)
