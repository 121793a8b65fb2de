"""AMC float: start-up, and time and memory up to the 9,999 items that a deck can count."""

import tempfile
from functools import partial
from itertools import product
from pathlib import Path

from sparedeck.decks import FOLDER
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks.amcfloat import deck
from .harness import command, peak_memory, tenfold, time_ratio

MOST_ITEMS = 9999


def read_run_and_print(data, **options):
    deck = read_deck(load_source(data, "benchmark"), "amc-float")
    return perform(deck, "run", options).report.render()


def measures():
    yield time_ratio(
        "AMC float start-up, over importing click, numpy and scipy.special",
        command("amc-float", "run", FOLDER / "amc-float" / "b2.dat"),
        command("python", "-c", "import click, numpy, scipy.special"),
        repeats=9,
        at_most=1.5,
    )
    for method, corrected in ((1, False), (2, False), (2, True)):
        large, small = deck(method, MOST_ITEMS), deck(method, MOST_ITEMS // 10)
        yield tenfold(
            f"AMC float time, method {method}{' corrected' * corrected}, 9,999 items over 999",
            partial(read_run_and_print, large, corrected=corrected),
            partial(read_run_and_print, small, corrected=corrected),
            repeats=3,
            at_most=15,
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.dat")
        for method, options in product((1, 2), ([], ["--optimal"])):
            path.write_bytes(deck(method, MOST_ITEMS))
            name = " ".join([f"AMC float megabytes, 9,999 items, method {method}", *options])
            yield peak_memory(name, "amc-float", "run", path, *options, at_most=1000)
