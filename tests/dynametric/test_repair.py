"""Constrained repair: queueing theory, and what each scheduling rule is for."""

import math

import pytest

from references.dynametric import erlang_units
from support.dynametric import (
    agrees,
    build,
    exceeds,
    levels,
    lru,
    report,
    route,
    shop,
    simulate,
    stock,
    vtm,
)

STEADY = {"vtm": [vtm(variance_ratio=0)]}  # exactly two removals a day
TWO_STEADY = [vtm(name, variance_ratio=0) for name in "AB"]


@pytest.mark.parametrize(("place", "servers"), [("BAS1", 1), ("CRF", 2), ("DPT", 4)])
def test_m_m_c_queue(place, servers):
    rate = 0.024 * servers
    times = {f"{where}_repair_days": 20 for where in ("served", "cirf", "depot")}
    outcome = simulate(
        1500,
        control={"exponential": 1},
        days=(1200,),
        cirf=[{"name": "CRF"}],
        base=[{"name": "BAS1", "cirf": "CRF"}],
        lrus=[lru(offshore_rate=round(rate / 20, 5), cirf_reparable=1, **times)],
        availability=(0.8,),
        tbed=[shop(place, 1, servers)],
    )
    # Units arrive at dawn and are counted at night, which is half a day less for each.
    assert agrees(outcome(place, "pipeline"), erlang_units(rate * 25, servers) - rate / 2)


@pytest.mark.parametrize(("servers", "repaired"), [(1, 2), (2, 8), (3, 12), (4, 24), (5, 30)])
def test_availability_goes_by_the_number_of_servers(servers, repaired):
    outcome = simulate(
        2,
        days=(8,),
        lrus=[lru(offshore_rate=0.5, depot_repair_days=1)],
        availability=(0.25, 0.5, None, 0.75),
        tbed=[shop("DPT", 0, servers)],
        **STEADY,
    )
    assert outcome("DPT", "pipeline").value == 80 - repaired


def test_servers_change_by_day_and_finish_what_they_have_begun():
    days = (4, 5, 6, 7, 9)
    outcome = simulate(
        2, days=days, lrus=[lru(depot_repair_days=3)], tbed=[shop("DPT", 0, 0, 3, 0, days=(5, 6))],
        **STEADY,
    )  # fmt: skip
    figures = ("queue_unserved", "queue", "in_work")
    assert [[outcome("DPT", each, day).value for each in figures] for day in days] == [
        [8, 0, 0],
        [0, 7, 3],
        [9, 0, 3],
        [11, 0, 0],
        [15, 0, 0],
    ]


def test_utilisation_is_the_load_and_the_queue_is_the_problem():
    text = build(
        lrus=[lru("FEW", offshore_rate=0.01), lru("MANY", depot_repair_days=0.8)],
        tbed=[shop("DPT", 0, 2)],
        control={"exponential": 1},
        days=(120,),
    )
    data = report(text, problem_parts=True).data()
    worst, other = data["problem_parts"]
    assert (worst["lru"], worst["location"], worst["segment"]) == ("MANY", "DPT", "queue")
    assert exceeds(worst["grounded"], other["grounded"])
    assert agrees(worst["utilisation"], 0.8)
    assert data["servers"][0]["utilisation"] == worst["utilisation"]


@pytest.mark.parametrize("servers", [(), (1,), (4,)])
def test_unconstrained_repair_takes_no_account_of_servers(servers):
    deck = {"lrus": [lru(depot_repair_days=6)], "availability": (0.5,), **STEADY}
    outcome = simulate(2, tbed=[shop("DPT", 5, *servers)], **deck)
    assert outcome("DPT", "in_work").value == 10


def problem_part(**deck):
    """BUSY flies 25 times as much as BAS1, and has more units in its pipeline."""
    text = build(
        base=[{"name": "BAS1"}, {"name": "BUSY"}],
        acft=[levels("BAS1", 4), levels("BUSY", 100)],
        lrus=[lru(lone_repair_days=3, depot_repair_days=9)],
        **deck,
    )
    (part,) = report(text, trials=50, problem_parts=True).data()["problem_parts"]
    return part["base"], part["location"], part["segment"]


def test_a_problem_part_is_blamed_on_the_place_that_grounds_aircraft():
    shops, stocked = [shop("BUSY", 5), shop("DPT", 5)], [stock(BUSY=999)]
    assert problem_part(tbed=[shop("BAS1", 1, 1), *shops], stk=stocked) == ("BAS1", "BAS1", "queue")
    assert problem_part(tbed=shops, stk=stocked) == ("BAS1", "DPT", "in_work")
    assert problem_part(tbed=shops) == ("BUSY", "BUSY", "in_work")
    assert problem_part(tbed=shops, stk=[stock(BUSY=999, DPT=99)]) == (None, None, None)


def overloaded(place, rule, stk, **deck):
    """The shop can repair only half of the four removals a day, so 40 pile up in 20 days."""
    part = {"depot_repair_days": 1, "lone_repair_days": 1}
    deck.setdefault("lrus", [lru("A", **part), lru("B", **part)])
    outcome = simulate(4, days=(20,), tbed=[shop(place, rule, 2)], vtm=TWO_STEADY, stk=stk, **deck)
    return [outcome(place, "pipeline", lru=name).value for name in "AB"]


PRIORITY = {"control": {"depot_distribution": 1}}


@pytest.mark.parametrize(
    ("place", "rule", "stocked", "deck", "pipelines"),
    [
        ("BAS1", 0, "BAS1", {}, [25, 15]),
        ("BAS1", 1, "BAS1", {}, [20, 20]),
        ("DPT", 0, "DPT", {}, [25, 15]),
        ("DPT", 0, "BAS1", {}, [20, 20]),
        ("DPT", 0, "BAS1", PRIORITY, [25, 15]),
        ("DPT", 0, "BAS1", {"opt": [{"option": 25}]}, [25, 15]),
        ("DPT", 1, "DPT", {}, [20, 20]),
    ],
)
def test_current_availability_evens_out_shortages(place, rule, stocked, deck, pipelines):
    assert overloaded(place, rule, [stock("A", **{stocked: 10})], **deck) == pipelines


def test_current_availability_counts_aircraft_not_units():
    lrus = [
        lru("A", per_aircraft=4, offshore_rate=0.025, depot_repair_days=1),
        lru("B", depot_repair_days=1),
    ]
    assert overloaded("DPT", 0, [], lrus=lrus) == [32, 8]


def test_without_responsive_supply_the_depot_adds_each_theaters_worst_base():
    def pipelines(theater):
        bases = [{"name": "BAS1"}, {"name": "BAS2", "theater": theater}]
        return overloaded(
            "DPT",
            0,
            [stock("B", BAS1=9, BAS2=9)],
            base=bases,
            acft=[levels("BAS1", 10), levels("BAS2", 10)],
            control={"base_admin_days": 5},  # so each base holds four units of each LRU
        )

    assert pipelines(1) == [14, 18]
    assert pipelines(2) == [12, 20]


def test_a_base_counts_the_orders_that_it_presumes_on_their_way():
    lrus = [lru("A", lone_repair_days=1, lone_nrts=1), lru("B", lone_repair_days=1)]
    near, far = (overloaded("BAS1", 0, [], lrus=lrus, trns=[route(down=n)]) for n in (0, 30))
    assert near == [20, 20]
    assert far[1] > 35


CONTRACTS = [{"option": 24, "first": 10, "second": 1}]


def under_contract(rule, ahead=1, war=999):
    """With no servers in the first period, its 20 repairs lapse."""
    days = (20, 30, 40)
    outcome = simulate(
        2,
        days=days,
        war=war,
        opt=[{"option": 24, "first": 10, "second": ahead}],
        lrus=[lru(depot_repair_days=0.01)],
        tbed=[shop("DPT", rule, 0, 9, days=(11,))],
        **STEADY,
    )
    return [outcome("DPT", "pipeline", day).value for day in days]


def test_a_contract_makes_up_for_backorders_only_when_its_period_comes():
    assert under_contract(3, ahead=0) == [0, 0, 0]
    assert under_contract(3, ahead=1) == [20, 0, 0]
    assert under_contract(3, ahead=1.6) == [20, 20, 0]


@pytest.mark.parametrize(("rule", "left"), [(0, 0), (1, 0), (2, 0), (3, 20), (4, 0), (5, 0)])
def test_contracts_end_with_peace_unless_the_switch_is_3(rule, left):
    assert under_contract(rule, ahead=2, war=25)[:2] == [20, left]


def test_contracts_advance_in_step():
    lrus = [lru("A", depot_repair_days=1, offshore_rate=0.15), lru("B", offshore_rate=0.05)]
    lrus[1]["depot_repair_days"] = 1
    assert overloaded("DPT", 3, [], lrus=lrus, opt=[{"option": 24, "first": 20}]) == [30, 10]


def looking_ahead(war=12, **planning):
    """B has the less stock to spare in peace, and A in war. The depot opens on day 10."""
    outcome = simulate(
        200,
        war=war,
        days=(11,),
        dept=[{"name": "DPT", **planning}],
        lrus=[lru(name, depot_repair_days=1) for name in "AB"],
        vtm=[vtm("A", offshore_multiplier=9)],
        tbed=[shop("DPT", 2, 0, 4, days=(10,))],
        stk=[stock("A", BAS1=50), stock("B", BAS1=34)],
    )
    return outcome("DPT", "pipeline", lru="A")


def test_future_availability_repairs_for_the_demand_that_it_foresees():
    foreseen = looking_ahead(horizon_days=5)
    assert exceeds(looking_ahead(horizon_days=1), foreseen)
    assert exceeds(looking_ahead(horizon_days=5, prediction=1), foreseen)
    assert exceeds(looking_ahead(horizon_days=5, frequency_days=20), foreseen)
    assert exceeds(
        looking_ahead(war=99, horizon_days=5), looking_ahead(war=99, horizon_days=5, prediction=2)
    )


def test_future_availability_allows_the_target_its_holes():
    def pipeline(percent):
        lrus = [
            lru("A", per_aircraft=4, offshore_rate=0.025, depot_repair_days=1),
            lru("B", depot_repair_days=1),
        ]
        opt, stk = [{"option": 11, "first": percent}], [stock(name, BAS1=22) for name in "AB"]
        outcome = simulate(100, days=(20,), lrus=lrus, tbed=[shop("DPT", 2, 2)], stk=stk, opt=opt)
        return outcome("DPT", "pipeline")

    assert exceeds(pipeline(25), pipeline(0))


def unreliable(servers=1, reparability=0, day=200, **bed):
    outcome = simulate(
        2000,
        days=(day,),
        lrus=[lru(offshore_rate=0.5, depot_repair_days=1)],
        vtm=[vtm(variance_ratio=0, partial_reparability=reparability)],
        tbed=[shop("DPT", 0, servers, backorder_rate=0.05, resupply_days=10, **bed)],
    )
    return outcome("DPT", "pipeline").scaled(-1, 10 * day)


@pytest.mark.parametrize(("servers", "reparability"), [(1, 0), (1, 0.6), (1, 1), (3, 0)])
def test_one_server_stands_idle_while_any_backorder_bars_the_lru(servers, reparability):
    """The backorders that matter are an M/M/infinity queue, empty with chance exp(-mean)."""
    load = 0.05 * servers * 10 * (1 - reparability)
    up_days = sum(math.exp(load * math.expm1(-day / 10)) for day in range(1, 51))
    assert agrees(unreliable(servers, reparability, day=50), (servers - 1) * 50 + up_days)


@pytest.mark.parametrize("cutoff", [0, 25])
def test_no_module_arrives_during_its_cutoff(cutoff):
    def backorders(day):
        return -0.05 * 10 * math.expm1(-min(day, cutoff) / 10) + 0.05 * max(day - cutoff, 0)

    up_days = sum(math.exp(-backorders(day)) for day in range(1, 51))
    assert agrees(unreliable(day=50, cutoff=cutoff, cutoff_days=99), up_days)


def test_an_interrupted_repair_keeps_the_time_that_it_has_had():
    outcome = simulate(
        300,
        days=(400,),
        lrus=[lru(offshore_rate=0.05, depot_repair_days=20)],
        vtm=[vtm(variance_ratio=0, partial_reparability=0)],
        tbed=[shop("DPT", 0, 1, backorder_rate=0.5, resupply_days=1)],
    )
    assert outcome("DPT", "in_work").value < 0.8
    # The server is up on 61% of days, but hardly ever for 20 days together.
    assert 400 - outcome("DPT", "pipeline").value == pytest.approx(20 * math.exp(-0.5), abs=1)
