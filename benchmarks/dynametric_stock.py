"""`dyna-metric spares` on 1,000 LRUs: against a plain run, and against 100 LRUs."""

import tempfile
import time
from pathlib import Path

from .decks.dynametric_stock import priced_fleet
from .harness import Measure, best_times, command, peak_memory

GOAL = ("--goal-nfmc", 0.1)


def measures():
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "1000.dat"), Path(folder, "100.dat")
        large.write_text(priced_fleet(1000))
        small.write_text(priced_fleet(100))
        (plain,) = best_times(command("dyna-metric", large, "--trials", 1000), repeats=2)
        (hundred,) = best_times(command("dyna-metric", "spares", small, *GOAL), repeats=1)
        started = time.perf_counter()
        name = "Dyna-METRIC spares megabytes, 1,000 LRUs"
        memory = peak_memory(name, "dyna-metric", "spares", large, *GOAL, at_most=1000)
        thousand = time.perf_counter() - started
    for name, seconds, most in (("a run of 1,000 trials", plain, 30), ("100 LRUs", hundred, 12)):
        name = f"Dyna-METRIC spares time, 1,000 LRUs over {name}"
        yield Measure(name, thousand / seconds, f"{thousand:.3g} s / {seconds:.3g} s", at_most=most)
    yield memory
