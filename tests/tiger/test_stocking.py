"""The fields that drive the ASO and RIMAIR rules."""

import pytest
from scipy import stats

from sparedeck.formats import api

from support import invoke, invoke_json
from support.tiger import SERIES


def levels(changes, *arguments):
    data = api.read(SERIES).changed(changes).to_bytes()
    return invoke_json("tiger", "spares", "-", *arguments, input=data)["stock"]


def one_type(mtbf, bcm=0, shop=420, cost=34940):
    return {
        "equipment_type[1].mtbf": mtbf,
        "equipment_type[1].shop_hours": shop,
        "supply[1].bcm_rate": bcm,
        "supply[1].cost": cost,
    }


@pytest.mark.parametrize(
    ("changes", "level"),
    [
        (one_type(100), stats.poisson.ppf(0.895, 6.3)),
        (one_type(0.126), round(5000 + 1.2817 * 5000**0.5)),
        (one_type(8100, bcm=1, cost=4999), 1),
        (one_type(8100, bcm=1, cost=5000), 0),
        (one_type(1200, bcm=1), 3),
    ],
    ids=["pool", "normal pool", "cheap", "dear", "attrition"],
)
def test_aso_rules(changes, level):
    assert levels(changes, "--policy", "aso")[0] == level


@pytest.mark.parametrize("field", ["quarterly_hours", "aircraft", "supply[1].per_aircraft"])
def test_each_factor_of_demand_counts_alike(field):
    doubled = {field: 2 * api.read(SERIES).values(field)[0]}
    demand = 2 * 540 * 6 / 257
    pool = stats.poisson.ppf(0.895, demand * 0.897 * 420 / 2160)
    assert levels(doubled, "--policy", "aso")[0] == pool + round(demand * 0.103)


def test_xflag_chooses_the_rule_for_a_run():
    for flag, cost in ((0, 675300), (1, 673280), (2, 423210)):
        assert api.read(SERIES).changed({"stock_rule": flag}).run(missions=1).data()["cost"] == cost


def test_resupply_delay_lengthens_the_pipeline_as_shipping_time_does():
    delayed = levels({"resupply_delay_days": 30}, "--lambda", 1e-7)
    assert delayed == levels({"order_ship_hours": 420 + 720}, "--lambda", 1e-7)
    assert delayed != levels({}, "--lambda", 1e-7)


def test_corrected_rimair_has_the_repair_pipeline_and_the_essentiality():
    demand = 540 * 6 / 257
    pipeline = demand * 420 / 2160
    level = next(s for s in range(5, 20) if stats.poisson.pmf(s, pipeline) < 1e-5 * 34940 / demand)
    assert levels({}, "--lambda", 1e-5, "--corrected")[0] == level
    essential = {"essentiality": 10}
    assert levels(essential, "--lambda", 1e-4, "--corrected")[0] == level
    assert levels(essential, "--lambda", 1e-6) == levels({}, "--lambda", 1e-6)


def test_the_default_says_what_it_leaves_out():
    result = invoke("tiger", "spares", SERIES, "--policy", "rimair")
    assert "leaves out the repair pipeline" in result.stderr
    assert "423210.00" in result.stdout
