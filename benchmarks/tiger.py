"""TIGER on 42 parts in series, against RePyability and a plain SimPy model."""

import random
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import simpy
import surpyval
from repyability import RepairableRBD

from .harness import Measure, best_times, peak_memory, tenfold, time_ratio
from support import parse, run_report
from support.tiger import ship_system

HOURS, MTTR = 2160, 2
MTBFS = np.linspace(200, 1100, 42)


def sparedeck(text, missions, jobs=1):
    deck = parse("tiger", text)
    options = {"missions": missions, "repair_at_once": True, "jobs": jobs}
    return lambda: run_report(deck, options).summary()["ava"].value


def repyability(missions):
    exponential = surpyval.Exponential.from_params
    parts = {
        index: {"reliability": exponential([1 / mtbf]), "repairability": exponential([1 / MTTR])}
        for index, mtbf in enumerate(MTBFS)
    }
    diagram = RepairableRBD(list(pairwise(["in", *parts, "out"])), parts)

    def run():
        # Its quickest plain simulation: no exact twin, and the least of availability curves.
        plain = {"control_variate": False, "conditional": False, "curve_points": 1}
        result = diagram.availability(HOURS, mc_samples=missions, seed=1, engine="numba", **plain)
        return float(result.system_uptime) / missions / HOURS

    return run


def simpy_mission(generator):
    environment = simpy.Environment()
    state = {"down": 0, "since": 0.0, "downtime": 0.0}

    def count(change):
        state["downtime"] += (environment.now - state["since"]) * bool(state["down"])
        state["down"] += change
        state["since"] = environment.now

    def part(mtbf):
        while True:
            yield environment.timeout(generator.expovariate(1 / mtbf))
            count(1)
            yield environment.timeout(generator.expovariate(1 / MTTR))
            count(-1)

    for mtbf in MTBFS.tolist():
        environment.process(part(mtbf))
    environment.run(HOURS)
    count(0)
    return 1 - state["downtime"] / HOURS


def plain_simpy(missions):
    return lambda: np.mean([simpy_mission(random.Random(n)) for n in range(missions)])


def measures():
    runs = {
        "Sparedeck": (20_000, sparedeck(ship_system(), 20_000)),
        "RePyability's numba engine": (20_000, repyability(20_000)),
        "a plain SimPy model": (500, plain_simpy(500)),
    }
    availabilities = [run() for _, run in runs.values()]
    seconds = best_times(*(run for _, run in runs.values()))
    rates = [missions / time for (missions, _), time in zip(runs.values(), seconds, strict=True)]
    for index, target in ((1, 5), (2, None)):
        yield Measure(
            f"TIGER missions a second, over {list(runs)[index]}",
            rates[0] / rates[index],
            f"{rates[0]:,.0f} / {rates[index]:,.0f}; availability {availabilities[0]:.4f}"
            f" and {availabilities[index]:.4f}",
            at_least=target,
        )
    large, small = sparedeck(ship_system(420), 10_000), sparedeck(ship_system(), 10_000)
    yield tenfold("TIGER time, 420 parts over 42", large, small, at_most=15)
    one, two = (sparedeck(ship_system(), 200_000, jobs) for jobs in (1, 2))
    yield time_ratio("TIGER speed, two cores over one", one, two, at_least=1.7)
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "ship.dat")
        deck.write_text(ship_system())
        arguments = "run", deck, "--repair-at-once", "--missions", 1_000_000
        yield peak_memory("TIGER megabytes, a million missions", "tiger", *arguments, at_most=500)
