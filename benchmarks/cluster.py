"""One Dyna-METRIC deck of 20,000 LRUs on a local Dask cluster, one of whose workers is killed."""

import logging
import os
import signal
import tempfile
import threading
import time
from pathlib import Path
from resource import RUSAGE_SELF, getrusage

from distributed import Client, LocalCluster

from .decks.dynametric import build, levels, lru, resource, route, shop
from .harness import Measure, command, peak_memory

RESOURCES, LRUS_EACH = 200, 100
FEW_TRIALS, MANY_TRIALS = 4, 40


def large_deck():
    """Eight bases for 60 days, with a constrained shop for each resource at the depot."""
    bases = [f"B{number}" for number in range(8)]
    repair = {"offshore_rate": 0.0005, "lone_nrts": 1, "depot_repair_days": 0.2}
    resources = [
        resource(
            f"R{number}",
            [lru(f"PART {number}-{each}", **repair) for each in range(LRUS_EACH)],
            tbed=[shop("DPT", 0, 3)],
        )
        for number in range(RESOURCES)
    ]
    return build(
        days=(30, 60),
        base=[{"name": name} for name in bases],
        trns=[route(name, 2, 2) for name in bases],
        acft=[levels(name, 24) for name in bases],
        resources=resources,
    )


def kill_part_way(cluster, process, tasks):
    """Once the scheduler has had this many more tasks. The worker's nanny then starts another."""
    goal = cluster.scheduler.n_tasks + tasks
    while cluster.scheduler.n_tasks < goal:
        time.sleep(0.01)
    os.kill(process, signal.SIGKILL)


def measures():
    settings = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        tempfile.TemporaryDirectory() as name,
        LocalCluster(
            n_workers=2, threads_per_worker=1, silence_logs=logging.CRITICAL, **settings
        ) as cluster,
        Client(cluster) as client,
    ):
        deck, local, remote = (Path(name) / each for each in ("deck.dat", "local", "remote"))
        deck.write_text(large_deck())
        run = ("dyna-metric", "run", deck, "--format", "json", "--trials")
        on_cluster = ("--scheduler", cluster.scheduler_address, "-o", remote)
        command(*run, FEW_TRIALS, "-o", local)()

        victim = min(client.run(os.getpid).values())
        killer = threading.Thread(
            target=kill_part_way, args=(cluster, victim, RESOURCES // 3), daemon=True
        )
        killer.start()
        title = "Megabytes for 20,000 LRUs on a cluster, {} trials"
        yield peak_memory(title.format(FEW_TRIALS), *run, FEW_TRIALS, *on_cluster, at_most=1000)
        if killer.is_alive():
            raise RuntimeError("the run ended before a worker was killed")
        ours, theirs = local.read_bytes(), remote.read_bytes()
        differing = abs(len(ours) - len(theirs)) + sum(map(int.__ne__, ours, theirs))
        name = "Bytes of that report that differ from a local run's, with a worker killed"
        yield Measure(name, differing, f"of {len(ours):,}", at_most=0)

        yield peak_memory(title.format(MANY_TRIALS), *run, MANY_TRIALS, *on_cluster, at_most=1000)
        peaks = client.run(lambda: getrusage(RUSAGE_SELF).ru_maxrss / 1024).values()
        yield Measure("Megabytes of its largest worker", max(peaks), "of two", at_most=500)
