"""Runs a deck to learn what it prints."""

import math
from functools import partial
from typing import cast

from ...engines.monitor import SILENT, Monitor, StatusOnly
from ...engines.trials import run_blocks
from ...formats.cards.listing import Listing
from ...formats.deck import Deck
from ...formats.printouts.reference import Reference
from ..options import Given
from ..programs import verb_of

_FIRST_SEED = 1_000_000  # beyond any that a card can hold
_ONE_RUN_A_BLOCK = math.inf  # events a run


def reference_for(deck: Deck, given: Given, runs: int, monitor: Monitor) -> Reference:
    """One run of a deterministic program, or `runs` of a simulation, each with its own seed."""
    reference, run = Reference(), verb_of(deck.program)
    if "seed" not in run.option_names:
        reference.add(run.report(deck, given, StatusOnly(monitor)).listing())
        return reference

    def listings(first: int, count: int) -> list[Listing]:
        seeds = range(_FIRST_SEED + first, _FIRST_SEED + first + count)
        runs_options = ({**given, "seed": seed, "jobs": 1} for seed in seeds)
        return [run.report(deck, options, SILENT).listing() for options in runs_options]

    # The first run checks the options and compiles the kernel. A run is too short to share among
    # cores, so the rest go side by side instead.
    reference.add(run.report(deck, {**given, "seed": _FIRST_SEED}, StatusOnly(monitor)).listing())
    jobs = cast(int | None, given.get("jobs"))
    progress = partial(monitor.progress, "runs", total=runs)
    for block in run_blocks(listings, range(1, runs), _ONE_RUN_A_BLOCK, jobs, progress):
        for listing in block:
            reference.add(listing)
    return reference
