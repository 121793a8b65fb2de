"""The kernel cache, and kernels on a numba that has lost its private interfaces."""

import os
import subprocess
import sys

import pytest

from sparedeck.engines import references, shortcuts

ENTRY = """
from typing import NamedTuple
import numpy as np
from sparedeck.cli.console import Console
from sparedeck.engines.compiled import kernel, prepare
from sparedeck.engines.references import by_reference
from callee import answer

class Arrays(NamedTuple):
    counts: np.ndarray

@kernel
def entry(arrays):
    return answer(by_reference(arrays), 0)

arrays = Arrays(np.ones(1, np.int64))
prepare(entry, (arrays,), Console())
print(entry(arrays))
"""
CALLEE = """
from sparedeck.engines.compiled import step

@step
def answer(arrays, index):
    return arrays.counts[index] + {}
"""
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}


class Project:
    def __init__(self, folder):
        self.package, self.cache = folder / "package", folder / "cache"
        self.package.mkdir()
        (self.package / "entry.py").write_text(ENTRY)
        self.add(1)

    def add(self, number):
        (self.package / "callee.py").write_text(CALLEE.format(number))

    def run(self, count=1, first=""):
        """What each of `count` processes prints, and whether it said that it was compiling."""
        environment = os.environ | {"NUMBA_CACHE_DIR": str(self.cache)}
        command = [sys.executable, "-B", "-c", f"{first}\nimport entry"]
        processes = [
            subprocess.Popen(command, cwd=self.package, env=environment, **PIPES)
            for _ in range(count)
        ]
        outputs = [process.communicate() for process in processes]
        assert [process.returncode for process in processes] == [0] * count, outputs
        return [(int(out), "compiling" in err) for out, err in outputs]


@pytest.fixture
def project(tmp_path):
    return Project(tmp_path)


def test_the_cache_is_filled_at_once_and_never_stale(project):
    first_runs = project.run(2)
    assert {out for out, _ in first_runs} == {2}
    assert any(compiled for _, compiled in first_runs)
    project.add(5)
    assert project.run() == [(6, True)]
    assert {path.name for path in project.package.iterdir()} == {"entry.py", "callee.py"}


def test_a_damaged_kernel_is_compiled_again_and_then_reused(project):
    project.run()
    (code,), (index,) = (list(project.cache.rglob(name)) for name in ("*.nbc", "*.nbi"))
    data = code.read_bytes()
    start = data.index(b"\x7fELF" if sys.platform == "linux" else b"entry") + 64
    code.write_bytes(data[:start] + bytes(512) + data[start + 512 :])
    assert project.run() == [(2, True)]
    index.write_bytes(index.read_bytes()[:50])
    assert project.run() == [(2, True)]
    assert project.run() == [(2, False)]


# Hidden from Sparedeck alone, as after a renaming, so that numba itself goes on working.
HIDE = """
import sys, numba
numba.njit(lambda: 0)()
sys.modules["numba.core.compiler_lock"] = sys.modules["numba.core.cgutils"] = None
"""
LOSSES = {"pointers and lock": HIDE, "all": "import os; os.environ['SPAREDECK_PLAIN_NUMBA'] = '1'"}


@pytest.mark.parametrize("loss", LOSSES)
def test_kernels_run_and_are_cached_without_private_interfaces(project, loss):
    assert project.run(first=LOSSES[loss]) == [(2, True)]
    assert project.run(first=LOSSES[loss]) == [(2, False)]


def test_this_numba_has_every_shortcut():
    """Or else the kernels have become slower, in silence."""
    options = {"_nrt": False, "no_cfunc_wrapper": True, "no_cpython_wrapper": True}
    assert shortcuts.known(**options, forceinline=True).keys() == {*options, "forceinline"}
    assert references.BY_POINTER
    assert shortcuts.without_aliases()
