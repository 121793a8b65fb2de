import csv
import json
import subprocess
import time
from contextlib import ExitStack

from distributed import Client

from support import SAMPLES, invoke, script

FLOAT = SAMPLES["amc-float"]
SWEEP = (SAMPLES["preprocessor"], "--vary", "servers=" + ",".join(map(str, range(1, 61))))


def batch(folder, *arguments):
    return invoke("sparedeck", "batch", *arguments, "--out", folder, "--jobs", 1)


def summary(folder):
    return list(csv.DictReader((folder / "summary.csv").read_text().splitlines()))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def start(stack, tool, *arguments):
    """A process that ends with the test."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = stack.enter_context(subprocess.Popen([script(tool), *map(str, arguments)], **quiet))
    stack.callback(process.kill)
    return process


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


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


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_bytes(tmp_path):
    remote, local, contact = tmp_path / "remote", tmp_path / "local", tmp_path / "scheduler.json"
    loopback = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    with ExitStack() as stack:
        start(stack, "dask", "scheduler", *loopback, "--port", 0, "--scheduler-file", contact)
        wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
        address = json.loads(contact.read_text())["address"]
        worker = ("worker", address, *loopback, "--no-nanny", "--nthreads", 1)
        workers = [start(stack, "dask", *worker, "--local-directory", tmp_path) for _ in range(2)]
        stack.enter_context(Client(address)).wait_for_workers(2, timeout=120)
        job = start(stack, "sparedeck", "batch", *SWEEP, "--out", remote, "--scheduler", address)
        wait_for(lambda: len(list(remote.glob("*.txt"))) >= 10)
        workers[0].kill()
        assert job.poll() is None
        assert job.wait(200) == 0
    batch(local, *SWEEP)
    assert contents(remote) == contents(local)
