"""Dyna-METRIC against NumPy's cost of drawing its random numbers, and at 2,000 LRUs."""

import random
import tempfile
from pathlib import Path

import numpy as np

from sparedeck.engines.dynametric import flying

from .harness import peak_memory, tenfold, time_ratio
from support import parse, run_report
from support.dynametric import CASE1, build, levels, lru, resource, route, shop, stock, vtm

TRIALS = 2000
REMOVALS = 1750  # in a trial of case 1


def run(text, trials, jobs=1):
    deck = parse("dyna-metric", text)
    return lambda: run_report(deck, {"trials": trials, "jobs": jobs}).render()


def numpy_draws(trials):
    """A negative binomial for each LRU, base and flying day, and three exponentials a removal."""
    model = parse("dyna-metric", CASE1).model
    hours = flying.lay_out(model).hours[1 : model.analysis_days[-1] + 1]
    means = np.outer(hours[hours > 0], [each.offshore.peacetime for each in model.lrus]).ravel()
    generator = np.random.default_rng(1)

    def draw():
        for _ in range(trials):
            generator.negative_binomial(means / 3, 1 / 4)
            generator.standard_exponential(3 * REMOVALS)

    return draw


def air_force(resources, lrus_each=25):
    """20 bases with 2 CIRFs for 390 days, with constrained repair at every echelon."""
    pick = random.Random(1)
    bases, cirfs = [f"B{number}" for number in range(20)], ["CRF1", "CRF2"]

    def one_resource(number):
        names = [f"PART {number}-{each}" for each in range(lrus_each)]
        repair = {"served_repair_days": 0.2, "served_nrts": 0.6, "cirf_reparable": 1}
        repair |= {"cirf_repair_days": 0.2, "cirf_nrts": 0.4, "depot_repair_days": 0.3}
        repair |= {"condemnation": 0.05, "peacetime_resupply_days": 30, "wartime_resupply_days": 30}
        rates = [round(pick.uniform(0.0003, 0.004), 5) for _ in names]
        return resource(
            f"R{number}",
            [
                lru(name, offshore_rate=rate, **repair)
                for name, rate in zip(names, rates, strict=True)
            ],
            availability=(0.8,),
            vtm=[vtm(name, variance_ratio=2) for name in names],
            tbed=[shop(base, 0, 1) for base in bases]
            + [shop(place, 0, 6) for place in (*cirfs, "DPT")],
            stk=[
                stock(name, **dict.fromkeys(bases[first : first + 5], 4))
                for name in names
                for first in range(0, 20, 5)
            ],
        )

    return build(
        control={"exponential": 1, "trials": 100, "cirf_distribution": 1},
        war=361,
        days=(360, 363, 367, 370, 375, 380, 385, 390),
        cirf=[{"name": name} for name in cirfs],
        base=[
            {"name": name, "cirf": cirfs[number % 2], "to_cirf_days": 2, "from_cirf_days": 2}
            for number, name in enumerate(bases)
        ],
        trns=[route(name, 4, 4) for name in cirfs],
        acft=[levels(name, 24) for name in bases],
        srts=[levels(name, 1, 3, 1, days=(361, 368)) for name in bases],
        resources=[one_resource(number) for number in range(resources)],
    )


def measures():
    name = "Dyna-METRIC time of a case 1 trial, over NumPy's draws"
    yield time_ratio(name, run(CASE1, TRIALS), numpy_draws(TRIALS), at_most=1)
    large, small = run(air_force(80), 10), run(air_force(8), 10)
    yield tenfold("Dyna-METRIC time, 2,000 LRUs over 200", large, small, 3, at_most=12)
    one, two = (run(CASE1, 5 * TRIALS, jobs) for jobs in (1, 2))
    yield time_ratio("Dyna-METRIC speed, two cores over one", one, two, 3, at_least=1.7)
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "large.dat")
        deck.write_text(air_force(80))
        name = "Dyna-METRIC megabytes, 2,000 LRUs for 100 trials"
        yield peak_memory(name, "dyna-metric", deck, at_most=1000)
