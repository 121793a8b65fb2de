"""Against the printed runs of R-3612-AF."""

import json
import math
from functools import cache
from itertools import pairwise
from pathlib import Path

import pytest

from sparedeck.formats.cards.listing import CLOSE_MARK, SIMULATED_MARK

from support.dynametric import CASE1, FOLDER, report

PRINTED = (FOLDER / "case1.txt").read_text().splitlines()
RUNS = json.loads((FOLDER / "figures.json").read_text())["runs"]
TRIALS = 2000


@cache
def long_run(deck):
    return report((FOLDER / deck).read_text(), trials=TRIALS)


def within_three_errors(published, estimate):
    """Of a run of 100 trials, allowing for the error of our own run."""
    return abs(published - estimate.value) <= (
        3 * estimate.standard_error * math.sqrt(TRIALS / 100 + 1)
    )


def is_probability_line(text):
    return text.startswith(" " * 50)


def test_appendix_d_differs_only_in_what_is_marked_as_simulated():
    listing = report(CASE1).listing()
    assert [text for text in listing.render().splitlines() if not text] == [
        text for text in PRINTED if not text
    ]
    printed = [text for text in PRINTED if text and not is_probability_line(text)]
    ours = [line for line in listing.lines if not line.by_chance]
    for line, text in zip(ours, printed, strict=True):
        column, fixed = 0, True
        for character in line.marked:
            if character in (SIMULATED_MARK, CLOSE_MARK):
                fixed = character == CLOSE_MARK
                continue
            if fixed or character == ".":
                assert text.ljust(100)[column] == character, text
            column += 1
        assert len(text) <= column


def test_probability_lines_have_the_printed_columns():
    def shapes(lines):
        return {(len(text), text.rindex(".")) for text in lines if is_probability_line(text)}

    assert shapes(report(CASE1).render().splitlines()) <= shapes(PRINTED)


@pytest.mark.parametrize("run", RUNS, ids=lambda run: run["deck"])
def test_figures_12_and_21(run):
    days = long_run(run["deck"]).result.days
    for published, day in zip(run["figures"]["days.*.nfmc"], days, strict=True):
        assert within_three_errors(published, day.nfmc)
    for published, day in zip(
        run["figures"].get("days.*.goal_probability", ()), days, strict=False
    ):
        assert within_three_errors(published, day.goal_probability)


def test_appendix_d_means_by_base():
    rows = [text.split() for text in PRINTED if len(text) == 80 and text[:3] in "MOB COB PAC"]
    ours = [base for day in long_run("case1.dat").result.days for base in day.bases]
    for row, base in zip(rows, ours, strict=True):
        assert row[0] == base.base
        assert within_three_errors(float(row[6]), base.nfmc)


def test_cases_rank_as_figure_12_discusses():
    wartime = {
        case: sum(day.nfmc.value for day in long_run(f"case{case}.dat").result.days[1:])
        for case in range(1, 7)
    }
    assert wartime[2] < wartime[1]
    for better, worse in pairwise((2, 6, 5, 3, 4)):
        assert wartime[better] < wartime[worse]


def test_figure_6():
    ours = long_run("case1.dat")
    lines = [
        line
        for line in ours.attachments()[".pipeline"].splitlines()
        if line[9:13] in ("PACF", "DPT1") and line[19:24] == "74DD0" and line[41:45] == " 153"
    ]
    printed = Path(__file__).with_name("figure6.txt").read_text().splitlines()
    assert [(line[:46], len(line)) for line in lines] == [(line[:46], 56) for line in printed]
    (depot,) = (
        row
        for row in ours.data()["pipelines"]
        if (row["lru"], row["day"], row["location"]) == ("74DD0", 153, "DPT1")
    )
    for figure, published in (("retrograde", 0.37), ("queue", 0.56), ("pipeline_variance", 3.91)):
        assert within_three_errors(published, depot[figure])
