"""TIGER on 42 parts in series, against RePyability and a plain SimPy model."""

import random
import tempfile
from itertools import pairwise
from pathlib import Path

import numpy as np
import simpy
import surpyval
from repyability import RepairableRBD

from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks.tiger import ship_system
from .harness import Measure, best_times, peak_memory, tenfold, time_ratio

HOURS, MTTR = 2160, 2
MTBFS = np.linspace(200, 1100, 42)
WATCHES = ((1, 6), (2, 6), (1, 6), (2, 6))


def sparedeck(text, missions, jobs=1):
    deck = read_deck(load_source(text.encode(), "ship.dat"), "tiger")
    options = {"missions": missions, "repair_at_once": True, "jobs": jobs}
    return lambda: perform(deck, "run", options).report.summary()["ava"].value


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


def against_others():
    """The same parts and hours as one phase and as four a day. RePyability has no phases.

    Each side's turn lasts about as long, so that quiet moments favour none.
    """
    ours = 140_000
    runs = {
        "one phase": (ours, sparedeck(ship_system(), ours)),
        "four phases a day": (ours, sparedeck(ship_system(phases=WATCHES, days=90), ours)),
        "RePyability's numba engine": (20_000, repyability(20_000)),
        "a plain SimPy model": (300, plain_simpy(300)),
    }
    availability = {name: run() for name, (_, run) in runs.items()}
    seconds = best_times(*(run for _, run in runs.values()), repeats=9)
    rate = {name: runs[name][0] / time for name, time in zip(runs, seconds, strict=True)}
    one_phase, four_phases, repyabilitys, simpys = runs
    for phases, theirs, target in (
        (one_phase, repyabilitys, 7),
        (four_phases, repyabilitys, 7),
        (four_phases, simpys, None),
    ):
        yield Measure(
            f"TIGER missions a second, {phases}, over {theirs}",
            rate[phases] / rate[theirs],
            f"{rate[phases]:,.0f} / {rate[theirs]:,.0f}; availability {availability[phases]:.4f}"
            f" and {availability[theirs]:.4f}",
            at_least=target,
        )


def measures():
    yield from against_others()
    hundred, one = sparedeck(ship_system(), 100), sparedeck(ship_system(), 1)
    yield time_ratio("TIGER time, a run of 1 mission over one of 100", one, hundred, repeats=50)
    large, small = sparedeck(ship_system(420), 10_000), sparedeck(ship_system(), 10_000)
    yield tenfold("TIGER time, 420 parts over 42", large, small, at_most=15)
    one, two = (sparedeck(ship_system(), 200_000, jobs) for jobs in (1, 2))
    yield time_ratio("TIGER speed, two cores over one", one, two, at_least=1.7)
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "ship.dat")
        deck.write_text(ship_system())
        arguments = "run", deck, "--repair-at-once", "--missions", 1_000_000
        yield peak_memory("TIGER megabytes, a million missions", "tiger", *arguments, at_most=500)
