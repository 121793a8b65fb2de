"""A real Dask cluster on this machine, whose scheduler has no Sparedeck."""

import json
import os
import re
import subprocess
from contextlib import ExitStack, contextmanager
from operator import methodcaller

import pytest
from distributed import Client

from sparedeck import __version__
from sparedeck.cli.console import Console
from sparedeck.engines import trials
from sparedeck.engines.errors import WorkersLostError
from sparedeck.workbench.cluster import cluster_at, connection, parcels

from support import SAMPLES, invoke
from support.processes import contents, start, summary, wait_for

LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
SWEEP = (SAMPLES["amc-float"], "--vary", "end_items=" + ",".join(map(str, range(1, 41))))
NO_SPAREDECK = "raise ModuleNotFoundError('No module named sparedeck')"


class LocalCluster:
    def __init__(self, stack, folder):
        self._stack, self._folder = stack, folder
        contact = folder / "scheduler.json"
        arguments = ("scheduler", *LOOPBACK, "--port", 0, "--scheduler-file", contact)
        self.scheduler = start(stack, "dask", *arguments, env=self._environment(NO_SPAREDECK))
        wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
        self.address = json.loads(contact.read_text())["address"]
        self._client = stack.enter_context(Client(self.address, set_as_default=False))

    def _environment(self, sparedeck):
        """With this source in place of the package."""
        folder = self._folder / f"path{abs(hash(sparedeck))}"
        folder.mkdir(exist_ok=True)
        (folder / "sparedeck.py").write_text(sparedeck)
        return os.environ | {"PYTHONPATH": str(folder)}

    def add_worker(self, sparedeck=None):
        count = len(self._client.nthreads())
        arguments = ("worker", self.address, *LOOPBACK, "--no-nanny", "--nthreads", 1)
        environment = sparedeck and self._environment(sparedeck)
        folder = ("--local-directory", self._folder)
        worker = start(self._stack, "dask", *arguments, *folder, env=environment)
        wait_for(lambda: len(self._client.nthreads()) > count)
        return worker

    @contextmanager
    def extra_worker(self, sparedeck=None):
        count = len(self._client.nthreads())
        worker = self.add_worker(sparedeck)
        try:
            yield worker
        finally:
            worker.kill()
            wait_for(lambda: len(self._client.nthreads()) == count)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with ExitStack() as stack:
        shared = LocalCluster(stack, tmp_path_factory.mktemp("cluster"))
        shared.add_worker()
        yield shared


def kill_part_way(monkeypatch, process, share=0.2):
    def progress(console, task, done, total):
        if done >= share * total:
            process.kill()

    monkeypatch.setattr(Console, "progress", progress)


def batch(folder, *options):
    return invoke("sparedeck", "batch", *SWEEP, "--out", folder, "--jobs", 1, *options)


def test_a_batch_that_loses_a_worker_gives_the_same_bytes(cluster, tmp_path, monkeypatch):
    with cluster.extra_worker() as worker:
        kill_part_way(monkeypatch, worker)
        assert batch(tmp_path / "remote", "--scheduler", cluster.address).exit_code == 0
        assert worker.wait(10) != 0
    batch(tmp_path / "local")
    assert contents(tmp_path / "remote") == contents(tmp_path / "local")


def test_a_run_that_loses_a_worker_gives_the_same_bytes(cluster, monkeypatch):
    monkeypatch.setattr(trials, "_BLOCKS_A_PARCEL", 1)
    run = ("tiger", "run", SAMPLES["tiger"], "--missions", 8000, "--format", "json")
    with cluster.extra_worker() as worker:
        kill_part_way(monkeypatch, worker)
        remote = invoke(*run, "--scheduler", cluster.address)
        assert worker.wait(10) != 0
    assert (remote.exit_code, remote.stdout) == (0, invoke(*run, "--jobs", 1).stdout)


def test_the_resources_and_blocks_of_a_dyna_metric_deck_add_up_alike(cluster, tmp_path):
    deck = tmp_path / "three.dat"
    scenario, resource = SAMPLES["dyna-metric"].read_text().split("\nLRU")
    copies = (re.sub(r"\n(\d\d[A-Z]{2})0", rf"\n\g<1>{n}", resource) for n in range(3))
    named = (copy.replace("\nCI ", f"\nCI{n}").rstrip() for n, copy in enumerate(copies))
    deck.write_text("\nLRU".join([scenario, *named]))

    def run(name, *options):
        (folder := tmp_path / name).mkdir()
        given = (deck, "--trials", 250, "--format", "json", "-o", folder / "report.json")
        assert invoke("dyna-metric", "run", *given, *options).exit_code == 0
        return contents(folder)

    assert run("remote", "--scheduler", cluster.address) == run("local", "--jobs", 1)


@pytest.mark.parametrize(
    ("sparedeck", "says"),
    [(NO_SPAREDECK, "does not have it"), ("__version__ = '0.9.0'", "has version 0.9.0")],
)
def test_an_unfit_worker_is_refused_before_any_run(cluster, tmp_path, sparedeck, says):
    with cluster.extra_worker(sparedeck):
        result = batch(tmp_path, "--scheduler", cluster.address)
    assert result.exit_code == 2
    assert f"needs Sparedeck {__version__}, but tcp://127.0.0.1:" in result.stderr
    assert says in result.stderr
    assert not list(tmp_path.glob("*.txt"))


def test_each_task_checks_the_version_for_a_worker_that_joins_late(cluster, monkeypatch):
    with cluster_at(cluster.address, Console()) as workers:
        monkeypatch.setattr(parcels, "__version__", "9.9")
        with pytest.raises(WorkersLostError, match=f"has Sparedeck {__version__}, not 9.9"):
            workers.submit(abs, -1).result()


def test_a_worker_is_heard_and_its_errors_come_back(cluster, capsys):
    with cluster_at(cluster.address, Console()) as workers:
        workers.submit(methodcaller("status", "compiling"), Console()).result()
        wait_for(lambda: "note: compiling" in capsys.readouterr().err)
        with pytest.raises(ValueError, match="invalid literal"):
            workers.submit(int, "x").result()


def test_losing_the_workers_and_then_the_scheduler_keeps_what_is_finished(tmp_path, monkeypatch):
    out = tmp_path / "out"
    monkeypatch.setattr(connection, "NO_WORKER_SECONDS", 1)

    def assert_stopped(status, errors, cause):
        statuses = [row["status"] for row in summary(out)]
        assert (status, set(statuses)) == (2, {"ok", "not run"})
        assert errors.splitlines()[-1].startswith(f"error: {cause}")
        assert f"{statuses.count('ok')} of 40 runs are finished" in errors
        assert "--resume goes on" in errors

    with ExitStack() as stack:
        doomed = LocalCluster(stack, tmp_path)
        kill_part_way(monkeypatch, doomed.add_worker())
        result = batch(out, "--scheduler", doomed.address)
        assert "note: no workers remain" in result.stderr
        assert_stopped(result.exit_code, result.stderr, "no workers remain")

        again = ("batch", *SWEEP, "--out", out, "--scheduler", doomed.address, "--resume")
        process = start(stack, "sparedeck", *again, stderr=subprocess.PIPE, text=True)
        assert "no workers yet" in process.stderr.readline()
        doomed.scheduler.kill()
        errors = process.stderr.read()
        assert len(errors.splitlines()) == 1
        assert_stopped(process.wait(), errors, "lost the Dask scheduler")
    assert " 0 kept" not in batch(out, "--resume").stderr
    batch(tmp_path / "whole")
    assert contents(out) == contents(tmp_path / "whole")
