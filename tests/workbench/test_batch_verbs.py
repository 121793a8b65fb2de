"""`batch` reaches every verb and option, from the command and from Python."""

import json

import numpy as np
import pandas as pd
import pytest

import sparedeck

from support import SAMPLES, invoke
from support.verbs import EVERY_VERB, SMALL_SYSTEM, STUDIES, as_flags, result_of

SERIES, CASE1, FLOAT = SAMPLES["tiger"], SAMPLES["dyna-metric"], SAMPLES["amc-float"]


def batch(out, *arguments):
    return invoke("sparedeck", "batch", *arguments, "--out", out, "--jobs", 1)


@pytest.mark.parametrize(("program", "verb"), EVERY_VERB)
def test_any_verb(tmp_path, program, verb):
    deck, options = EVERY_VERB[program, verb]
    assert batch(tmp_path, deck, "--verb", verb, *as_flags(options), "--format=json").exit_code == 0
    (report,) = tmp_path.glob("*.json")
    assert json.loads(report.read_text()) == result_of(program, verb).data()


def test_precision(tmp_path):
    batch(tmp_path, SERIES, FLOAT, "--precision", 0.02)
    row = pd.read_csv(tmp_path / "summary.csv").iloc[0]
    assert 1.96 * row.avmup_se <= 0.02
    assert row.missions > 100


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((FLOAT, "--seed", 1), "no deck in the batch takes --seed"),
        ((FLOAT, CASE1, "--trials", 2, "--repair-at-once"), "takes --repair-at-once"),
        ((FLOAT, "--verb", "optimize", "--budget", 1), "amc-float has no verb 'optimize'"),
    ],
)
def test_what_no_deck_takes_is_an_error(tmp_path, arguments, message):
    result = batch(tmp_path / "out", *arguments)
    assert (result.exit_code, message in result.stderr) == (2, True)
    assert not (tmp_path / "out").exists()


def test_the_summary_says_which_day(tmp_path):
    batch(tmp_path, CASE1, "--trials", 5, "--format", "json")
    days = json.loads((tmp_path / "case1.json").read_text())["days"]
    worst = max(days, key=lambda day: day["nfmc_fraction"]["value"])
    row = pd.read_csv(tmp_path / "summary.csv").iloc[0]
    assert (row.day, row.nfmc) == (worst["day"], pytest.approx(worst["nfmc"]["value"]))
    assert row.figures_for == f"day {worst['day']}, the worst of days 150 153 157 160 165 180"


def test_vary_takes_names_and_relative_values_and_reports_rounding(tmp_path):
    path = "equipment_type[ARC158 R/T].mttr"
    batch(tmp_path, SERIES, "--missions", 5, "--vary", f"{path}=*1.5,3,12.34")
    summary = pd.read_csv(tmp_path / "summary.csv")
    assert summary.report.tolist() == ["series-x1.5.txt", "series-3.txt", "series-12.34.txt"]
    assert summary.avmup[0] == summary.avmup[1] > summary.avmup[2]
    assert ["is rounded to 12.3" in notes for notes in summary.notes] == [False, False, True]


def test_from_python_with_a_page_and_stocked_decks(tmp_path):
    deck = sparedeck.read(SMALL_SYSTEM).changed({"order_ship_hours": 240})
    vary = {"mtbf_multiplier": np.linspace(0.9, 1.1, 2)}
    options = {"verb": "optimize", "budget": 3000, "missions": 30, "jobs": 1}
    result = sparedeck.batch(deck, tmp_path, vary=vary, format="html", write_decks=True, **options)
    assert result.passed
    assert result.frame().report.tolist() == [f"validation-series-{x}.html" for x in (0.9, 1.1)]
    assert "2 of 2 runs succeeded" in (tmp_path / "summary.html").read_text(encoding="utf-8")
    stocked = sparedeck.read(tmp_path / "validation-series-1.1.stocked.dat")
    assert stocked.values("supply[1].order_ship_hours") == [240]


def test_a_study_in_memory_is_varied_in_its_own_terms_and_stays_a_study(tmp_path):
    study = sparedeck.read(STUDIES / "small-fleet")
    options = {"vary": {"parts.MTBF": ["*1", "*2"]}, "verb": "spares", "goal": 0.99, "jobs": 1}
    costs = sparedeck.batch(study, tmp_path, write_decks=True, **options).frame().cost
    assert costs[0] > costs[1]
    assert (
        sparedeck.read(tmp_path / "small-fleet-x2.stocked.xlsx").run().figures["availability"]
        >= 0.99
    )
    assert (
        sparedeck.batch(study, tmp_path, write_decks=True, resume=True, **options).data()["kept"]
        == 2
    )
