"""AMC float: the availability that it prints, and the cost of its lists."""

import math

from accuracy import Row
from references.amc_float import best_by_dollar, estimated_curves
from support.amcfloat import (
    allocations,
    error_from_history,
    estimates_deck,
    generated_history,
    generated_items,
)

MODEL = "AMC float"


def method_1(seed, count, *options):
    """The error in availability, and the share of cost over the least."""
    items = generated_items(seed, count)
    (found,) = allocations(estimates_deck(items, goals=[0.9], limit=30), *options)
    curves = estimated_curves(items, 50, 30)
    truth = math.prod(curve[level] for curve, level in zip(curves, found["stock"], strict=True))
    best = best_by_dollar([cost for cost, *_ in items], curves, int(found["cost"]))
    return found["availability"] - truth, found["cost"] / (best >= 0.9).argmax() - 1


def rows():
    decks = [(seed, (5, 20, 100)[seed % 3]) for seed in range(24)]
    default, corrected, optimal = (
        list(zip(*(method_1(*deck, *options) for deck in decks), strict=True))
        for options in ([], ["--corrected"], ["--optimal"])
    )
    yield Row("Availability, method 1", "Poisson sums", default[0], corrected[0], style="z.4f")
    histories = [generated_history(*deck) for deck in decks]
    for prior in ("gamma", "lognormal"):
        errors, exact = (
            [error_from_history(history, prior, *options)[0] for history in histories]
            for options in ([], ["--corrected"])
        )
        yield Row(f"Availability, {prior} prior", "Bayes' rule", errors, exact, style="z.4f")
    least = "Dynamic programming"
    yield Row("Excess cost for a goal", least, default[1], corrected[1], style="z.2%")
    yield Row("The same, `--optimal`", least, optimal[1], style="z.2%")
