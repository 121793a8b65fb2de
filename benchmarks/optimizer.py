"""`tiger optimize` on 200 part types."""

import random
import time

from sparedeck.engines.monitor import SILENT
from sparedeck.engines.tiger.model import Options
from sparedeck.engines.tiger.stock.optimize import Search
from sparedeck.formats import api

from .harness import Measure
from support import parse
from support.tiger import configuration, deck, fly, group, part_type, stocked, timeline

TYPES = range(1, 201)


def large_deck():
    """Two parts of each type: every fourth pair is redundant, the rest in series."""
    generator = random.Random(1)
    matrix = [card for n in TYPES for card in group(2 - (n % 4 == 0), 500 + n, n, 200 + n)]
    text = deck(
        [part_type(n, mtbf=generator.randint(1500, 20000), shop=420) for n in TYPES],
        [(n, 200 + n) for n in TYPES],
        [configuration(matrix + group(200, 999, *(500 + n for n in TYPES)), 999)],
        flags=(0, 2),
        timelines=[timeline([(1, 3), (2, 9)] * 2, days=90)],
        spares=stocked(*[0] * 200),
        supply=(420, 0.15),
    )
    costs = {f"supply[{n}].cost": generator.randint(500, 40000) for n in TYPES}
    return api.read(text.encode()).changed(costs).to_bytes().decode()


def measures():
    text = large_deck()
    model = parse("tiger", text).model.model
    budget = model.cost_of([1] * 200)
    even = fly(text, stock=[1] * 200)["avmup"].value
    started = time.perf_counter()
    optimum = Search(model, Options(), SILENT).for_budget(budget)
    yield Measure(
        "Seconds for `tiger optimize` on 200 types",
        time.perf_counter() - started,
        f"{optimum.missions_searched:,} missions; AVMUP "
        f"{optimum.statistics.flight_availability().value:.3f}, against {even:.3f} for one of each",
    )
