"""Each segment holds its arrival rate times the nights spent in it: Little's law and Palm's."""

import math

import numpy as np
import pytest
from scipy import stats

from support.dynametric import (
    DEMAND,
    agrees,
    ample,
    levels,
    lru,
    route,
    shop,
    simulate,
    stock,
    vtm,
)

STEADY = {"vtm": [vtm(variance_ratio=0)]}  # exactly two removals a day
SERVED = {"name": "BAS1", "cirf": "CRF"}
CIRF = {"cirf": [{"name": "CRF"}]}


def nights(days, exponential):
    return 1 / math.expm1(1 / days) if exponential else math.ceil(days) - 1


@pytest.mark.parametrize("exponential", [0, 1])
def test_all_segments_of_table_1(exponential):
    outcome = simulate(
        control={"exponential": exponential, "base_admin_days": 2.9}
        | {"cirf_admin_days": 3, "depot_admin_days": 4, "contractor_cirf_days": 7},
        days=(150,),
        base=[SERVED | {"to_cirf_days": 2.5, "from_cirf_days": 4}],
        trns=[route("CRF", 5, 6)],
        lrus=[
            lru(cirf_reparable=1, served_repair_days=3, served_nrts=0.8, lone_nrts=0.1)
            | {"cirf_repair_days": 4, "cirf_nrts": 0.5, "cirf_contractor": 0.25}
            | {"depot_repair_days": 5, "condemnation": 0.4, "peacetime_resupply_days": 9}
        ],
        tbed=ample("BAS1", "CRF", "DPT"),
        stk=[stock(DPT=99)],
        **CIRF,
    )
    to_cirf, to_depot, to_contractor = 0.8 * DEMAND, 0.3 * DEMAND, 0.1 * DEMAND

    def held(rate, days):
        return rate * nights(days, exponential)

    expected = {
        ("BAS1", "admin"): DEMAND * 1,
        ("BAS1", "in_work"): held(DEMAND, 3),
        ("BAS1", "shipped"): held(to_cirf, 4),
        ("CRF", "retrograde"): held(to_cirf, 2.5),
        ("CRF", "admin"): to_cirf * 2,
        ("CRF", "in_work"): held(to_cirf, 4),
        ("CRF", "shipped"): held(to_depot, 6) + held(to_contractor, 7),
        ("DPT", "retrograde"): held(to_depot, 5),
        ("DPT", "admin"): to_depot * 3,
        ("DPT", "in_work"): held(to_depot, 5),
        ("DPT", "shipped"): held(0.4 * to_depot, 9),
    }
    for segment, mean in expected.items():
        assert agrees(outcome(*segment), mean), segment
    for place in ("CRF", "DPT"):
        total = sum(mean for (where, _), mean in expected.items() if where == place)
        assert agrees(outcome(place, "pipeline_variance"), total)  # Palm: it is Poisson
    assert outcome("BAS1", "unshipped") == outcome("CRF", "pipeline")


def test_depot_stock_leaves_poisson_backorders():
    outcome = simulate(3000, lrus=[lru(depot_repair_days=5)], stk=[stock(DPT=7)])
    counts = np.arange(99)
    backorders = stats.poisson(4 * DEMAND).pmf(counts) @ np.maximum(counts - 7, 0)
    assert agrees(outcome("BAS1", "unshipped"), backorders)


TIMES = {"lone_repair_days": 2, "served_repair_days": 3, "cirf_repair_days": 4}


@pytest.mark.parametrize(
    ("base", "level", "switch", "where", "units"),
    [
        ({"name": "BAS1"}, 1, 1, "BAS1", 2),
        (SERVED, 1, 1, "BAS1", 4),
        (SERVED, 2, 1, "CRF", 6),
        (SERVED, 2, 0, "DPT", 8),
        (SERVED, 3, 1, "DPT", 8),
        ({"name": "BAS1"}, 2, 1, "DPT", 8),
    ],
)
def test_level_of_repair_and_the_cirf_switch(base, level, switch, where, units):
    part = lru(repair_level=level, cirf_reparable=switch, depot_repair_days=5, **TIMES)
    places = ("BAS1", "CRF", "DPT")
    outcome = simulate(2, base=[base], lrus=[part], tbed=ample(*places), **CIRF, **STEADY)
    assert {place: outcome(place, "in_work").value for place in places} == (
        dict.fromkeys(places, 0) | {where: units}
    )


@pytest.mark.parametrize(("base", "share"), [({"name": "BAS1"}, 0.25), (SERVED, 0.5)])
def test_a_contractor_takes_its_share_of_what_a_base_sends_the_depot(base, share):
    outcome = simulate(
        control={"contractor_base_days": 6},
        base=[base],
        lrus=[lru(lone_contractor=0.25, served_contractor=0.5, depot_repair_days=3)],
        **CIRF,
    )
    assert agrees(outcome("BAS1", "shipped"), share * DEMAND * 5)
    assert agrees(outcome("DPT", "in_work"), (1 - share) * DEMAND * 2)


def test_an_lru_that_the_cirf_cannot_repair_goes_straight_to_the_depot():
    deck = {"base": [SERVED | {"to_cirf_days": 3}], "trns": [route(up=5), route("CRF", 10)]}

    def retrograde(**fields):
        outcome = simulate(2, True, lrus=[lru(**fields)], **deck, **CIRF, **STEADY)
        return [outcome(place, "retrograde").value for place in ("CRF", "DPT")]

    assert retrograde(repair_level=3, cirf_reparable=1) == [0, 10]
    assert retrograde(repair_level=2, cirf_reparable=1, cirf_nrts=1) == [6, 20]


def test_each_lru_goes_to_its_own_depot():
    outcome = simulate(
        dept=[{"name": "DPT"}, {"name": "DPT2"}],
        trns=[route(up=3), route(up=6, depot="DPT2")],
        lrus=[lru("A"), lru("B", depot="DPT2")],
        tbed=ample("DPT", "DPT2"),
    )
    assert agrees(outcome("DPT", "pipeline", lru="A"), 2 * DEMAND)
    assert agrees(outcome("DPT2", "pipeline", lru="B"), 5 * DEMAND)
    assert outcome("DPT", "pipeline", lru="B").value == 0


RESUPPLY = {"peacetime_resupply_days": 4, "wartime_resupply_days": 8}
WINDOW = {"start": 6, "cutoff": 20, "cutoff_days": 5}


def prefixed(prefix):
    return {prefix + name: value for name, value in WINDOW.items()}


BUYERS = {
    "BAS1": {
        "base": [{"name": "BAS1", **prefixed("resupply_")}],
        "lrus": [lru(depot="", **RESUPPLY)],
    },
    "CRF": {
        "base": [SERVED],
        "cirf": [{"name": "CRF", **prefixed("resupply_")}],
        "lrus": [lru(depot="", cirf_reparable=1, **RESUPPLY)],
    },
    "DPT": {
        "dept": [{"name": "DPT", **prefixed("resupply_")}],
        "lrus": [lru(**RESUPPLY)],
        "tbed": [shop("DPT", 4, 3)],
    },
}
DAYS = (5, 8, 9, 19, 24, 25, 28)
# Four days' passage. Nothing moves before day 6 or on days 20-24, and then all resumes.
FROZEN = [10, 16, 6, 6, 16, 16, 6]


@pytest.mark.parametrize("buyer", BUYERS)
def test_the_highest_echelon_buys_replacements(buyer):
    outcome = simulate(2, days=(*DAYS, 70), war=40, **BUYERS[buyer], **STEADY)
    assert [outcome(buyer, "shipped", day).value for day in (*DAYS, 70)] == [*FROZEN, 14]


ROUTES = {
    "DPT": {"trns": [route(up=4, down=4, **WINDOW)], "stk": [stock(DPT=99)]},
    "CRF": {
        "base": [SERVED | {"to_cirf_days": 4, "from_cirf_days": 4, **prefixed("cirf_")}],
        "lrus": [lru(cirf_reparable=1)],
        "stk": [stock(CRF=99)],
        **CIRF,
    },
}


@pytest.mark.parametrize("both_ways", [0, 1])
@pytest.mark.parametrize("supplier", ROUTES)
def test_start_days_and_cutoffs_freeze_transportation(supplier, both_ways):
    control = {"cutoff_both_ways": both_ways}
    outcome = simulate(2, control=control, days=DAYS, **ROUTES[supplier], **STEADY)
    assert [outcome("BAS1", "shipped", day).value for day in DAYS] == FROZEN
    retrograde = [outcome(supplier, "retrograde", day).value for day in DAYS]
    assert retrograde == (FROZEN if both_ways else [6] * len(DAYS))


def test_a_cutoff_stops_even_instant_transportation():
    outcome = simulate(2, days=(19, 24, 25), trns=[route(**WINDOW)], **STEADY)
    assert [outcome("BAS1", "shipped", day).value for day in (19, 24, 25)] == [0, 10, 0]


@pytest.mark.parametrize("deployment", [1.9, 2])
@pytest.mark.parametrize("place", ["BAS1", "CRF"])
def test_deployment_loses_the_queue(place, deployment):
    outcome = simulate(
        2,
        war=11,
        days=(10, 11),
        base=[SERVED | {"deployment": deployment}],
        cirf=[{"name": "CRF", "deployment": deployment}],
        lrus=[lru(cirf_reparable=1)],
        tbed=[shop(place, 0, 0, 1, days=(50,))],
        srts=[levels("BAS1", 1)],
        **STEADY,
    )
    assert outcome(place, "queue_unserved", 10).value == 20
    assert outcome("BAS1", "pipeline", 11).value == (2 if deployment == 2 else 22)
