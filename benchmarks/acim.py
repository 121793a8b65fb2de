"""ACIM: start-up, and time and memory for 20,000 items at 10 sites."""

import shutil
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from sparedeck.formats.cards.source import load_source
from sparedeck.formats.deck import read_deck
from sparedeck.workbench.programs import perform

from .decks import SAMPLES
from .decks.acim import large_deck
from .harness import Measure, best_times, command, peak_memory, tenfold, time_ratio

ITEMS = 20_000
FIRST_RELEASE = "ee8c1f0"  # the commit of version 1.0.0
_ITS_RUN = """
import sys
# The finder of an editable install would give today's code.
sys.meta_path[:] = [finder for finder in sys.meta_path if "editable" not in repr(finder)]
from sparedeck.cli.acim.run import run
run(sys.argv[1:])
"""


def read_run_and_print(text):
    return perform(read_deck(load_source(text.encode(), "large.dat"), "acim"), "run", {}).render(
        "listing"
    )


def first_release(folder):
    """Unpack version 1.0.0 from the history. False where there is none, as in an sdist."""
    archive = folder / "release.tar"
    git = ["git", "archive", "--prefix=sparedeck/", "--output", archive, FIRST_RELEASE]
    try:
        subprocess.run(git, cwd=Path(__file__).parents[1], check=True, capture_output=True)
    except (OSError, subprocess.CalledProcessError):
        return False
    shutil.unpack_archive(archive, folder)
    return True


def last_columns(listing):
    """They hold the stock levels and the totals."""
    return [line.split()[-2:] for line in listing.read_text().splitlines()]


def against_the_first_release(folder, deck):
    listings = [folder / "then.txt", folder / "now.txt"]
    then, now, optimal = best_times(
        command("python", "-c", _ITS_RUN, deck, "-o", listings[0], cwd=folder),
        command("acim", "run", deck, "-o", listings[1]),
        command("acim", "run", deck, "--optimal"),
        repeats=1,
    )
    if last_columns(listings[0]) != last_columns(listings[1]):
        raise RuntimeError("ACIM's lists are not those of version 1.0.0")
    size = "20,000 items at 10 sites, two indentures"
    name, detail = f"ACIM speed over version 1.0.0's, {size}", f"{then:.3g} s / {now:.3g} s"
    yield Measure(name, then / now, detail, at_least=4)
    name, detail = "ACIM `--optimal` time over that search's", f"{optimal:.3g} s / {then:.3g} s"
    yield Measure(name, optimal / then, detail, at_most=1)


def measures():
    yield time_ratio(
        "ACIM start-up, over importing click, numpy and scipy.special",
        command("acim", "run", SAMPLES["acim"]),
        command("python", "-c", "import click, numpy, scipy.special"),
        repeats=5,
        at_most=1.5,
    )
    yield tenfold(
        "ACIM time at 10 sites, 20,000 items over 2,000",
        partial(read_run_and_print, large_deck(ITEMS, 0)),
        partial(read_run_and_print, large_deck(ITEMS // 10, 0)),
        repeats=1,
        at_most=15,
    )
    with tempfile.TemporaryDirectory() as name:
        folder, deck = Path(name), Path(name, "large.dat")
        deck.write_text(large_deck(ITEMS, 9))
        if first_release(folder):
            yield from against_the_first_release(folder, deck)
        name = "ACIM megabytes, 20,000 items at 10 sites, JSON"
        yield peak_memory(name, "acim", "run", deck, "--format", "json", at_most=1000)
