"""How far ACIM's forecasts and lists are from the references."""

import numpy as np

from sparedeck.engines.acim.flows import Flows
from sparedeck.engines.acim.model import Options
from sparedeck.engines.acim.solve import solve
from sparedeck.engines.acim.system import System

from references.acim_optimum import family_lists, frontier, least_cost
from references.acim_simulation import Simulation
from support import parse


def simulated(text, days, **options):
    """A run's result, and by operating site, the simulated availability with its standard error."""
    model = parse("acim", text).model
    result = solve(model, Options(**options))
    stock = result.optimized.tables.stock.tolist()
    return result, Simulation(model, stock, days, seed=1).availabilities()


def excesses(text, goal, corrected):
    """Shares over the exact least: the cost of the original search and of `--optimal` for a goal;
    then the backorders of `--optimal` for a budget."""
    model = parse("acim", text).model
    system = System(Flows(model), 1, corrected=corrected)
    families = [
        family_lists(system.network, system.step_costs, top, system.users)
        for top in system.network.tops
    ]
    least = least_cost(families, system.holes_allowed(np.full(system.users.size, goal)))
    result = solve(model, Options(goal=goal, corrected=corrected, optimal=True))
    assert min(site.availability or 1 for site in result.optimized.sites) >= goal

    budget = round(0.7 * least)
    within = solve(model, Options(budget=budget, corrected=corrected, optimal=True)).optimized
    assert within.cost <= budget
    costs, holes = frontier(families).T
    return (
        result.optimum.original.cost / least - 1,
        result.optimized.cost / least - 1,
        within.backorders / holes[costs <= budget].min() - 1,
    )
