"""Small fleet: long lists against the simulation, and short ones against the Markov chain."""

import numpy as np

from sparedeck.engines.smallfleet.model import units_needed

from accuracy import Row
from references.fleet_chain import markov_chain
from support.smallfleet import HOURS, computed, generated, simulated_for

MODEL = "Small fleet"


def errors(cases, **options):
    """By k, for each case."""
    return [
        computed(parts, fleet, HOURS, **options).at_least - truth for parts, fleet, truth in cases
    ]


def for_goals(errors):
    return [by_k[units_needed(len(by_k) - 1)] for by_k in errors]


def worst_k(errors):
    return [by_k[np.abs(by_k).argmax()] for by_k in errors]


def rows():
    fleets = [generated(seed, (20, 40, 200)[seed % 3]) for seed in range(30)]
    long = [(*case, simulated_for(*case, strikes=400_000)[0]) for case in fleets]
    default, corrected = errors(long), errors(long, corrected=True)
    simulation = "Event simulation"
    yield Row("Availability, 20 to 200 types", simulation, for_goals(default), for_goals(corrected))
    yield Row("The worst A(k) of each of those", simulation, worst_k(default), worst_k(corrected))
    yield Row("The same, `--early-stop`", simulation, worst_k(errors(long, early_stop=True)))

    fleets = [generated(seed, 2, fleets=(1, 2, 3), most_spares=(0, 1, 3)) for seed in range(24)]
    short = [(*case, markov_chain(*case, HOURS)) for case in fleets]
    default, corrected = errors(short), errors(short, corrected=True)
    yield Row("The worst A(k), 2 types", "Markov chain", worst_k(default), worst_k(corrected))
