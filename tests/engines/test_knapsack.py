"""Hulls, marginal analysis and the knapsack, against brute force and dynamic programming."""

from functools import reduce

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.stock.frontier import Frontier, curve_points
from sparedeck.engines.stock.knapsack import TOLERANCE, Knapsack
from sparedeck.engines.stock.menu import Menu


def ragged_items(seed):
    """Options in no order, far from convex; with odd seeds, full of ties."""
    random = np.random.default_rng(seed)
    sizes = random.integers(1, 8, random.integers(1, 6))
    if seed % 2:
        return [[random.integers(0, 6, size) * 1.0 for size in sizes] for _ in range(2)], random
    costs = [(random.random(size) * 10 ** random.uniform(0, 5)).round(2) for size in sizes]
    return [costs, [random.exponential(1, size) for size in sizes]], random


@pytest.mark.parametrize("seed", range(120))
def test_against_brute_force(seed):
    lists, random = ragged_items(seed)
    costs, losses = (reduce(np.add.outer, columns).ravel() for columns in lists)
    menu = Menu.of_lists(*lists)
    knapsack = Knapsack(menu, exact=True)
    for budget in (random.uniform(costs.min(), costs.max() + 1), random.choice(costs)):
        choice = knapsack.within_budget(budget)
        assert menu.cost(choice) <= budget + 1e-6
        assert menu.loss(choice) == pytest.approx(losses[costs <= budget + 1e-6].min())
    goal = random.uniform(losses.min(), losses.max() + 1)
    choice = knapsack.reaching(goal)
    assert menu.loss(choice) <= goal
    assert menu.cost(choice) == pytest.approx(costs[losses <= goal].min())
    assert knapsack.reaching(losses.min() - 1e-6) is None
    assert knapsack.within_budget(costs.min() - 0.01) is None

    frontier = knapsack.frontier
    assert (frontier.costs[0], frontier.losses[-1]) == pytest.approx((costs.min(), losses.min()))
    assert (losses >= np.interp(costs + 1e-9, frontier.costs, frontier.losses) - 1e-9).all()
    for point, pair in enumerate(zip(frontier.costs, frontier.losses, strict=True)):
        choice = frontier.choice(point)
        assert (menu.cost(choice), menu.loss(choice)) == pytest.approx(pair)


def lumpy_menu(random, items, options):
    """Whole-dollar prices from 1 to 3,000, and backorders with bumps."""
    prices = (10 ** random.uniform(0, 3.5, (items, 1))).round()
    means = random.uniform(0.05, options / 4, (items, 1))
    tails = stats.poisson.sf(np.arange(options), means) * random.uniform(0.5, 1.5, (items, options))
    return Menu.of_table(prices * np.arange(options), tails[:, ::-1].cumsum(axis=1)[:, ::-1])


def least_loss_by_dollar(menu, most):
    best = np.zeros(most + 1)
    for start, size in zip(menu.starts, menu.sizes, strict=True):
        before, best = best, np.full(most + 1, np.inf)
        for row in range(start, start + size):
            if (cost := int(menu.costs[row])) <= most:
                best[cost:] = np.minimum(best[cost:], before[: most + 1 - cost] + menu.losses[row])
    return best


@pytest.mark.parametrize("seed", range(8))
def test_twenty_items_of_very_different_prices_against_dynamic_programming(seed):
    menu = lumpy_menu(np.random.default_rng(seed), 20, 16)
    knapsack, best = Knapsack(menu), least_loss_by_dollar(menu, 40_000)
    for budget in (300, 4000, 15_000, 40_000):
        choice = knapsack.within_budget(budget)
        assert menu.cost(choice) <= budget
        assert menu.loss(choice) <= best[int(budget * 0.999)] + 1e-9
        goal = best[budget] * 1.001
        choice = knapsack.reaching(goal)
        assert menu.loss(choice) <= goal
        assert menu.cost(choice) <= 1.001 * (best <= goal).argmax()


def test_thousands_of_items_come_within_the_tolerance_of_the_bound():
    menu = lumpy_menu(np.random.default_rng(0), 5000, 12)
    knapsack = Knapsack(menu)
    costs, losses = knapsack.frontier.costs, knapsack.frontier.losses
    budget = costs[-1] / 4
    choice = knapsack.within_budget(budget)
    assert menu.cost(choice) <= budget
    assert menu.loss(choice) <= np.interp(budget * (1 - 2 * TOLERANCE), costs, losses)
    goal = np.interp(budget, costs, losses)
    choice = knapsack.reaching(goal)
    assert menu.loss(choice) <= goal
    assert menu.cost(choice) <= budget * (1 + 2 * TOLERANCE)


def test_padding_is_never_chosen_and_a_free_gain_is_taken():
    losses = np.array([[3, 1, np.inf], [np.nan, 5, 4]])
    frontier = Frontier(Menu.of_table(np.array([[0, 2, 4], [0, 0, 0]]), losses))
    assert [frontier.choice(point).tolist() for point in (0, 1)] == [[0, 2], [1, 2]]
    assert frontier.losses.tolist() == [7, 5]


def test_a_menu_of_no_items_has_the_empty_list():
    assert Knapsack(Menu.of_lists([], [])).within_budget(5).size == 0


def test_a_reported_curve_keeps_its_ends_and_its_steep_part():
    costs = np.arange(100_000.0)
    heights = -np.expm1(-costs / 500)
    points = curve_points(costs, heights, 100)
    assert (points[0], points[-1], len(points)) == (0, 99_999, 100)
    assert np.diff(heights[points]).max() < 0.03
