"""Rewrites the table in docs/accuracy.md: all of it, or the rows of the modules named."""

import importlib
import pkgutil
import sys
from pathlib import Path

import accuracy

PAGE = Path(__file__).parents[2] / "docs" / "accuracy.md"


def replace_rows(model, rows):
    lines = PAGE.read_text(encoding="utf-8").splitlines()
    start = end = 1 + next(number for number, line in enumerate(lines) if line.startswith("|---"))
    while end < len(lines) and lines[end].startswith("|"):
        end += 1
    others = [line for line in lines[start:end] if not line.startswith(f"| {model} |")]
    lines[start:end] = sorted(others + rows, key=lambda line: line.split("|")[1])
    PAGE.write_text("\n".join(lines) + "\n", encoding="utf-8")


modules = [module.name for module in pkgutil.iter_modules(accuracy.__path__)]
for name in sys.argv[1:] or [name for name in modules if name != "__main__"]:
    module = importlib.import_module(f"accuracy.{name}")
    rows = [f"| {' | '.join([module.MODEL, *row.cells()])} |" for row in module.rows()]
    print(*rows, sep="\n", flush=True)
    replace_rows(module.MODEL, rows)
