"""ACIM against the thesis, the five-base example and brute force."""

import json
import math

import pytest

from sparedeck.engines.acim.model import Item, Model, Options
from sparedeck.engines.acim.search import build_up, single
from sparedeck.engines.acim.search.points import Points
from sparedeck.engines.acim.solve import solve
from sparedeck.formats.changes import changed

from support import DECKS, parse
from support.acim import (
    E2C,
    FIVE_BASE,
    SmallSystem,
    by_place,
    deck,
    item,
    large_deck,
    run,
    summed_backorders,
)

PUBLISHED = json.loads((DECKS / "acim" / "figures.json").read_text())["runs"]


@pytest.mark.parametrize("published", PUBLISHED, ids=lambda each: each["label"])
def test_thesis_tables(published):
    model = changed(parse("acim", E2C.read_text()), published["set"]).model
    found, figures = solve(model).optimized, published["figures"]
    assert found.stock() == figures["levels.*.stock"]
    if "cost" in figures:
        assert found.cost == figures["cost"]
    else:
        assert found.availability == pytest.approx(figures["availability"], abs=0.001)


@pytest.mark.parametrize(
    ("at_depot", "at_each_base", "backorders"),
    [
        (0, 0, 3.508768),
        (1, 0, 2.604255),
        (2, 0, 1.924018),
        (3, 0, 1.507167),
        (1, 1, 0.574329),
        (2, 1, 0.326939),
        (3, 1, 0.205952),
    ],
)
def test_five_base_example(at_depot, at_each_base, backorders):
    *cards, header, depot_row, base_row = FIVE_BASE.read_text().splitlines()
    table = [f"{header},stock", f"{depot_row},{at_depot}", f"{base_row},{at_each_base}"]
    data = run("\n".join(cards + table), budget=0)
    assert round(data["backorders"], 6) == backorders
    assert data["cost"] == 1000 * (at_depot + 5 * at_each_base)


@pytest.mark.parametrize(("seed", "ratio"), [(1, 1), (2, 1), (3, 1), (4, 1), (5, 2.5), (6, 1.3)])
def test_every_step_is_the_best_that_brute_force_finds(seed, ratio):
    system = SmallSystem(seed, ratio)
    data = run(system.text(), budget=12_000, variance_ratio=ratio)
    stock = {(name, place): 0 for name in system.ITEMS for place in system.SITES}
    for step in data["curve"][1:]:
        assert (step["item"], step["site"]) == system.best_buy(stock)
        stock[step["item"], step["site"]] += 1
    assert by_place(data, "stock") == stock
    found = [each["availability"] for each in data["sites"][1:]]
    assert found == pytest.approx(system.availabilities(stock), abs=1e-12)
    assert data["curve"][-1]["availability"] == pytest.approx(data["availability"], abs=1e-12)


def test_the_depot_and_inner_parts_win_steps():
    curve = run(SmallSystem(1).text(), budget=30_000)["curve"][1:]
    winners = {(len(step["item"]), step["site"] == "DEPOT") for step in curve}
    assert winners == {(1, False), (1, True), (2, False), (2, True)}


def test_comparison_is_the_least_stock_with_the_protection():
    for protection, stock in ((0.13, 0), (0.85, 3), (0.9, 4)):  # Poisson 2: .135 .406 .677 .857
        data = run(deck(), protection=protection)
        assert data["levels"][0]["comparison_stock"] == stock
        assert data["comparison"]["backorders"] == pytest.approx(summed_backorders(stock, 2))


def test_a_pipeline_of_five_thousand():
    data = run(deck(items=[item(quantity=2500)]), budget=500_000)
    assert data["levels"][0]["stock"] == 5000
    assert data["backorders"] == pytest.approx(math.sqrt(5000 / (2 * math.pi)), rel=1e-4)


def test_a_model_needs_only_items_and_a_budget():
    model = Model(items=(Item("pump", cost=0.1, replacement_factor=365),), budget=0.8)
    found = solve(model).optimized
    assert (found.stock(), found.cost) == ([8], 0.8)
    assert found.availability == pytest.approx(1 / (1 + summed_backorders(8, 17.5)))


@pytest.mark.parametrize("alike", [False, True])
def test_a_step_values_few_of_the_points_in_a_large_assembly(monkeypatch, alike):
    calls, effect = [], Points.effect
    monkeypatch.setattr(Points, "effect", lambda *given: calls.append(1) or effect(*given))
    steps = solve(parse("acim", large_deck(600, 599, alike)).model).steps
    assert len(steps) > 1000
    assert len(calls) / len(steps) < 20  # of 6,000


def test_the_slack_in_a_large_assembly_costs_little(monkeypatch):
    model = parse("acim", large_deck(150, 149)).model
    with_slack = solve(model).optimized.cost
    monkeypatch.setattr(single, "LARGE_ASSEMBLY_SLACK", 0)
    assert with_slack <= solve(model).optimized.cost * 1.02


@pytest.mark.parametrize("corrected", [False, True])
def test_batches_take_the_same_steps_as_one_at_a_time(monkeypatch, corrected):
    model, lists = parse("acim", large_deck(90, 2)).model, []
    for busiest in (0, 5, 90):
        monkeypatch.setattr(build_up, "BUSIEST_FAMILIES", busiest)
        lists.append(solve(model, Options(corrected=corrected)).optimized.tables.stock.tolist())
    assert lists[0] == lists[1] == lists[2]
