"""The search in rounds: price the holes, propose lists near those prices, and choose again."""

import math
from abc import ABC, abstractmethod

import numpy as np

from ...arrays import Floats, Integers
from ...monitor import Monitor
from ...stock.frontier import Frontier
from ...stock.knapsack import Knapsack
from .pool import Pool
from .proposals import add_built_up, add_neighbours, add_priced, add_splits, dearest_families
from .several_targets import balanced_prices, beam_search, scattered, settled

ROUNDING = 1e-10  # of a limit, kept in hand so that no site ends a hair short of its target
_ALL_ROUNDS_POINTS, _FEWEST_ROUNDS, _MOST_ROUNDS = 400_000, 2, 8
_ONE_ROUND_POINTS, _MOST_PRICES_A_ROUND = 10_000, 16
_PRICE_SPREAD = 0.5
_HIGHEST_PRICE = 1e30


class Aim(ABC):
    def __init__(self, pool: Pool) -> None:
        self.pool, self.system = pool, pool.system

    @abstractmethod
    def prices(self) -> Floats:
        """Of a hole at each user, at which the pool's cheapest choice comes nearest the aim."""

    @abstractmethod
    def choose(self, prices: Floats, known: Integers, *, is_last: bool) -> Integers:
        """The best stock that the pool offers, which is no worse than the one known."""

    def search(self, stock: Integers, monitor: Monitor) -> Integers:
        pool, points, searched = self.pool, self.system.prices.size, set[int]()
        rounds = int(np.clip(_ALL_ROUNDS_POINTS // points, _FEWEST_ROUNDS, _MOST_ROUNDS))
        trials = int(np.clip(_ONE_ROUND_POINTS // points, 1, _MOST_PRICES_A_ROUND))
        prices = self.prices()
        for done in range(rounds):
            monitor.progress("rounds of the optimal search", done, rounds)
            trial_prices = scattered(prices, trials if done < 2 else 1, _PRICE_SPREAD)
            add_priced(pool, trial_prices, pool.stock(pool.cheapest(prices)))
            if done == 1:
                add_splits(pool, prices)
            add_neighbours(pool, prices, pool.choice_of(stock), searched)
            prices = self.prices()
            if trials > 1 and done % 2 and done < rounds - 1:
                stock = self.choose(prices, stock, is_last=False)
        return self.choose(prices, stock, is_last=True)


class Budget(Aim):
    """The fewest holes, at all users together, for no more than so many dollars."""

    def __init__(self, pool: Pool, dollars: float) -> None:
        super().__init__(pool)
        self._dollars = dollars

    def prices(self) -> Floats:
        frontier = Frontier(self.pool.menu())
        step = min(max(frontier.last_within(self._dollars), 0), frontier.last_point - 1)
        price = 1 / max(frontier.gains_per_dollar[step], 1 / _HIGHEST_PRICE) if step >= 0 else 1.0
        if frontier.costs[-1] < self._dollars:
            price *= 1000  # the pool has nothing dear enough yet
        return np.full(self.system.users.size, price)

    def choose(self, prices: Floats, known: Integers, *, is_last: bool) -> Integers:
        if is_last:
            add_built_up(self.pool, prices, self._dollars, np.ones(prices.size))
        menu = self.pool.menu()
        choice = Knapsack(menu).within_budget(self._dollars)
        return known if choice is None else self.pool.stock(menu.starts + choice)


class Targets(Aim):
    """The least cost with no more holes at each user than its limit."""

    def __init__(self, pool: Pool, limits: Floats, first_prices: Floats) -> None:
        super().__init__(pool)
        self._limits = limits
        self._prices = np.where(first_prices > 0, first_prices, self.system.prices.min())

    def prices(self) -> Floats:
        self._prices = balanced_prices(self.pool, self._limits, self._prices)
        return self._prices

    def choose(self, prices: Floats, known: Integers, *, is_last: bool) -> Integers:
        pool, system, limits, lists = self.pool, self.system, self._limits, [known]
        if is_last:
            lists += add_built_up(pool, prices, math.inf, system.availabilities(limits))
        if limits.size == 1:
            menu = pool.menu()
            if (choice := Knapsack(menu).reaching(float(limits[0]))) is not None:
                lists.append(pool.stock(menu.starts + choice))
            return min(lists, key=self._rank)

        cheapest = pool.cheapest(prices)
        best = min(*lists, settled(system, pool.stock(cheapest), limits), key=self._rank)
        holes_over, cost = self._rank(best)
        cost_to_beat = 2 * max(cost, pool.costs[cheapest].sum()) if holes_over else cost
        choice = beam_search(pool, dearest_families(pool), limits, prices, cost_to_beat)
        return best if choice is None else min(best, pool.stock(choice), key=self._rank)

    def are_met(self, stock: Integers) -> bool:
        return not self._rank(stock)[0]

    def _rank(self, stock: Integers) -> tuple[float, float]:
        """The holes over the limits, then the cost."""
        over = self.system.holes_of(stock) - self._limits * (1 + ROUNDING / 2)
        return float(over.clip(0).sum()), self.system.cost(stock)
