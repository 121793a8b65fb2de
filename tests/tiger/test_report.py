import csv
import re

import pytest

from support import invoke, invoke_json
from support.tiger import (
    PARALLEL,
    SERIES,
    configuration,
    deck,
    group,
    listing,
    numbers,
    part_type,
    report,
    rule,
    timeline,
)

RELIABLE = [part_type(mtbf=1000)]  # over 100 hours, 0.905


def in_order(text, *pieces):
    return re.search(".*".join(map(re.escape, pieces)), text, re.DOTALL) is not None


def test_the_report_follows_the_order_of_the_listing():
    result = invoke("tiger", "run", SERIES)
    assert in_order(
        result.stdout,
        "    25    25  1.00   1.28    1234     2\n",
        "PHASE SEQUENCE  TYPE  DURATION  CUM TIME",
        "  1  HF POWER AMP           257.0      2.00     1.000   420.0     0.0\n",
        " XFLAG: 0.0\n",
        "       1           5         0         0             999.00\n",
        "THE MISSION WILL BE RUN WITH   2 PHASE TYPES IN VARIABLE SEQUENCE.",
        "SYST   1   3 888 100000.00\n",
        "  2 555 511 522   0   0   0   0   0\n",
        " TOTAL COST OF ACIM INVENTORY =       675300.\n",
        "A GRAND TOTAL OF    25 MISSIONS HAVE BEEN RUN.\nTHE RELIABILITY IS        0.0000\n",
        "THE AVERAGE AVAILABILITY IS   0.",
        "THE SYSTEM MUT IS",
        "PROBABILITY OF ALL A/C IN AN UP STATUS0.",
        "SIMULATION COMPLETE-OPTIMUM NUMBER MISSIONS WERE RUN\n\n",
        "EQUIP FAILURES AND CORRECTIVE MAINTENANCE",
        "AVERAGE NUMBER OF SPARES USED PER MISSION",
        "PERCENT OF UNAVAILABILITY",
        "PERCENT OF MISSION FAILURES",
        "TOTAL NO. MISSION FAILURES=  25\n",
    )
    assert result.stderr.count("as in the original") == 1


def test_listing_json_and_csv_tell_the_same():
    figures = invoke_json("tiger", "run", SERIES, "--missions", 2000)["timelines"][0]
    text = invoke("tiger", "run", SERIES, "--missions", 2000).stdout
    table = invoke("tiger", "run", SERIES, "--missions", 2000, "--format", "csv").stdout
    system, *rows = csv.DictReader(table.splitlines())
    assert f"UP STATUS{figures['avmup']['value']:.4f}" in text
    assert float(system["avmup_se"]) == figures["avmup"]["se"] > 0
    assert [row["scope"] for row in rows] == ["type"] * 8 + ["part"] * 42
    percents = [float(x) for x in re.findall(r"\d\.\d{4} +(\d+\.\d\d) {8}", text)]
    assert percents == sorted(percents, reverse=True)
    assert sum(percents) == pytest.approx(100, abs=42 * 0.005)


def test_output_depends_on_the_seed_and_not_on_the_jobs():
    def run(*options):
        return invoke_json("tiger", "run", PARALLEL, "--missions", 6000, *options)

    assert run("--jobs", 1) == run("--jobs", 3) == run("--seed", 1234)
    assert run("--seed", 1)["timelines"] != run()["timelines"]


def test_an_offset_of_zero_changes_nothing_and_adds_each_aircraft():
    plain, staggered = (invoke("tiger", "run", PARALLEL, *o).stdout for o in ([], ["--stagger", 0]))
    assert staggered.startswith(plain)
    assert re.findall(r"(SS\d) +0\.00 ", staggered[len(plain) :]) == ["SS5", "SS6", "SS7"]


def test_precision_runs_until_the_half_width_is_reached():
    figures = invoke_json("tiger", "run", SERIES, "--precision", 0.005)["timelines"][0]
    assert 0.004 < 1.96 * figures["avmup"]["se"] <= 0.005
    capped = invoke("tiger", "run", SERIES, "--precision", 1e-4, "--missions", 300)
    assert "cap of 300" in capped.stderr


def test_asa_keeps_the_carriage_control():
    lines = invoke("tiger", "run", SERIES, "--asa").stdout.splitlines()
    assert {line[0] for line in lines} == {"1", " "}


def test_the_plot_names_the_critical_equipment(tmp_path):
    invoke("tiger", "run", SERIES, "--plot", tmp_path / "parts.svg")
    assert "IFF CDR/DECDR" in (tmp_path / "parts.svg").read_text()


def test_optional_cards_are_echoed():
    text = deck(
        [part_type(duties=(0.5,), mttrs=(7,))],
        parts=[(1, 2)],
        configurations=[configuration(group(1, 501, 1, 2) + rule(-2, 1))],
        spares=(f"{'':20}  2.", numbers(1, 2, 3)),
        timelines=[timeline(wartime=1, factors=(2, 2))],
        supply=(420, 0.25),
    )
    assert in_order(
        listing(text),
        "VARY DUTY CYCLE      0.500\n",
        "VARIABLE MTTR        7.000\n",
        "       1           2         2         3               2.00\n",
        "  -2   1   0   0",
        "WAR-TIME SCENARIO",
        " SRT 99999.00 BCM 0.5000 REP  0.000\n",
    )
    assert "ALL EQUIPMENT TYPES HAVE UNLIMITED SPARES" in listing(deck())


@pytest.mark.parametrize(
    ("output", "usage", "critical"),
    [("SPRS", True, False), ("    APPL", False, True), ("", False, False)],
)
def test_card_21_chooses_the_tables(output, usage, critical):
    text = listing(deck(output=output))
    assert ("SPARES USED" in text, "CRITICAL" in text) == (usage, critical)


MARKS = {
    1: "SYST   1",
    2: "IT WILL COME UP AT",
    3: "SYSTEM DOWN AT END OF PHASE",
    4: "ABORTED AT TIME",
    5: "         EQUIP    1",
    6: "\n    1     1     ",
    10: "SYST IS DOWN",
    12: "KK=  501 ETIME=  -1.00000",
    13: "SYSTEM WENT DOWN AT",
}


def printed(printout, **options):
    text = listing(deck(printout=printout, timelines=[timeline([(1, 50)] * 2)]), **options)
    return {switch for switch, mark in MARKS.items() if mark in text}


def test_kopt_sets_the_switches():
    assert [printed((option,)) for option in (1, 2, 3, 4)] == [{1}, {1, 5}, {1, 5, 6}, set()]
    assert printed((6,), corrected=True) == MARKS.keys() - {13}


@pytest.mark.parametrize("switch", MARKS)
def test_each_ks_switch_prints_its_own_lines(switch):
    card = (5, *(int(number == switch) for number in range(1, 14)))
    assert printed(card, corrected=True) == {switch}
    assert printed(card) == {switch} & {1, 5, 6}


@pytest.mark.parametrize(
    ("statistics", "missions", "ending"),
    [
        ((1000, 100, 0.99, 1.28), [100], "OPTIMUM NUMBER MISSIONS WERE RUN\nWEAPON SYSTEM FAILS"),
        ((1000, 100, 0.5, 1.28), [100], " SIMULATION COMPLETE -\nWEAPON SYSTEM MEETS"),
        ((180, 100, 0.5, 99), [100, 150, 180], "MAX NUMBER MISSIONS WERE RUN\nWEAPON SYSTEM FAILS"),
        ((100, 100, 0.5, 1.28), [100], "MAX NUMBER MISSIONS WERE RUN\nWEAPON SYSTEM MEETS"),
        ((2000, 10, 1, 1.28), [1000], "OPTIMUM NUMBER MISSIONS WERE RUN\n\n"),
    ],
)
def test_sequential_stopping(statistics, missions, ending):
    text = listing(deck(RELIABLE, statistics=statistics))
    assert [int(n) for n in re.findall(r"GRAND TOTAL OF *(\d+)", text)] == missions
    assert text.count("ANOTHER SET OF") == len(missions) - 1
    assert ending in text


def test_the_original_prints_statistics_only_at_nmax_and_divides_by_nopt():
    early = deck(RELIABLE, statistics=(1000, 100, 0.5, 1.28))
    assert "AVAILABILITY IS" not in listing(early)
    assert "AVAILABILITY IS" in listing(early, corrected=True)
    late = deck(RELIABLE, statistics=(200, 100, 0.5, 99))
    avmup = report(late).summary()["avmup"].value
    assert f"UP STATUS{1 - 2 * (1 - avmup):.4f}" in listing(late)
    assert f"UP STATUS{avmup:.4f}" in listing(late, corrected=True)
    assert "divides the downtime by NOPT" in report(late).notes()[-1]


def test_with_no_failure_the_original_doubles_the_hours_seen():
    text = listing(deck([part_type(duty=0)]))
    assert re.search(r"MISSION FAILURES IS +5000\.0\nTHE LCL,90, MTBMF IS +1085\.0", text)
