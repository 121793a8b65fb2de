"""`dyna-metric spares`."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.dynametric.model import Options
from sparedeck.engines.dynametric.run import simulate
from sparedeck.engines.dynametric.stock.spares import with_added
from sparedeck.engines.monitor import SILENT

from support import invoke, invoke_json, parse
from support.dynametric import CASE1, build, levels, lru, report, resource, route, stock


def spares(text, goal, *arguments):
    return invoke_json("dyna-metric", "spares", "-", "--goal-nfmc", goal, *arguments, input=text)


def worst_fraction(result):
    return max(day.nfmc_fraction.value for day in result.days)


def test_case_1_meets_its_goal_on_another_seed_with_less_than_scaling_takes(tmp_path):
    found = spares(CASE1, 0.02, "--trials", 1000, "--write-deck", tmp_path / "new.dat")
    written = (tmp_path / "new.dat").read_text()
    assert written.split("STK")[0] == CASE1.split("STK")[0]
    assert worst_fraction(report(written, trials=1500, seed=7).result) <= 0.02

    model = parse("dyna-metric", CASE1).model
    old = np.array([[each.stock[b.name].peak for b in model.bases] + [0] for each in model.lrus])
    scaled = np.ceil(old * found["units"] / old.sum()).astype(int)
    assert scaled.sum() >= found["units"]
    model = replace(with_added(model, scaled), writes_pipelines=False)
    assert worst_fraction(simulate(model, Options(trials=500), SILENT)) > 0.02


def test_the_cost_is_close_to_that_of_brute_force():
    """Two independent Poisson pipelines at one base, with means 8 and 4."""
    lrus = [lru("DEAR", cost=700), lru("CHEAP", offshore_rate=0.05, cost=100)]
    text = build(
        days=(5,), lrus=[each | {"depot": ""} | {"peacetime_resupply_days": 5} for each in lrus]
    )
    holes = np.arange(20)

    def nfmc(dear, cheap):
        return (1 - stats.poisson(8).cdf(dear + holes) * stats.poisson(4).cdf(cheap + holes)).sum()

    least = min(700 * a + 100 * b for a, b in product(range(20), repeat=2) if nfmc(a, b) <= 0.6)
    found = spares(text, 0.03)
    assert nfmc(*(row["added"] for row in found["stock"])) <= 0.6
    assert least <= found["cost"] <= least + 200


def test_stock_is_pooled_at_the_depot_when_shipping_is_instant():
    bases = [{"name": f"BAS{number}"} for number in range(8)]
    found = spares(
        build(base=bases, days=(9,), lrus=[lru(offshore_rate=0.02, depot_repair_days=6)]),
        0.003,
        "--trials",
        2000,
    )
    at_depot = sum(row["added"] for row in found["stock"] if row["location"] == "DPT")
    assert at_depot > found["units"] / 2


def test_the_deck_keeps_its_stock_changes_and_gains_missing_groups(tmp_path):
    first = resource("A", [lru("A")], stk=[stock("A", day=4, BAS1=2), stock("A", day=6, BAS1=1)])
    text = build(days=(3, 8), trns=[route(down=4)], resources=[first, resource("B", [lru("B")])])
    found = spares(text, 0.05, "--trials", 500, "--write-deck", tmp_path / "new.dat")
    a, b = parse("dyna-metric", (tmp_path / "new.dat").read_text()).model.lrus
    added = {(row["lru"], row["location"]): row["added"] for row in found["stock"]}
    assert [a.stock["BAS1"].on(day) - added["A", "BAS1"] for day in (1, 4, 6)] == [0, 2, 1]
    assert b.stock["BAS1"].on(1) == added["B", "BAS1"]


def test_notes_on_costs_and_on_a_goal_already_met():
    result = invoke("dyna-metric", "spares", "-", "--goal-nfmc", 0.5, "--trials", 100, input=CASE1)
    assert "already meets" in result.stderr
    assert "taken as equal" in result.stderr


def test_backorders_far_past_the_fleet_are_bought_off_promptly():
    text = build(days=(3,), lrus=[lru(offshore_rate=250)], trns=[route(down=9)])
    assert abs(spares(text, 0.2, "--trials", 30)["units"] - 15_000) < 5 * math.sqrt(15_000)


@pytest.mark.parametrize(
    ("text", "goal", "why"),
    [
        (CASE1, 0, "outrun any stock"),
        (CASE1, 1e-5, "trials to confirm"),
        (
            build(
                days=(2,),
                lrus=[lru(offshore_rate=60)],
                acft=[levels("BAS1", 999)],
                trns=[route(down=9)],
            ),
            0.1,
            "99,999 units",
        ),
    ],
    ids=range(3),
)
def test_an_impossible_goal_is_explained(text, goal, why):
    result = invoke("dyna-metric", "spares", "-", "--goal-nfmc", goal, "--trials", 20, input=text)
    assert (result.exit_code, result.stdout) == (2, "")
    assert why in result.stderr
