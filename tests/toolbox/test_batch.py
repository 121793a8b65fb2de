import os
import sys
from contextlib import ExitStack

import pytest

from sparedeck.workbench.batch import tasks
from sparedeck.workbench.batch.workers import processes_for
from sparedeck.workbench.programs import perform

from support import SAMPLES, invoke
from support.processes import contents, start, summary, wait_for

FLOAT = SAMPLES["amc-float"]
SWEEP = (SAMPLES["preprocessor"], "--vary", "servers=" + ",".join(map(str, range(1, 61))))


def batch(folder, *arguments):
    return invoke("sparedeck", "batch", *arguments, "--out", folder, "--jobs", 1)


def test_decks_of_every_program_and_one_bad_one(tmp_path):
    (bad := tmp_path / "bad.dat").write_text(FLOAT.read_text().replace("245.00", "24S.00"))
    out = tmp_path / "out"
    result = batch(out, bad, *SAMPLES.values(), "--fleet", 3, "--hours", 7.2, "--trials", 5)
    rows = summary(out)
    assert result.exit_code == 1
    assert [row["status"] for row in rows] == ["failed"] + ["ok"] * 6
    assert "line 4, columns 61-70" in rows[0]["error"]
    assert [row["program"] for row in rows[1:]] == list(SAMPLES)
    alone = invoke("tiger", "run", SAMPLES["tiger"], "--missions", 5).stdout
    assert (out / "series.txt").read_text() == alone


def test_decks_with_one_name_keep_their_own_reports(tmp_path):
    decks = [tmp_path / name for name in ("a/deck.dat", "b/deck.dat", "b/DECK.txt", "summary.dat")]
    for deck in decks:
        deck.parent.mkdir(exist_ok=True)
        deck.write_bytes(FLOAT.read_bytes())
    batch(tmp_path / "out", *decks, "--format", "csv")
    reports = [row["report"] for row in summary(tmp_path / "out")]
    assert reports == ["a-deck.csv", "b-deck.csv", "b-DECK-2.csv", "summary-2.csv"]


def test_a_report_never_replaces_a_deck(tmp_path):
    (deck := tmp_path / "deck.txt").write_bytes(FLOAT.read_bytes())
    assert batch(tmp_path, deck).exit_code == 2
    assert deck.read_bytes() == FLOAT.read_bytes()


def test_table_viii_is_one_command(tmp_path):
    times = "order_ship_hours+shop_hours=288,984"
    stock = "stock.levels=4/4/2/2/4/2/3/3,4/5/2/1/6/2/2/3"
    batch(
        tmp_path, SAMPLES["tiger"], "--vary", times, "--vary", stock, "--in-step", "--trials", 2000
    )
    rows = summary(tmp_path)
    assert [row["cost"] for row in rows] == ["548170.0", "576060.0"]
    for row, published in zip(rows, (0.6821, 0.2535), strict=True):
        assert (
            abs(float(row["avmup"]) - published) < 3 * float(row["avmup_se"]) * (2000 / 25) ** 0.5
        )


def test_vary_combines_values_and_a_bad_one_fails_alone(tmp_path):
    result = batch(tmp_path, FLOAT, "--vary", "mtbf=200,0,x", "--vary", "cost=1,2")
    assert result.exit_code == 1
    assert [row["status"] for row in summary(tmp_path)] == ["ok"] * 2 + ["failed"] * 4


def test_resume_does_only_what_is_missing_or_changed(tmp_path):
    decks, out = [tmp_path / f"{name}.dat" for name in "abcd"], tmp_path / "out"
    for deck in decks:
        deck.write_bytes(FLOAT.read_bytes())
    batch(out, *decks)
    decks[0].write_text(FLOAT.read_text().replace("245.00", "300.00"))
    (out / "b.txt").unlink()
    (out / "c.txt").write_text("damaged")
    assert "3 run, 1 kept" in batch(out, *decks, "--resume").stderr
    assert "0 run, 4 kept" in batch(out, *decks, "--resume").stderr
    batch(tmp_path / "afresh", *decks)
    assert contents(out) == contents(tmp_path / "afresh")
    assert "4 run, 0 kept" in batch(out, *decks, "--resume", "--corrected").stderr


def test_resume_after_a_kill_gives_the_same_bytes(tmp_path):
    killed, whole = tmp_path / "killed", tmp_path / "whole"
    with ExitStack() as stack:
        start(stack, "sparedeck", "batch", *SWEEP, "--out", killed, "--jobs", 2)
        wait_for(lambda: len(list(killed.glob("*.txt"))) >= 5)
    assert not (killed / "summary.csv").exists()
    assert " 0 kept" not in batch(killed, *SWEEP, "--resume").stderr
    batch(whole, *SWEEP)
    assert contents(killed) == contents(whole)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_batch_says_once_that_it_is_compiling(tmp_path, monkeypatch, jobs):
    def compiling(deck, verb, options, monitor):
        monitor.status("compiling the simulation kernel")
        return perform(deck, verb, options, monitor)

    monkeypatch.setattr(tasks, "perform", compiling)  # forked workers inherit it
    result = invoke("sparedeck", "batch", FLOAT, FLOAT, FLOAT, "--out", tmp_path, "--jobs", jobs)
    assert result.stderr.count("note: compiling") == 1


def test_a_killed_process_leaves_a_summary_and_names_resume(tmp_path, monkeypatch):
    def dying(deck, verb, options, monitor):
        if deck.cards_of("end_items")[0]["end_items"] == 30:
            os._exit(1)
        return perform(deck, verb, options, monitor)

    sweep = (FLOAT, "--vary", "end_items=" + ",".join(map(str, range(1, 41))))
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "perform", dying)
        result = invoke("sparedeck", "batch", *sweep, "--out", tmp_path, "--jobs", 2)
    assert (result.exit_code, "was killed" in result.stderr) == (2, True)
    statuses = [row["status"] for row in summary(tmp_path)]
    assert (set(statuses), statuses[29]) == ({"ok", "not run"}, "not run")
    assert f"{statuses.count('ok')} kept, 0 failed" in batch(tmp_path, *sweep, "--resume").stderr


def test_windows_gets_no_more_processes_than_it_can_wait_for(monkeypatch):
    assert processes_for(tasks=500, cores=128) == 128
    monkeypatch.setattr(sys, "platform", "win32")
    assert processes_for(tasks=500, cores=128) == 61


@pytest.mark.parametrize("refused", ["open", "replace"], ids=["before the batch", "during it"])
def test_a_summary_that_excel_holds_is_called_by_its_name(tmp_path, monkeypatch, refused):
    real = getattr(os, refused)

    def locked(*arguments, **options):
        if any(str(argument).endswith("summary.csv") for argument in arguments):
            raise PermissionError(13, "Access is denied", str(arguments[0]))
        return real(*arguments, **options)

    batch(tmp_path, FLOAT)
    monkeypatch.setattr(os, refused, locked)
    result = batch(tmp_path, FLOAT)
    assert result.exit_code == 2
    assert f"{tmp_path / 'summary.csv'}: Access is denied; if it is open in Excel" in result.stderr
