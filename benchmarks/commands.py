"""What a user waits for: start-up, the first compile, and a batch against separate commands."""

import os
import shutil
import tempfile
from itertools import cycle, islice
from pathlib import Path

from .decks import SAMPLES, TOOLS
from .harness import Measure, best_times, command, time_ratio

RUNS = {
    "tiger": ("tiger", "run"),
    "dyna-metric": ("dyna-metric",),
    "acim": ("acim", "run"),
    "amc-float": ("amc-float", "run"),
    "preprocessor": ("dyna-metric", "preprocess"),
}
BATCH_SIZE = 1000


def importing(modules):
    return command("python", "-c", f"import {modules}")


def measures():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        runs = {p: command(*words, SAMPLES[p], "-o", folder / "out") for p, words in RUNS.items()}
        baseline = importing("click, scipy.special, numba")
        for program in ("tiger", "dyna-metric"):
            empty_cache = os.environ | {"NUMBA_CACHE_DIR": str(folder / program)}
            first = command(*RUNS[program], SAMPLES[program], "-o", folder / "out", env=empty_cache)
            over = "over importing click, scipy.special and numba"
            yield time_ratio(f"First `{program}` run, compiling, {over}", first, baseline, 1)
            yield time_ratio(f"Cached `{program}` run, {over}", runs[program], baseline, at_most=2)
        *helps, click = best_times(*(command(t, "--help") for t in TOOLS), importing("click"))
        detail = f"{max(helps):.3g} s / {click:.3g} s"
        yield Measure(
            "Slowest `--help`, over importing click", max(helps) / click, detail, at_most=3
        )

        decks = [folder / f"{number}.dat" for number in range(BATCH_SIZE)]
        for deck, program in zip(decks, islice(cycle(RUNS), BATCH_SIZE), strict=True):
            shutil.copy(SAMPLES[program], deck)
        batch = command("sparedeck", "batch", *decks, "--out", folder / "reports")
        together, *apart = best_times(batch, *runs.values(), repeats=2)
        separately = BATCH_SIZE * sum(apart) / len(apart)
        yield Measure(
            "A batch of 1,000 samples of five programs, over 1,000 commands",
            together / separately,
            f"{together:.3g} s / {separately:.3g} s, the latter scaled from one of each",
            at_most=0.1,
        )
