"""ACIM's two forecasts against an event simulation, and what must hold of any forecast."""

import random

import pytest
from pytest import approx

from support import invoke, parse
from support.acim import E2C, RADAR, by_place, deck, depot, equipment, item, report, run, site
from support.acim_decks import SHAPES, random_deck, random_items
from support.acim_errors import simulated

TIMES = {"procurement_lead_time": 150, "depot_repair_cycle": 40, "scrap_rate": 0.1}
SHOP = {"echelon": "G", "repairs": "X", "repair_cycle": 5}


@pytest.mark.parametrize("shape", SHAPES)
def test_corrected_availability_is_that_of_the_simulation(shape):
    text = random_deck(2, shape, count=200, indentures=3, failures=20)
    result, truth = simulated(text, 400_000, goal=0.95, corrected=True)
    for index, (mean, error) in truth.items():
        assert result.optimized.sites[index].availability == approx(mean, abs=0.005 + 2 * error)
        assert error < 0.0025


def test_the_radar_list_misses_its_targets_and_the_default_says_so():
    result, truth = simulated(RADAR.read_text(), 1_000_000)
    assert [mean for mean, _ in truth.values()] == approx([0.898, 0.938], abs=0.004)
    assert result.checks[2:] == approx([mean for mean, _ in truth.values()], abs=0.005)
    said = invoke("acim", "run", RADAR).stderr
    assert "too high here: --corrected gives this list the availability CARRIER 0.939" in said
    assert invoke("acim", "run", RADAR, "--corrected").stderr == ""


def test_one_site_and_one_indenture_need_no_correction():
    default, corrected = (report(E2C.read_text(), corrected=flag) for flag in (False, True))
    assert default.data()["levels"] == corrected.data()["levels"]
    assert default.notes() == corrected.notes() == []


def test_corrected_stays_right_where_two_moments_are_not_enough():
    """The hub holds much of the stock against a depot that is often far behind."""
    rows = ["item,site,stock", "PUMP,DEPOT,58", "PUMP,HUB,12", "PUMP,SHIP,1"]
    sites = [depot(), site("HUB", level=2, lead_time=2), site(level=3, locations=3, lead_time=5)]
    text = deck(sites, [item(codes="OZ")], rows, **TIMES)
    result, truth = simulated(text, 1_000_000, corrected=True)
    mean, error = truth[2]
    assert result.checks[2] == approx(mean, abs=3 * error)
    assert abs(result.forecasts[2] - mean) > 0.005
    assert result.optimized.sites[2].availability == approx(mean, abs=0.003 + 3 * error)
    assert "whole distributions" in report(text, corrected=True).notes()[0]


@pytest.mark.parametrize("optimal", [False, True])
def test_the_search_aims_higher_where_two_moments_flatter_a_list(optimal):
    overruled = 0
    for seed in range(4):
        text = random_deck(seed, "hub", 8, 3, 40, most_parts=2)
        result = report(text, goal=0.9, corrected=True, optimal=optimal).result
        assert result.ending == "availability"
        for found, own, check in zip(
            result.optimized.sites, result.forecasts, result.checks, strict=True
        ):
            if check is not None:
                assert 0.9 <= found.availability <= check + 0.003 + 1e-12
                overruled += own > check + 0.005
    assert overruled


@pytest.mark.parametrize("corrected", [False, True])
def test_a_hub_is_judged_by_its_own_demand(corrected):
    """Its customers repair DEAR for themselves, and order only CHEAP."""
    shop = {"repairs": "X", "repair_cycle": 10}
    sites = [site("HUB", **shop), site("SAT", level=2, locations=20, lead_time=2, **shop)]
    items = [item("DEAR", "OO", replacement_factor=12), item("CHEAP", "OZ", replacement_factor=12)]
    rows = ["item,site,stock", "CHEAP,HUB,99"]
    data = run(deck(sites, items, rows, equipment(replacement_factor=24)), corrected=corrected)
    assert data["sites"][0]["availability"] == approx(1 / (1 + 10 * 12 / 365))


@pytest.mark.parametrize(
    ("factor", "by_equation_f", "by_rates"), [(0.365, 2, 0.02), (36.5, 2, 2), (73, 2, 2)]
)
def test_a_repair_waits_for_a_part_as_often_as_the_rates_imply(factor, by_equation_f, by_rates):
    items = [item("BOX", "OG"), item("CARD", "GZ", indenture=3, replacement_factor=factor)]
    for corrected, waiting in ((False, by_equation_f), (True, by_rates)):
        data = run(deck([site(**SHOP)], items), corrected=corrected)
        assert data["levels"][0]["pipeline"] == approx(0.5 + waiting)


def test_a_variance_ratio_survives_an_empty_depot():
    """With no depot stock, the ship's pipeline is as if the depot's time were its own."""
    rows, options = ["item,site,stock", "PUMP,SHIP,20"], {"variance_ratio": 3, "corrected": True}
    apart = deck([depot(), site(level=2, locations=4)], [item(codes="OZ")], rows, **TIMES)
    joined = deck([site(locations=4, lead_time=170)], [item(codes="OZ")], rows)
    assert run(apart, **options)["backorders"] == approx(run(joined, **options)["backorders"])


def availabilities(sites, items, stock, corrected, **values):
    rows = ["item,site,stock", *(f"{name},{at},{n}" for (name, at), n in stock.items() if n)]
    text = deck(sites, items, rows, equipment(replacement_factor=0), **TIMES | values)
    found = run(text, corrected=corrected)["sites"]
    return {each["site"]: each["availability"] for each in found if each["availability"]}


@pytest.fixture(params=[False, True], ids=["default", "corrected"])
def stocked(request):
    """A depot, a hub and its outposts, with a list that gives them about 0.8."""
    items = random_items(random.Random(4), 12, 3, 30)
    sites = [depot(), site("HUB", level=2, **SHOP), site("POST", level=3, locations=4)]
    text = deck(sites, items, head=equipment(replacement_factor=0), **TIMES)
    return sites, items, by_place(run(text, goal=0.8), "stock"), request.param


def test_another_spare_never_lowers_availability(stocked):
    sites, items, stock, corrected = stocked
    before = availabilities(*stocked)
    for place in stock:
        after = availabilities(sites, items, stock | {place: stock[place] + 1}, corrected)
        assert all(after[name] >= before[name] - 1e-12 for name in before)


def test_allowing_a_quick_repair_never_lowers_availability(stocked):
    sites, items, stock, corrected = stocked
    whole = [card for card in items if card[11] == "2"]
    stock = {key: n for key, n in stock.items() if any(f"{key[0]} " in card for card in whole)}
    without = [sites[0], site("HUB", level=2, echelon="G"), sites[2]]
    before, after = (availabilities(each, whole, stock, corrected) for each in (without, sites))
    assert all(after[name] > before[name] for name in before)


def test_splitting_a_site_in_two_changes_nothing(stocked):
    sites, items, stock, corrected = stocked
    split = [*sites[:2], site("POST", level=3), site("OTHERS", level=3, locations=3)]
    same = stock | {(name, "OTHERS"): n for (name, at), n in stock.items() if at == "POST"}
    before = availabilities(*stocked)
    expected = before | {"OTHERS": before["POST"]}
    assert availabilities(split, items, same, corrected) == approx(expected, rel=1e-9)


@pytest.mark.parametrize("corrected", [False, True])
def test_reordering_cards_changes_nothing(corrected):
    text = random_deck(5, "depot and bases", count=60, indentures=2)
    head, top, east, west, system, *items = text.splitlines()
    families = []
    for card, part in zip(items, parse("acim", text).model.items, strict=True):
        families += [[]] * (part.indenture == 2)
        families[-1] = [*families[-1], card]
    reordered = [card for top, *parts in families[::-1] for card in (top, *parts[::-1])]
    first, second = (
        run(cards, goal=0.9, corrected=corrected)
        for cards in (text, "\n".join([head, top, west, east, system, *reordered]))
    )
    assert by_place(first, "stock") == by_place(second, "stock")
    assert first["availability"] == approx(second["availability"], rel=1e-9)
