import itertools
import json
import math

import pytest

from sparedeck.engines.estimates import Estimate

from support import DECKS, invoke, invoke_json
from support.tiger import PARALLEL, SERIES, agrees, deck, fly, part_type, stocked, timeline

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


@pytest.fixture(scope="module")
def every_list():
    lists = itertools.product(range(5), repeat=3)
    return {
        s: fly(SMALL, 4000, stock=s, repair_at_once=True, corrected=True)["avmup"] for s in lists
    }


def test_a_budget_agrees_with_brute_force(every_list):
    found = invoke_json("tiger", "optimize", "-", "--budget", 5000, *SHIP, input=SMALL)
    best = max(avmup.value for stock, avmup in every_list.items() if sum(stock) <= 5)
    assert agrees(every_list[tuple(found["stock"])], best)


def test_a_goal_agrees_with_brute_force(every_list):
    found = invoke_json("tiger", "optimize", "-", "--goal", 0.7, *SHIP, input=SMALL)
    assert found["avmup"]["value"] >= 0.7
    assert sum(found["stock"]) == min(
        sum(s) for s, avmup in every_list.items() if avmup.value >= 0.7
    )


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
