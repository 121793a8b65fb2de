"""Sullivan's tables, and the closed forms that they were checked against."""

import json
import math

import numpy as np
import pytest

from sparedeck.engines.monitor import SILENT
from sparedeck.workbench.verify.published import check_run

from support import DECKS, invoke, invoke_json, parse
from support.tiger import SERIES, agrees, fly, ship_system

RUNS = json.loads((DECKS / "tiger" / "figures.json").read_text())["runs"]
RIMAIR = [run for run in RUNS if "RIMAIR levels" in run["label"]]


def text_of(name):
    return (DECKS / "tiger" / name).read_text()


def checks(runs):
    return [c for run in runs for c in check_run(run, lambda n: parse("tiger", text_of(n)), SILENT)]


@pytest.mark.parametrize(
    ("deck", "figure", "theory"),
    [
        ("validation-series.dat", "ava", 0.432332),
        ("validation-parallel.dat", "ava", 0.831909),
        ("lifetime-series.dat", "mtbmf", 50),
        ("lifetime-parallel.dat", "mtbmf", 150),
    ],
)
def test_table_ii_closed_forms(deck, figure, theory):
    assert agrees(fly(text_of(deck), 100_000)[figure], theory)


def test_tables_iv_and_vi_aso_and_rimair_levels():
    exact = checks(run for run in RUNS if "trials" not in run)
    assert len(exact) == 6 * 9
    assert [check.computed for check in exact] == [check.published for check in exact]


def test_tables_iv_vii_and_viii_availabilities():
    scores = np.array([check.z for check in checks(r for r in RUNS if r.get("trials") == 25)])
    availabilities, table_v = scores[:-8], scores[-8:]
    assert math.sqrt(np.mean(availabilities**2)) <= 1.3
    assert np.abs(availabilities).max() < 3
    assert np.abs(table_v).max() < 3


@pytest.mark.parametrize("run", RIMAIR, ids=lambda run: run["figures"]["cost"])
def test_the_budget_search_finds_each_rimair_row_and_a_multiplier_that_gives_it(run):
    found = invoke_json("tiger", "spares", SERIES, "--budget", run["figures"]["cost"] + 100)
    again = invoke_json("tiger", "spares", SERIES, "--lambda", found["lambda"])
    assert found["stock"] == again["stock"] == run["figures"]["stock"]


def test_table_iv_rimair_within_the_aso_budget():
    assert invoke_json("tiger", "spares", SERIES, "--policy", "aso")["cost"] == 673280
    assert invoke_json("tiger", "spares", SERIES, "--budget", 673280)["cost"] == 668700
    too_little = invoke("tiger", "spares", SERIES, "--budget", 1000)
    assert (too_little.exit_code, "minimum levels" in too_little.stderr) == (2, True)


@pytest.mark.parametrize(("required", "theory"), [(None, 0.851491), (2, 0.999219)])
def test_a_ship_system_repaired_at_once(required, theory):
    assert agrees(fly(ship_system(required=required), repair_at_once=True)["ava"], theory)
