"""Compiles kernels with numba, and keeps a cache of them that cannot go stale.

Kernels allocate nothing: the caller passes every array. That lets numba drop reference counting,
which would otherwise cost more than the simulation itself.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from . import kernel_cache, shortcuts
from .errors import ModelError
from .monitor import Monitor
from .references import BY_POINTER

Function = TypeVar("Function", bound=Callable[..., Any])

SHARED_WITH_KERNELS = ("arrays", "compiled", "pointers", "references", "shortcuts", "streams")

_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    **shortcuts.known(_nrt=False, no_cfunc_wrapper=True),
}


def step(function: Function) -> Function:
    """A part of a kernel, which only compiled code can call."""
    return _step(function, forceinline=False)


def inlined(function: Function) -> Function:
    """A step so hot that a call to it would show."""
    return _step(function, forceinline=True)


def unaliased(function: Function) -> Function:
    """A step that reaches each of its arguments by no other way, so they can stay in registers."""
    return _step(function, forceinline=False, **shortcuts.without_aliases())


def _step(function: Function, forceinline: bool, **more: object) -> Function:
    options = _OPTIONS | shortcuts.known(no_cpython_wrapper=True, forceinline=forceinline)
    dispatcher = numba.njit(**options, **more)(function)
    shortcuts.widen_integers(dispatcher)
    return cast(Function, dispatcher)


def kernel(function: Function) -> Function:
    """An entry point. `prepare` caches it on disk, together with all the steps that it calls."""
    folder = _cache_folder(_package_of(function))
    with _borrowed_settings(CACHE_DIR=str(folder)):
        return cast(Function, numba.njit(cache=folder is not None, **_OPTIONS)(function))


def prepare(entry: Any, arguments: tuple[Any, ...], monitor: Monitor) -> None:
    """Load a kernel for arguments of these types, or tell the monitor and compile it."""
    if numba.config.DISABLE_JIT or entry.signatures:
        return
    signature = tuple(map(numba.typeof, arguments))
    folder = _cache_folder(_package_of(entry.py_func))
    with shortcuts.COMPILER_LOCK:
        if entry.signatures or (loaded := shortcuts.load_directly(entry, signature)):
            return
        if loaded is False or not (folder and kernel_cache.holds(folder, entry.__name__)):
            monitor.status("compiling the simulation kernel; later runs load it from the cache")
        try:
            _compile(entry, signature)
            if folder:
                kernel_cache.seal(folder)
        except OSError as error:
            if not entry.signatures:
                raise
            monitor.status(f"the compiled kernel could not be cached: {error.strerror}")


def _compile(entry: Any, signature: tuple[Any, ...]) -> None:
    # A kernel's loops are too short to gain from vector code, which is slow to generate.
    level = type(getattr(numba.config, "OPT", 2))(2)
    with _borrowed_settings(LOOP_VECTORIZE=0, OPT=level):
        try:
            entry.compile(signature)
        except (numba.NumbaError, AttributeError, TypeError) as error:
            advice = f"set {shortcuts.PLAIN_SWITCH}=1 to use only its public interfaces"
            message = f"numba {numba.__version__} cannot compile the kernel; {advice}\n{error}"
            raise ModelError(message) from error


@contextmanager
def _borrowed_settings(**settings: Any) -> Iterator[None]:
    """numba's settings are global, and a program that imports this package has its own."""
    own = {name: value for name, value in vars(numba.config).items() if name in settings}
    vars(numba.config).update({name: settings[name] for name in own})
    try:
        yield
    finally:
        vars(numba.config).update(own)


def _package_of(function: Callable[..., Any]) -> Path:
    return Path(function.__code__.co_filename).parent


@cache
def _cache_folder(package: Path) -> Path | None:
    """Named for the source of a kernel package and of all that it may import.

    numba checks only the entry point's own file, so it would miss a change to a step.
    """
    shared = [Path(__file__).with_name(f"{name}.py") for name in SHARED_WITH_KERNELS]
    sources = {*package.glob("*.py"), *package.parent.glob("model.py"), *shared}
    settings = (package, numba.__version__, numba.config.BOUNDSCHECK, _OPTIONS, BY_POINTER)
    return kernel_cache.checked_folder(package.parent.name, sources, repr(settings))
