import itertools
import json
import math

import numpy as np
import pytest

from sparedeck.engines.estimates import Estimate
from sparedeck.formats.tiger.restock import restocked

from references.tiger_stock import DEEPEST, every_list
from support import DECKS, invoke, invoke_json, parse
from support.tiger import (
    PARALLEL,
    SERIES,
    agrees,
    configuration,
    deck,
    fly,
    group,
    numbers,
    optimized,
    part_type,
    rule,
    stocked,
    timeline,
)
from support.tiger_systems import PUMP_PLANT, generate, punched, with_stock

BUDGET = 673280


def long_run(path, stock):
    return fly(path.read_text(), 20_000, stock=stock, seed=99)["avmup"]


def test_redundancy_is_worth_more_than_any_list_of_the_thesis():
    found = invoke_json("tiger", "optimize", PARALLEL, "--budget", BUDGET)
    assert found["cost"] <= BUDGET
    avmup = long_run(PARALLEL, found["stock"])
    assert avmup.value >= 0.85
    both = math.hypot(avmup.standard_error, found["avmup"]["se"])
    assert agrees(Estimate(found["avmup"]["value"], both), avmup.value)


def test_in_series_it_is_no_worse_than_any_list_of_the_thesis_within_budget():
    runs = json.loads((DECKS / "tiger" / "figures.json").read_text())["runs"]
    lists = {
        tuple(run["set"]["stock.levels"]) for run in runs if "stock.levels" in run.get("set", {})
    }
    best = long_run(SERIES, invoke_json("tiger", "optimize", SERIES, "--budget", BUDGET)["stock"])
    for stock in lists:
        theirs = invoke_json(
            "tiger", "run", SERIES, "--missions", 2000, "--stock", ",".join(map(str, stock))
        )
        assert theirs["cost"] > BUDGET or theirs["timelines"][0]["avmup"]["value"] < best.value


SMALL = deck(
    [
        part_type(n, mtbf, mttr=1, shop=shop)
        for n, mtbf, shop in ((1, 50, 60), (2, 200, 90), (3, 20, 10))
    ],
    parts=[(1,), (2,), (3,)],
    spares=stocked(0, 0, 0),
    timelines=[timeline([(1, 500)])],
)
SHIP = ("--repair-at-once", "--corrected")
AS_A_SHIP = {"repair_at_once": True, "corrected": True}


@pytest.fixture(scope="module")
def every_small_list():
    lists = itertools.product(range(5), repeat=3)
    return {s: fly(SMALL, 4000, stock=s, repair_at_once=True)["avmup"] for s in lists}


def test_in_the_originals_arithmetic_a_budget_agrees_with_brute_force(every_small_list):
    found = optimized(SMALL, budget=5000, repair_at_once=True)
    best = max(avmup.value for stock, avmup in every_small_list.items() if sum(stock) <= 5)
    assert agrees(every_small_list[tuple(found["stock"])], best)


@pytest.mark.parametrize("shape", ["patrol", "sorties"])
def test_a_budget_is_within_three_thousandths_of_brute_force(shape):
    system = generate(11, shape, 4, repaired_share=1, backups=shape == "patrol")
    costs, avmups = every_list(system)
    budget = 1.2 * sum(kit.cost for kit in system.kits)
    options = {"corrected": True, "repair_at_once": system.mission.at_once}
    found = optimized(punched(system), budget=budget, **options)
    assert found["cost"] <= budget
    assert (
        avmups[tuple(np.minimum(found["stock"], DEEPEST))] >= avmups[costs <= budget].max() - 0.003
    )


def test_the_pump_plant_its_curve_and_its_goal():
    costs, avmups = every_list(PUMP_PLANT)
    found = optimized(punched(PUMP_PLANT), budget=100_000, **AS_A_SHIP)
    best = np.unravel_index(np.where(costs <= 100_000, avmups, 0).argmax(), costs.shape)
    assert found["stock"] == best == (6, 1, 2)
    curve = found["curve"]
    assert {"cost": 99_000, "avmup": found["avmup"], "stock": (6, 1, 2)} in curve
    assert curve[0]["cost"] == 0
    assert curve[-1]["avmup"].value > found["ceiling"].value - 0.005
    for point in curve:
        assert agrees(point["avmup"], with_stock(PUMP_PLANT, point["stock"]).avmup())
    for_goal = optimized(punched(PUMP_PLANT), goal=0.9, **AS_A_SHIP)
    assert for_goal["cost"] == costs[avmups >= 0.9].min()


def test_failures_that_pile_up_in_a_phase_without_repair_get_their_spares():
    text = deck(
        [part_type(mtbf=700, mttr=1, shop=24)],
        parts=[range(1, 7)],
        configurations=[configuration(group(3, 501, *range(1, 7)))],
        flags=(1, 2),
        timelines=[timeline([(1, 500), (2, 8)] * 2, 2)],
    )
    assert optimized(text, budget=10_000, **AS_A_SHIP)["avmup"].value == pytest.approx(
        0.888, abs=0.003
    )
    assert optimized(text, goal=0.85, **AS_A_SHIP)["avmup"].value >= 0.85


def test_the_administrative_delay_is_seen_by_the_search_and_by_acim():
    types = [part_type(1, mtbf=500, admin=720), part_type(2, mtbf=500)]
    supplies = [(1000, 0, 1), (1000, 48, 1)]
    text = deck(types, [(1,), (2,)], timelines=[timeline([(1, 2160)])], supplies=supplies)
    lists = invoke_json("tiger", "compare", "-", "--budget", 6000, *SHIP, input=text)["lists"]
    stock = {row["policy"]: row["stock"] for row in lists}
    assert stock["acim"] == stock["optimized"] == [5, 1]


def test_a_standby_that_seldom_runs_gets_few_spares():
    tree = group(1, 502, 1, 2) + group(2, 501, 502, 3) + rule(-2, 1)
    types = [part_type(n, mtbf, shop=200) for n, mtbf in ((1, 20_000), (2, 50), (3, 200))]
    long = [timeline([(1, 2000)])]
    text = deck(types, [(1,), (2,), (3,)], [configuration(tree)], timelines=long)
    assert optimized(text, budget=4000, **AS_A_SHIP)["stock"] == (0, 0, 4)


def test_a_long_pipeline_is_surveyed_between_the_first_steps():
    types = [part_type(1, mtbf=4, mttr=0, shop=100), part_type(2, mtbf=100, mttr=0, shop=100)]
    text = deck(types, [(1,), (2,)], timelines=[timeline([(1, 200)])])
    found = optimized(text, budget=29_000, missions=300, **AS_A_SHIP)
    rivals = {(29 - n, n): fly(text, 5000, stock=(29 - n, n), **AS_A_SHIP) for n in range(1, 6)}
    best = max(figures["avmup"].value for figures in rivals.values())
    assert rivals[found["stock"]]["avmup"].value >= best - 0.003


@pytest.mark.parametrize(
    "spares",
    [stocked(1, 2), ("UNLM",), (f"{'':20}  2.", numbers(1), numbers(2))],
    ids=["inventory card", "unlimited", "a card a type"],
)
@pytest.mark.parametrize("levels", [(3, 0), (150, 7)])
def test_any_form_of_stock_card_takes_the_list(spares, levels):
    text = deck([part_type(1), part_type(2)], [(1,), (2,)], spares=spares)
    read = parse("tiger", text.replace(" 0.0\n", " 1.0\n", 1))
    written = restocked(read, read.model.stack, levels)
    assert (written.model.model.stocking.policy, written.model.model.stocking.levels) == (
        "given",
        levels,
    )
    assert not written.remarks


def test_the_written_deck_and_the_plot(tmp_path):
    files = "--write-deck", tmp_path / "stocked.dat", "--plot", tmp_path / "curve.svg"
    found = invoke_json("tiger", "optimize", "-", "--budget", 3000, *files, *SHIP, input=SMALL)
    assert invoke_json("tiger", "run", tmp_path / "stocked.dat")["stock"] == found["stock"]
    assert "Unlimited spares" in (tmp_path / "curve.svg").read_text()


def test_a_search_on_long_phases_names_the_flag():
    assert "--repair-at-once" in invoke("tiger", "optimize", "-", "--budget", 0, input=SMALL).stderr


def test_the_listing_says_what_the_search_cost_and_does_not_depend_on_jobs():
    one, two = (
        invoke(
            "tiger", "optimize", "-", "--budget", 5000, "--jobs", jobs, *SHIP, input=SMALL
        ).stdout
        for jobs in (1, 2)
    )
    assert one == two
    assert "MISSIONS FLOWN IN THE SEARCH" in one


def test_a_goal_beyond_any_stock_says_why():
    result = invoke("tiger", "optimize", SERIES, "--goal", 0.99)
    assert (result.exit_code, "the rest is repair time" in result.stderr) == (2, True)


def test_table_iv_in_one_command():
    lists = {
        row["policy"]: row
        for row in invoke_json("tiger", "compare", PARALLEL, "--missions", 4000)["lists"]
    }
    assert [lists[policy]["cost"] for policy in ("aso", "rimair")] == [BUDGET, 668700]
    assert BUDGET <= lists["acim"]["cost"] < BUDGET + 38850
    best = lists.pop("optimized")["avmup"]
    for row in lists.values():
        gap = row["avmup_less_optimized"]
        assert gap["value"] == pytest.approx(row["avmup"]["value"] - best["value"])
        assert gap["value"] < -4 * gap["se"]
        assert gap["se"] < math.hypot(row["avmup"]["se"], best["se"])


def test_several_budgets_and_their_plot(tmp_path):
    plot = tmp_path / "policies.svg"
    arguments = "--budget", "3000,6000", "--budget", 9000, "--plot", plot
    text = invoke("tiger", "compare", "-", *arguments, *SHIP, input=SMALL).stdout
    assert text.count("\nBUDGET ") == 3
    assert "RIMAIR" in plot.read_text()
