"""Dyna-METRIC against NumPy's cost of drawing its random numbers, and on large decks."""

import tempfile
from pathlib import Path

import numpy as np

from sparedeck.engines.dynametric import flying
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks.dynametric import air_force
from .harness import Measure, best_times, peak_memory, tenfold, time_ratio

CASE1 = (Path(__file__).parents[1] / "decks" / "dyna-metric" / "case1.dat").read_text()
TRIALS = 2000
REMOVALS = 1750  # in a trial of case 1


def read(text):
    return read_deck(load_source(text.encode(), "benchmark.dat"), "dyna-metric")


def run(text, trials, jobs=1, **options):
    """With the listing, and the pipeline file if the deck asks for it."""
    deck = read(text)

    def action():
        report = perform(deck, "run", {"trials": trials, "jobs": jobs, **options}).report
        return report.render(), report.attachments()

    return action


def numpy_draws(trials):
    """A negative binomial for each LRU, base and flying day, and three exponentials a removal."""
    model = read(CASE1).model
    hours = flying.lay_out(model).hours[1 : model.analysis_days[-1] + 1]
    means = np.outer(hours[hours > 0], [each.offshore.peacetime for each in model.lrus]).ravel()
    generator = np.random.default_rng(1)

    def draw():
        for _ in range(trials):
            generator.negative_binomial(means / 3, 1 / 4)
            generator.standard_exponential(3 * REMOVALS)

    return draw


def measures():
    name = "Dyna-METRIC time of a case 1 trial, over NumPy's draws"
    yield time_ratio(name, run(CASE1, TRIALS), numpy_draws(TRIALS), at_most=0.75)
    name = "Dyna-METRIC time of a corrected trial, over a default one"
    yield time_ratio(name, run(CASE1, TRIALS, corrected=True), run(CASE1, TRIALS), 2)
    text = air_force(80)
    (seconds,) = best_times(lambda: read(text), repeats=2)
    yield Measure("Dyna-METRIC seconds to read 2,000 LRUs at 20 bases", seconds, "", at_most=2)
    large, small = run(text, 4), run(air_force(8), 4)
    yield tenfold("Dyna-METRIC time, 2,000 LRUs over 200", large, small, 2, at_most=12)
    one, two = (run(CASE1, 4 * TRIALS, jobs) for jobs in (1, 2))
    yield time_ratio("Dyna-METRIC speed, two cores over one", one, two, 2, at_least=1.7)
    with tempfile.TemporaryDirectory() as folder:
        deck = Path(folder, "large.dat")
        deck.write_text(air_force(800))
        name = "Dyna-METRIC megabytes, 20,000 LRUs for 2 trials"
        yield peak_memory(name, "dyna-metric", deck, "--trials", 2, at_most=1500)
