"""Each card field's effect on the simulation, against a closed form."""

import math

import numpy as np
import pytest
from scipy import integrate, stats
from scipy.linalg import expm

from support.tiger import (
    agrees,
    configuration,
    deck,
    fly,
    group,
    numbers,
    part_type,
    report,
    rule,
    stocked,
    timeline,
)

LONG = [timeline([(1, 5000)])]
TWO_PHASES = [timeline([(1, 50), (2, 50)])]
PAIR = group(1, 501, 1, 2)


def unrepaired(rate, hours=100):
    """The mean availability of something that fails for good."""
    return -math.expm1(-rate * hours) / (rate * hours)


def markov(rates, up, hours):
    """The share of `hours` spent in the `up` states of a chain that starts in state 0."""
    size = 1 + max(map(max, rates))
    generator = np.zeros((size + 1, size + 1))
    for (origin, target), rate in rates.items():
        generator[origin, target] += rate
        generator[origin, origin] -= rate
    generator[up, size] = 1 / hours
    return expm(generator * hours)[0, size]


def repaired(mtbf, mttr, hours=100):
    return markov({(0, 1): 1 / mtbf, (1, 0): 1 / mttr}, [0], hours)


def test_duty_cycle_and_mtbf_multiplier_scale_the_failure_rate():
    assert agrees(fly(deck([part_type(duty=0.5)]))["ava"], unrepaired(0.005))
    assert agrees(fly(deck(policy=(1, 0, 4, 1)))["ava"], unrepaired(0.0025))
    assert fly(deck([part_type(duty=0)]))["ava"].value == 1


def test_mttr_and_its_multiplier():
    text = deck([part_type(mttr=10)], policy=(1, 0, 1, 3))
    assert agrees(fly(text, repair_at_once=True)["ava"], repaired(100, 30))


@pytest.mark.parametrize(
    "change",
    [{"flags": (1,)}, {"policy": (0, 0, 1, 1)}, {"types": [part_type(mttr=9999)]}],
    ids=["IFLAG 1", "REPOL 0", "MTTR 9999"],
)
def test_three_ways_to_forbid_repair(change):
    assert agrees(fly(deck(**change), repair_at_once=True)["ava"], unrepaired(0.01))


def test_repol_is_the_share_of_failures_that_are_repaired():
    chain = {(0, 1): 0.7 / 20, (1, 0): 1 / 2, (0, 2): 0.3 / 20}
    text = deck([part_type(mtbf=20)], policy=(0.7, 0, 1, 1))
    assert agrees(fly(text, repair_at_once=True)["ava"], markov(chain, [0], 100))


def test_nothing_fails_under_iflag_2_and_repair_starts_when_the_flight_ends():
    figures = fly(deck([part_type(mttr=20)], flags=(0, 2), timelines=TWO_PHASES))
    failed = -math.expm1(-0.5)
    assert agrees(figures["parts"][0]["failures"], failed)
    assert agrees(figures["avmup"], unrepaired(0.01, 50))
    assert agrees(figures["instant_availability"], 1 - failed * math.exp(-50 / 20))


@pytest.mark.parametrize(
    "change", [{"flags": (1, 2)}, {"flags": (0, 2), "types": [part_type(mttrs=(9999, 20))]}]
)
def test_a_failure_waits_for_a_phase_that_allows_its_repair(change):
    text = deck(**{"types": [part_type(mttr=20)], **change}, timelines=TWO_PHASES)
    failed = -math.expm1(-0.5)
    up = fly(text, repair_at_once=True)["instant_availability"]
    assert agrees(up, 1 - failed * math.exp(-50 / 20))
    assert agrees(fly(text)["instant_availability"], 1 - failed)


def test_a_swap_pauses_while_repair_is_forbidden():
    phases = [timeline([(1, 50), (2, 50), (3, 10)])]
    text = deck([part_type(mttr=20, duties=(1, 0, 0))], flags=(0, 1, 2), timelines=phases)
    down = 1 - math.exp(-0.5 - 0.0005)
    assert agrees(fly(text)["instant_availability"], 1 - down * math.exp(-10 / 20))


def test_a_new_life_starts_at_the_end_of_the_phase_in_which_the_part_came_up():
    text = deck([part_type(mtbf=1, mttr=1)], timelines=[timeline([(1, 50)] * 4)])
    assert fly(text)["parts"][0]["failures"].value == 2


def test_variable_duty_cycle():
    text = deck([part_type(duties=(2, 0.5))], flags=(1, 1), timelines=TWO_PHASES)
    assert agrees(fly(text)["reliability"], math.exp(-1 - 0.25))


def test_variable_mttr_takes_the_multiplier_only_when_corrected():
    text = deck([part_type(mttrs=(10,))], policy=(1, 0, 1, 3))
    assert agrees(fly(text, repair_at_once=True)["ava"], repaired(100, 10))
    assert agrees(fly(text, repair_at_once=True, corrected=True)["ava"], repaired(100, 30))


def test_a_tree_for_each_of_six_phase_types_and_parts_outside_it_rest():
    trees = [configuration(group(1, 501, part)) for part in range(1, 7)]
    text = deck(
        parts=[range(1, 7)],
        configurations=trees,
        flags=[1] * 6,
        timelines=[timeline([(6, 10), (2, 20), (5, 30), (1, 40)])],
    )
    for part, hours in zip(fly(text)["parts"], (40, 20, 0, 0, 30, 10), strict=True):
        assert agrees(part["failures"], -math.expm1(-hours / 100))


def test_k_of_n_over_continuation_cards():
    tree = configuration(group(6, 501, *range(1, 11)))
    text = deck(parts=[range(1, 11)], configurations=[tree], timelines=LONG)
    assert agrees(fly(text)["mtbmf"], sum(100 / working for working in range(6, 11)))


def test_a_standby_does_not_age_until_it_is_needed():
    tree = configuration(PAIR + rule(-2, 1))
    assert agrees(fly(deck(parts=[(1, 2)], configurations=[tree], timelines=LONG))["mtbmf"], 200)


def test_an_operate_rule_stops_a_part_while_what_it_watches_is_down():
    tree = configuration(group(2, 502, 1, 2) + group(2, 501, 502, 3) + rule(3, 502))
    text = deck(parts=[(1, 2, 3)], configurations=[tree], timelines=LONG)
    assert agrees(fly(text)["parts"][2]["failures"], 1 / 3)


@pytest.mark.parametrize("level", ["mission", "system", "subsystem"])
def test_allowed_downtime_delays_the_abort(level):
    hours = {"mission": 99999, "system": 100000, "subsystem": 100000, level: 30}
    tree = configuration(
        group(1, 502, 1) + group(1, 501, 502), 501, {502: hours["subsystem"]}, hours["system"]
    )
    figures = fly(deck(configurations=[tree], policy=(1, hours["mission"], 1, 1)))
    assert agrees(figures["reliability"], math.exp(-0.7))
    assert agrees(figures["readiness"], unrepaired(0.01))
    assert figures["parts"][0]["percent_of_mission_failures"].value == pytest.approx(100)


def test_a_phase_allowance_restarts_in_each_phase_but_the_missions_does_not():
    by_phase = configuration(group(1, 501, 1), allowed=60)
    common = {"flags": (1, 1), "timelines": TWO_PHASES}
    text = deck(configurations=[by_phase], policy=(1, 99999, 1, 1), **common)
    assert fly(text)["reliability"].value == 1
    assert agrees(fly(deck(policy=(1, 60, 1, 1), **common))["reliability"], math.exp(-0.4))


def test_a_subsystem_can_abort_a_mission_while_the_system_is_up():
    tree = configuration(group(1, 502, 1) + group(1, 501, 502, 2), 501, {502: 0})
    figures = fly(deck(parts=[(1, 2)], configurations=[tree], policy=(1, 99999, 1, 1)))
    assert agrees(figures["reliability"], math.exp(-1))
    assert figures["parts"][1]["unreliability"].value == 0


def test_mean_up_and_down_times():
    text = deck([part_type(mtbf=10, mttr=2)], timelines=[timeline([(1, 50000)])])
    figures = fly(text, 50, repair_at_once=True)
    assert agrees(figures["mean_up_time"], 10)
    assert agrees(figures["mean_down_time"], 2)


@pytest.mark.parametrize(
    ("spares", "levels"),
    [(stocked(2), 2), (("", numbers(2, 9, 9)), 2), ((f"{'':20} 1.1", numbers(10)), 11)],
    ids=["inventory card", "ship, tender and base", "factor"],
)
def test_stock_lasts_for_as_many_failures_when_nothing_returns(spares, levels):
    text = deck([part_type(mtbf=15, mttr=0, shop="9E30")], spares=spares)
    survival = stats.poisson.cdf(levels, 100 / 15)
    assert agrees(fly(text, repair_at_once=True)["instant_availability"], survival)


def test_the_factor_rounds_up():
    assert report(deck(spares=(f"{'':20} 1.5", numbers(3)))).data()["stock"] == (5,)


def test_corrected_stock_is_the_repairman_model():
    chain = {(0, 1): 1 / 20, (1, 2): 1 / 20, (1, 0): 1 / 30, (2, 1): 2 / 30}
    text = deck([part_type(mtbf=20, mttr=0, shop=30)], spares=stocked(1))
    assert agrees(fly(text, repair_at_once=True, corrected=True)["ava"], markov(chain, [0, 1], 100))


def test_the_original_gains_a_spare_with_each_stockout():
    text = deck([part_type(mtbf=20, mttr=0, shop=30)], spares=stocked(1), timelines=LONG)
    original, corrected = (fly(text, 500, repair_at_once=True, corrected=c) for c in (False, True))
    assert original["types"][0]["stockouts"].value < 10 < corrected["types"][0]["stockouts"].value


@pytest.mark.parametrize(
    ("bcm", "corrected", "off_ship"), [(0.3, False, 0.3), (0.8, False, 0.6875), (0.8, True, 0.8)]
)
def test_bcm_rate_and_the_two_pipeline_times(bcm, corrected, off_ship):
    chain = {(0, 1): off_ship / 20, (1, 0): 1 / 60, (0, 2): (1 - off_ship) / 20, (2, 0): 1 / 5}
    text = deck([part_type(mtbf=20, mttr=0, shop=5)], spares=stocked(0), supply=(60, bcm))
    assert agrees(
        fly(text, repair_at_once=True, corrected=corrected)["ava"], markov(chain, [0], 100)
    )


def test_administrative_delay_counts_only_when_corrected():
    text = deck([part_type(mttr=0, admin=500)], spares=stocked(0), supply=(0, 1))
    assert fly(text, repair_at_once=True)["ava"].value == 1
    assert agrees(fly(text, repair_at_once=True, corrected=True)["ava"], unrepaired(0.01))


def test_wartime_in_a_second_timeline():
    war = timeline(wartime=1, factors=(2, 3))
    types = [part_type(mtbf=20, mttr=0, shop=5)]
    text = deck(types, spares=stocked(0), supply=(5, 0.2), timelines=[timeline(), war])
    peace, war = report(text, missions=20_000, repair_at_once=True).data()["timelines"]
    chain = {(0, 1): 0.4 / 20, (1, 0): 1 / 99999, (0, 2): 0.6 / 20, (2, 0): 1 / 15}
    assert agrees(peace["ava"], repaired(20, 5))
    assert agrees(war["ava"], markov(chain, [0], 100))


def test_days_repeat_the_cycle_and_ntime_divides_avmup():
    cycle = [(1, 3), (2, 9), (1, 3), (2, 9)]
    figures = fly(deck(flags=(1, 2), policy=(0, 0, 1, 1), timelines=[timeline(cycle, 10, 0, 120)]))
    assert figures["mission_hours"] == 240
    assert agrees(figures["avmup"], 1 - 60 * (1 - unrepaired(0.01, 60)) / 120)


def test_a_flight_that_starts_down_counts_whole():
    text = deck([part_type(mtbf=0.001, mttr=1)], timelines=[timeline([(1, 10), (1, 40)])])
    assert fly(text, 20)["avmup"].value < 0.001 < 0.7 < fly(text, 20)["ava"].value


def test_staggered_subsystems_fly_their_own_hours():
    tree = group(1, 502, 1) + group(1, 503, 2) + group(2, 501, 502, 503)
    text = deck(
        parts=[(1, 2)],
        configurations=[configuration(tree, 501, {502: 100000, 503: 100000, 501: 100000})],
        flags=(0, 2),
        policy=(0, 0, 1, 1),
        timelines=TWO_PHASES,
    )
    first, second = fly(text, stagger=(30,))["subsystems"]
    up_hours = integrate.quad(lambda t: math.exp(-np.clip(t - 30, 0, 50) / 100), 0, 100)[0]
    assert agrees(first["ava"], (unrepaired(0.01, 50) + math.exp(-0.5)) / 2)
    assert agrees(second["ava"], up_hours / 100)
    assert agrees(second["avmup"], unrepaired(0.01, 50))
