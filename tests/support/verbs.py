"""One quick use of every verb, for the tests of what all reports share."""

from functools import cache

import sparedeck

from . import DECKS, SAMPLES

FLEET = {"fleet": 3, "hours": 7.2}
STUDIES = DECKS / "studies"
SMALL_SYSTEM = DECKS / "tiger" / "validation-series.dat"
ONE_BASE = DECKS.parent / "tests" / "released" / "one-base.dat"
EVERY_VERB = {
    ("tiger", "run"): (SAMPLES["tiger"], {"missions": 30}),
    ("tiger", "spares"): (SAMPLES["tiger"], {"policy": "aso"}),
    ("tiger", "optimize"): (SMALL_SYSTEM, {"budget": 3000, "missions": 30}),
    ("tiger", "compare"): (SMALL_SYSTEM, {"budget": 3000, "missions": 30}),
    ("dyna-metric", "run"): (SAMPLES["dyna-metric"], {"trials": 5, "problem_parts": True}),
    ("dyna-metric", "spares"): (ONE_BASE, {"budget": 100_000, "trials": 500}),
    ("preprocessor", "preprocess"): (SAMPLES["preprocessor"], {}),
    ("acim", "run"): (DECKS / "acim" / "radar.dat", {}),
    ("amc-float", "run"): (SAMPLES["amc-float"], {}),
    ("small-fleet", "run"): (SAMPLES["small-fleet"], FLEET),
    ("small-fleet", "hours"): (SAMPLES["small-fleet"], FLEET | {"goal": 0.9}),
    ("small-fleet", "surface"): (SAMPLES["small-fleet"], FLEET),
    ("small-fleet", "spares"): (STUDIES / "small-fleet", {"goal": 0.99}),
}


@cache
def result_of(program, verb):
    deck, options = EVERY_VERB[program, verb]
    return getattr(sparedeck.read(deck), verb)(**options)


def as_flags(options):
    return [f"--{n.replace('_', '-')}" + f"={v}" * (v is not True) for n, v in options.items()]
