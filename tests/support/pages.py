"""A result of every kind that has a page."""

from functools import cache, partial
from tempfile import TemporaryDirectory

import numpy as np

import sparedeck

from . import DECKS, SAMPLES
from .verbs import EVERY_VERB, STUDIES, result_of
from benchmarks.decks.whatif import machine

FLOAT = SAMPLES["amc-float"]
MARKUP = "<b>&x</b><img>"


def batch():
    with TemporaryDirectory() as out:
        vary = {"mtbf": ["*0.8", "*1", "*1.2", "-1e9"]}
        return sparedeck.batch(SAMPLES["tiger"], out, vary=vary, missions=20, jobs=1)


def with_markup():
    changes = {"equipment_type[1].name": MARKUP, "equipment_type[2].name": "=1+1", "title": MARKUP}
    return sparedeck.read(SAMPLES["tiger"]).changed(changes).run(missions=20)


KINDS = {
    **{f"{program}-{verb}": partial(result_of, program, verb) for program, verb in EVERY_VERB},
    "study": lambda: sparedeck.read(STUDIES / "tiger").run(missions=20),
    "redundant": lambda: sparedeck.read(DECKS / "tiger" / "parallel.dat").run(missions=20),
    "compare": lambda: sparedeck.compare(STUDIES / "dyna-metric", set={"servers": "+1"}, trials=20),
    "sensitivity": lambda: sparedeck.sensitivity(STUDIES / "small-fleet"),
    "verify": lambda: sparedeck.verify(FLOAT, FLOAT.with_name("b2.txt")),
    "verify-samples": lambda: sparedeck.verify(program="amc-float"),
    "diff": lambda: sparedeck.diff(FLOAT.with_suffix(".txt"), FLOAT.with_name("b2.txt")),
    "check": lambda: sparedeck.check(FLOAT, FLOAT.with_suffix(".txt")),
    "explain": lambda: sparedeck.read(FLOAT).explain(),
    "batch": batch,
    "markup": with_markup,
    "2000-parts": lambda: machine(np.random.default_rng(1).lognormal(11, 1, 2000)).run(missions=20),
}


@cache
def result(kind):
    return KINDS[kind]()


@cache
def page(kind):
    return result(kind).text("html")
