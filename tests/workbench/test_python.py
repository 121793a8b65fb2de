"""`import sparedeck` does what the commands do."""

import io
import json
import subprocess
import sys
import warnings
from importlib.metadata import version

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import sparedeck
from sparedeck.formats import api
from sparedeck.formats.programs import PACKAGES
from sparedeck.workbench.programs import verbs_of

from support import DECKS, SAMPLES, invoke, invoke_json, load_tool
from support.verbs import EVERY_VERB, as_flags, result_of

SERIES, CASE1, FLOAT = SAMPLES["tiger"], SAMPLES["dyna-metric"], SAMPLES["amc-float"]


def test_every_verb_is_a_method_and_is_tried_here():
    verbs = {(program, verb) for program in PACKAGES for verb in verbs_of(program)}
    assert verbs - {("preprocessor", "run")} == set(EVERY_VERB)
    assert all(hasattr(sparedeck.Deck, verb) for _, verb in verbs)


@pytest.mark.parametrize("tool", ["tiger", "dyna-metric", "acim", "amc-float", "small-fleet"])
def test_every_option_of_a_command_is_one_of_its_verb(tool):
    files = {"deck", "items", "item_data", "pipeline_file", "model_deck", "write_deck", "plot"}
    forms = {"format", "table", "file", "asa", "version"}
    reading = {"encoding", "tab_stops", "blanks", "stream"}
    for name, command in load_tool(tool).commands.items():
        verb = verbs_of("preprocessor" if name == "preprocess" else tool)[name]
        flags = {option.name for option in command.params} - files - forms - reading
        assert flags <= set(verb.option_names)


@pytest.mark.parametrize(("program", "verb"), EVERY_VERB)
def test_a_verb_gives_what_its_command_gives(program, verb):
    deck, options = EVERY_VERB[program, verb]
    tool = "dyna-metric" if program == "preprocessor" else program
    assert result_of(program, verb).data() == invoke_json(tool, verb, deck, *as_flags(options))


@pytest.mark.parametrize(("program", "verb"), EVERY_VERB)
def test_every_table_is_a_frame_with_one_value_to_a_cell(program, verb):
    result = result_of(program, verb)
    assert len(result.frame())
    for name in result.tables:
        frame = result.frame(name)
        assert all(pd.api.types.is_scalar(cell) for cell in frame.to_numpy().flat)
        if len(frame):
            text = io.StringIO(result.text("csv", table=name))
            assert list(pd.read_csv(text).columns) == list(frame.columns)
    assert f" {verb}: " in repr(result).splitlines()[0]
    assert "<table>" in result._repr_html_()


def test_an_estimate_is_two_columns():
    result = result_of("tiger", "run")
    (first, *_) = result.data()["timelines"][0]["types"]
    row = result.frame("types").iloc[0]
    assert {"value": row.stockouts, "se": row.stockouts_se} == first["stockouts"]
    assert result.figures["avmup_se"] == result.data()["timelines"][0]["avmup"]["se"]


def test_the_command_gives_one_table_or_names_them():
    table = invoke("dyna-metric", CASE1, "--trials", 3, "--format", "csv", "--table", "days")
    assert pd.read_csv(io.StringIO(table.stdout)).day.tolist() == [150, 153, 157, 160, 165, 180]
    wrong = invoke("amc-float", "run", FLOAT, "--table", "dais")
    assert (wrong.exit_code, wrong.stdout) == (2, "")
    assert "allocations, curve" in wrong.stderr


def test_plot_and_save(tmp_path):
    result = result_of("amc-float", "run")
    assert isinstance(result.plot(), Figure)
    assert result.plot()._repr_png_().startswith(b"\x89PNG")
    starts = {"png": b"\x89PNG", "html": b"<!DOCTYPE", "xlsx": b"PK", "json": b"{", "csv": b"goal"}
    for suffix, start in starts.items():
        result.save(tmp_path / f"a.{suffix}")
        assert (tmp_path / f"a.{suffix}").read_bytes().lstrip().startswith(start)


def test_a_search_hands_back_the_stocked_deck(tmp_path):
    deck, options = EVERY_VERB["tiger", "optimize"]
    best = sparedeck.read(deck).optimize(**options, write_deck=tmp_path / "stocked.dat")
    assert best.deck.run(missions=1).data()["stock"] == best.data()["stock"]
    assert (tmp_path / "stocked.dat").read_bytes() == best.deck.to_bytes()


def test_numpy_numbers_are_numbers():
    deck = sparedeck.read(SERIES)
    plain = deck.run(missions=10, seed=3, stock=[1] * 8, corrected=True)
    given = deck.run(trials=np.int32(10), seed=np.float64(3), stock=np.ones(8), corrected=np.True_)
    assert given.data() == plain.data()
    exported = deck.export()
    exported["cards"][0]["types"] = np.int64(8)
    assert sparedeck.punch(exported).export() == deck.export()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"missions": "10"}, "expected a whole number"),
        ({"missions": 2.5}, "expected a whole number"),
        ({"corrected": "no"}, "expected True or False"),
        ({"mission": 10}, "has no option 'mission'"),
        ({"missions": 10, "trials": 20}, "under two names"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(sparedeck.ModelError, match=message):
        sparedeck.read(SERIES).run(**options)


def test_a_verb_of_another_program_is_refused():
    with pytest.raises(sparedeck.ModelError, match="no verb 'optimize'; its verbs: run"):
        sparedeck.read(FLOAT).optimize(budget=1)


def test_a_decks_warning_is_a_python_warning_and_stays_with_the_result():
    ship = sparedeck.read(DECKS / "tiger" / "ship.dat").changed({"scenario.days": 1})
    ship = ship.changed({"phases.types": [1], "phases.hours": [24]})
    with pytest.warns(sparedeck.DeckWarning, match="NDAYS") as caught:
        year = ship.changed({"scenario.days": 365})
    assert caught[0].filename == __file__
    result = year.run(missions=5)
    assert "NDAYS" in result.warnings[0]
    assert "NDAYS" in repr(result)
    assert "NDAYS" in result.text("html")
    with pytest.warns(sparedeck.DeckWarning, match="NDAYS"):
        sparedeck.read(year.to_bytes())
    with warnings.catch_warnings(action="error"):
        year.changed({"seed": 5})


def test_a_note_made_during_the_run_stays_with_the_result():
    result = sparedeck.read(SERIES).run(precision=1e-9, missions=100)
    assert any("stopped at the cap" in note for note in result.notes)


def test_the_tools():
    printout, other = FLOAT.with_suffix(".txt"), FLOAT.with_name("b2.txt")
    assert sparedeck.verify(FLOAT, printout).passed
    assert not sparedeck.verify(sparedeck.read(FLOAT), other).passed
    assert sparedeck.verify(program="amc-float").passed
    assert sparedeck.diff(printout, printout).passed
    assert len(sparedeck.diff(printout, other, relative=np.float64(0.01)).frame())
    assert not sparedeck.check(FLOAT, printout).passed
    assert "method" in sparedeck.read(FLOAT).explain().frame().field.tolist()


def test_the_first_name_of_the_interface_is_the_same_interface():
    assert all(getattr(api, name) is getattr(sparedeck, name) for name in api.__all__)
    assert all(getattr(sparedeck, name) for name in dir(sparedeck))


def test_python_m_runs_every_command():
    def output(*arguments):
        command = [sys.executable, "-m", "sparedeck", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    assert output("--version") == f"sparedeck {sparedeck.__version__}\n"
    assert version("sparedeck") == sparedeck.__version__
    assert json.loads(output("amc-float", "run", FLOAT, "--format", "json"))["method"] == 1


def test_a_study_written_as_cards_says_which_flags_they_need(tmp_path):
    with pytest.warns(sparedeck.DeckWarning, match="give --corrected --repair-at-once"):
        sparedeck.read(DECKS / "studies" / "tiger").write(tmp_path / "plant.dat")


def test_a_run_writes_its_pipeline_file(tmp_path):
    sparedeck.read(CASE1).run(trials=2, pipeline_file=tmp_path / "a")
    invoke("dyna-metric", CASE1, "--trials", 2, "--pipeline-file", tmp_path / "b")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
