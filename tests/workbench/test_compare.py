"""`sparedeck compare`, against systems whose true difference is known."""

import numpy as np
import pytest
from scipy import stats

import sparedeck
from sparedeck.engines.batch_means import paired_difference, split

from benchmarks.decks.whatif import machine, machine_availability, squadron
from support import DECKS, SAMPLES, invoke, invoke_json

SERIES, RADIOS = SAMPLES["tiger"], SAMPLES["small-fleet"]
FLEET = "--fleet", 3, "--hours", 7.2


def difference(result, figure, day=None):
    rows = result.data()["differences"]
    return next(row for row in rows if (row["figure"], row["day"]) == (figure, day))


def test_intervals_from_unequal_blocks_cover_95_percent():
    random, sizes, repeats = np.random.default_rng(1), [*split(103, 10), *split(900, 10)], 4000
    covered = 0
    for _ in range(repeats):
        found = paired_difference(random.normal(1, np.power(sizes, -0.5)), [0] * 20, sizes)
        covered += abs(found.value - 1) <= found.half_width
    assert stats.binomtest(covered, repeats, 0.95).pvalue > 0.001


def test_intervals_cover_the_exact_difference_over_repeated_seeds():
    base, seeds = machine([100]), 40
    truth = machine_availability([120]) - machine_availability([100])
    rows = [
        difference(sparedeck.compare(base, set={"mtbf": "*1.2"}, trials=20, seed=seed), "ava")
        for seed in range(seeds)
    ]
    assert sum(row["low"] <= truth <= row["high"] for row in rows) >= stats.binom.ppf(
        0.001, seeds, 0.95
    )
    scores = [(row["value"] - truth) / row["se"] for row in rows]
    assert abs(np.mean(scores)) < 3.3 * np.std(scores) / np.sqrt(seeds)


def test_the_fleets_difference_agrees_with_palms_theorem():
    """With no stock and free repair, a unit in the pipeline is an aircraft short of it."""
    result = sparedeck.compare(squadron([10]), set={"depot_repair_days": "+2"}, trials=400)
    row = difference(result, "nfmc", 60)
    assert abs(row["value"] - 2 * 100 * 10 / 1000) < 3.3 * row["se"]
    assert (row["real"], row["verdict"]) == (True, "worse")


def test_pairing_cancels_the_noise_of_the_parts_that_do_not_change():
    base = machine([100] * 9 + [5000])
    row = difference(sparedeck.compare(base, set={"[Part 10].mtbf": "*2"}, trials=100), "ava")
    assert row["se"] < row["in_base"]["se"] / 3


def test_a_case_that_is_the_base_is_the_same():
    data = invoke_json("sparedeck", "compare", SERIES, SERIES, "--trials", 20)
    assert {(row["value"], row["se"], row["verdict"]) for row in data["differences"]} == {
        (0, 0, "the same")
    }


def test_a_tiny_change_is_not_called_real_on_one_lucky_trial():
    result = sparedeck.compare(SERIES, set={"equipment_type[1].mtbf": "*1.001"}, trials=40)
    assert not difference(result, "avmup")["real"]


def test_precision_runs_until_the_difference_is_sharp():
    options = {"set": {"mtbf": "*1.2"}, "precision": 0.0005}
    result = sparedeck.compare(machine([100]), **options)
    row = difference(result, "avmup")
    assert result.data()["trials"] > 1000
    assert row["high"] - row["value"] <= 0.0005
    assert (
        "stopped at the cap of 50"
        in sparedeck.compare(machine([100]), trials=50, **options).notes[0]
    )


def test_cases_are_named_priced_and_ranked():
    sets = "--set", "More stock: stock.levels=+1; mttr=1", "--set", "mtbf=*0.8"
    data = invoke_json("sparedeck", "compare", SERIES, *sets, "--trials", 100)
    costs = {row["case"]: row["value"] for row in data["differences"] if row["figure"] == "cost"}
    one_of_each = sum(sparedeck.read(SERIES).values("supply.cost"))
    assert costs == {"More stock": pytest.approx(one_of_each), "mtbf=*0.8": 0}
    assert data["conclusion"].startswith('"More stock" is better than "mtbf=*0.8"')


def test_the_bytes_do_not_depend_on_the_cores():
    command = "sparedeck", "compare", SERIES, "--set", "mtbf=*1.1", "--trials", 45, "--jobs"
    assert invoke(*command, 1).stdout == invoke(*command, 3).stdout


def test_a_deterministic_program_differs_exactly_and_an_option_can_make_a_case():
    data = invoke_json("sparedeck", "compare", RADIOS, *FLEET, "--set", "hours=9")
    run = sparedeck.read(RADIOS).run
    exact = (
        run(fleet=3, hours=9).figures["availability"]
        - run(fleet=3, hours=7.2).figures["availability"]
    )
    assert (data["differences"][0]["value"], data["differences"][0]["se"]) == (exact, 0)


def test_a_study_beside_its_own_deck_is_warned_of():
    study = sparedeck.read(DECKS / "studies" / "tiger")
    notes = sparedeck.compare(study, sparedeck.read(study.to_bytes()), trials=20).notes
    assert any("runs with --corrected; give it to both" in note for note in notes)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((SERIES,), "give a second deck, or --set"),
        ((SERIES, RADIOS), "only decks of one program"),
        ((SERIES, "--set", "mtbff=1"), "did you mean equipment_type.mtbf"),
        ((SERIES, "--set", "mtbf"), "is not FIELD=VALUE"),
        ((SERIES, SERIES, "--trials", 5), "at least 20 trials"),
        ((SERIES, SERIES, "--trials", 20, "--figure", "speed"), "the figures: ava, avmup"),
        ((SERIES, SERIES, "--fleet", 3), "--fleet does not apply to tiger"),
        ((RADIOS, RADIOS, *FLEET, "--precision", 0.1), "--precision does not apply"),
    ],
)
def test_refusals(arguments, message):
    result = invoke("sparedeck", "compare", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_file_can_be_given_a_name():
    data = invoke_json("sparedeck", "compare", RADIOS, RADIOS, *FLEET, "--name", "Again")
    assert [case["case"] for case in data["cases"]] == ["Again"]
