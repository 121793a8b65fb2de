"""`acim run --optimal` against the exact optimum, and the deck that it writes."""

import random
from itertools import pairwise

import pytest
from pytest import approx

from support import DECKS, invoke, invoke_json
from support.acim import (
    FIVE_BASE,
    RADAR,
    by_place,
    deck,
    depot,
    equipment,
    item,
    large_deck,
    report,
    run,
    site,
)
from support.acim_decks import random_deck, random_items
from support.acim_errors import excesses

TIMES = {"procurement_lead_time": 100, "depot_repair_cycle": 30}
ITEMS = random_items(random.Random(1), 10, 2, 15)
HEAD = equipment(replacement_factor=0)


@pytest.mark.parametrize(
    ("shape", "indentures", "corrected"),
    [("one site", 3, True), ("one kind of base", 2, False), ("depot and bases", 1, True)],
)
def test_within_one_percent_of_the_exact_optimum(shape, indentures, corrected):
    text = random_deck(7, shape, 20, indentures, failures=4, most_parts=1)
    original, for_goal, for_budget = excesses(text, 0.9, corrected)
    assert -1e-3 < for_goal <= min(original, 0.01)
    assert -1e-3 < for_budget <= 0.001


@pytest.mark.parametrize(("units", "backorders"), [(3, 1.507167), (6, 0.574329), (13, 0.019675)])
def test_sherbrookes_five_bases_card_by_card(units, backorders):
    bases = [
        site(f"B{n}", level=2, repairs="X", lead_time=3.65, repair_cycle=3.65) for n in range(5)
    ]
    rows = ["item,site,repair_cycle,repair_fraction", "PUMP,DEPOT,9.23815,"]
    rows += [f"PUMP,B{n},,0.2" for n in range(5)]
    text = deck([depot(), *bases], [item(replacement_factor=23.2)], rows)
    assert round(run(text, optimal=True, budget=100 * units)["backorders"], 6) == backorders


def test_each_site_meets_its_own_target_for_less():
    data = invoke_json("acim", "run", RADAR, "--optimal", "--corrected")
    destroyer, carrier = (each["availability"] for each in data["sites"][2:])
    assert 0.9 <= destroyer < 0.905
    assert 0.95 <= carrier < 0.955
    assert data["saving"] == data["original"]["cost"] - data["cost"] > 0.04 * data["cost"]


def test_sites_that_share_nothing_cost_what_they_do_apart():
    ships = [site(f"S{n}", equipments=1 + n, lead_time=10 + 5 * n) for n in range(4)]
    together, *apart = (
        run(deck(sites, ITEMS, head=HEAD), goal=0.9, optimal=True)["cost"]
        for sites in (ships, *([ship] for ship in ships))
    )
    assert together == approx(sum(apart), rel=0.005)


def test_the_curve_runs_from_nothing_to_the_ceiling_through_the_list():
    data = run(RADAR.read_text(), optimal=True, budget=500_000)
    curve = [(step["cost"], step["availability"]) for step in data["curve"]]
    assert all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(curve))
    assert curve[0][0] == 0
    assert curve[-1][1] == approx(data["inherent_availability"], abs=0.001)
    assert (data["cost"], data["availability"]) in curve
    assert (data["stopped_by"], data["cost"]) == ("investment", approx(499_500, abs=500))


def test_the_decks_budget_binds_only_if_the_targets_cost_more():
    least = run(deck(items=ITEMS, head=HEAD), goal=0.9, optimal=True)["cost"]
    for dollars, ending in ((least, "availability"), (least - 1, "investment")):
        targets = {"availability_target": 0.9, "investment_target": dollars / 1000}
        data = run(deck(items=ITEMS, head=HEAD, **targets), optimal=True)
        assert (data["stopped_by"], data["cost"] <= dollars) == (ending, True)


def test_a_site_out_of_reach_is_named_and_the_others_are_met():
    sites = [depot(), site("BARE", level=2, stocks=None), site("FULL", level=2)]
    for optimal in (False, True):
        found = report(deck(sites, **TIMES), goal=0.9, optimal=optimal)
        assert found.data()["sites"][2]["availability"] >= 0.9
        assert "unlimited stock gives only the availability BARE 0.3333 (" in found.notes()[0]


def test_provisioned_stock_is_kept():
    text = deck(items=[item("A"), item("B")], table=["item,stock", "A,6"])
    assert [row["stock"] for row in run(text, budget=850, optimal=True)["levels"]] == [6, 2]
    assert "over the budget" in report(text, budget=300, optimal=True).notes()[0]


@pytest.mark.parametrize(
    "text",
    [
        deck(items=[item(replacement_factor=0)]),
        deck([site(stocks=None)]),
        deck(items=[item(cost=0), item("B", replacement_unit=3)]),
        deck([depot(), site(level=2, locations=3)], [item(quantity=500), item("B")], **TIMES),
        deck([depot(), *(site(f"S{n}", level=n, lead_time=4) for n in range(2, 8))], **TIMES),
        large_deck(40, 39),
    ],
    ids=["no demand", "no shelf", "free item", "long pipeline", "seven echelons", "one assembly"],
)
def test_never_worse_than_the_original_search(text):
    data = run(text, goal=0.9, optimal=True, corrected=True)
    assert data["cost"] <= data["original"]["cost"]
    for found, original in zip(data["sites"], data["original"]["sites"], strict=True):
        assert (found["availability"] or 1) >= min(original["availability"] or 1, 0.9)


TWINS = [item('A, "B"', "OG"), item("NUT", indenture=3), item("C", "OG"), item("NUT", indenture=3)]


@pytest.mark.parametrize(
    "text",
    [
        FIVE_BASE.read_text(),
        RADAR.read_text(),
        deck([site(echelon="G", repairs="X", repair_cycle=3)], TWINS, ["item,stock", "C,1"]),
    ],
    ids=["with item data", "with replacement units", "with like names"],
)
def test_the_written_deck_gives_the_same_list(text, tmp_path):
    path, flags = tmp_path / "stocked.dat", ("--optimal", "--goal", 0.93)
    found = invoke_json("acim", "run", "-", *flags, "--write-deck", path, input=text)
    again = invoke_json("acim", "run", path)
    assert again["levels"] == found["levels"]
    assert (again["cost"], again["availability"]) == (found["cost"], found["availability"])


def test_a_study_is_written_back_as_a_study(tmp_path):
    path = tmp_path / "stocked.xlsx"
    study = DECKS / "studies" / "acim"
    found = invoke_json("acim", "run", study, "--optimal", "--write-deck", path)
    again = invoke_json("acim", "run", path)
    assert by_place(again, "stock") == by_place(found, "stock")


def test_the_listing_sets_the_two_searches_side_by_side():
    lines = invoke("acim", "run", FIVE_BASE, "--optimal", "--budget", 6000).stdout.splitlines()
    assert ["OPTIMAL", "ACIM", "COMPARISON"] in map(str.split, lines)
    assert any(line.startswith("EXPECTED BACKORDERS") and "0.574329" in line for line in lines)
