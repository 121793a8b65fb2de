"""The interaction run to convergence, against closed forms, a Markov chain and a simulation."""

import random
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.smallfleet.model import Part

from references.fleet_chain import markov_chain
from references.fleet_simulation import simulated
from support import invoke, invoke_json
from support.smallfleet import HOURS, computed, generated, radios, simulated_for

HEADER = "name,installed,required,spares,mtbf_hours,repair_days\n"
EQUAL_200 = HEADER + "".join(f"p{number},1,1,0,14400,10\n" for number in range(200))
SCENARIO = "-", "--fleet", 3, "--hours", 7.2


def test_the_simulation_agrees_with_the_chain():
    found, errors = simulated(radios(), 3, 16, days=100_000)
    assert (abs(found - markov_chain(radios(), 3, 16)) <= 4 * errors + 1e-9).all()


def test_two_hundred_types_whose_loads_add_up_to_one():
    """Each unit is up half the time, whatever the others do."""
    found = invoke_json("small-fleet", "run", *SCENARIO, input=EQUAL_200)
    assert found["at_least"] == pytest.approx([1, 0.875, 0.5, 0.125])
    search = invoke_json("small-fleet", "hours", *SCENARIO, "--goal", 0.5, input=EQUAL_200)
    assert search["hours"] == 7.2


def test_the_papers_rule_stops_early_and_both_runs_say_so():
    early = invoke_json("small-fleet", "run", *SCENARIO, "--early-stop", input=EQUAL_200)
    assert (early["passes"], round(early["availability"], 3)) == (2, 0.310)
    for options in ([], ["--early-stop"]):
        note = invoke("small-fleet", "run", *SCENARIO, *options, input=EQUAL_200).stderr
        assert "(--early-stop) gives 0.310" in note
        assert "gives 0.500" in note


def test_a_short_list_names_the_correction_where_it_matters():
    text = HEADER + "a,6,6,0,200,5\nb,1,1,0,900,5\n"
    assert "--corrected gives" in invoke("small-fleet", "run", *SCENARIO, input=text).stderr
    assert not invoke("small-fleet", "run", *SCENARIO, "--corrected", input=text).stderr


@pytest.mark.parametrize("fleet", [1, 7, 300])
def test_exact_without_spares_or_redundancy(fleet):
    parts = [Part(str(n), 1 + n % 3, 1 + n % 3, 0, 300 + 90 * n, 2 + n) for n in range(25)]
    odds = [part.installed * HOURS * part.repair_days / part.mtbf_hours for part in parts]
    found = computed(parts, fleet, HOURS)
    expected = stats.binom.sf(np.arange(fleet + 1) - 1, fleet, 1 / (1 + sum(odds)))
    assert found.at_least == pytest.approx(expected, abs=1e-9)
    holes = fleet * np.array(odds) / (1 + sum(odds))
    assert [part.holes for part in found.parts] == pytest.approx(holes)


@pytest.mark.parametrize(("installed", "required", "spares"), [(1, 1, 3), (3, 2, 2), (4, 1, 1)])
def test_exact_for_one_type(installed, required, spares):
    parts = [Part("a", installed, required, spares, 60, 5)]
    found = computed(parts, 3, HOURS, corrected=True)
    assert found.at_least == pytest.approx(markov_chain(parts, 3, HOURS))


def test_the_busiest_repair_loop_sets_the_units_up():
    """4,500 spares, each 50 days away, support 9 units that each use 10 a day."""
    parts = [Part(str(n), 1, 1, 4500 + 300 * n, 1, 50) for n in range(20)]
    assert computed(parts, 20, 10).mean_units_up == pytest.approx(9, abs=0.05)


@pytest.mark.parametrize("seed", range(8))
def test_within_two_hundredths_of_the_simulation(seed):
    parts, fleet = generated(seed, types=(20, 150)[seed // 4])
    truth, errors = simulated_for(parts, fleet, strikes=150_000)
    assert (abs(computed(parts, fleet, HOURS).at_least - truth) <= 0.02 + 3 * errors).all()


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("types", "corrected"), [(4, False), (4, True), (30, False)])
def test_properties(seed, types, corrected):
    parts, fleet = generated(seed, types)
    draw = random.Random(seed)

    def availability(parts, hours=HOURS):
        return np.array(computed(parts, fleet, hours, corrected=corrected).at_least)

    def changing(**fields):
        return availability([replace(parts[0], **fields), *parts[1:]])

    before = availability(parts)
    assert availability(draw.sample(parts, types)) == pytest.approx(before, abs=1e-8)
    assert (changing(spares=parts[0].spares + 1) >= before - 1e-8).all()
    assert (changing(repair_days=parts[0].repair_days / 2) >= before - 1e-8).all()
    assert (changing(required=1) >= before - 1e-8).all()
    assert (availability(parts, HOURS - 1) >= before - 1e-8).all()


def test_splitting_an_unstocked_type_in_two_changes_nothing():
    parts, fleet = generated(1, 25)
    whole, half = Part("whole", 4, 4, 0, 3000, 9), Part("half", 2, 2, 0, 3000, 9)
    expected = computed([*parts, whole], fleet, HOURS).at_least
    assert computed([*parts, half, half], fleet, HOURS).at_least == pytest.approx(expected)
