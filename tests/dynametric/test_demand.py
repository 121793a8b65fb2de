"""Removals, and the aircraft that they ground, against closed forms."""

import math

import numpy as np
import pytest
from scipy import stats

from support.dynametric import (
    DEMAND,
    FLEET,
    agrees,
    ample,
    levels,
    lru,
    resource,
    route,
    simulate,
    stock,
    vtm,
)

NEVER_BACK = {"trns": [route(up=999)]}  # so the base's pipeline counts every removal
COUNTS = np.arange(200)


@pytest.mark.parametrize(
    ("ratio", "distribution"),
    [
        (0.5, stats.binom(12, 0.5)),
        (1, stats.poisson(6)),
        (4, stats.nbinom(2, 0.25)),
    ],
)
def test_three_days_of_removals_have_the_distribution_of_their_variance_ratio(ratio, distribution):
    outcome = simulate(
        9000, days=(3,), vtm=[vtm(variance_ratio=ratio)], acft=[levels("BAS1", 200)],
        lrus=[lru(offshore_rate=0.01)], **NEVER_BACK,
    )  # fmt: skip
    observed = outcome.result.tallies[0].histogram[0, 0].cumsum()[:200] / 9000
    assert np.abs(observed - distribution.cdf(COUNTS)).max() < stats.kstwo(9000).isf(1e-4)
    assert agrees(outcome("BAS1", "pipeline_variance"), distribution.var())


def test_a_variance_ratio_of_zero_gives_the_mean_every_day():
    outcome = simulate(20, vtm=[vtm(variance_ratio=0)], **NEVER_BACK)
    assert outcome("BAS1", "pipeline").value == 60 * DEMAND


@pytest.mark.parametrize("ratio", [0.5, 1, 3])
def test_a_daily_demand_of_5000(ratio):
    outcome = simulate(
        20, days=(4,), lrus=[lru(offshore_rate=250)], vtm=[vtm(variance_ratio=ratio)], **NEVER_BACK
    )
    assert agrees(outcome("BAS1", "pipeline"), 20_000)
    assert outcome.days[4].nfmc.value == FLEET


SHORES = {"lrus": [lru(onshore_rate=0.3)]}
ONSHORE = {"name": "BAS1", "onshore": 1}
RATES = vtm(
    onshore_multiplier=2,
    offshore_multiplier=3,
    onshore_sustained_rate=0.05,
    offshore_sustained_rate=0.02,
)


@pytest.mark.parametrize(
    ("deck", "removals"),
    [
        ({}, 20),
        ({"acft": [levels("BAS1", 0, 20, 10, days=(3, 8))]}, 5 * 2 + 3),
        ({"srts": [levels("BAS1", 1, 2.5, days=(9,))]}, 16 + 10),
        ({"flhr": [levels("BAS1", 2, 0.5, days=(5,))]}, 16 + 6),
        ({"turn": [levels("BAS2", 1)], "base": [{"name": "BAS1"}, {"name": "BAS2"}]}, 0),
        ({"attr": [levels("BAS1", 0, 0.1, days=(6,))]}, 10 + 2 * (1 - 0.9**5) / 0.1),
        ({"lrus": [lru(per_aircraft=3)]}, 60),
        ({"appl": [{"lru": "PART", "bases": ["BAS1"], "fractions": [0.25]}]}, 5),
        ({**SHORES, "base": [ONSHORE]}, 60),
        ({"war": 6, "vtm": [RATES]}, 10 + 30),
        ({**SHORES, "war": 6, "vtm": [RATES], "base": [ONSHORE]}, 30 + 60),
        ({"war": 3, "vtm": [RATES], "base": [{"name": "BAS1", "sustained_start": 6}]}, 4 + 18 + 2),
        ({**SHORES, "vtm": [RATES], "base": [ONSHORE | {"sustained_start": 6}]}, 30 + 5),
        ({"base": [{"name": "BAS1", "sustained_start": 6}]}, 20),
    ],
)
def test_expected_removals_in_ten_days(deck, removals):
    assert agrees(simulate(days=(10,), **NEVER_BACK, **deck)("BAS1", "pipeline"), removals)


def test_attrition_lowers_the_fleet_reported():
    outcome = simulate(2, days=(1, 8), attr=[levels("BAS1", 0.1)])
    assert [day.aircraft for day in outcome.days.values()] == [20, round(20 * 0.9**7)]


def test_a_new_level_of_aircraft_is_not_charged_with_earlier_losses():
    outcome = simulate(
        2,
        days=(30, 35, 41, 42),
        acft=[levels("BAS1", 48, 0, 24, days=(31, 41))],
        attr=[levels("BAS1", 0.05)],
    )
    assert [day.aircraft for day in outcome.days.values()] == [round(48 * 0.95**29), 0, 24, 23]


def test_every_column_of_the_performance_report():
    base = simulate(
        8000,
        days=(4,),
        opt=[{"option": 11, "first": 17, "second": 0.8}],
        lrus=[lru(per_aircraft=2, offshore_rate=0.05)],
        stk=[stock(BAS1=3)],
        turn=[levels("BAS1", 1.2)],
        **NEVER_BACK,
    ).days[4].bases[0]  # fmt: skip
    chances = stats.poisson(8).pmf(COUNTS)
    nfmc = np.minimum(np.ceil(np.maximum(COUNTS - 3, 0) / 2), FLEET)
    sorties = np.minimum(FLEET, (FLEET - nfmc) * 1.2)
    mean = chances @ nfmc
    assert (base.aircraft, base.target_nfmc, base.fmc_at_confidence.value) == (20, 3, 16)
    assert chances[nfmc <= 3].sum() < 0.8 < chances[nfmc <= 4].sum()
    assert agrees(base.nfmc, mean)
    assert agrees(base.nfmc_variance, chances @ (nfmc - mean) ** 2)
    assert agrees(base.nfmc_fraction, mean / FLEET)
    assert agrees(base.target_probability, chances[nfmc <= 3].sum())
    assert agrees(base.sorties_probability, chances[sorties >= FLEET].sum())
    assert agrees(base.sorties, chances @ sorties)
    assert agrees(base.sorties_per_aircraft, chances @ sorties / (FLEET - mean))
    assert base.nfmc.standard_error == pytest.approx(math.sqrt(base.nfmc_variance.value / 7999))


def test_an_lru_grounds_only_the_aircraft_that_carry_it():
    appl = [{"lru": "PART", "bases": ["BAS1"], "fractions": [0.25]}]
    assert simulate(20, appl=appl, **NEVER_BACK).days[60].nfmc.value == 5


def test_stock_changes_on_its_day():
    outcome = simulate(
        3, days=(4, 5, 6), vtm=[vtm(variance_ratio=0)], **NEVER_BACK,
        stk=[stock(BAS1=1), stock(day=5, BAS1=9), stock(day=6, BAS1=0)],
    )  # fmt: skip
    assert [day.nfmc.value for day in outcome.days.values()] == [7, 1, 12]


def test_the_most_sorties_of_an_aircraft_change_on_their_day():
    outcome = simulate(
        3, days=(4, 5), vtm=[vtm(variance_ratio=0)], **NEVER_BACK,
        turn=[levels("BAS1", 1, 1.5, days=(5,))],
    )  # fmt: skip
    sorties = [day.bases[0].sorties.value for day in outcome.days.values()]
    assert sorties == pytest.approx([FLEET - 4 * DEMAND, (FLEET - 5 * DEMAND) * 1.5])


def test_resources_combine_by_multiplying_their_distributions():
    resources = [resource(name, [lru(name)], tbed=ample("DPT")) for name in "AB"]
    outcome = simulate(4000, days=(2,), resources=resources, **NEVER_BACK)
    first, second = (tally.histogram[0, 0].cumsum() / 4000 for tally in outcome.result.tallies)
    day = outcome.days[2]
    assert (first != second).any()
    assert day.nfmc.value == pytest.approx((1 - first * second).sum())
    assert day.goal_probability.value == pytest.approx(first[0] * second[0])
    assert agrees(day.nfmc, (1 - stats.poisson(4).cdf(COUNTS) ** 2).sum())


def test_tied_lrus_share_the_blame_and_the_later_is_listed_first():
    outcome = simulate(
        5, days=(2,), lrus=[lru("A"), lru("B")], **NEVER_BACK,
        vtm=[vtm(name, variance_ratio=0) for name in "AB"],
    )  # fmt: skip
    (row,) = outcome.result.resource_days(0)
    assert [(each.lru, each.probability.value) for each in row.worst] == [("B", 0.5), ("A", 0.5)]
