"""Runs Dyna-METRIC decks and reads their results, and hands on the writers of decks."""

import math
import random

from sparedeck.engines.dynametric.diagnosis import contents, figures_of
from sparedeck.engines.estimates import Estimate

from benchmarks.decks.dynametric import (
    FLEET,
    RATE,
    build,
    levels,
    lru,
    resource,
    route,
    shop,
    stock,
    vtm,
)
from support import DECKS, parse, run_report

FOLDER = DECKS / "dyna-metric"
CASE1 = (FOLDER / "case1.dat").read_text()
DEMAND = FLEET * RATE  # removals a day at a base of the usual deck


def ample(*locations):
    return [shop(location, 5) for location in locations]


def report(text, **options):
    deck = parse("dyna-metric", text)
    return run_report(deck, options)


class Outcome:
    """`outcome("BAS1", "shipped")` is a pipeline figure, by default of the first LRU's last day."""

    def __init__(self, text, **options):
        self.result = report(text, pipelines=True, **options).result
        self.days = {day.day: day for day in self.result.days}
        self._contents = {each.lru.name: each for each in contents(self.result)}

    def __call__(self, location, figure, day=None, lru=None):
        model = self.result.model
        of = self._contents[lru or model.lrus[0].name]
        row = -1 if day is None else model.analysis_days.index(day)
        place = [each.name for each in model.locations].index(location)
        index = row, place, figures_of(model).index(figure)
        return Estimate(of.means[index], of.standard_errors[index])


def simulate(trials=None, corrected=False, **deck):
    return Outcome(build(**deck), trials=trials, corrected=corrected)


def agrees(estimate, expected):
    """Within four standard errors, so that all such tests together rarely fail by chance."""
    return abs(estimate.value - expected) <= 4 * estimate.standard_error + 1e-9


def exceeds(larger, smaller):
    spread = math.hypot(larger.standard_error, smaller.standard_error)
    return larger.value - smaller.value > 4 * spread


def random_deck(seed, quiet_from=None):
    """A valid deck that mixes every feature. With `quiet_from`, all is mended long after it."""
    pick = random.Random(seed)

    def some(*values):
        return pick.choice(values)

    def window(prefix):
        limits = {"start": some(0, 0, 7), "cutoff": some(0, 12, 20), "cutoff_days": some(0, 6.5)}
        return {prefix + name: value for name, value in limits.items()}

    def times(*names):
        return {name: some(0, 0.2, 1, 2.5) for name in names}

    def shares(*names):
        return {name: some(0, 0.3, 1) for name in names}

    depots, cirfs = ["DPT", "DPT2"][: some(0, 1, 1, 2)], ["CRF1", "CRF2"][: some(0, 0, 1, 2)]
    bases = [f"BAS{number}" for number in range(1, some(2, 3, 5))]
    places, contracts = bases + cirfs + depots, pick.random() < 0.4
    ending = (quiet_from or 25,)

    def rule(place):
        extra = [2] * 2 * (not cirfs) + [3] * (contracts and not quiet_from)
        return some(0, 0, 1, 4, 5, *(extra if place in depots else ()))

    def one_resource(name):
        names = [f"{name}-{number}" for number in range(some(1, 2, 4))]
        wheres = ("lone", "served", "cirf")
        lrus = [
            lru(each, depot=some(*depots, *depots, ""), repair_level=some(1, 1, 2, 3))
            | {"cirf_reparable": some(0, 1, 1), "per_aircraft": some(1, 1, 3)}
            | {"onshore_rate": some(0, 0.02), "offshore_rate": some(0.01, 0.04)}
            | times(*(f"{where}_repair_days" for where in (*wheres, "depot")))
            | times("peacetime_resupply_days", "wartime_resupply_days")
            | shares(*(f"{w}_{what}" for w in wheres for what in ("nrts", "contractor")))
            | shares("condemnation")
            for each in names
        ]
        sustained = {"onshore_sustained_rate": 0.01, "offshore_sustained_rate": 0.03}
        return resource(
            name,
            lrus,
            availability=(0.7, 0.9),
            appl=[{"lru": names[0], "bases": bases[:1], "fractions": [some(0, 0.5)]}],
            vtm=[
                vtm(each, variance_ratio=some(0, 0.6, 1, 5), **sustained)
                | shares("partial_reparability")
                for each in names
            ],
            tbed=[
                shop(place, rule(place), some(0, 1, 4), some(0, 2), 3, days=(9, 22))
                | {"backorder_rate": some(0, 0, 0.1), "resupply_days": some(0, 3)}
                | {"cutoff": 10, "cutoff_days": some(0, 9)}
                for place in places
                if pick.random() < 0.8
            ],
            stk=[
                stock(each, day, **{place: some(0, 2, 9) for place in places[-6:]})
                for day in (None, 15)
                for each in names
            ],
        )

    switches = ("cutoff_both_ways", "exponential", "cirf_distribution", "depot_distribution")
    return build(
        control={name: some(0, 1) for name in switches}
        | times("base_admin_days", "cirf_admin_days", "depot_admin_days")
        | times("contractor_base_days", "contractor_cirf_days"),
        war=some(1, 11, 18),
        days=(1, 10, 19, 3000 if quiet_from else 30),
        opt=[{"option": 11, "first": some(0, 20), "second": some(0, 0.8, 1)}]
        + [{"option": 24, "first": some(1, 7), "second": some(0, 2)}] * contracts
        + [{"option": 25, "first": some(0, 1, 4), "second": some(0, 12, 40)}] * some(0, 1),
        dept=[
            {"name": name, "prediction": some(0, 1, 2), "horizon_days": 4, **window("resupply_")}
            for name in depots
        ],
        cirf=[{"name": name, "deployment": some(0, 2), **window("resupply_")} for name in cirfs],
        base=[
            {"name": name, "cirf": some("", *cirfs, *cirfs), "theater": some(1, 1, 2)}
            | {"onshore": some(0, 1), "deployment": some(0, 2), "sustained_start": some(0, 20)}
            | times("to_cirf_days", "from_cirf_days")
            | window("cirf_")
            | window("resupply_")
            for name in bases
        ],
        trns=[
            route(place, some(0, 2), some(0, 3.5), depot, **window(""))
            for place in bases + cirfs
            for depot in depots
        ],
        acft=[levels(name, some(0, 12), some(0, 3, 24), days=(8,)) for name in bases],
        srts=[levels(name, some(1, 2), 0 if quiet_from else 1, days=ending) for name in bases],
        attr=[levels(name, some(0, 0.02)) for name in bases],
        resources=[one_resource(name) for name in ("A", "B")[: some(1, 1, 2)]],
    )
