"""Compiles kernels with numba, and keeps a cache of them that cannot go stale.

Kernels allocate nothing: the caller passes every array. That lets numba drop reference counting,
which would otherwise cost more than the simulation itself.
"""

import hashlib
import os
import pickle
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.compiler_lock import global_compiler_lock

from .monitor import Monitor

Function = TypeVar("Function", bound=Callable[..., Any])

SHARED_WITH_KERNELS = ("arrays", "compiled", "references", "streams")

_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def step(function: Function) -> Function:
    """A part of a kernel, which only compiled code can call."""
    return _step(function, forceinline=False)


def inlined(function: Function) -> Function:
    """A step so hot that a call to it would show."""
    return _step(function, forceinline=True)


def _step(function: Function, forceinline: bool) -> Function:
    dispatcher = numba.njit(no_cpython_wrapper=True, forceinline=forceinline, **_OPTIONS)(function)
    if not numba.config.DISABLE_JIT:
        # Left alone, numba compiles a step again for each constant and width of integer passed.
        template = dispatcher.get_call_template
        dispatcher.get_call_template = lambda kinds, named: template(_widened(kinds), named)
    return cast(Function, dispatcher)


def _widened(kinds: Sequence[Any]) -> tuple[Any, ...]:
    plain = map(numba.types.unliteral, kinds)
    narrow = (isinstance(kind, numba.types.Integer) and kind.bitwidth < 64 for kind in kinds)
    return tuple(numba.int64 if widen else kind for kind, widen in zip(plain, narrow, strict=True))


def kernel(function: Function) -> Function:
    """An entry point, cached on disk together with all the steps that it calls."""
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    with _borrowed_settings(CACHE_DIR=str(folder)):
        return cast(Function, numba.njit(cache=folder is not None, **_OPTIONS)(function))


def prepare(entry: Any, arguments: tuple[Any, ...], monitor: Monitor) -> None:
    """Load a kernel for arguments of these types, or tell the monitor and compile it."""
    if numba.config.DISABLE_JIT or entry.signatures:
        return
    signature = tuple(map(numba.typeof, arguments))
    with global_compiler_lock:
        if entry.signatures or _load_cached(entry, signature):
            return
        monitor.status("compiling the simulation kernel; later runs load it from the cache")
        try:
            # A kernel's loops are too short to gain from vector code, which is slow to generate.
            with _borrowed_settings(LOOP_VECTORIZE=0, OPT=type(numba.config.OPT)(2)):
                entry.compile(signature)
        except OSError as error:
            if not entry.signatures:
                raise
            monitor.status(f"the compiled kernel could not be cached: {error.strerror}")


def _load_cached(entry: Any, signature: tuple[Any, ...]) -> bool:
    """numba's own way first imports its whole compiler, which takes longer than a sample run."""
    try:
        loaded = entry._cache._load_overload(signature, entry.targetctx)
    except AttributeError:  # no cache, or a numba that keeps it otherwise
        loaded = entry._cache.load_overload(signature, entry.targetctx)
    except (OSError, EOFError, pickle.UnpicklingError):
        with suppress(OSError):
            entry.recompile()  # empties the damaged cache
        return False
    if loaded is not None:
        entry.add_overload(loaded)
    return loaded is not None


@contextmanager
def _borrowed_settings(**settings: Any) -> Iterator[None]:
    """numba's settings are global, and a program that imports this package has its own."""
    own = {name: getattr(numba.config, name) for name in settings}
    vars(numba.config).update(settings)
    try:
        yield
    finally:
        vars(numba.config).update(own)


@cache
def _cache_folder(package: Path) -> Path | None:
    """A writable folder named for the source of a kernel package and of all that it may import.

    numba checks only the entry point's own file, so it would miss a change to a step.
    """
    digest = hashlib.sha256(f"{numba.__version__} {numba.config.BOUNDSCHECK}".encode())
    shared = [Path(__file__).with_name(f"{name}.py") for name in SHARED_WITH_KERNELS]
    for file in sorted({*package.glob("*.py"), *package.parent.glob("model.py"), *shared}):
        digest.update(file.read_bytes())
    for root in _cache_roots():
        folder = root / f"{package.parent.name}-{digest.hexdigest()[:16]}"
        try:
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            # The cache holds code, so a folder that someone else made is not to be trusted.
            if sys.platform != "win32" and root.stat().st_uid != os.getuid():
                continue
            folder.mkdir(exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


def _cache_roots() -> list[Path]:
    chosen = os.environ.get("NUMBA_CACHE_DIR") or os.environ.get("XDG_CACHE_HOME")
    homes = [chosen] if chosen else []
    homes.append(os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    user = "" if sys.platform == "win32" else f"-{os.getuid()}"
    roots = [Path(home) / "sparedeck" for home in homes if not home.startswith("~")]
    return [*roots, Path(tempfile.gettempdir()) / f"sparedeck{user}"]
