"""Forecasts the AVMUP of any stock list from a survey, and proposes lists by marginal analysis.

The blocks are taken as independent and combined through the group tree. In series their log
availabilities add, so the best list is a knapsack problem. Where one type backs up another, the
worth of a spare depends on the rest of the list, and the problem is solved again until it settles.
"""

import math
from collections.abc import Mapping

import numpy as np

from ...arrays import Floats, Integers
from ...stock.frontier import Frontier
from ...stock.knapsack import Knapsack
from ...stock.menu import Menu
from ..model import Model
from ..structure import MIXED
from .sampling import Levels
from .survey import Survey

_AVERAGED_ROUNDS = 6
_PARTIAL_ROUNDS = 24
_TINY = 1e-300


class Forecast:
    def __init__(self, model: Model, survey: Survey) -> None:
        structure, self._responses = survey.structure, survey.responses
        self._prices = [kind.cost for kind in model.types]
        self._nodes = len(structure.nodes)
        first_group = self._nodes - len(structure.groups)
        self._groups = [
            (node, tolerated, list(members))
            for node, (tolerated, members) in enumerate(structure.groups, first_group)
            if structure.sole_types[node] == MIXED
        ]
        flights = model.flights(model.timelines[0]) or [(0, 1.0)]
        self._roots = [structure.roots[phase] for phase, _ in flights]
        hours = np.array([hours for _, hours in flights])
        self._log_shares = np.log(hours / hours.sum())
        self._separable = len(set(self._roots)) == 1 and not any(t for _, t, _ in self._groups)
        self.ample: Levels = tuple(int(each.levels[-1]) for each in self._responses)

    def log_avmup(self, stock: Levels) -> float:
        return float(np.logaddexp.reduce(self._log_shares + self._log_up(stock)[self._roots]))

    def menu(self, around: Levels) -> Menu:
        """Each type's levels, with the log AVMUP that is lost if that type alone is changed."""
        log_up = self._log_up(around)
        weights = self._weights(log_up)
        costs, losses = [], []
        for response, price in zip(self._responses, self._prices, strict=True):
            blocks = response.blocks
            # The system's availability is linear in that of any one block.
            gains = weights[blocks, None] * (response.up / np.exp(log_up[blocks, None]) - 1)
            losses.append(-np.log(np.maximum(1 + gains, _TINY)).sum(axis=0))
            costs.append(price * response.levels)
        return Menu.of_lists(costs, losses)

    def best_within(self, budget: float) -> Levels:
        menu = self.menu(self.ample)
        lists = [self.choose(menu, budget)]
        if self._separable:
            return lists[0]
        # Two types that back each other up would be dropped together, then both bought back.
        for rounds in range(1, _AVERAGED_ROUNDS):
            losses = (rounds * menu.losses + self.menu(lists[-1]).losses) / (rounds + 1)
            menu = Menu(menu.costs, losses, menu.sizes)
            lists.append(self.choose(menu, budget))
        best = max(lists, key=self.log_avmup)
        generator = np.random.default_rng(0)
        # Holding some types still lets one of such a pair give way to the other.
        for share in (0.5, 0.75) * min(_PARTIAL_ROUNDS // 2, len(best) // 2):
            held = np.flatnonzero(generator.random(len(best)) < share).tolist()
            rival = self.choose(self.menu(best), budget, {kind: best[kind] for kind in held})
            best = max(best, rival, key=self.log_avmup)
        return best

    def choose(self, menu: Menu, budget: float, held: Mapping[int, int] | None = None) -> Levels:
        """The best list on a menu with some types held at a level; or the cheapest, if too dear."""
        losses, held = menu.losses.copy(), held or {}
        for kind, level in held.items():
            options = losses[menu.starts[kind] :][: menu.sizes[kind]]
            options[:] = math.inf
            options[0], budget = 0.0, budget - level * self._prices[kind]
        choice = Knapsack(Menu(menu.costs, losses, menu.sizes)).within_budget(max(budget, 0.0))
        levels = self._levels(np.zeros_like(menu.sizes) if choice is None else choice)
        return tuple(held.get(kind, level) for kind, level in enumerate(levels))

    def worth_of_steps(self, stock: Levels, menu: Menu) -> tuple[Floats, Floats]:
        """For each type, what one more unit gains and what one fewer loses, for each dollar."""
        steps = []
        for kind, response in enumerate(self._responses):
            losses = menu.losses[menu.starts[kind] :][: menu.sizes[kind]]
            nearby = stock[kind] + np.array([-1, 0, 1])
            steps.append(-np.diff(np.interp(nearby, response.levels, losses)))
        lost, gained = np.array(steps).T / np.maximum(self._prices, 0.01)
        return gained, lost

    def frontier(self, around: Levels) -> Frontier:
        return Frontier(self.menu(around))

    def _levels(self, choice: Integers) -> Levels:
        return tuple(
            int(r.levels[option]) for r, option in zip(self._responses, choice, strict=True)
        )

    def _log_up(self, stock: Levels) -> Floats:
        """Of every block and every group above the blocks."""
        log_up = np.zeros(self._nodes)
        for response, level in zip(self._responses, stock, strict=True):
            option = response.levels.searchsorted(level, side="right") - 1
            log_up[response.blocks] = np.log(response.up[:, option])
        for node, tolerated, members in self._groups:
            of_members = log_up[members]
            log_up[node] = _log_enough_up(tolerated, of_members) if tolerated else of_members.sum()
        return log_up

    def _weights(self, log_up: Floats) -> Floats:
        """The elasticity of AVMUP to each node's availability: 1 in series, less if backed up."""
        weights = np.zeros(self._nodes)
        of_roots = self._log_shares + log_up[self._roots]
        np.add.at(weights, self._roots, np.exp(of_roots - np.logaddexp.reduce(of_roots)))
        for node, tolerated, members in reversed(self._groups):
            shares = np.ones(len(members))
            if tolerated:
                with_one_down = np.tile(log_up[members, None], len(members))
                np.fill_diagonal(with_one_down, -math.inf)
                shares = -np.expm1(_log_enough_up(tolerated, with_one_down) - log_up[node])
            np.add.at(weights, members, weights[node] * shares)
        return np.clip(weights, 0.0, 1.0)


def _log_enough_up(tolerated: int, members: Floats) -> Floats:
    """That no more than `tolerated` are down, from each member's log availability in a row."""
    by_number_down = np.zeros((tolerated + 1, *members.shape[1:]))
    by_number_down[0] = 1
    for log_up in members:
        one_more_down = by_number_down[:-1] * -np.expm1(log_up)
        by_number_down *= np.exp(log_up)
        by_number_down[1:] += one_more_down
    log_enough: Floats = np.log(np.clip(by_number_down.sum(axis=0), _TINY, 1))
    return log_enough
