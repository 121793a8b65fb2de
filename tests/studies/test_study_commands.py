"""A study goes wherever a deck does, and keeps its names and its settings on the way."""

import json
import re

import pytest

import sparedeck

from support import DECKS, SAMPLES, invoke, invoke_json
from support.studies import AIRFIELDS, PLANT, folder, packed, starter

QUICK = ("--trials", 20, "--jobs", 1)


@pytest.fixture
def plant(tmp_path):
    return folder(tmp_path / "plant", PLANT)


@pytest.fixture
def airfields(tmp_path):
    return folder(tmp_path / "airfields", AIRFIELDS)


def test_settings_are_defaults_that_options_override(plant):
    def modes(*options):
        data = invoke_json("tiger", "run", plant, *QUICK, *options)
        return data["corrected"], data["repair_at_once"]

    assert modes() == (True, True)
    assert modes("--no-corrected") == (False, True)
    (plant / "settings.csv").write_text("Setting,Value\nRepair at once,no\n")
    assert (modes(), modes("--repair-at-once")) == ((True, False), (True, True))


def test_a_small_fleet_needs_no_options():
    study = DECKS / "studies" / "small-fleet"
    plain = invoke("small-fleet", "run", study / "parts.csv", "--fleet", 4, "--hours", 5)
    assert invoke("small-fleet", "run", study).stdout == plain.stdout != ""


@pytest.mark.parametrize(("program", "sheets"), [("tiger", PLANT), ("dyna-metric", AIRFIELDS)])
def test_the_punched_deck_and_its_flags_give_the_studys_listing(program, sheets, tmp_path):
    study, deck = folder(tmp_path / "study", sheets), tmp_path / "deck.dat"
    flags = re.findall("--[a-z-]+", invoke("sparedeck", "punch", study, "-o", deck).stderr)
    assert all(len(line) <= 80 and line.isascii() for line in deck.read_text().splitlines())
    by_deck = invoke(program, "run", deck, *flags, *QUICK)
    assert (by_deck.stdout, by_deck.stderr) == (invoke(program, "run", study, *QUICK).stdout, "")


def test_full_names_are_everywhere_but_in_the_listing(airfields):
    study = sparedeck.read(airfields)
    result = study.run(trials=20, jobs=1, problem_parts=True, pipelines=True)
    shorts = "|".join(map(re.escape, study._deck.study.names.by_short))
    report = result._report
    texts = [result.text("json"), result.text("csv"), repr(result), repr(report.charts())]
    texts += [result.text("csv", table=name) for name in result.tables]
    assert not re.findall(rf"\b({shorts})\b", "".join(texts))
    assert all("North Harbour" in text for text in (*texts[:2], texts[3]))
    assert "NORH" in result.text()


def test_a_changed_study_keeps_names_and_settings_and_speaks_of_cells(plant):
    changed = sparedeck.read(plant).changed(
        {"supply[Cooling water pump].cost": "*2", "group[Pumping].required": 3}
    )
    assert changed.values("cost")[0] == 7000
    data = changed.run(missions=5, jobs=1).data()
    assert data["corrected"]
    assert data["timelines"][0]["types"][0]["name"] == "Cooling water pump"
    with pytest.raises(
        sparedeck.DeckError, match=r"sheet parts, cell C2, MTBF \(hours\): found '0"
    ):
        changed.changed({"equipment_type[Cooling water pump].mtbf": 0})


def test_a_search_lists_full_names_and_writes_a_study(plant, tmp_path):
    stocked = tmp_path / "stocked.xlsx"
    result = invoke(
        "tiger", "optimize", plant, "--budget", 100_000, *QUICK, "--write-deck", stocked
    )
    assert re.search(r"Cooling water pump .* 6 ", result.stdout)
    data = invoke_json("tiger", "run", stocked, *QUICK)
    assert (data["stock"], data["corrected"], data["repair_at_once"]) == ([6, 1, 2], True, True)
    assert data["timelines"][0]["types"][0]["name"] == "Cooling water pump"


def test_a_batch_takes_a_study_by_its_path_or_from_python(plant, tmp_path):
    path = "equipment_type[Cooling water pump].mtbf"
    options = {"vary": {path: [900, 1800]}, "format": "json", "trials": 20, "jobs": 1}
    expected = sparedeck.read(plant).changed({path: 1800}).run(missions=20, jobs=1).data()
    for out, study in (("a", plant), ("b", sparedeck.read(plant))):
        sparedeck.batch(study, tmp_path / out, **options)
        assert json.loads((tmp_path / out / "plant-1800.json").read_text()) == expected


def test_check_and_export(plant, tmp_path):
    assert "a valid tiger study" in invoke("sparedeck", "check", plant).stdout
    assert "give its folder" in invoke("tiger", "run", plant / "parts.csv").stderr
    deck, tables = SAMPLES["acim"], tmp_path / "e2c"
    assert invoke("sparedeck", "export", deck, "--tables", tables).exit_code == 0
    assert invoke("acim", "run", tables).stdout == invoke("acim", "run", deck).stdout


def test_a_study_from_data_frames(airfields):
    pandas = pytest.importorskip("pandas")
    frames = {path.stem: pandas.read_csv(path) for path in airfields.iterdir()}
    expected = sparedeck.read(airfields).to_bytes()
    assert sparedeck.study(**frames).to_bytes() == expected
    frames["stock"] = frames["stock"].set_index("Part").convert_dtypes()
    frames["settings"] = {"Days of analysis": [30, 60, 90]}
    frames["shops"] = frames["shops"].to_dict("records")
    assert sparedeck.study("dyna-metric", **frames).to_bytes() == expected


def test_no_output_replaces_a_sheet(plant):
    result = invoke("tiger", "run", plant, "-o", plant / "parts.csv")
    assert (result.exit_code, (plant / "parts.csv").read_text()) == (2, PLANT["parts"])


def test_the_preprocessor_applies_one_study_to_another():
    shop, model = (
        sparedeck.read(DECKS / "studies" / name) for name in ("preprocessor", "dyna-metric")
    )
    result = shop.preprocess(apply=model)
    assert result.deck.values("shops[Avionics].Module resupply") == [21]
    assert "no stand Accessories" in result.notes[0]
    with pytest.raises(sparedeck.ModelError, match="taken for the shop 'Aviation'"):
        renamed = {
            name: text.replace("Avionics", "Aviation")
            for name, text in starter("dyna-metric").items()
        }
        stands = {
            name: text.replace("Avionics", "Aviary")
            for name, text in starter("preprocessor").items()
        }
        sparedeck.read(packed(stands)).preprocess(apply=sparedeck.read(packed(renamed)))
