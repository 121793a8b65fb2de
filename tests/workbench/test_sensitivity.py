"""`sparedeck sensitivity`."""

import numpy as np
import pytest

import sparedeck
from sparedeck.engines.screening import screen
from sparedeck.formats.programs import PACKAGES
from sparedeck.workbench.whatif.inputs import LEVERS, inputs_of

from benchmarks.decks.whatif import machine, machine_availability
from support import DECKS, SAMPLES, invoke, invoke_json, parse

RADIOS = SAMPLES["small-fleet"]


def test_effects_agree_with_the_closed_form_and_come_in_order():
    mtbfs = [400, 50, 3000]
    rows = sparedeck.sensitivity(machine(mtbfs), by=0.25, trials=200).data()["inputs"]
    swings = [abs(row["high"] - row["low"]) for row in rows]
    assert swings == sorted(swings, reverse=True)
    assert {row["name"] for row in rows[:2]} == {"Part 2"}
    for place, mtbf in enumerate(mtbfs):
        row = next(r for r in rows if (r["name"], r["input"]) == (f"Part {place + 1}", "MTBF"))
        low, high = ([*mtbfs[:place], mtbf * k, *mtbfs[place + 1 :]] for k in (0.75, 1.25))
        exact = machine_availability(high) - machine_availability(low)
        assert abs(row["swing"]["value"] - exact) < 3.9 * row["swing"]["se"]


def test_a_rows_field_reproduces_it():
    deck, options = sparedeck.read(RADIOS), {"fleet": 3, "hours": 7.2}
    rows = sparedeck.sensitivity(deck, **options).data()["inputs"]
    assert (len(rows), rows[0]["field"]) == (7, "hours")
    for row in rows[1:]:
        low = deck.changed({row["field"]: "*0.8"}).run(**options).figures["availability"]
        assert row["low"] == pytest.approx(low)


def test_stands_and_the_flying_programme_move_and_noise_is_marked():
    data = invoke_json(
        "sparedeck", "sensitivity", DECKS / "studies" / "dyna-metric", "--trials", 40
    )
    rows = {(row["name"], row["input"]): row for row in data["inputs"]}
    stands, flying = rows["Avionics at Depot", "stands"], rows["", "sortie rate"]
    assert (stands["low_input"], stands["high_input"]) == (1, 3)
    assert stands["low"] > data["base"]["value"] > stands["high"]
    assert flying["low"] < data["base"]["value"] < flying["high"]
    assert not stands["within_noise"]
    assert any(row["within_noise"] for row in data["inputs"])


@pytest.mark.parametrize("program", PACKAGES)
def test_every_lever_names_real_fields_and_finds_inputs(program):
    deck = parse(program, SAMPLES[program].read_text())
    fields = {f"{kind.name}.{name}" for kind in deck.format.layouts for name in kind.named}
    assert {field for lever in LEVERS[program] for field in lever.fields.split()} <= fields
    assert inputs_of(deck, {})


def test_a_run_that_meets_a_goal_is_judged_by_its_cost():
    data = sparedeck.sensitivity(SAMPLES["amc-float"]).data()
    assert data["figure"] == "cost"
    assert all(row["high"] <= row["low"] for row in data["inputs"] if row["input"] == "MTBF")
    assert (
        sparedeck.sensitivity(SAMPLES["amc-float"], budget=20000).data()["figure"] == "availability"
    )


@pytest.mark.parametrize("seed", range(5))
def test_screening_finds_the_largest_effects_and_bounds_the_rest(seed):
    effects = np.random.default_rng(seed).lognormal(0, 2, 600)
    groups = []

    def effect_of(group):
        groups.append(group)
        return effects[group.start : group.stop].sum()

    kept, bound = screen(600, effect_of, 20, 240)
    assert len(groups) <= 240
    assert set(np.argsort(-effects)[:10]) <= set(kept)
    assert np.delete(effects, kept).max() <= bound


def test_screening_a_large_deck_keeps_what_brute_force_ranks_first():
    random = np.random.default_rng(3)
    rows = [
        f"p{n},1,1,1,{random.lognormal(9, 1.5):.0f},{random.uniform(2, 9):.1f}" for n in range(40)
    ]
    deck = sparedeck.read(
        "\n".join(["name,installed,required,spares,mtbf_hours,repair_days", *rows]).encode()
    )
    everything, screened = (
        sparedeck.sensitivity(deck, fleet=4, hours=8, no_interaction=True, top=top)
        for top in (81, 6)
    )
    assert screened.data()["inputs"][:4] == everything.data()["inputs"][:4]
    assert screened.data()["screened_out"] == 75
    assert "screening set aside 75 inputs" in screened.notes[-1]


def test_a_study_keeps_its_names_and_settings(tmp_path):
    study, picture = DECKS / "studies" / "small-fleet", tmp_path / "tornado.png"
    result = invoke("sparedeck", "sensitivity", study, "--plot", picture)
    assert "Operating hours" in result.stdout
    assert picture.read_bytes().startswith(b"\x89PNG")
