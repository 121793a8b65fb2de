"""The effect of each field. The usual item has 0.1 demands a day and a response time of 20 days."""

from itertools import pairwise

import pytest
from pytest import approx

from sparedeck.formats.changes import changed

from support import parse, run_report
from support.acim import (
    E2C,
    by_place,
    deck,
    depot,
    equipment,
    item,
    report,
    run,
    site,
    summed_backorders,
)

SHOP = site(repairs="X", repair_cycle=4)
DEPOT_TERMS = {"procurement_lead_time": 100, "depot_repair_cycle": 30, "scrap_rate": 0.1}


def pipelines(text):
    return [level["pipeline"] for level in run(text)["levels"]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (deck(), 2),
        (deck(items=[item(cognizance="9N")]), 1),
        (deck(items=[item(quantity=3)]), 6),
        (deck(head=equipment(quantity=2)), 4),
        (deck([site(lead_time=7)]), 0.7),
        (deck([site(equipments=4, operating_factor=0.5)]), 4),
        (deck([site(locations=4)]), 2),
        (deck([SHOP], [item(codes="OO")]), 0.4),
        (deck([SHOP], [item(codes="00")], scrap_rate=0.25), 0.3 + 0.5),
        (deck([SHOP], [item(codes="OG")]), 2),
        (deck([SHOP], [item(codes="OZ")]), 2),
        (deck([site()], [item(codes="OO")]), 2),
        (deck([site(echelon="F", repairs="X", repair_cycle=4)], [item(codes="OH")]), 0.4),
        (deck(table=["item,response_time", "pump,5"]), 0.5),
        (deck(table=["item,site,lead_time", "pump,ship,6"]), 0.6),
        (deck([SHOP], table=["item,repair_fraction,repair_cycle", "pump,0.5,2"]), 1 + 0.1),
        (deck([SHOP], [item(codes="OO")], ["item,scrap_rate", "pump,0.5"]), 1 + 0.2),
        (deck(table=["item,site,response_time", "pump,ship,3", "pump,,9"]), 0.3),
        (deck(items=[item(reference="42")], table=["item,response_time", "42,5"]), 0.5),
        (deck(table=["item,response_time", "PU,5"], part_number_size=2), 0.5),
    ],
)
def test_pipeline_at_one_site(text, expected):
    assert pipelines(text) == approx([expected])


@pytest.mark.parametrize(
    ("top", "table", "days"),
    [
        (depot(), [], 0.9 * 30 + 0.1 * 100),
        (depot(repairs=None), [], 100),
        (depot(lead_time=50, repair_cycle=10), [], 0.9 * 10 + 0.1 * 50),
        (depot(), ["item,lead_time", "PUMP,200"], 0.9 * 30 + 0.1 * 200),
    ],
)
def test_depot_times_reach_the_ship(top, table, days):
    text = deck([top, site(level=2, locations=3)], table=table, **DEPOT_TERMS)
    assert pipelines(text) == approx([0.3 * days, 0.1 * (20 + days)])


def test_a_unit_scrapped_below_is_bought_not_repaired():
    ship = site(level=2, repairs="X", repair_cycle=4)
    assert pipelines(deck([depot(), ship], [item(codes="OO")], **DEPOT_TERMS))[0] == approx(1)


def test_a_site_draws_on_the_nearest_earlier_site_of_a_lower_level():
    tender = site("TENDER", level=2, echelon="G", equipments=None, locations=2)
    sites = [depot(), tender, site("A", level=3, locations=6), site("B", level=2)]
    demands = [level["annual_demand"] / 36.5 for level in run(deck(sites))["levels"]]
    assert demands == approx([7, 3, 1, 1])


def test_a_part_is_demanded_where_its_assembly_is_repaired():
    items = [item("BOX", quantity=2), item("CARD", "DZ", indenture=3, quantity=3)]
    demands = by_place(run(deck([depot(), site(level=2)], items)), "annual_demand")
    assert (demands["CARD", "DEPOT"], demands["CARD", "SHIP"]) == approx((6 * 36.5, 0))


@pytest.mark.parametrize(
    ("ship", "part"),
    [(site(level=2, stocks=None), item()), (site(level=2), item(codes="GD"))],
    ids=["stockage flag", "removal code"],
)
def test_no_stock_at_the_ship(ship, part):
    data = run(deck([depot(), ship], [part], **DEPOT_TERMS), budget=900)
    assert [level["stock"] for level in data["levels"]] == [9, 0]
    assert data["levels"][1]["comparison_stock"] == 0


def test_override_y_counts_the_item_but_stocks_none():
    data = run(deck(items=[item("HULL", override="y", cost=1), item()]), budget=300)
    assert [level["stock"] for level in data["levels"]] == [0, 3]
    assert data["backorders"] == approx(2 + summed_backorders(3, 2))


def test_stock_comes_in_replacement_units_at_every_location():
    data = run(deck([site(locations=2)], [item(replacement_unit=3)]), budget=700)
    assert (data["levels"][0]["stock"], data["units"], data["cost"]) == (6, 12, 1200)
    assert data["backorders"] == approx(2 * summed_backorders(2, 2))


def test_provisioned_stock_is_kept_and_paid_for():
    text = deck(items=[item("A"), item("B")], table=["item,stock", "A,6"])
    assert [level["stock"] for level in run(text, budget=800)["levels"]] == [6, 2]


@pytest.mark.parametrize(("factor", "rate"), [(73, 0.2), (None, 0.1)])
def test_availability_is_equation_g_for_one_equipment(factor, rate):
    text = deck([site(equipments=3)], head=equipment(replacement_factor=factor), mttr=1.5)
    assert run(text)["availability"] == approx(1 / (1 + rate * 21.5))


def test_the_first_target_reached_stops_the_run():
    data = run(deck(availability_target=0.9, investment_target=9999999, report_units=1))
    assert data["curve"][-2]["availability"] < 0.9 <= data["availability"]
    assert data["stopped_by"] == "availability"
    data = run(deck(availability_target=0.9, investment_target=0.2))
    assert (data["cost"], data["stopped_by"]) == (200, "investment")


def test_each_site_is_stocked_to_its_own_target():
    sites = [site("A"), site("B", availability_target=0.99)]
    data = run(deck(sites, availability_target=0.6, investment_target=9999))
    goals = (0.6, 0.99)
    least = [next(s for s in range(20) if 1 / (1 + summed_backorders(s, 2)) >= a) for a in goals]
    assert [level["stock"] for level in data["levels"]] == least


def test_an_unreachable_target_ends_with_a_note():
    found = report(deck(mttr=1, availability_target=0.95, investment_target=9999999))
    assert found.data()["availability"] == approx(1 / 1.1)
    assert "no target is reached" in found.notes()[0]


def curve(**controls):
    values = {f"defaults.report_{name}": v for name, v in {"units": None, **controls}.items()}
    read = changed(parse("acim", E2C.read_text()), values)
    return run_report(read, {}).data()["curve"]


def test_report_controls():
    every = curve(units=1)

    def crossings(key, interval):
        steps = [b for a, b in pairwise(every) if a[key] // interval < b[key] // interval]
        return {0, 18} | {step["units"] for step in steps}

    def shown(**controls):
        return [step["units"] for step in curve(**controls)]

    assert shown() == [0, 18]
    assert shown(units=5) == [0, 5, 10, 15, 18]
    assert shown(availability=0.1) == sorted(crossings("availability", 0.1))
    assert shown(investment=100) == sorted(crossings("cost", 100_000))
    assert shown(units=5, investment=100) == sorted({5, 10, 15} | crossings("cost", 100_000))


def test_title_and_part_numbers_are_listed():
    text = report(deck(items=[item("1234PUMP")], title="TRIAL 7", part_number_size=4)).render()
    assert text.count("RUN TRIAL 7") == 3
    assert "1234  PUMP" in text
