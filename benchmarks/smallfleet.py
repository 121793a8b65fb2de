"""Small fleet: start-up, and time and memory for 50 units of 500 component types."""

import tempfile
from functools import partial
from pathlib import Path

from sparedeck.decks import FOLDER
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks.smallfleet import parts
from .harness import command, peak_memory, tenfold, time_ratio


def answer(data, verb, **options):
    deck = read_deck(load_source(data, "benchmark"), "small-fleet")
    return perform(deck, verb, {"fleet": 50, "hours": 8, **options}).report.render()


def measures():
    radios = FOLDER / "small-fleet" / "radios.csv"
    yield time_ratio(
        "Small fleet start-up, over importing click, numpy and scipy.special",
        command("small-fleet", "run", radios, "--fleet", 3, "--hours", 7.2),
        command("python", "-c", "import click, numpy, scipy.special"),
        repeats=9,
        at_most=1.5,
    )
    for types in (500, 5000):
        yield tenfold(
            f"Small fleet time, 50 units, to convergence, {types:,} types over {types // 10}",
            partial(answer, parts(types), "run"),
            partial(answer, parts(types // 10), "run"),
            repeats=3,
            at_most=15,
        )
    yield time_ratio(
        "Small fleet time, 50 units and 500 types, `spares` for a goal over `run`",
        partial(answer, parts(500), "spares", goal=0.9),
        partial(answer, parts(500), "run"),
        repeats=2,
        at_most=50,
    )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.csv")
        path.write_bytes(parts(500))
        for name, *options in (["run"], ["surface"], ["spares", "--goal", 0.9]):
            arguments = name, path, "--fleet", 50, "--hours", 8, *options
            label = f"Small fleet megabytes, 50 units and 500 types, `{name}`"
            yield peak_memory(label, "small-fleet", *arguments, at_most=1000)
