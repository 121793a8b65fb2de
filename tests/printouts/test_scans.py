"""Printouts that came through a scanner."""

import json
import textwrap

import pytest
from scipy import stats

from benchmarks.decks.scans import DAMAGES, fixed_figures, scanned, with_a_digit_changed
from support import DECKS, SAMPLES, invoke, parse, run_report
from support.printouts import sample_judge

B1 = (DECKS / "amc-float" / "b1.txt").read_text()
CASE1 = (DECKS / "dyna-metric" / "case1.txt").read_text()


def b1(printout):
    return sample_judge("amc-float")(printout, scanned=True)


def marked(verdict, kind):
    return [(mark.line.text[mark.start : mark.end], mark.expected) for mark in verdict.marked(kind)]


@pytest.mark.parametrize(
    "spelling",
    ["25OOO.OO", "2S000.00", "25000,00", "25000 00", "25 000.00", "25000. 00", "25,000.00",
     "<b>2</b>5000.00", "**25000.00**", "$25000.00$", "'25000.00", "\n25000.00", "250\n00.00",
     "25\u041e00.00"],
)  # fmt: skip
def test_a_damaged_figure_is_read_and_still_differs_if_wrong(spelling):
    right = b1(B1.replace("25000.00", spelling))
    assert (right.passed, right.checked, right.marks) == (True, 35, [])
    wrong = b1(B1.replace("25000.00", spelling.replace("2", "7")))
    assert not wrong.passed
    assert [mark.expected for mark in wrong.marks] == ["25000.00"]


@pytest.mark.parametrize(
    "spelling", ["25?00.00", "2500\u00f1.00", "25000.0x", "*5000.00", "#####", "25000.0001", ""]
)
def test_an_illegible_figure_is_listed_and_neither_passes_nor_fails(spelling):
    verdict = b1(B1.replace("25000.00", spelling))
    assert (verdict.passed, verdict.checked) == (True, 34)
    ((printed, expected),) = marked(verdict, "illegible")
    assert (printed[:1], expected) == (spelling[:1], "25000.00")


@pytest.mark.parametrize("figure", ["2500.00", "125000.00", "2500.000", "-25000.00", "25100"])
def test_a_figure_of_another_size_differs(figure):
    assert marked(b1(B1.replace("25000.00", figure)), "differs") == [(figure, "25000.00")]


def test_a_wrong_figure_beside_an_illegible_one_fails():
    verdict = b1(B1.replace("5.00    245.00", "5.?0    246.00"))
    assert (verdict.passed, marked(verdict, "differs")) == (False, [("246.00", "245.00")])


def test_exchanged_columns_and_an_extra_row_fail():
    assert len(b1(B1.replace("5.00    245.00", "245.00    5.00")).mismatches) == 2
    extra = B1.replace("120.00\n", "120.00\nFSN XXXXX.XX5   700.00  4.00  300.00\n")
    assert not b1(extra).passed


@pytest.mark.parametrize(
    "reshape",
    [
        lambda text: " ".join(text.split()),
        lambda text: "\n".join(text.split()),
        lambda text: textwrap.fill(" ".join(text.split()), 37),
        lambda text: "\n".join(f"| {' | '.join(x.split('  '))} |" for x in text.splitlines()),
        lambda text: text.replace("\n\n\n", "\n\n14\n\nFig. 3--Float for 2 goals\n. .\n-----\n"),
        lambda text: text.replace("--", "\u2014").replace("REQD", "## REQD").lower(),
        lambda text: (
            "As paragraph 4 says, the program prints the table that follows here.\n" + text
        ),
    ],
)
def test_the_shape_of_the_lines_does_not_matter(reshape):
    assert (b1(reshape(B1)).passed, b1(reshape(B1)).checked) == (True, 35)
    assert marked(b1(reshape(B1.replace("0.9902", "0.9903"))), "differs") == [("0.9903", "0.9902")]


def test_the_prose_around_an_excerpt_is_not_taken_for_rows():
    prose = (
        "Figure 6 shows the portion that deals with one unit, at the end of day 153. Its total "
        "pipeline is 0.35; at the depot, 0.93, since backorders of 0.34 add to 0.01 in transit."
    )
    lines = CASE1.splitlines()
    goal = next(at for at, line in enumerate(lines) if "Probability of achieving" in line)
    page = [prose, *lines[goal : goal + 7], "Fig. 4--Probability of achieving NFMC goal", prose]
    verdict = sample_judge("dyna-metric")("\n\n".join([*page, *lines[-12:]]), scanned=True)
    assert verdict.passed
    assert [(mark.kind, mark.printed) for mark in verdict.marks] == [("wording", prose)] * 2


def test_in_a_run_on_line_a_figure_may_precede_its_label():
    text = " ".join(B1.split()).replace("FSN XXXXX.XX2 4 8000.00", "8000.00 FSN XXXXX.XX2 4")
    assert (b1(text).passed, b1(text).checked) == (True, 35)
    assert not b1(text.replace("8000.00", "8100.00")).passed


def test_wording_has_its_own_verdict_and_the_figures_decide():
    printout = B1.replace("FIELDED", "FIELDDED").replace("INPUT LISTING", "OUTPUT SUMMARY")
    result = invoke("sparedeck", "verify", SAMPLES["amc-float"], "-", "--scanned", input=printout)
    assert result.exit_code == 0
    assert "Figures: pass." in result.stdout
    assert "Wording: differs in 1 line, with near matches accepted in 1 line." in result.stdout


@pytest.mark.parametrize("other", ["amc-float/b2", "dyna-metric/case1", "preprocessor/f16-shop"])
def test_another_decks_or_programs_printout_fails(other):
    assert not b1((DECKS / f"{other}.txt").read_text()).passed


def test_a_garbled_passage_is_told_apart_but_still_fails():
    garbled = B1.replace("1000.00 ", "1??0.00 ").replace("2000.00      6.00", "2?00.00      7.00")
    result = invoke(
        "sparedeck",
        "verify",
        SAMPLES["amc-float"],
        "-",
        "--scanned",
        "--format",
        "json",
        input=garbled,
    )
    found = json.loads(result.stdout)
    assert (result.exit_code, found["figures_illegible"]) == (1, 2)
    assert [(row["printed"], row["remark"]) for row in found["differences"]] == [
        ("7.00", "in a garbled passage")
    ]


def test_ranked_figures_out_of_rank_are_illegible_only_in_a_run_on_line():
    case1, misread = sample_judge("dyna-metric"), CASE1.replace("0.660", "0.060")
    assert not case1(misread, scanned=True).passed
    run_on = case1(" ".join(misread.split()), scanned=True)
    assert run_on.passed
    assert [mark.printed for mark in run_on.marked("illegible")] == ["0.060", "0.170"]


@pytest.mark.parametrize(
    ("program", "count"),
    [("amc-float", 60), ("acim", 8), ("preprocessor", 3), ("tiger", 4), ("dyna-metric", 4)],
)
def test_seeded_damage_raises_few_false_alarms_and_hides_no_changed_figure(program, count):
    judge = sample_judge(program)
    listing = run_report(parse(program, SAMPLES[program].read_text()), {}).listing()
    text, spans = listing.render(), fixed_figures(listing)
    legible = [kind for kind in DAMAGES if kind != "blotted figures"]
    alarms = missed = 0
    for seed in range(count):
        alarms += bool(judge(scanned(text, seed), scanned=True).mismatches)
        changed = scanned(with_a_digit_changed(text, spans, seed)[0], seed, legible)
        missed += judge(changed, scanned=True).passed
    assert max(alarms, missed) <= stats.binom.ppf(0.99, count, 0.05)
