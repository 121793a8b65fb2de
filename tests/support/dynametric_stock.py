"""Small Dyna-METRIC decks with prices, and the excess of a stock list over brute force."""

import random
from dataclasses import replace
from functools import cache

import numpy as np

from sparedeck.engines.dynametric.model import Options
from sparedeck.engines.dynametric.run import Run
from sparedeck.engines.dynametric.stock.lists import with_added
from sparedeck.engines.dynametric.stock.spares import find_spares
from sparedeck.engines.monitor import SILENT

from references.dynametric_stock import cheapest, poisson_nfmc
from support import parse
from support.dynametric import FLEET, ample, build, levels, lru, route, shop, vtm

KINDS = {
    "by each distribution policy": ("first come", "priority", "CIRF", "lateral"),
    "with constrained repair": ("base shop", "depot shop"),
}


def small_deck(kind, seed):
    """Two to four LRUs at so few places that every list can be tried."""
    pick = random.Random(f"{kind} {seed}")
    bases = ["BAS1", "BAS2"][: 1 if kind == "base shop" else 2]
    names = ["A", "B", "C", "D"][: 4 if kind == "base shop" else 2]
    lrus = [
        lru(name, cost=round(10 ** pick.uniform(3.3, 4.2), -1))
        | {"offshore_rate": round(pick.uniform(0.006, 0.016), 4)}
        | {"depot_repair_days": pick.choice([3, 5, 7])}
        for name in names
    ]
    deck = {
        "control": {
            "exponential": pick.choice([0, 1]),
            "depot_distribution": int(kind == "priority"),
        },
        "days": (8, 14),
        "base": [{"name": name} for name in bases],
        "trns": [route(name, 1, pick.choice([1, 2])) for name in bases],
        "acft": [levels(name, pick.choice([12, 18])) for name in bases],
        "srts": [levels(name, 1, pick.choice([0.5, 1.5]), days=(9,)) for name in bases],
        "vtm": [vtm(name, variance_ratio=pick.choice([1, 1, 2])) for name in names],
    }
    if kind == "base shop":
        deck |= {"dept": [], "trns": [], "tbed": [shop("BAS1", 0, 1)]}
        changes = [{"depot": "", "lone_repair_days": pick.choice([1, 1.5, 2])} for _ in names]
        lrus = [each | change for each, change in zip(lrus, changes, strict=True)]
    elif kind == "depot shop":
        deck["control"]["depot_distribution"] = pick.choice([0, 1])
        deck["tbed"] = [shop("DPT", pick.choice([0, 0, 1]), 3)]
    elif kind == "CIRF":
        link = {"cirf": "CRF1", "to_cirf_days": 1, "from_cirf_days": 1}
        deck |= {"dept": [], "trns": [], "cirf": [{"name": "CRF1"}], "tbed": ample("CRF1")}
        deck["base"] = [each | link for each in deck["base"]]
        deck["control"]["cirf_distribution"] = pick.choice([0, 1])
        lrus = [each | {"depot": "", "cirf_reparable": 1, "cirf_repair_days": 5} for each in lrus]
    elif kind == "lateral":
        deck["opt"] = [{"option": 25, "first": 1, "second": 1}]
    return build(lrus=lrus, **deck), pick.choice([0.02, 0.03, 0.05])


def one_base(seed, lrus=6):
    """A deck whose pipelines are independent and Poisson, and its exact NFMC fraction by stock."""
    pick = random.Random(seed)
    rates = [round(pick.uniform(0.003, 0.03), 4) for _ in range(lrus)]
    quantities = [pick.choice([1, 1, 2]) for _ in rates]
    parts = [
        lru(f"L{number}", depot="", offshore_rate=rate, per_aircraft=quantity)
        | {"peacetime_resupply_days": 9, "cost": round(10 ** pick.uniform(3.3, 4.7), -1)}
        for number, (rate, quantity) in enumerate(zip(rates, quantities, strict=True))
    ]
    nfmc = poisson_nfmc(5 * FLEET * np.multiply(rates, quantities), quantities, FLEET)
    return build(days=(5,), lrus=parts), lambda stock: nfmc(stock) / FLEET


def search(text, goal, corrected=False, **settings):
    model = parse("dyna-metric", text).model
    return model, find_spares(model, goal, Options(jobs=1, corrected=corrected), SILENT, **settings)


def excess_at_one_base(seed, goal=0.04):
    text, fraction = one_base(seed)
    _, found = search(text, goal)

    def is_enough(stock):
        return fraction(stock) <= goal

    assert is_enough(found.added[:, 0])
    return found.cost / cheapest(found.costs, is_enough, is_enough, found.cost) - 1


def excess_on_small_deck(kind, seed, corrected=False, **settings):
    text, goal = small_deck(kind, seed)
    model, found = search(text, goal, corrected, **settings)
    return excess(model, goal, found)


def excess(model, goal, found, most_trials=64_000):
    """Of the cost found over the least of any list that the simulator finds to meet the goal."""
    options = replace(found.after.options, seed=11)

    def judge(stock, trials, most):
        run = Run(with_added(model, np.reshape(stock, found.added.shape)), options, SILENT)
        while True:
            days = [day.nfmc_fraction for day in run.extend_to(trials).days]
            if any(day.value - 3.5 * day.standard_error > goal for day in days):
                return False, False
            if trials >= most or all(day.value + 3.5 * day.standard_error < goal for day in days):
                return True, all(day.value <= goal for day in days)
            trials *= 4

    prices = np.repeat(found.costs, found.added.shape[1])
    may_be_enough = cache(lambda stock: judge(stock, 500, 500)[0])
    least = cheapest(prices, lambda s: judge(s, 1000, most_trials)[1], may_be_enough, found.cost)
    return found.cost / least - 1 if found.cost else 0.0
