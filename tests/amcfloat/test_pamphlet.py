"""The pamphlet's tables, and the original's handling of goals."""

import csv
import io

import pytest

from support.amcfloat import allocations, estimates_deck, history_deck, run, run_json, sample

UNREACHABLE = "DESIRED FLOAT AVAIL. GOAL CAN NOT BE MET WITH PRESENT STOCK LEVEL LIMIT"


def goals_printed(goals, *options):
    return [each["goal"] for each in allocations(estimates_deck(goals=goals), *options)]


@pytest.mark.parametrize("table", ["b1", "b2"])
def test_appendix_b_line_for_line(table):
    result = run(sample(f"{table}.dat"))
    assert (result.exit_code, result.stderr) == (0, "")
    assert result.stdout == sample(f"{table}.txt")


def test_table_2_5():
    report = run_json(sample("table-2-5.dat"))
    assert [each["stock"] for each in report["allocations"]] == [
        [1, 0], [2, 0], [2, 1], [3, 1], [3, 2], [4, 2], [5, 2], [5, 3], [6, 3], [6, 4],
    ]  # fmt: skip
    thousands = [0, 1, 2, 7, 8, 13, 14, 15, 20, 21, 26]
    assert {point["cost"] / 1000 for point in report["curve"]} <= set(thousands)
    assert [each["cost"] / 1000 for each in report["allocations"]] == thousands[1:]


@pytest.mark.parametrize(
    ("mtbf", "row"),
    [(1, [0.368, 0.736, 0.920, 0.981, 0.996, 0.999]), (2, [0.607, 0.910, 0.986, 0.998, 1.0])],
)
def test_table_2_1(mtbf, row):
    deck = estimates_deck([(1, 1, mtbf)], end_items=1)
    found = [allocations(deck, "--budget", stock)[0]["availability"] for stock in range(len(row))]
    assert [round(availability, 3) for availability in found] == row


def test_zero_stock_is_tested_first():
    assert allocations(estimates_deck(goals=[0.001]))[0]["stock"] == [0, 0, 0, 0]


def test_each_invalid_goal_is_named_and_the_run_stops():
    result = run(estimates_deck(goals=[1.5, 1.25, 0.9]))
    assert result.stdout.split("\n\n") == [
        "          FLOAT AVAILABILITY-- 1.5000 IS INVALID",
        "          FLOAT AVAILABILITY-- 1.2500 IS INVALID\n",
    ]
    assert "line 2, columns 11-20" in result.stderr


def test_corrected_runs_the_goals_beside_an_invalid_one():
    assert goals_printed([1.5, 0.9], "--corrected") == [0.9]


@pytest.mark.parametrize("options", [[], ["--corrected"], ["--optimal"]])
def test_an_unreachable_goal_follows_the_lower_ones(options):
    deck = estimates_deck(limit=5)
    assert run(deck, *options).stdout.endswith(f"{'':19}{UNREACHABLE}\n")
    report = run_json(deck, *options)
    assert [each["stock"] for each in report["allocations"]] == [[4, 5, 2, 5]]
    assert report["unreachable_goals"] == [0.99]


@pytest.mark.parametrize(
    ("goals", "printed"),
    [([0.99, 0.9505, 0.95], [0.9505, 0.99]), ([0.95, 0.99], [0.95]), ([1, 0.95], [])],
    ids=["two met by one step", "ascending", "a goal of 1"],
)
def test_goals_that_the_original_hides(goals, printed):
    assert goals_printed(goals) == printed
    assert "--corrected prints every goal" in run(estimates_deck(goals=goals)).stderr
    assert goals_printed(goals, "--corrected") == sorted(goal for goal in goals if goal < 1)


def test_a_goal_of_1_is_never_met():
    assert UNREACHABLE in run(estimates_deck(goals=[1], limit=99)).stdout
    assert allocations(history_deck(goals=[1], limit=99), "--optimal") == []


def test_a_cost_too_wide_for_its_columns_prints_as_asterisks():
    deck = history_deck(costs=[100000, 1, 1, 1])
    assert f"{'ITEM 1':44}********" in run(deck).stdout
    assert run_json(deck)["items"][0]["unit_cost"] == 100000


def test_carriage_control_starts_a_page_for_each_goal():
    lines = run(sample("b1.dat"), "--asa").stdout.splitlines()
    assert [line.split()[1] for line in lines if line[0] == "1"] == ["INPUT", "REQD", "REQD"]


def test_csv_accounts_for_every_goal():
    rows = list(csv.DictReader(io.StringIO(run(estimates_deck(limit=5), "--format", "csv").stdout)))
    assert [(row["goal"], row["status"], row["stock"]) for row in rows] == [
        *(("0.95", "met", stock) for stock in "4525"),
        ("0.99", "unreachable", ""),
    ]


def test_plot(tmp_path):
    result = run(sample("b2.dat"), "--plot", tmp_path / "curve.svg")
    assert result.stdout == sample("b2.txt")
    assert "Float availability against cost" in (tmp_path / "curve.svg").read_text()
