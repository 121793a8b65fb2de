"""`dyna-metric run` as a user meets it."""

import csv
import io

import pytest

from support import invoke, invoke_json
from support.dynametric import CASE1, FOLDER, build, levels, lru, report, shop

DECK = FOLDER / "case1.dat"


def test_run_is_the_default_command_and_writes_no_file_unasked(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = invoke("dyna-metric", DECK)
    assert result.stdout == invoke("dyna-metric", "run", "-", input=CASE1).stdout
    assert result.stdout.startswith("Dyna-METRIC Version 5")
    assert "--pipeline-file" in result.stderr
    assert not list(tmp_path.iterdir())


def test_the_pipeline_file_goes_beside_the_output_or_where_it_is_told(tmp_path):
    invoke("dyna-metric", DECK, "-o", tmp_path / "run.txt")
    invoke(
        "dyna-metric",
        "-",
        "--pipeline-file",
        tmp_path / "told",
        input=CASE1.replace("     15\n", ""),
    )
    assert (tmp_path / "run.pipeline").read_text() == (tmp_path / "told").read_text()
    assert len((tmp_path / "told").read_text().splitlines()) == 8 * 6 * 6 * 9
    invoke("dyna-metric", FOLDER / "case2.dat", "-o", tmp_path / "two.txt")
    assert not (tmp_path / "two.pipeline").exists()


def test_the_same_bytes_for_any_number_of_jobs():
    arguments = FOLDER / "case6.dat", "--trials", 500, "--format", "json", "--problem-parts"
    one, three = (invoke("dyna-metric", *arguments, "--jobs", jobs).stdout for jobs in (1, 3))
    assert one == three


def test_seeds():
    texts = [report(CASE1, seed=seed).render() for seed in (None, 1, 1, 2)]
    texts.append(report(CASE1.replace("297723", "297724")).render())
    assert [texts.index(text) for text in texts] == [0, 1, 1, 3, 4]


def test_more_stock_is_judged_on_the_same_removals():
    def pipelines(text):
        return [row["retrograde"] for row in report(text).data()["pipelines"]]

    assert pipelines(CASE1) == pipelines(CASE1.replace("PACF    4", "PACF    4 DPT1    9"))


def test_problem_parts_only_add_to_the_report():
    plain, longer = report(CASE1).render(), report(CASE1, problem_parts=True).render()
    assert longer.startswith(plain)
    assert longer[len(plain) :].splitlines()[5].split()[:2] == ["1", "14FB0"]


def test_precision():
    data = invoke_json("dyna-metric", DECK, "--precision", 1)
    assert data["trials"] > 500
    assert 0.8 < max(1.96 * day["nfmc"]["se"] for day in data["days"]) <= 1
    capped = invoke("dyna-metric", DECK, "--precision", 0.01, "--trials", 150)
    assert "cap of 150" in capped.stderr


def test_csv_holds_what_json_does():
    data = invoke_json("dyna-metric", DECK)
    rows = list(csv.DictReader(io.StringIO(invoke("dyna-metric", DECK, "--format", "csv").stdout)))
    for table in ("days", "resources", "pipelines"):
        figure = "pipeline" if table == "pipelines" else "nfmc"
        assert [
            {"value": float(row[figure]), "se": float(row[f"{figure}_se"])}
            for row in rows
            if row["table"] == table
        ] == [row[figure] for row in data[table]]


def test_one_trial_has_no_standard_errors():
    assert invoke_json("dyna-metric", DECK, "--trials", 1)["days"][2]["nfmc"]["se"] is None


def test_plot(tmp_path):
    invoke("dyna-metric", DECK, "--plot", tmp_path / "nfmc.svg")
    assert "PACF" in (tmp_path / "nfmc.svg").read_text()


@pytest.mark.parametrize(
    ("text", "trials", "limit"),
    [
        (build(lrus=[lru(offshore_rate=1e30)]), 1, "expected removals in one trial"),
        (build(tbed=[shop("DPT", 0, 9, backorder_rate=1e30)]), 1, "events in one trial"),
        (CASE1, 10**9, "events in all trials"),
        (build(base=[{"name": f"B{n}"} for n in range(1000)]), 1, "locations"),
        (
            build(
                days=tuple(range(1, 2001)),
                acft=[levels("BAS1", 9999)],
                base=[{"name": "BAS1"}, {"name": "BAS2"}],
            ),
            1,
            "aircraft",
        ),
    ],
    ids=range(5),
)
def test_what_is_too_large_is_refused_by_name(text, trials, limit):
    result = invoke("dyna-metric", "-", "--trials", trials, input=text)
    assert (result.exit_code, result.stdout) == (2, "")
    assert limit in result.stderr
    assert "over the limit" in result.stderr
