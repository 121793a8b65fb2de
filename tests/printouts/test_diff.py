import json

import pytest

from sparedeck.formats.printouts.diff import Leniency, differences
from sparedeck.formats.printouts.diff_report import DiffReport
from sparedeck.formats.printouts.text import PrintedLine

from support import DECKS, invoke, invoke_json


@pytest.fixture
def diff(tmp_path):
    def run(left, right, *options):
        (tmp_path / "a").write_text(left)
        (tmp_path / "b").write_text(right)
        return invoke("sparedeck", "diff", tmp_path / "a", tmp_path / "b", *options)

    return run


@pytest.mark.parametrize(
    ("left", "right", "options", "status"),
    [
        ("TOTAL  COST   5.00\n", "\f\n\nTOTAL COST\t5.00", [], 0),
        ("UP STATUS0.6419", "UP STATUS 0.6419", [], 0),
        ("SET OF 50MISSIONS", "SET OF 50 MISSIONS", [], 0),
        ("1TITLE\n0A 1.5\n B", "TITLE\n\nA 1.5\nB", [], 0),
        ("150 0.84\n153 0.09", "50 0.84\n53 0.09", [], 1),
        ("A .50", "A 0.5", [], 0),
        ("1 23", "12 3", [], 1),
        ("A -1.0", "A 1.0", [], 1),
        ("A  1.0", "A 1.0", ["--exact"], 1),
        ("A\n\nB\n", "A\nB\n", ["--exact"], 1),
        ("A 1.0\n", "A 1.0\n", ["--exact"], 0),
        ("A 1.00", "A 1.05", ["--absolute", 0.05], 0),
        ("A 1.00", "A 1.06", ["--absolute", 0.05], 1),
        ("A 1000.", "A 1009.", ["--relative", 0.01], 0),
        ("A 0.010", "A 0.012", ["--relative", 0.01], 1),
        ("A 0.787 37.5", "A 0.788 37.6", ["--last-digit", 1], 0),
        ("A 0.787", "A 0.789", ["--last-digit", 1], 1),
        ("STOCK 4", "STOCK 5", ["--last-digit", 1], 1),
        ("74DD0 1.0", "74DD1 1.0", ["--absolute", 5], 1),
        ("14FB0 8.5900 10", "14FBO 8,59O0 lO", [], 1),
        ("14FB0 8.5900 10", "14FBO 8,59O0 lO", ["--scanned"], 0),
        ("A 8.5900", "A 8,6900", ["--scanned"], 1),
        ("A 8.5900", "A 8,5901", ["--scanned", "--last-digit", 1], 0),
        ("TOTAL COST 2500.00", "T0TAL C OST\n25 00.00\n\n- 7 -", ["--scanned"], 0),
        ("A 1.5 2.5", "A 1.5 2.?", ["--scanned"], 0),
        ("A 1.5 2.5", "A 1.6 2.?", ["--scanned"], 1),
        ("A 1.5", "A 1.?", ["--scanned"], 1),
        ("A 1.5\nB 2.5", "A 1.5", ["--scanned"], 1),
        ("A 1.5\nTOTAL 7", "A 1.5", ["--scanned"], 1),
        ("COST 1.5\nRATE 2.5", "COST 1.5 RAT 2.5", ["--scanned"], 0),
        ("A -1.5 2", "A - 1.5 2", ["--scanned"], 0),
        ("A -1.5 2", "A 1.5 2", ["--scanned"], 1),
        ("0.960  72\n1.000  24\n", "0.960  72\n0.000  24\n", [], 1),
        ("0.960  72\n1.000  24\n", "0.960  72\n0.000  24\n", ["--scanned"], 1),
        ("0.960  72\n1.000  24\n", "0.960  72\n0.000  24\n", ["--column-one", "control"], 0),
        (" N  X\n1   5.0\n0   3.0\n", " N  X\n0   5.0\n0   3.0\n", [], 1),
        ("1  PUMP 5.0\n   NOTE\n0  FAN 3.0\n", "1  PUMP 5.0\n   NOTE\n1  FAN 3.0\n", [], 1),
        ("1     MAIN GEARBOX 5.0\n", "0     MAIN GEARBOX 5.0\n", [], 1),
        (" A 1\n-5.0\n", " A 1\n 5.0\n", [], 1),
        ("1TITLE\n0A 1.5\n B", "TITLE\nA 1.5\nB", ["--column-one", "data"], 1),
        ("15\n06\n", "5\n6\n", ["--column-one", "control", "--column-one", "data"], 0),
    ],
)
def test_what_counts_as_a_difference(diff, left, right, options, status):
    assert diff(left, right, *options).exit_code == status
    if options.count("--column-one") < 2:
        assert diff(right, left, *options).exit_code == status


def test_differences_stand_side_by_side_with_their_line_numbers(diff):
    lines = diff("A 1\nB 2\nGONE\nC 3\n", "NEW\nA 1\nB 9\nC 3\n").stdout.splitlines()
    assert [line.split() for line in lines[1:]] == [
        [">", "1", "NEW"],
        ["2", "B", "2", "|", "3", "B", "9"],
        ["3", "GONE", "<"],
        [],
        ["3", "lines", "differ."],
    ]


def test_only_the_words_that_differ_are_highlighted():
    found = differences([PrintedLine(1, "A 1 2")], [PrintedLine(1, "A 1 3")], Leniency())
    text = DiffReport(("a", "b"), found, lambda word, side: f"<{word}>").render()
    assert "A 1 <2> |     1 A 1 <3>" in text


def test_carriage_control_does_not_hide_a_match():
    kept = invoke("amc-float", "run", DECKS / "amc-float" / "b1.dat", "--asa").stdout
    assert invoke_json("sparedeck", "diff", "-", DECKS / "amc-float" / "b1.txt", input=kept)["same"]


def test_the_reading_of_an_ambiguous_column_one_is_stated(diff):
    assert (
        "read as data, since it begins numbers; --column-one control"
        in diff("1.0\n", "1.0\n").stderr
    )
    assert diff("A 1.0\n", "A 1.0\n").stderr == ""


@pytest.mark.parametrize("scan_first", [True, False])
def test_a_scan_is_read_against_the_cleaner_listing(diff, scan_first):
    clean, scan = "PUMP 1.50 7\nFAN 2.25 9\n", "PUMP l.5O ? FAN 2,75 9\n"
    files = (scan, clean) if scan_first else (clean, scan)
    found = json.loads(diff(*files, "--scanned", "--format", "json").stdout)
    ours, theirs = ("left", "right") if scan_first else ("right", "left")
    (difference,) = found["differences"]
    assert (difference[f"{ours}_numbers"], difference[f"{theirs}_numbers"]) == (["2,75"], ["2.25"])
    assert (difference[f"{ours}_line"], difference[f"{theirs}_line"]) == (1, 2)
    assert [(each["printed"], each["expected"]) for each in found["illegible"]] == [("?", "7")]
