"""The layers of docs/architecture.md."""

import ast
import re
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

from sparedeck.engines.compiled import SHARED_WITH_KERNELS
from sparedeck.formats.programs import PACKAGES

from support import SAMPLES, TOOLS

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "engines": {"engines"},
    "formats": {"formats", "engines"},
    "workbench": {"workbench", "formats", "engines", "decks", "__version__"},
    "cli": {"cli", "workbench", "formats", "engines", "decks", "__version__"},
    "api": {"tools", "workbench", "formats", "engines"},
}
FILES = [path.relative_to(ROOT) for layer in MAY_IMPORT for path in (ROOT / layer).rglob("*.py")]
RELEASED_NAME = Path("formats/api.py")
PROGRAMS = set(PACKAGES.values())


def nodes(file):
    return ast.walk(ast.parse((ROOT / file).read_text(encoding="utf-8")))


def imports(file):
    """Each imported name in full, as a list such as ["sparedeck", "engines", "errors", "X"]."""
    package = ".".join(["sparedeck", *file.parent.parts])
    for node in nodes(file):
        if isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{name.name}".split(".") for name in node.names)
        elif isinstance(node, ast.Import):
            yield from (name.name.split(".") for name in node.names)


def own_imports(*layers):
    files = [f for f in FILES if f.parts[0] in (layers or MAY_IMPORT) and f != RELEASED_NAME]
    return [(file, name[1:]) for file in files for name in imports(file) if name[0] == "sparedeck"]


def test_layers_import_only_downward():
    assert not [(f, m) for f, m in own_imports() if m[0] not in MAY_IMPORT[f.parts[0]]]


def test_only_a_program_itself_or_a_comparison_imports_its_insides():
    def may(file, module):
        owner = Path(file.parts[1]).stem
        gathers_commands = module[0] == "cli" and owner == "toolbox"
        reads_acim_files = (file, module[:2]) == (Path("workbench/deck.py"), ["workbench", "acim"])
        return owner in (module[1], "comparisons") or gathers_commands or reads_acim_files

    assert not [(f, m) for f, m in own_imports() if PROGRAMS & {*m[1:2]} and not may(f, m)]


def test_neither_formats_nor_commands_run_a_model():
    runners = {"run", "solve", "simulator", "simulate", "trials"}
    used = [(f, m) for f, m in own_imports("formats", "cli") if m[0] == "engines"]
    assert not [(file, module) for file, module in used if runners & set(module)]


def test_a_kernel_imports_only_what_its_cache_watches():
    used = [(f, m) for f, m in own_imports("engines") if "kernel" in f.parts]
    watched = {(name,) for name in SHARED_WITH_KERNELS}
    watched |= {(program, name) for program in PROGRAMS for name in ("kernel", "model")}
    assert used
    assert not [(f, m) for f, m in used if not {tuple(m[1:2]), tuple(m[1:3])} & watched]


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


def test_the_benchmarks_need_nothing_of_the_tests():
    """`make bench` installs no pytest."""
    for file in (ROOT / "benchmarks").rglob("*.py"):
        source = file.read_text(encoding="utf-8")
        assert not re.search(r"(?m)^ *(from|import) (pytest|support|references)\b", source), file
