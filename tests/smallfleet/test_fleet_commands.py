"""The parts file, the search for hours and the surface, as a user meets them."""

from dataclasses import replace

import pytest

from sparedeck.engines.errors import ModelError
from sparedeck.engines.smallfleet.solve import thinned_stocks
from sparedeck.formats.smallfleet.cards import recognise

from support import DECKS, deck_errors, invoke, invoke_json, parse, run_report
from support.smallfleet import RADIOS, computed, radios

HEADER = "name,installed,required,spares,mtbf_hours,repair_days\n"


def run(command, *options, fleet=3, hours=7.2, how=invoke):
    return how("small-fleet", command, RADIOS, "--fleet", fleet, "--hours", hours, *options)


def report(command, *options, **scenario):
    return run(command, *options, **scenario, how=invoke_json)


def test_the_listing_sets_the_three_answers_side_by_side():
    result = run("run")
    assert (result.exit_code, result.stderr) == (0, "")
    assert "       2  0.957838  0.951220    0.613750" in result.stdout.splitlines()


def test_no_interaction_stops_at_the_first_pass():
    assert report("run", "--no-interaction")["at_least"] == report("run")["first_pass"]


@pytest.mark.parametrize(("command", "lines"), [(["run"], 5), (["surface"], 31)])
def test_csv_is_one_table(command, lines):
    assert len(run(*command, "--format", "csv").stdout.splitlines()) == lines


@pytest.mark.parametrize(("fleet", "counted"), [(1, 1), (2, 2), (3, 2), (5, 4)])
@pytest.mark.parametrize("start", [0.2, 22.2], ids=["up", "down"])
def test_the_search_stops_at_the_last_step_that_meets_the_goal(fleet, counted, start):
    found = report("hours", "--goal", 0.8, "--step", 1, fleet=fleet, hours=start)
    grid = [round(0.2 + step, 1) for step in range(24)]
    meeting = [h for h in grid if computed(radios(), fleet, h).at_least[counted] >= 0.8]
    assert found["hours"] == max(meeting)
    assert found["availability"] == found["at_least"][counted] >= 0.8


def test_the_default_step_is_half_an_hour():
    assert "MOST HOURS A DAY THAT MEET THE GOAL: 9.7\n" in run("hours", "--goal", 0.9).stdout
    assert run("hours", "--goal", 0.9, "--format", "csv").stdout.splitlines()[-1][:5] == "10.2,"


def test_the_search_ends_with_the_day():
    assert report("hours", "--goal", 0.01, hours=8)["hours"] == 24
    assert "would pass 24" in run("hours", "--goal", 0.01).stderr


def test_a_goal_that_no_flying_meets_gives_zero_hours():
    options = "--goal", 0.9999, "--step", 2
    assert report("hours", *options)["hours"] == 0
    assert "even 1.2 hours a day misses" in run("hours", *options).stderr


def test_each_point_of_the_surface_is_a_run():
    surface = report("surface", "--step", 4, hours=6)["surface"]
    assert surface["hours"] == [4, 8, 12]
    assert surface["stocks"] == [[1, 1, 0], [1, 0, 0], [0, 0, 0]]
    for stock, row in zip(surface["stocks"], surface["availability"], strict=True):
        parts = [replace(part, spares=s) for part, s in zip(radios(), stock, strict=True)]
        assert row == [computed(parts, 3, hours).at_least[2] for hours in surface["hours"]]


@pytest.mark.parametrize(("hours", "last"), [(7.2, 14.4), (20, 24), (0, 24)])
def test_the_surface_reaches_twice_the_hours_within_the_day(hours, last):
    assert report("surface", hours=hours)["surface"]["hours"][-1] == last


def test_stock_is_thinned_in_proportion():
    assert thinned_stocks([30, 0, 10]) == [(3 * n, 0, n) for n in range(10, -1, -1)]
    assert thinned_stocks([0, 0]) == [(0, 0)]


@pytest.mark.parametrize("command", [["run"], ["hours", "--goal", 0.9], ["surface"]])
def test_every_command_plots_the_surface_and_keeps_its_report(command, tmp_path):
    assert run(*command, "--plot", tmp_path / "surface.svg").stdout == run(*command).stdout
    assert "at least 2 of 3 units up" in (tmp_path / "surface.svg").read_text()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "--fleet", 1001], "units in the fleet"),
        (["run", "--early-stop", "--corrected"], "at most one of"),
        (["run", "--hours", 25], "--hours"),
        (["hours", "--goal", 80], "--goal"),
        (["hours", "--goal", 0.8, "--step", 1e-9], "step must be"),
        (["surface", "--step", 0.01], "columns of the surface"),
    ],
)
def test_bad_options(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_run_without_a_fleet_says_what_it_needs():
    with pytest.raises(ModelError, match="--fleet M and --hours H"):
        run_report(parse("small-fleet", RADIOS.read_text()), {"hours": 8})


def test_a_spreadsheets_file():
    text = (
        "Radios;;\nSpares;Name;MTBF hours;Repair days;Installed;Required\n"
        "1;transmitter;150,0;5;3;2\n;;;;;\n1;receiver;300;6;1;1\n;antenna;900;4;2;\n"
    )
    assert parse("small-fleet", text).model.parts == radios()


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (HEADER + "a,2,3,0,100,5", 2, "at most the 2 installed"),
        (HEADER + "a,2,1,0,0,5", 2, "above 0"),
        (HEADER + "a,2,1,-1,100,5", 2, "at least 0"),
        (HEADER + "a,2.5,1,0,100,5", 2, "whole number"),
        (HEADER + "a,2,1,0,100,5\na,2,1,0,100,5", 3, "other than that of line 2"),
        (HEADER.replace("spares,", "") + "a,2,1,100,5", 1, "no column named spares"),
        (HEADER, 1, "at least one part row"),
    ],
)
def test_a_faulty_file_is_located(text, line, message):
    (error,) = deck_errors("small-fleet", text)
    assert error.line == line
    assert message in error.message


def test_a_row_of_totals_draws_a_warning():
    (warning,) = parse("small-fleet", RADIOS.read_text() + "Total,6,5,2,1350,15").remarks
    assert (warning.severity, warning.line) == ("warning", 5)


def test_repair_in_no_time_draws_one_warning():
    rows = "".join(f"p{number},1,1,0,100,0\n" for number in range(30))
    (warning,) = parse("small-fleet", HEADER + rows).remarks
    assert "never short" in warning.message


def test_a_file_without_spares_plots_as_a_line():
    model = parse("small-fleet", HEADER + "a,2,1,0,100,5")
    (line,) = run_report(model, {"fleet": 3, "hours": 5}).charts()[0].series
    assert line.x == tuple(range(1, 11))


def test_only_parts_files_are_recognised():
    for path in [*DECKS.glob("*/*.dat"), *DECKS.glob("*/*.csv")]:
        assert recognise(path.read_text().splitlines()) == (path.parent == RADIOS.parent)
