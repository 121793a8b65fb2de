"""The true optimum against brute force, and the variations of appendix A."""

import math
from functools import reduce

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.amcfloat.allocation import Choices, Walk, meet_every_goal, spend
from sparedeck.engines.amcfloat.optimal import Optimum

from support.amcfloat import B1_ITEMS, allocations, estimates_deck, run, run_json, sample


def random_choices(seed):
    """Poisson or bumpy curves; costs in cents or round sums, some free; some items alike."""
    random = np.random.default_rng(seed)
    costs, curves = [], []
    for _ in range(random.integers(1, 6)):
        levels = np.arange(random.integers(1, 9))
        if costs and random.random() < 0.3:
            cost, curve = costs[-1], curves[-1]
        else:
            cost = random.integers(0, 5) * 500 if seed % 2 else round(random.uniform(1, 900), 2)
            curve = stats.poisson.logcdf(levels, random.uniform(0.05, 3))
            if seed % 3 == 0:
                curve = np.log(np.sort(random.random(levels.size)))
        costs.append(float(cost))
        curves.append(curve)
    return Choices(costs, curves), random


def every_stock(choices):
    pairs = zip(choices.costs, choices.curves, strict=True)
    costs = reduce(np.add.outer, [cost * np.arange(curve.size) for cost, curve in pairs])
    return costs, np.exp(reduce(np.add.outer, choices.curves))


@pytest.mark.parametrize("seed", range(150))
def test_against_brute_force(seed):
    choices, random = random_choices(seed)
    costs, availabilities = every_stock(choices)
    optimum = Optimum(choices)

    goal = availabilities.max() * random.uniform(0.01, 1)
    cheapest = choices.allocation(goal, optimum.least_cost(goal))
    assert cheapest.availability >= goal
    assert cheapest.cost == pytest.approx(costs[availabilities >= goal].min())
    assert cheapest.cost <= meet_every_goal(Walk(choices), [goal])[0].cost
    assert optimum.least_cost(availabilities.max() * 1.001) is None

    for budget in (costs.max() * random.random(), round(random.choice(costs.ravel()), 2)):
        best = choices.allocation(None, optimum.most_available(budget))
        assert best.availability == pytest.approx(availabilities[costs <= budget + 1e-6].max())
        assert max(best.cost, spend(Walk(choices), budget).cost) <= budget


def test_against_dynamic_programming_on_60_items():
    random = np.random.default_rng(1)
    costs = random.integers(1, 200, 60)
    curves = [stats.poisson.logcdf(np.arange(15), mean) for mean in random.uniform(0.1, 4, 60)]
    best = np.zeros(costs.sum() * 14 + 1)  # the highest ln R for each sum of money
    for cost, curve in zip(costs, curves, strict=True):
        bought = [
            np.append(np.full(cost * level, -np.inf), best + value)[: best.size]
            for level, value in enumerate(curve)
        ]
        best = np.max(bought, axis=0)
    choices = Choices(costs.tolist(), curves)
    for goal in (0.1, 0.8, 0.99):
        assert choices.cost(Optimum(choices).least_cost(goal)) == (best >= math.log(goal)).argmax()
    stock = Optimum(choices).most_available(30000)
    assert choices.log_availability(stock) == pytest.approx(best[30000])


def test_thousands_of_alike_items_share_their_stock_evenly():
    deck = estimates_deck(B1_ITEMS[:1] * 3000, goals=[0.9], limit=20)
    assert allocations(deck, "--optimal") == allocations(deck)


def test_table_b_2_is_not_optimal():
    found = allocations(sample("b2.dat"), "--optimal")
    assert [(each["stock"], each["cost"]) for each in found] == [
        ([5, 5, 3, 8], 34000),
        ([7, 8, 4, 9], 47500),
    ]


def test_table_b_1_is_optimal():
    assert run(sample("b1.dat"), "--optimal").stdout == sample("b1.txt")


@pytest.mark.parametrize("options", [[], ["--optimal"]])
@pytest.mark.parametrize(
    ("budget", "stock"),
    [(0, [0, 0, 0, 0]), (25000, [4, 4, 2, 6]), (25500, [4, 4, 2, 7]), (1e12, [10] * 4)],
)
def test_a_budget_replaces_the_goals(budget, stock, options):
    (found,) = allocations(sample("b1.dat"), "--budget", budget, *options)
    assert (found["goal"], found["stock"]) == (None, stock)


def test_a_budget_heads_its_page():
    assert "FLOAT BUDGET--25000.00\n" in run(sample("b1.dat"), "--budget", 25000).stdout


def test_an_item_limit_by_number_or_name():
    by_number = run_json(sample("b1.dat"), "--limit", "4=5")
    assert by_number == run_json(sample("b1.dat"), "--limit", "fsn xxxxx.xx4=5")
    assert by_number["allocations"][0]["stock"] == [4, 5, 2, 5]
    assert by_number["unreachable_goals"] == [0.99]


def test_an_item_limit_may_exceed_the_decks():
    found = allocations(estimates_deck(limit=5), "--limit", "4=7")
    assert found[-1]["stock"] == [5, 5, 3, 7]


def test_an_item_that_cannot_be_floated_divides_the_goal():
    """The pamphlet's own remedy, in paragraph A-1b."""
    no_demand = math.exp(-50 * 5 / 445)
    (found,) = allocations(estimates_deck(goals=[0.5]), "--no-float", 3)
    others = [*B1_ITEMS[:2], B1_ITEMS[3]]
    (expected,) = allocations(estimates_deck(others, goals=[0.5 / no_demand]))
    assert found["stock"] == [*expected["stock"][:2], 0, expected["stock"][2]]
    assert found["availability"] == pytest.approx(expected["availability"] * no_demand)
    assert "NOT FLOATED" in run(estimates_deck(), "--no-float", 3).stdout


@pytest.mark.parametrize(
    ("option", "value", "message"),
    [
        ("--limit", "5=1", "no item '5'"),
        ("--limit", "4", "ITEM=N"),
        ("--limit", "4=10000", "over the limit"),
        ("--no-float", "radio", "no item 'radio'"),
        ("--budget", "nan", "finite"),
    ],
)
def test_bad_options(option, value, message):
    result = run(sample("b1.dat"), option, value)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
