"""The best stock lists of a TIGER system, from its Markov chains."""

from dataclasses import replace
from functools import reduce

import numpy as np

from references.tiger import course, weights

DEEPEST = 7


def _options(system, stage, deepest):
    """A stage's cost, and its chance of being up at each point in flight, for each stock."""
    mission, levels = system.mission, np.arange(deepest + 1)
    field = "up" if mission.at_once else "up_since_phase_began"
    in_flight = weights(mission, system.flights) > 0
    down, costs = np.ones(np.count_nonzero(in_flight)), np.zeros(())
    for kit in stage:
        up = [getattr(course(replace(kit, spares=n), mission), field) for n in levels.tolist()]
        down = down[..., None, :] * (1 - np.array(up)[:, in_flight])
        costs = np.add.outer(costs, kit.cost * levels)
    return costs, 1 - down.reshape(-1, down.shape[-1])


def every_list(system):
    """The cost and the AVMUP of each list, in arrays with an axis for each type's stock."""
    costs, stages = zip(*(_options(system, s, DEEPEST) for s in system.stages), strict=True)
    costs, in_flight = reduce(np.add.outer, costs), weights(system.mission, system.flights)
    half = len(stages) // 2
    first, second = (
        _combinations([in_flight[None, in_flight > 0], *stages[:half]]),
        _combinations(stages[half:]),
    )
    return costs, (first @ second.T).reshape(costs.shape)


def _combinations(stages):
    """The chance that all are up at each point of the mission, for each choice of their stock."""
    chances = stages[0]
    for stage in stages[1:]:
        chances = (chances[:, None] * stage).reshape(-1, stage.shape[-1])
    return chances


def best_by_dynamic_programming(system, budget, deepest=4, unit=100):
    """For many types, priced in whole units. It maximises the product of the stages' own AVMUPs."""
    in_flight = weights(system.mission, system.flights)
    best, steps = np.zeros(int(budget // unit) + 1), []
    for stage in system.stages:
        costs, up = _options(system, stage, deepest)
        prices, worths = (costs.ravel() // unit).astype(int), np.log(up @ in_flight[in_flight > 0])
        outcomes = np.full((len(prices), len(best)), -np.inf)
        for outcome, price, worth in zip(outcomes, prices, worths, strict=True):
            outcome[price:] = best[: max(len(best) - price, 0)] + worth
        best = outcomes.max(axis=0)
        steps.append((outcomes.argmax(axis=0), prices, costs.shape))
    stock, funds = [], len(best) - 1
    for choices, prices, shape in reversed(steps):
        stock[:0] = map(int, np.unravel_index(choices[funds], shape))
        funds -= prices[choices[funds]]
    return stock
