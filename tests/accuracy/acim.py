"""ACIM's forecasts, for the lists that it buys, against an event simulation."""

from itertools import product

from accuracy import Row
from support.acim_decks import SHAPES, random_deck
from support.acim_errors import simulated

MODEL = "ACIM"
SIZES = ((20, 1), (20, 2), (300, 3))  # items and indentures
DAYS = 2_000_000  # for a standard error of about 0.001
DAYS_FOR_FEW_ITEMS = 16_000_000  # their long shortages make a simulation noisier


def errors(text, days, corrected):
    """At the site that is furthest out: that of the forecast, and that of its check."""
    result, truth = simulated(text, days, goal=0.9, corrected=corrected)
    forecasts = [site.availability for site in result.optimized.sites]
    return [
        max((figures[site] - mean for site, (mean, _) in truth.items()), key=abs)
        for figures in (forecasts, result.checks)
    ]


def usual_decks(shapes):
    return [random_deck(0, shape, *size, failures=25) for shape, size in product(shapes, SIZES)]


def rows():
    hard_decks = [random_deck(seed, "hub", 8, 3, 40, most_parts=2) for seed in range(8)]
    for kind, decks, days in (
        ("one or two echelons", usual_decks(SHAPES[:3]), DAYS),
        ("three echelons", usual_decks(SHAPES[3:]), DAYS),
        ("three echelons, 8 fast-moving items", hard_decks, DAYS_FOR_FEW_ITEMS),
    ):
        default = [errors(text, DAYS, corrected=False)[0] for text in decks]
        corrected, checked = zip(
            *(errors(text, days, corrected=True) for text in decks), strict=True
        )
        yield Row(f"A site's availability, {kind}", "Event simulation", default, corrected)
    yield Row("The last, by its check alone", "Event simulation", corrected=checked)
