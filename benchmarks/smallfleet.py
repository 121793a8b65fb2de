"""Small fleet: start-up, and time and memory for 50 units of 500 component types."""

import random
import tempfile
from functools import partial
from pathlib import Path

from sparedeck.decks import FOLDER
from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.formats.smallfleet.cards import PART
from sparedeck.workbench.programs import perform

from .harness import command, peak_memory, tenfold, time_ratio


def parts(types):
    """Up to six of a type on a unit, with any redundancy."""
    draw = random.Random(types)
    lines = [PART.heading()]
    for number in range(types):
        installed = draw.randint(1, 6)
        part = {
            "name": f"part {number}",
            "installed": installed,
            "required": draw.randint(1, installed),
            "spares": draw.randint(2, 6),
            "mtbf_hours": draw.randint(3000, 50000),
            "repair_days": draw.randint(2, 10),
        }
        lines.append(PART.punch(part))
    return "\n".join(lines).encode()


def one_pass(data):
    deck = read_deck(load_source(data, "benchmark"), "small-fleet")
    return perform(deck, "run", {"fleet": 50, "hours": 8, "no_interaction": True}).report.render()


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
            f"Small fleet time, 50 units, one pass, {types:,} types over {types // 10}",
            partial(one_pass, parts(types)),
            partial(one_pass, parts(types // 10)),
            at_most=15,
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.csv")
        path.write_bytes(parts(500))
        for name in ("run", "surface"):
            arguments = name, path, "--fleet", 50, "--hours", 8
            label = f"Small fleet megabytes, 50 units and 500 types, `{name}`"
            yield peak_memory(label, "small-fleet", *arguments, at_most=1000)
