"""Generated float decks against the reference, and the properties that need none."""

import math
import random

import pytest

from references.amc_float import best_by_dollar, estimated_curves
from support.amcfloat import (
    allocations,
    error_from_history,
    estimates_deck,
    generated_history,
    generated_items,
    history_deck,
    run,
)


@pytest.mark.parametrize("seed", range(3))
def test_method_1_and_its_optimum(seed):
    items = generated_items(seed, 20)
    deck, curves = estimates_deck(items, goals=[0.9], limit=30), estimated_curves(items, 50, 30)
    (found,), (optimal,) = allocations(deck), allocations(deck, "--optimal")
    truth = math.prod(curve[level] for curve, level in zip(curves, found["stock"], strict=True))
    assert found["availability"] == pytest.approx(truth)
    best = best_by_dollar([cost for cost, *_ in items], curves, int(found["cost"]))
    assert optimal["cost"] == (best >= 0.9).argmax()
    assert found["availability"] == pytest.approx(best[-1])


@pytest.mark.parametrize("prior", ["gamma", "lognormal"])
@pytest.mark.parametrize("seed", range(4))
def test_method_2_is_right_or_says_that_it_is_not(seed, prior):
    history = generated_history(seed, 30)
    assert abs(error_from_history(history, prior, "--corrected")[0]) < 1e-8
    error, noted = error_from_history(history, prior)
    assert noted or abs(error) <= 0.005


@pytest.mark.parametrize("options", [[], ["--corrected"], ["--corrected", "--optimal"]])
@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_the_cards_changes_nothing(seed, options):
    history = generated_history(seed, 40)
    pairs = random.Random(seed).sample(
        list(zip(history["demands"], history["costs"], strict=True)), 40
    )
    shuffled = history | dict(zip(("demands", "costs"), zip(*pairs, strict=True), strict=True))
    (one,), (other,) = (allocations(history_deck(**deck), *options) for deck in (history, shuffled))
    assert one["cost"] == other["cost"]
    assert one["availability"] == pytest.approx(other["availability"])


@pytest.mark.parametrize("seed", range(3))
def test_more_money_or_faster_resupply_never_lowers_the_optimum(seed):
    items = generated_items(seed, 100)

    def best(items, budget):
        deck = estimates_deck(items, limit=30)
        return allocations(deck, "--optimal", "--budget", budget)[0]["availability"]

    faster = [(cost, time / 2, mtbf) for cost, time, mtbf in items]
    assert best(items, 30_000) <= best(items, 30_010) <= best(faster, 30_010)


def test_a_dear_last_unit_names_the_optimum():
    deck = estimates_deck([(10_000, 1, 1000), (100, 5, 100)], goals=[0.951], limit=30)
    (found,), (optimal,) = allocations(deck), allocations(deck, "--optimal")
    assert found["cost"] > 10_000 > optimal["cost"]
    assert f"{optimal['cost']:,.2f} will do; see --optimal" in run(deck).stderr
