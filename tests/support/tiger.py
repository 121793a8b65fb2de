"""Runs small TIGER decks, and hands on the functions that write them."""

from sparedeck.workbench.programs import perform

from benchmarks.decks.tiger import (  # noqa: F401
    configuration,
    deck,
    group,
    numbers,
    part_type,
    rule,
    ship_system,
    stocked,
    timeline,
)
from support import DECKS, parse, run_report

SERIES = DECKS / "tiger" / "series.dat"
PARALLEL = DECKS / "tiger" / "parallel.dat"


def report(text, **options):
    read = parse("tiger", text)
    return run_report(read, options)


def fly(text, missions=20_000, **options):
    """The figures of the first timeline, as estimates."""
    return report(text, missions=missions, **options).data()["timelines"][0]


def optimized(text, **options):
    return perform(parse("tiger", text), "optimize", options).report.data()


def listing(text, **options):
    return report(text, **options).render()


def agrees(estimate, expected):
    """Within four standard errors, which chance exceeds once in 16,000."""
    return abs(estimate.value - expected) <= 4 * estimate.standard_error + 1e-9
