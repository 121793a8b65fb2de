"""Prints a Markdown table of every benchmark, or of the modules named on the command line."""

import importlib
import pkgutil
import sys

import benchmarks

names = sys.argv[1:] or [
    module.name
    for module in pkgutil.iter_modules(benchmarks.__path__)
    if module.name not in ("__main__", "decks", "harness")
]
print("| Measure | Result | Target | Met | From |\n|---|---|---|---|---|")
for name in names:
    for measure in importlib.import_module(f"benchmarks.{name}").measures():
        print(measure.row(), flush=True)
