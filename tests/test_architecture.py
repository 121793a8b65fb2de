"""The layers of docs/architecture.md."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

from sparedeck.formats.programs import PACKAGES

from support import SAMPLES, TOOLS

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "engines": {"engines"},
    "formats": {"formats", "engines"},
    "cli": {"cli", "formats", "engines", "decks"},
}
FILES = [path.relative_to(ROOT) for layer in MAY_IMPORT for path in (ROOT / layer).rglob("*.py")]


def nodes(file):
    return ast.walk(ast.parse((ROOT / file).read_text(encoding="utf-8")))


def own_imports(file):
    package = ".".join(["sparedeck", *file.parent.parts])
    for node in nodes(file):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{name.name}".split(".")[1:] for name in node.names)


def test_layers_import_only_downward():
    wrong = [(f, m) for f in FILES for m in own_imports(f) if m[0] not in MAY_IMPORT[f.parts[0]]]
    assert not wrong


def test_only_a_program_itself_or_a_study_imports_its_insides():
    def may(file, program):
        owner = "preprocessor" if file.name == "preprocess.py" else file.parts[1]
        return owner in (program, "studies")

    programs = set(PACKAGES.values())
    assert not [
        (f, m) for f in FILES for m in own_imports(f) if m[1] in programs and not may(f, m[1])
    ]


def test_only_the_commands_print_or_exit():
    def names(file):
        return {getattr(node, "id", None) for node in nodes(file)}

    forbidden = {"print", "click", "rich", "exit", "SystemExit"}
    assert not [file for file in FILES if file.parts[0] != "cli" and names(file) & forbidden]


def imported_by(tool, *arguments):
    code = (
        "import sys; from importlib.metadata import entry_points;"
        f"entry_points(group='console_scripts')[{tool!r}].load()(standalone_mode=False);"
        "print(*sys.modules, file=sys.stderr)"
    )
    command = [sys.executable, "-c", code, *map(str, arguments)]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())


@pytest.mark.parametrize("tool", TOOLS)
def test_help_imports_nothing_heavy(tool):
    assert not imported_by(tool, "--help") & {"numpy", "rich"}


@pytest.mark.parametrize(
    "command",
    [
        ("acim", "run", SAMPLES["acim"]),
        ("amc-float", "run", SAMPLES["amc-float"]),
        ("small-fleet", "run", SAMPLES["small-fleet"], "--fleet", 3, "--hours", 7),
        ("dyna-metric", "preprocess", SAMPLES["preprocessor"]),
        ("tiger", "spares", SAMPLES["tiger"]),
        ("sparedeck", "check", *SAMPLES.values()),
    ],
    ids=lambda command: " ".join(command[:2]),
)
def test_only_simulations_import_numba(command):
    assert not imported_by(*command) & {"numba", "matplotlib", "scipy.stats"}
