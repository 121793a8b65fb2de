"""A float run: demand to availability curves, curves to allocations."""

from collections.abc import Sequence
from dataclasses import replace

from ..arrays import Floats
from .allocation import Choices, Walk, log_goal, meet_every_goal, meet_goals_as_original, spend
from .cells import BeyondOriginalError, cell_curves
from .curves import NegativeBinomial, curves_of
from .model import Estimates, History, Model, Options
from .optimal import Optimum
from .posteriors import posterior_pipelines
from .results import Allocation, Result

# How far the original's arithmetic may stray from the model's before a run says so.
MATERIAL_AVAILABILITY = 0.005
MATERIAL_COST_SHARE = 0.05
MATERIAL_OVERSHOOT = 0.1  # the share of its cost that the incremental process may waste


def solve(model: Model, options: Options) -> Result:
    result = Result(options, _prior(model, options), options.stock_limits(model))
    if options.budget is None:
        result = replace(result, invalid_goals=tuple(goal for goal in model.goals if goal > 1))
    if result.stopped_at_goals:
        return replace(result, skipped_goals=tuple(goal for goal in model.goals if goal <= 1))
    if isinstance(model.demand, Estimates):
        pipelines = [NegativeBinomial(mean) for mean in model.demand.pipelines]
        return _allocate(model, _choices(model, curves_of(pipelines, result.stock_limits)), result)
    return _solve_from_history(model, model.demand, result)


def _prior(model: Model, options: Options) -> str | None:
    if isinstance(model.demand, History):
        return options.prior or ("lognormal" if model.demand.normal_table else "gamma")
    return None


def _solve_from_history(model: Model, history: History, result: Result) -> Result:
    prior, limits = str(result.prior), result.stock_limits
    exact = _choices(model, curves_of(posterior_pipelines(history, prior), limits))
    mean, variance = history.moments
    if not variance:
        reason = "one item gives" if len(history.demands) == 1 else "equal demands give"
        note = f"{reason} the prior no spread, so mean demand is taken to be exactly {mean:g}"
        return _allocate(model, exact, replace(result, exact_posterior=True, notes=(note,)))
    if result.options.corrected:
        return _allocate(model, exact, replace(result, exact_posterior=True))
    try:
        in_cells = _choices(model, cell_curves(history, prior, limits))
    except BeyondOriginalError as error:
        note = f"{error}, so the exact posterior is used"
        return _allocate(model, exact, replace(result, exact_posterior=True, notes=(note,)))
    result = _allocate(model, in_cells, result, any_order=True)
    return replace(result, notes=_material_error(result, exact) + result.notes)


def _choices(model: Model, curves: Sequence[Floats]) -> Choices:
    return Choices([item.cost for item in model.items], curves)


def _allocate(model: Model, choices: Choices, result: Result, any_order: bool = False) -> Result:
    options = result.options
    if options.budget is not None:
        walk = Walk(choices)
        allocation = spend(walk, options.budget)
        if options.optimal:
            allocation = choices.allocation(None, Optimum(choices).most_available(options.budget))
        return replace(result, allocations=(allocation,), curve=walk.curve)
    goals = [goal for goal in model.goals if goal <= 1]
    as_original = not (options.corrected or options.optimal)
    walk = Walk(choices, any_order=any_order and as_original)
    met = (meet_goals_as_original if as_original else meet_every_goal)(walk, goals)
    if options.optimal:
        met = _least_costs(choices, goals)
    unreachable, skipped = _missed_goals(choices, goals, met)
    return replace(
        result,
        allocations=tuple(met),
        unreachable_goals=unreachable,
        skipped_goals=skipped,
        notes=result.notes + (() if options.optimal else _overshoot(choices, met)),
        curve=walk.curve,
    )


def _least_costs(choices: Choices, goals: Sequence[float]) -> list[Allocation]:
    optimum = Optimum(choices)
    stocks = [(goal, optimum.least_cost(goal)) for goal in sorted(goals)]
    return [choices.allocation(goal, stock) for goal, stock in stocks if stock is not None]


def _overshoot(choices: Choices, met: Sequence[Allocation]) -> tuple[str, ...]:
    """A note on the highest goal that a far cheaper stock meets. Only the last unit overshoots."""
    for allocation in reversed(met):
        if allocation.goal is None or max(choices.costs) <= MATERIAL_OVERSHOOT * allocation.cost:
            continue
        stock = Optimum(choices, exact=False).least_cost(allocation.goal)
        if stock is not None and choices.cost(stock) < (1 - MATERIAL_OVERSHOOT) * allocation.cost:
            spent = f"{allocation.cost:,.2f} on goal {allocation.goal:g}"
            enough = f"{choices.cost(stock):,.2f}"
            return (
                f"the incremental process spends {spent}, where {enough} will do; see --optimal",
            )
    return ()


def _missed_goals(
    choices: Choices, goals: Sequence[float], met: Sequence[Allocation]
) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The goals that no stock meets, and those that the original's search passes over."""
    printed = {allocation.goal for allocation in met}
    missed = [goal for goal in goals if goal not in printed]
    best = choices.log_availability(choices.fullest)
    unreachable = tuple(goal for goal in missed if log_goal(goal) > best)
    return unreachable, tuple(goal for goal in missed if goal not in unreachable)


def _material_error(result: Result, exact: Choices) -> tuple[str, ...]:
    """A note on an availability, a goal or a cost that the twenty cells get badly wrong."""
    fault = "the original's twenty-cell prior"
    for allocation in reversed(result.allocations):
        truth = exact.allocation(allocation.goal, allocation.stock).availability
        if abs(truth - allocation.availability) > MATERIAL_AVAILABILITY:
            shown = f"{allocation.availability:.4f} for a stock that gives {truth:.4f}"
            return (f"{fault} shows {shown}; see --corrected",)
    for goal in result.unreachable_goals:
        if log_goal(goal) <= exact.log_availability(exact.fullest):
            return (f"{fault} misses goal {goal:g}, which --corrected meets",)
    goals = [allocation.goal for allocation in result.allocations if allocation.goal is not None]
    sound = {allocation.goal: allocation for allocation in meet_every_goal(Walk(exact), goals)}
    for allocation in reversed(result.allocations):
        other = sound.get(allocation.goal)
        if other and allocation.cost > other.cost * (1 + MATERIAL_COST_SHARE):
            spent = f"{allocation.cost:,.2f} on goal {allocation.goal:g}"
            return (f"{fault} spends {spent}, where --corrected spends {other.cost:,.2f}",)
    return ()
