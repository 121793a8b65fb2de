"""The best stock lists of a small TIGER system, by trying every one on its Markov chains."""

from dataclasses import replace

import numpy as np

from references.tiger import course, weights

DEEPEST = 7


def every_list(system):
    """The cost and the AVMUP of each list, in arrays with an axis for each type's stock."""
    mission, levels = system.mission, np.arange(DEEPEST + 1)
    field = "up" if mission.at_once else "up_since_phase_began"
    in_flight = weights(mission, system.flights)
    stages, costs = [], np.zeros(())
    for stage in system.stages:
        down = np.ones(np.count_nonzero(in_flight))
        for kit in stage:
            up = [getattr(course(replace(kit, spares=n), mission), field) for n in levels.tolist()]
            down = down[..., None, :] * (1 - np.array(up)[:, in_flight > 0])
            costs = np.add.outer(costs, kit.cost * levels)
        stages.append(1 - down.reshape(-1, down.shape[-1]))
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
