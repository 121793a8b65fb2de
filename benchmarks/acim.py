"""ACIM: start-up, and time and memory for 20,000 items at 10 sites."""

import tempfile
from functools import partial
from pathlib import Path

from .harness import command, peak_memory, tenfold, time_ratio
from support.acim import E2C, large_deck, report

ITEMS = 20_000


def read_run_and_print(text):
    return report(text).render()


def measures():
    yield time_ratio(
        "ACIM start-up, over importing click, numpy and scipy.special",
        command("acim", "run", E2C),
        command("python", "-c", "import click, numpy, scipy.special"),
        repeats=9,
        at_most=1.5,
    )
    for shape, parts in (("one indenture", 0), ("two indentures", 9)):
        yield tenfold(
            f"ACIM time at 10 sites, {shape}, 20,000 items over 2,000",
            partial(read_run_and_print, large_deck(ITEMS, parts)),
            partial(read_run_and_print, large_deck(ITEMS // 10, parts)),
            repeats=2,
            at_most=15,
        )
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.dat")
        path.write_text(large_deck(ITEMS, 0))
        for form in ("listing", "json"):
            name = f"ACIM megabytes, 20,000 items at 10 sites, {form}"
            yield peak_memory(name, "acim", "run", path, "--format", form, at_most=1000)
