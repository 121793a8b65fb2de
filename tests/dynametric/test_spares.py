"""`dyna-metric spares`."""

import math

import numpy as np
import pytest

from sparedeck.engines.dynametric.model import Options
from sparedeck.engines.dynametric.run import simulate
from sparedeck.engines.dynametric.stock.forecast import Forecast, Worth
from sparedeck.engines.dynametric.stock.lists import with_added
from sparedeck.engines.dynametric.stock.pipelines import Pipelines
from sparedeck.engines.dynametric.stock.sample import Sampler
from sparedeck.engines.dynametric.stock.spares import find_spares
from sparedeck.engines.monitor import SILENT, Monitor

from support import invoke, invoke_json, parse
from support.dynametric import ample, build, levels, lru, report, resource, route, shop, stock
from support.dynametric_stock import excess_at_one_base, excess_on_small_deck, one_base, search

ONE_BASE, EXACT_FRACTION = one_base(seed=20, lrus=3)
ROUGH = 0.03  # a precision that takes few trials


def spares(text, goal, *arguments):
    return invoke_json("dyna-metric", "spares", "-", "--goal-nfmc", goal, *arguments, input=text)


def worst_fraction(result):
    return max(day.nfmc_fraction.value for day in result.days)


def units_of(found):
    added = {row["lru"]: row["added"] for row in found["stock"]}
    return [added.get(f"L{number}", 0) for number in range(3)]


@pytest.mark.parametrize("seed", [0, 1])
def test_the_cost_is_within_3_percent_of_brute_force_on_the_closed_form(seed):
    assert excess_at_one_base(seed) <= 0.03


@pytest.mark.parametrize("kind", ["first come", "base shop"])
def test_the_cost_is_within_3_percent_of_brute_force_by_simulation(kind):
    assert excess_on_small_deck(kind, 1, precision=0.015) <= 0.03


def test_a_budget_buys_the_best_list_that_it_can_and_the_curve_is_true():
    found = invoke_json("dyna-metric", "spares", "-", "--budget", 90_000, input=ONE_BASE)
    prices = [each.cost for each in parse("dyna-metric", ONE_BASE).model.lrus]
    lists = [each for each in np.ndindex(15, 15, 15) if np.dot(each, prices) <= 90_000]
    assert found["cost"] == np.dot(units_of(found), prices) <= 90_000
    assert EXACT_FRACTION(units_of(found)) <= 1.01 * min(map(EXACT_FRACTION, lists))
    assert (found["budget"], found["goal_nfmc"]) == (90_000, None)

    costs = [point["cost"] for point in found["curve"]]
    assert costs == sorted(set(costs))
    assert costs[0] == 0 < found["cost"] < costs[-1]
    assert found["cost"] in costs
    for point in found["curve"][:-2]:
        least = min(EXACT_FRACTION(e) for e in lists if np.dot(e, prices) <= point["cost"])
        assert abs(point["nfmc_fraction"]["value"] - least) < 4 * point["nfmc_fraction"]["se"]


def test_the_list_is_the_same_for_any_confirming_trials_jobs_or_wording_of_the_goal():
    usual = spares(ONE_BASE, 0.05)
    few = spares(ONE_BASE, 0.05, "--trials", 30, "--jobs", 1)
    assert few["stock"] == usual["stock"]
    fraction = few["days"][0]["nfmc_fraction"]
    assert fraction["value"] + 1.96 * fraction["se"] <= 0.05
    assert invoke_json("dyna-metric", "spares", "-", "--goal", 0.95, input=ONE_BASE) == usual


def test_each_lru_is_stocked_at_the_echelon_that_suits_it():
    """One is pooled at the depot that repairs it. The other never leaves its bases."""
    names = [f"BAS{number}" for number in range(6)]
    pooled = lru("POOLED", offshore_rate=0.01, depot_repair_days=6, repair_level=3)
    local = lru("LOCAL", offshore_rate=0.01, lone_repair_days=6)
    text = build(
        base=[{"name": name} for name in names],
        days=(9,),
        lrus=[pooled, local],
        tbed=ample(*names, "DPT"),
    )
    (pooled, local) = search(text, 0.005, precision=ROUGH)[1].added
    assert pooled[-1] > pooled[:-1].sum()
    assert local[-1] == 0 < local[:-1].min()


def test_a_shop_that_repairs_by_priority_is_left_to_cover_the_dear_lrus():
    """The list that is best for a first-come shop does not use what this shop can do."""

    def deck(scheduling):
        parts = [
            lru(f"L{price}", depot="", offshore_rate=0.012, lone_repair_days=1.2, cost=price)
            for price in (1000, 3000, 30_000, 90_000)
        ]
        return build(days=(20,), dept=[], lrus=parts, tbed=[shop("BAS1", scheduling, 1)])

    by_priority, in_turn = (search(deck(rule), 0.03, precision=ROUGH)[1] for rule in (0, 1))
    assert by_priority.cost < in_turn.cost
    assert by_priority.added[0, 0] > in_turn.added[0, 0]
    assert by_priority.added[-1, 0] < in_turn.added[-1, 0]


def test_the_forecast_follows_stock_through_three_echelons():
    """From trials with no stock, within the 10% that two moments can be asked for."""
    link = {"cirf": "CRF1", "to_cirf_days": 1, "from_cirf_days": 2}
    part = lru(offshore_rate=0.02, cirf_reparable=1, cirf_repair_days=3, cirf_nrts=0.5)
    text = build(
        days=(25,),
        cirf=[{"name": "CRF1"}],
        base=[{"name": name} | link for name in ("BAS1", "BAS2")],
        trns=[route("CRF1", 2, 2)],
        lrus=[part | {"depot_repair_days": 8}],
        tbed=ample("CRF1", "DPT"),
    )
    sampler = Sampler(parse("dyna-metric", text).model, Options(), SILENT)
    sample = sampler.sample(np.zeros((1, 4), int), 10_000, "test")
    forecast = Forecast(sampler, Pipelines(sampler, 10_000), sample, Worth(np.ones(1), np.zeros(1)))
    for row in ([2, 2, 0, 0], [1, 1, 3, 0], [1, 1, 0, 4], [1, 0, 3, 3]):
        added = np.array([row])
        flown = simulate(with_added(sampler.model, added), Options(trials=10_000), SILENT)
        assert forecast.fractions(added) == pytest.approx([worst_fraction(flown)], rel=0.1)


def test_many_lrus_meet_their_goal_with_progress_and_nothing_to_spare():
    text, fraction = one_base(seed=3, lrus=40)
    tasks = set()

    class Watcher(Monitor):
        def progress(self, task, done, total):
            tasks.add(task)

    found = find_spares(parse("dyna-metric", text).model, 0.08, Options(), Watcher())
    assert 0.97 * 0.08 < fraction(found.added[:, 0]) <= 0.08
    assert sum("stock search" in task for task in tasks) > 3


def test_the_written_deck_meets_the_goal_in_corrected_arithmetic(tmp_path):
    text = build(days=(20,), lrus=[lru(depot_repair_days=2)], trns=[route(up=2, down=2)])
    found = spares(text, 0.02, "--corrected", "--write-deck", tmp_path / "new.dat")
    written = (tmp_path / "new.dat").read_text()
    assert written.split("STK")[0] == text
    (day,) = report(written, trials=20_000, seed=7, corrected=True).result.days
    assert day.nfmc_fraction.value <= 0.02 + 3 * day.nfmc_fraction.standard_error
    assert found["corrected"]


def test_the_deck_keeps_its_stock_changes_and_gains_missing_groups(tmp_path):
    first = resource("A", [lru("A")], stk=[stock("A", day=4, BAS1=2), stock("A", day=6, BAS1=1)])
    text = build(days=(3, 8), trns=[route(down=4)], resources=[first, resource("B", [lru("B")])])
    found = spares(text, 0.05, "--trials", 500, "--write-deck", tmp_path / "new.dat")
    a, b = parse("dyna-metric", (tmp_path / "new.dat").read_text()).model.lrus
    added = {(row["lru"], row["location"]): row["added"] for row in found["stock"]}
    assert [a.stock["BAS1"].on(day) - added["A", "BAS1"] for day in (1, 4, 6)] == [0, 2, 1]
    assert b.stock["BAS1"].on(1) == added["B", "BAS1"]


@pytest.mark.parametrize(
    ("arguments", "note"),
    [
        (("--goal-nfmc", 0.9), "already meets"),
        (("--goal-nfmc", 0.9), "taken as equal"),
        (("--goal", 0.02), "give --goal-nfmc"),
        (("--budget", 1000), "of the budget is left"),
    ],
)
def test_notes(arguments, note):
    text = build(days=(3,), trns=[route(down=9)])
    assert note in invoke("dyna-metric", "spares", "-", *arguments, input=text).stderr


@pytest.mark.parametrize("arguments", [(), ("--budget", 5, "--goal-nfmc", 0.1)])
def test_it_takes_one_target(arguments):
    result = invoke("dyna-metric", "spares", "-", *arguments, input=ONE_BASE)
    assert result.exit_code == 2
    assert "one of --budget, --goal and --goal-nfmc" in result.stderr


def test_backorders_far_past_the_fleet_are_bought_off():
    text = build(days=(3,), lrus=[lru(offshore_rate=25)], trns=[route(down=9)])
    assert abs(search(text, 0.2, precision=0.1)[1].added.sum() - 1500) < 2 * math.sqrt(1500)


@pytest.mark.parametrize(
    ("text", "goal", "why"),
    [
        (ONE_BASE, 0, "outrun any stock"),
        (ONE_BASE, 1e-5, "trials to confirm"),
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
