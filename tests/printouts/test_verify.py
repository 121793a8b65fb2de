import re

import numpy as np
import pytest
from scipy import stats

from sparedeck.engines.plausibility import LEVEL, assess
from sparedeck.formats import api

from support import DECKS, SAMPLES, invoke, invoke_json
from support.printouts import judge, sample_judge
from support.tiger import deck, listing, part_type

CASE1 = (DECKS / "dyna-metric" / "case1.txt").read_text()
B1 = DECKS / "amc-float" / "b1.txt"
F16 = DECKS / "preprocessor" / "f16-shop.txt"


@pytest.fixture(scope="module")
def case1():
    return sample_judge("dyna-metric")


@pytest.fixture(scope="module")
def series():
    return sample_judge("tiger")


def test_appendix_d_passes_even_as_a_scan_or_an_excerpt(case1):
    scan = re.sub(" +", " ", CASE1).replace("14FB0", "14FBO").replace("8.5900", "8,5900")
    whole, scanned = case1(CASE1), case1(scan, scanned=True)
    assert whole.passed
    assert scanned.passed
    assert scanned.plausibility.p_value == whole.plausibility.p_value
    assert scanned.figures[0].chance == whole.figures[0].chance
    assert case1("\n".join(CASE1.splitlines()[45:52])).passed


@pytest.mark.parametrize("scanned", [False, True])
@pytest.mark.parametrize(
    ("lines", "figure"), [(slice(45, 52), "1.5800"), (slice(-11, None), "6.640")]
)
def test_an_excerpt_with_no_heading_is_placed_and_judged(case1, lines, figure, scanned):
    excerpt = "\n".join(CASE1.splitlines()[lines])
    verdict = case1(excerpt, scanned)
    assert verdict.mismatches == []
    assert figure in [each.printed for each in verdict.figures]
    assert not case1(excerpt.replace(figure, "3" + figure, 1), scanned).passed


@pytest.mark.parametrize("scanned", [False, True])
@pytest.mark.parametrize(
    ("old", "new"), [("9.1300", "19.1300"), (" 150          0.0000 ", " 150          0.2500 ")]
)
def test_one_wrong_figure_fails_and_is_named(case1, old, new, scanned):
    verdict = case1(CASE1.replace(old, new, 1), scanned)
    assert not verdict.passed
    (mark,) = verdict.marked("differs")
    assert mark.line.text[mark.start : mark.end] == verdict.figures[0].printed == new.split()[-1]
    assert re.fullmatch(r"[\d.]+ to [\d.]+", mark.expected)


def test_a_wrong_fixed_figure_fails_beside_the_line_expected(case1):
    (mismatch,) = case1(CASE1.replace("First day of war: 151", "First day of war: 152")).mismatches
    assert (mismatch.line.number, mismatch.printed, mismatch.expected) == (7, "152", "151")
    assert mismatch.row.expected == "First day of war: 151"


def test_a_row_with_simulated_figures_is_shown_with_their_ranges(case1):
    (mismatch,) = case1(
        CASE1.replace("MOB       0    72  0.620", "MOB       0    73  0.620")
    ).mismatches
    low, high = re.search(r"72 \[(\S+) to (\S+)\]", mismatch.row.expected).groups()
    assert 0.2 < float(low) < float(high) < 0.8


def test_appendix_d_fails_against_four_servers():
    four = api.read(SAMPLES["dyna-metric"]).changed({"tbed.servers": [4]}).to_bytes()
    printout = DECKS / "dyna-metric" / "case1.txt"
    result = invoke("sparedeck", "verify", "-", printout, "--runs", 99, input=four)
    assert (result.exit_code, result.stdout[:4]) == (1, "FAIL")


def test_tigers_own_printouts_seldom_fail_whatever_order_chance_gives_their_rows(series):
    verdicts = [series(listing(SAMPLES["tiger"].read_text(), seed=seed)) for seed in range(30)]
    assert not any(verdict.mismatches for verdict in verdicts)
    assert sum(not verdict.passed for verdict in verdicts) <= stats.binom.ppf(0.9999, 30, LEVEL)


def test_a_change_that_the_echo_does_not_show_is_caught(series):
    changed = api.read(SAMPLES["tiger"]).changed({"mtbf_multiplier": 0.7})
    verdict = series(changed.run(seed=1).text())
    assert (verdict.mismatches, verdict.passed) == ([], False)


@pytest.mark.parametrize(
    "change",
    [{"statistics": (400, 50, 0.88, 1.28)}, {"printout": (2,)}],
    ids=["sequential", "events"],
)
def test_reports_whose_length_is_up_to_chance(change):
    text = deck([part_type(mtbf=1000)], **change)
    own = judge("tiger", text, runs=99)
    for seed in range(4):
        printout = listing(text, seed=seed)
        assert not own(printout).mismatches
    assert not own(printout[:20_000].rpartition("\n")[0], scanned=True).mismatches


def test_a_deterministic_printout_must_match_digit_for_digit():
    assert invoke_json("sparedeck", "verify", B1.with_suffix(".dat"), B1)["runs"] == 1
    for printout in (B1.read_text().replace("0.9509", "0.9508"), "a letter\nto someone\n"):
        assert (
            invoke("sparedeck", "verify", B1.with_suffix(".dat"), "-", input=printout).exit_code
            == 1
        )


@pytest.mark.parametrize("program", ["acim", "amc-float", "preprocessor", "small-fleet"])
def test_without_arguments_the_samples_meet_their_publications(program):
    assert invoke_json("sparedeck", "verify", "--program", program)["passed"]


def test_both_forms_name_the_same_known_misses():
    alone = invoke_json("sparedeck", "verify", "--program", "preprocessor")["printouts"][0]["known"]
    for flags in ([], ["--scanned"]):
        paired = invoke_json("sparedeck", "verify", F16.with_suffix(".dat"), F16, *flags)
        assert (paired["figures_known"], paired["known"]) == (13, alone)
    for arguments in (["--program", "preprocessor"], [F16.with_suffix(".dat"), F16]):
        assert "32869.398" in invoke("sparedeck", "verify", *arguments).stdout


@pytest.mark.parametrize(
    ("old", "new"),
    [("1.590", "1.591"), ("7.022", "7.023"), ("A_CFB            1000", "A_CFX            1000")],
)
def test_known_misses_excuse_nothing_else(old, new):
    printout = F16.read_text().replace(old, new, 1)
    assert (
        invoke("sparedeck", "verify", F16.with_suffix(".dat"), "-", input=printout).exit_code == 1
    )


@pytest.mark.parametrize("flags", [[], ["--scanned"]])
def test_a_printout_with_no_figure_does_not_pass(flags):
    result = invoke(
        "sparedeck", "verify", B1.with_suffix(".dat"), "-", *flags, input="INPUT LISTING TABLE"
    )
    assert result.exit_code == 1
    assert "no figure" in result.stdout


def test_the_figures_that_differ_come_first_and_a_cut_list_says_so():
    printout = F16.read_text().replace("14.000", "15.000")
    arguments = "sparedeck", "verify", F16.with_suffix(".dat"), "-"
    lines = invoke(*arguments, input=printout).stdout.splitlines()
    count = printout.count("15.000") + 13
    assert lines[2] == f"Figures that differ: {count}"
    assert lines[4].split()[:3] == ["12", "15.000", "14.000"]
    assert lines[54].startswith(f"  ... and {count - 50} more")


def test_the_verdict_is_the_same_for_any_number_of_jobs():
    text = deck([part_type(mtbf=1000)])
    verdicts = [judge("tiger", text, 99, jobs=jobs)(listing(text, seed=1)) for jobs in (1, 3)]
    one, other = ([figure[:4] for figure in verdict.figures] for verdict in verdicts)
    assert one == other != []


def test_the_level_holds_for_skewed_and_dependent_figures():
    generator, alarms = np.random.default_rng(0), 0
    for _ in range(300):
        figures = generator.poisson(generator.lognormal(size=(100, 1)) * [0.02, 0.3, 3, 30, 300])
        alarms += assess(figures.astype(float), [False] * 5, np.zeros(100)).rejected
    assert 0 < alarms <= stats.binom.ppf(0.9999, 300, LEVEL)
