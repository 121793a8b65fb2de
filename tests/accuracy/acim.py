"""ACIM's forecasts, for the lists that it buys, against an event simulation."""

from itertools import product

from accuracy import Row
from support.acim_decks import SHAPES, random_deck
from support.acim_errors import simulated

MODEL = "ACIM"
SIZES = ((20, 1), (20, 2), (300, 3))  # items and indentures
DAYS = 3_000_000  # for a standard error of about 0.001


def errors(shape, count, indentures, corrected):
    """At the site that is furthest out: that of the forecast, and that of its check."""
    text = random_deck(0, shape, count, indentures, failures=25)
    result, truth = simulated(text, DAYS, goal=0.9, corrected=corrected)
    forecasts = [site.availability for site in result.optimized.sites]
    return [
        max((figures[site] - mean for site, (mean, _) in truth.items()), key=abs)
        for figures in (forecasts, result.checks)
    ]


def rows():
    checks = []
    for figure, shapes in (("one or two echelons", SHAPES[:3]), ("three echelons", SHAPES[3:])):
        decks = [(shape, *size) for shape, size in product(shapes, SIZES)]
        default = [errors(*deck, corrected=False)[0] for deck in decks]
        corrected, checked = zip(*(errors(*deck, corrected=True) for deck in decks), strict=True)
        checks += checked
        yield Row(f"A site's availability, {figure}", "Event simulation", default, corrected)
    yield Row("The same, by whole distributions", "Event simulation", corrected=checks)
