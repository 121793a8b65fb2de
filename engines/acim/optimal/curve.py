"""The best availability for every investment: marginal analysis along the families' hulls."""

from itertools import compress

import numpy as np

from ...stock.frontier import Frontier, curve_points
from ..results import Step
from ..system import COST_DECIMALS, System
from .pool import Pool


def whole_curve(system: System, pool: Pool) -> tuple[Step, ...]:
    frontier = Frontier(pool.menu())
    old, new, start = frontier.old_rows, frontier.new_rows, pool.menu().starts + frontier.choice(0)
    holes = pool.holes[start].sum(axis=0) + np.cumsum(pool.holes[new] - pool.holes[old], axis=0)
    columns = (
        system.network.tops[frontier.items],
        np.full(new.size, None),
        pool.units[new],
        pool.units[start].sum() + np.cumsum(pool.units[new] - pool.units[old]),
        frontier.costs[1:].round(COST_DECIMALS),
        system.response_time(holes.clip(0)),
        system.availability(holes.clip(0)),
    )
    steps = map(Step._make, zip(*(column.tolist() for column in columns), strict=True))
    return _rising([system.totals(pool.stock(start)), *steps])


def sampled(steps: tuple[Step, ...], chosen: Step) -> tuple[Step, ...]:
    """Few enough steps to report, with the chosen list among them unless one of them beats it."""
    costs, availabilities = np.array([(step.cost, step.availability) for step in steps]).T
    kept = [steps[index] for index in curve_points(costs, availabilities)]
    kept = [step for step in kept if step.cost != chosen.cost]
    return _rising(sorted([chosen, *kept], key=lambda step: step.cost))


def _rising(steps: list[Step]) -> tuple[Step, ...]:
    """Fewer holes in all can mean a lower mean availability, when they move between sites."""
    best_so_far = np.maximum.accumulate([step.availability for step in steps])
    return tuple(compress(steps, np.diff(best_so_far, prepend=-1) > 0))
