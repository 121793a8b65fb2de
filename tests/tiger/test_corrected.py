"""Each fault of the original: kept and noted by default, and gone with --corrected."""

import math
import re

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.tiger import confidence
from sparedeck.engines.tiger.model import Stopping

from support import DECKS, invoke, invoke_json
from support.tiger import (
    agrees,
    configuration,
    deck,
    fly,
    group,
    listing,
    part_type,
    report,
    rule,
    stocked,
    timeline,
)
from support.tiger_systems import PUMP_PLANT, punched

PLANT = punched(PUMP_PLANT)
SHIP = {"corrected": True, "repair_at_once": True}
WATCHES = [timeline([(1, 6)] * 4, 30)]
SORTIES = [timeline([(1, 3), (2, 9)] * 2, 90)]


def notes(text, **options):
    return " ".join(report(text, **{"missions": 200, **options}).notes())


def test_a_plant_with_one_long_phase_is_told_which_flags_it_needs():
    assert "up to 8,760 hours later" in notes(PLANT)
    assert "use --repair-at-once --corrected" in notes(PLANT)
    assert notes(PLANT, corrected=True).endswith("use --repair-at-once")
    assert notes(PLANT, **SHIP) == ""
    assert agrees(fly(PLANT, **SHIP)["ava"], PUMP_PLANT.ava())
    assert PUMP_PLANT.ava() == pytest.approx(0.761, abs=5e-4)


@pytest.mark.parametrize(
    ("change", "noted"),
    [
        ({"timelines": WATCHES}, True),
        ({"timelines": [timeline([(1, 500), (2, 8)] * 2, 2)], "flags": (0, 2)}, True),
        ({"timelines": SORTIES, "flags": (0, 2)}, False),
        ({"timelines": WATCHES, "types": [part_type(mttr=500)]}, False),
        ({"timelines": WATCHES, "types": [part_type(mttr=500)], "policy": (1, 8, 1, 1)}, True),
        ({"flags": (1,)}, False),
        ({"types": [part_type(mttr=9999)]}, False),
    ],
    ids=[
        "watches",
        "patrols",
        "sorties",
        "long repairs",
        "a short allowance",
        "no repair",
        "never repaired",
    ],
)
def test_the_note_on_long_phases_comes_only_where_the_wait_matters(change, noted):
    assert ("--repair-at-once" in notes(deck(**change))) == noted


@pytest.mark.parametrize("name", ["series", "parallel", "validation-series", "lifetime-parallel"])
def test_the_decks_of_the_thesis_get_no_such_note_and_no_warning(name):
    said = invoke("tiger", "run", DECKS / "tiger" / f"{name}.dat").stderr
    assert "--repair-at-once" not in said
    assert said.count("\n") == 1


def test_repair_starts_when_the_deck_phase_begins():
    text = deck([part_type(mtbf=20)], flags=(1, 2), timelines=SORTIES)
    assert fly(text, 2000, corrected=True)["ava"].value == pytest.approx(0.959, abs=1e-3)
    assert fly(text, 2000)["ava"].value < 0.85
    assert "starts at that phase's end" in notes(text)


def test_a_repair_goes_at_the_pace_of_the_present_phase():
    days = [timeline([(1, 100), (2, 20)] * 2, 10)]
    text = deck([part_type(mttrs=(200, 2))], flags=(0, 0), timelines=days)
    assert fly(text, **SHIP)["ava"].value == pytest.approx(0.713, abs=2e-3)
    assert fly(text, 2000, repair_at_once=True)["ava"].value < 0.42
    assert "keeps the MTTR" in notes(text, repair_at_once=True)


def man_hours(text, **options):
    return float(re.search(r"-{10}\n +\d+ +\S+ +(\S+)", listing(text, missions=2000, **options))[1])


def test_man_hours_come_from_card_11b():
    text = deck([part_type(mttrs=(8,))], timelines=[timeline([(1, 1000)])])
    assert man_hours(text, **SHIP) == pytest.approx(8 * 1000 / 108, rel=0.03)
    assert man_hours(text, repair_at_once=True) == pytest.approx(1000 / 108, rel=0.03)
    assert "man-hours" in notes(text, repair_at_once=True)


def test_man_hours_weigh_each_phase_by_the_work_done_in_it():
    text = deck(
        [part_type(mttrs=(2, 10))], flags=(0, 0), timelines=[timeline([(1, 3000), (2, 1000)])]
    )
    assert man_hours(text, **SHIP) == pytest.approx(3000 * 2 / 102 + 1000 * 10 / 110, rel=0.03)


def test_the_lower_limit_of_reliability_is_exact():
    perfect = deck([part_type(mtbf=1e9)])
    assert fly(perfect, 50)["reliability_lower_limit"] == 1
    assert fly(perfect, 50, corrected=True)["reliability_lower_limit"] == pytest.approx(0.955, 1e-4)
    figures = fly(deck([part_type(mtbf=500)]), 100, corrected=True)
    successes, limit = round(100 * figures["reliability"].value), figures["reliability_lower_limit"]
    assert stats.binom.sf(successes - 1, 100, limit) == pytest.approx(stats.norm.sf(1.28))


def passes(reliability, required, seeds, **options):
    part = part_type(mtbf=-100 / math.log(reliability), mttr=9999)
    text = deck([part], statistics=(1000, 50, required, 1.28))
    runs = (report(text, seed=seed, **options).result.timelines[0] for seed in range(seeds))
    return sum(run.checkpoints[-1].meets_requirement for run in runs) / seeds


def test_the_sequential_test_keeps_its_stated_risk():
    assert passes(0.98, 0.99, 60) > 0.15
    assert passes(0.98, 0.99, 60, corrected=True) <= 0.1
    assert passes(0.99, 0.9, 20, corrected=True) == 1
    assert "too high for so few" in " ".join(
        report(deck([part_type(mtbf=1e9)], statistics=(1000, 50, 0.99, 1.28))).notes()
    )


@pytest.mark.parametrize("required", [0.5, 0.9, 0.99])
def test_all_checks_together_pass_a_marginal_system_no_more_often_than_stated(required):
    stopping, tests = Stopping(1000, 50, required, 1.28), 20_000
    aborts = stats.binom.rvs(50, 1 - required, size=(tests, 20), random_state=1).cumsum(axis=1)
    missions = np.array(stopping.checks)
    going = (1 - aborts / missions > required).cumprod(axis=1)
    shown = stats.binom.cdf(aborts, missions, 1 - required) <= confidence.risk_a_check(stopping)
    assert 0.06 < (going * shown).any(axis=1).mean() <= 0.1003 + 3 * math.sqrt(0.09 / tests)


def test_a_long_run_has_a_true_limit_no_mdt_and_no_asterisks():
    text = deck([part_type(mtbf=1000, mttr=9999)])
    printed = listing(text, missions=100_000, corrected=True)
    mean, limit = (float(x) for x in re.findall(r"(?:FAILURES|90, MTBMF) IS +(\S+)", printed))
    assert limit / mean == pytest.approx(0.987, abs=1e-3)
    assert re.search("MDT IS +UNKNOWN", printed)
    assert "*" not in printed
    assert "MISSIONS=100000" in listing(text, missions=100_000)
    assert "the MTBMF's limit" in notes(text, missions=1000)


def test_with_no_failure_there_is_a_limit_but_no_mean():
    figures = invoke_json("tiger", "run", "-", "--corrected", input=deck([part_type(mtbf=1e9)]))
    assert figures["timelines"][0]["mtbmf"]["value"] is None
    assert re.search(r"MTBMF IS +1085\.7", listing(deck([part_type(mtbf=1e9)]), corrected=True))


def test_mean_down_time_counts_the_outages_that_the_end_cuts_short():
    text = deck([part_type(mtbf=50, mttr=60)])
    assert agrees(fly(text, **SHIP)["mean_down_time"], 60)
    assert fly(text, repair_at_once=True)["mean_down_time"].value < 30


def test_nothing_comes_back_from_off_ship_in_wartime():
    war = [timeline([(1, 9000)], wartime=1)]
    text = deck([part_type(mtbf=1)], spares=stocked(0), supply=(5, 1), timelines=war)
    assert fly(text, 500, **SHIP)["parts"][0]["failures"].value == 1


@pytest.mark.parametrize("corrected", [False, True])
def test_a_standby_answers_to_each_of_its_cards(corrected):
    tree = configuration(group(2, 501, 1, 2, 3) + rule(-3, 1) + rule(-3, 2))
    text = deck([part_type(mttr=9999)], parts=[(1, 2, 3)], configurations=[tree])
    assert agrees(fly(text, corrected=corrected)["reliability"], 3 * math.exp(-2))


@pytest.mark.parametrize(
    ("duty", "corrected", "level"), [(0, False, 7), (2, True, 7), (2, False, 12)]
)
def test_the_stock_rules_take_the_duty_of_card_11a(duty, corrected, level):
    types = [part_type(mtbf=25, duty=duty, shop=400, duties=(1,))]
    text = deck(types, spares=stocked(0)).replace(" 0.0\n", " 1.0\n", 1)
    run = report(text, corrected=corrected)
    assert run.data()["stock"] == (level,)
    assert ("variable duty cycle" in " ".join(run.notes())) == (level == 12)


def test_given_stock_is_not_called_acims():
    text = deck(spares=stocked(2))
    assert "COST OF ACIM INVENTORY" in listing(text)
    assert "COST OF GIVEN INVENTORY =         2000." in listing(text, corrected=True)
    assert "INVENTORY" not in listing(deck(), corrected=True)
