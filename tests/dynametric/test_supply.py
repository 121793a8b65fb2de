"""Distribution and lateral supply, on steady removals so that the answers are exact."""

import pytest

from support.dynametric import levels, lru, route, simulate, stock, vtm

STEADY = [vtm(variance_ratio=0)]


@pytest.mark.parametrize("supplier", ["DPT", "CRF"])
@pytest.mark.parametrize(
    ("priority", "units", "unshipped"),
    [(0, 15, [5, 10]), (0, 16, [5, 9]), (1, 15, [10, 5]), (1, 3, [10, 17])],
)
def test_distribution(supplier, priority, units, unshipped):
    """In ten days BAS1 orders 10 and has stock for them, and BAS2 orders 20 and has none."""
    cirf = "CRF" if supplier == "CRF" else ""
    outcome = simulate(
        2,
        days=(10,),
        control={"cirf_distribution" if cirf else "depot_distribution": priority},
        cirf=[{"name": "CRF"}],
        base=[{"name": name, "cirf": cirf} for name in ("BAS1", "BAS2")],
        acft=[levels("BAS1", 10), levels("BAS2", 20)],
        lrus=[lru(cirf_reparable=1, depot_repair_days=99)],
        vtm=STEADY,
        stk=[stock(BAS1=10), stock(day=10, **{supplier: units})],
    )
    assert [outcome(base, "unshipped").value for base in ("BAS1", "BAS2")] == unshipped


def test_priority_distribution_evens_out_the_share_of_each_fleet():
    outcome = simulate(
        2,
        days=(10,),
        control={"depot_distribution": 1},
        cirf=[{"name": "CRF"}],
        base=[{"name": "BAS1"}, {"name": "BAS2", "cirf": "CRF"}],
        acft=[levels("BAS1", 10), levels("BAS2", 40)],
        srts=[levels("BAS1", 4), levels("BAS2", 1)],
        lrus=[lru(cirf_reparable=1, depot_repair_days=99)],
        vtm=STEADY,
        stk=[stock(day=10, DPT=55)],
    )
    assert [outcome(place, "unshipped").value for place in ("BAS1", "CRF")] == [5, 20]


def lending(days=1, first_day=0, theater=1, **deck):
    """BAS1 loses two units a day, and BAS2 flies nothing. The NFMC at BAS1 on days 3 to 6."""
    defaults = {"trns": [route(up=99)], "stk": [stock(BAS2=9)], "vtm": STEADY}
    outcome = simulate(
        3,
        days=(3, 4, 5, 6),
        opt=[{"option": 25, "first": days, "second": first_day}],
        base=[{"name": "BAS1"}, {"name": "BAS2", "theater": theater}],
        srts=[levels("BAS1", 1)],
        **defaults | deck,
    )
    return [day.bases[0].nfmc.value for day in outcome.days.values()]


def test_lateral_supply_lends_what_the_theater_has():
    assert lending() == [0, 0, 1, 3]
    assert lending(days=3) == [4, 4, 4, 4]
    assert lending(first_day=5.9) == [6, 8, 1, 3]
    assert lending(theater=2) == [6, 8, 10, 12]


def test_lateral_supply_waits_for_a_unit_that_will_come_first():
    outcome = simulate(
        2,
        days=(20,),
        opt=[{"option": 25, "first": 4}],
        base=[{"name": "BAS1"}, {"name": "BAS2"}],
        srts=[levels("BAS1", 1)],
        trns=[route(down=3)],
        vtm=STEADY,
        stk=[stock(BAS2=9)],
    )
    assert outcome.days[20].nfmc.value == 4


def test_lateral_supply_must_fill_every_hole_of_an_aircraft():
    both = {"lrus": [lru("A"), lru("B")], "vtm": [vtm(name, variance_ratio=0) for name in "AB"]}
    assert lending(stk=[stock("A", BAS2=9), stock("B", BAS2=5)], **both) == [1, 3, 5, 7]


def test_the_base_with_the_lowest_fmc_share_borrows_first_and_the_richest_lends():
    outcome = simulate(
        2,
        days=(2, 4),
        opt=[{"option": 25, "second": 2}],
        base=[{"name": name} for name in ("BIG", "TINY", "POOR", "RICH")],
        acft=[levels("BIG", 40), levels("TINY", 10), levels("POOR", 99), levels("RICH", 1)],
        srts=[levels("BIG", 0.5), levels("TINY", 2)],
        lrus=[lru(depot_repair_days=99)],
        vtm=STEADY,
        stk=[stock(RICH=3)],
    )
    assert [base.nfmc.value for base in outcome.days[2].bases] == [4, 1, 0, 0]
    assert outcome("TINY", "backorders", 2).value == 1
