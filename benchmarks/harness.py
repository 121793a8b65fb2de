"""Timing and memory tools. Each benchmark module has a `measures()` that yields `Measure`s."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Measure:
    name: str
    value: float
    detail: str
    at_most: float | None = None
    at_least: float | None = None

    def row(self):
        target = met = ""
        if self.at_most is not None:
            target, met = f"at most {self.at_most:g}", "yes" if self.value <= self.at_most else "NO"
        if self.at_least is not None:
            target = f"at least {self.at_least:g}"
            met = "yes" if self.value >= self.at_least else "NO"
        return f"| {self.name} | {self.value:.3g} | {target} | {met} | {self.detail} |"


def best_times(*actions, repeats=5):
    """The least seconds of each action. They take turns, so that load falls on all alike."""
    best = [float("inf")] * len(actions)
    for _ in range(repeats):
        for index, action in enumerate(actions):
            started = time.perf_counter()
            action()
            best[index] = min(best[index], time.perf_counter() - started)
    return best


def time_ratio(name, top, bottom, repeats=5, **target):
    """How many times as long `top` takes as `bottom`."""
    top_seconds, bottom_seconds = best_times(top, bottom, repeats=repeats)
    detail = f"{top_seconds:.3g} s / {bottom_seconds:.3g} s"
    return Measure(name, top_seconds / bottom_seconds, detail, **target)


def tenfold(name, large, small, repeats=5, **target):
    """How many times as long a job ten times the size takes.

    The small job runs ten times a turn, or it alone could fall within a quiet moment.
    """
    large_seconds, ten_small = best_times(
        large, lambda: [small() for _ in range(10)], repeats=repeats
    )
    detail = f"{large_seconds:.3g} s / {ten_small / 10:.3g} s"
    return Measure(name, 10 * large_seconds / ten_small, detail, **target)


def command(tool, *arguments, **options):
    """An action that runs an installed command, or `python`, and gives its peak megabytes."""
    line = [str(Path(sys.executable).with_name(tool)), *map(str, arguments)]

    def run():
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(line, **quiet, **options) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status:
            raise RuntimeError(f"{' '.join(line)} failed")
        return usage.ru_maxrss / 1024

    return run


def peak_memory(name, tool, *arguments, at_most):
    """The megabytes that a command needs."""
    started = time.perf_counter()
    # A child's peak starts from its parent's, so a small fresh Python launches the command.
    code = (
        f"from benchmarks.harness import command; print(command(*{[tool, *map(str, arguments)]})())"
    )
    megabytes = float(subprocess.check_output([sys.executable, "-c", code]))
    return Measure(name, megabytes, f"took {time.perf_counter() - started:.3g} s", at_most=at_most)
