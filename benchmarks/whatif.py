"""`compare`'s coverage, and `sensitivity` and pages on large systems."""

import time

import numpy as np

import sparedeck

from .decks.whatif import machine, machine_availability, squadron
from .harness import Measure, time_ratio

SEEDS = 200


def coverage(name, base, changes, figure, truth):
    covered = 0
    for seed in range(SEEDS):
        rows = sparedeck.compare(base, set=changes, trials=200, seed=seed, jobs=1).data()
        row = next(row for row in rows["differences"] if row["figure"] == figure)
        covered += row["low"] <= truth <= row["high"]
    # 0.92 is two standard errors below 0.95.
    detail = f"{covered} of {SEEDS} seeds"
    return Measure(
        f"{name} intervals that cover the exact difference", covered / SEEDS, detail, at_least=0.92
    )


def seconds(name, action, detail):
    started = time.perf_counter()
    found = action()
    return Measure(name, time.perf_counter() - started, detail(found))


def measures():
    truth = machine_availability([120, 300]) - machine_availability([100, 300])
    yield coverage("TIGER", machine([100, 300]), {"[Part 1].mtbf": "*1.2"}, "ava", truth)
    yield coverage("Dyna-METRIC", squadron([10]), {"depot_repair_days": "+2"}, "nfmc", 2.0)

    mtbfs = np.random.default_rng(1).lognormal(9.5, 1.2, 2000).round()
    worst = {f"Part {place + 1}" for place in np.argsort(mtbfs[:200])[:5]}
    yield seconds(
        "Seconds for `sensitivity` on 200 TIGER parts",
        lambda: sparedeck.sensitivity(machine(mtbfs[:200])).frame(),
        lambda found: f"{len(worst & {*found.name})} of the 5 least reliable parts kept",
    )
    large = machine(mtbfs * 10)
    yield time_ratio(
        "Time for a page of 2,000 TIGER parts, over the listing's",
        lambda: large.run().text("html"),
        lambda: large.run().text(),
        repeats=2,
    )
