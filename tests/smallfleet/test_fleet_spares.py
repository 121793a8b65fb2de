"""`small-fleet spares`, against brute force and as a user meets it."""

from itertools import pairwise

import pytest

import sparedeck

from support import DECKS, invoke, invoke_json
from support.smallfleet import RADIOS, chosen, every_list, generated

RESCUE = DECKS / "small-fleet" / "rescue.csv"
SCENARIO = "--fleet", 4, "--hours", 3
HEADER = "name,installed,required,spares,mtbf_hours,repair_days,cost\n"


@pytest.mark.parametrize("seed", range(10))
def test_against_brute_force(seed):
    parts, fleet = generated(seed, types=4, fleets=(1, 2, 3, 5), most_spares=(1,))
    corrected = seed % 2 == 1
    cheapest = chosen(parts, fleet, goal=0.97, corrected=corrected)
    costs, availabilities = every_list(parts, fleet, cheapest.purchase.cost, corrected=corrected)
    assert cheapest.availability.enough_up >= 0.97
    assert cheapest.purchase.cost == costs[availabilities >= 0.97].min()

    budget = 0.6 * cheapest.purchase.cost
    best = chosen(parts, fleet, budget=budget, corrected=corrected)
    assert best.purchase.cost <= budget
    assert best.availability.enough_up == pytest.approx(availabilities[costs <= budget].max())
    assert best.purchase.exhaustive


def test_a_long_list_costs_the_same_by_goal_and_by_budget():
    parts, fleet = generated(1, types=80, fleets=(5,))
    cheapest = chosen(parts, fleet, goal=0.9)
    assert cheapest.availability.enough_up >= 0.9
    assert chosen(parts, fleet, budget=0.995 * cheapest.purchase.cost).availability.enough_up < 0.9
    assert chosen(parts, fleet, budget=1.005 * cheapest.purchase.cost).availability.enough_up > 0.9


def test_the_written_file_gives_the_availability_reported(tmp_path):
    written, picture = tmp_path / "stocked.csv", tmp_path / "curve.svg"
    options = "--goal", 0.95, "--write-deck", written, "--plot", picture
    found = invoke_json("small-fleet", "spares", RESCUE, *SCENARIO, *options)
    again = invoke_json("small-fleet", "run", written, *SCENARIO)
    assert again["availability"] == found["availability"] >= 0.95
    assert [part["spares"] for part in again["parts"]] == found["stock"]
    assert sum(part["spares"] * part["cost"] for part in again["parts"]) == found["cost"]
    assert "Availability against cost" in picture.read_text()

    curve = [(point["cost"], point["availability"]) for point in found["curve"]]
    assert all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(curve))
    assert (found["cost"], pytest.approx(found["availability"])) in curve
    assert curve[0][0] == 0 and curve[-1][1] >= 0.999


def test_the_files_own_money_buys_more_and_python_agrees():
    present = invoke_json("small-fleet", "run", RESCUE, *SCENARIO)
    money = sum(part["spares"] * part["cost"] for part in present["parts"])
    found = sparedeck.read(RESCUE).spares(fleet=4, hours=3, budget=money).data()
    assert found["present"] == {"cost": money, "availability": present["availability"]}
    assert found["cost"] <= money
    assert found["availability"] > present["availability"] + 0.05


def spares(rows, *options, how=invoke_json):
    return how("small-fleet", "spares", "-", *SCENARIO, *options, input=HEADER + rows)


def test_redundancy_takes_the_place_of_spares():
    needed = [spares(f"a,2,{q},0,100,5,10\n", "--goal", 0.99)["stock"][0] for q in (1, 2)]
    assert needed[0] < needed[1]


def test_no_money_buys_only_what_is_free():
    rows = "a,1,1,3,100,5,10\nb,1,1,0,100,5,0\n"
    paid, free = spares(rows, "--budget", 0)["stock"]
    assert paid == 0 < free
    assert "a cost of 0 gives 'b'" in spares(rows, "--budget", 0, how=invoke).stderr


def test_cents_add_up_to_the_budget():
    assert spares("a,1,1,0,10,5,0.1\n", "--budget", 0.3)["stock"] == [3]


def test_a_pipeline_of_5000():
    """Each unit that is up keeps 1,250 in repair, and between three and four must be."""
    found = spares("a,1,1,0,0.12,50,1\nb,2,1,0,100,5,500\n", "--goal", 0.9)
    assert 3750 < found["stock"][0] < 5000


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ("a,1,1,0,100,5,1\n", [], "either --budget or --goal"),
        ("a,1,1,0,100,5,1\n", ["--budget", 1, "--goal", 0.5], "either --budget or --goal"),
        ("a,1,1,0,100,5,1\n", ["--goal", 1], "below 1"),
        ("a,1,1,0,100,5,1\nb,1,1,0,100,5,\n", ["--goal", 0.5], "no price for 'b'"),
        ("a,1,1,0,0.001,500,1\n", ["--goal", 0.5], "limit of 100,000 spares"),
    ],
)
def test_refusals(rows, options, message):
    result = spares(rows, *options, how=invoke)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_file_without_prices_is_told_of_the_column():
    assert "cost column" in invoke("small-fleet", "spares", RADIOS, *SCENARIO, "--goal", 0.9).stderr
