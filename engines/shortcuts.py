"""Every use of numba's private interfaces. Each saves time, and is done without if it is gone.

SPAREDECK_PLAIN_NUMBA=1 does without them all, for a numba in which one has changed its meaning.
"""

import os
import threading
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import Any

import numba

PLAIN_SWITCH = "SPAREDECK_PLAIN_NUMBA"

_ALLOWED = os.environ.get(PLAIN_SWITCH, "0") in ("", "0")


def _private(module: str, name: str) -> Any:
    try:
        return getattr(import_module(module), name, None) if _ALLOWED else None
    except ImportError:
        return None


_OPTIONS = _private("numba.core.cpu", "CPUTargetOptions")
_COMPILER = _private("numba.core.compiler", "Compiler")
_NUMBAS_LOCK = _private("numba.core.compiler_lock", "global_compiler_lock")

COMPILER_LOCK = _NUMBAS_LOCK or threading.RLock()


def known(**options: bool) -> dict[str, bool]:
    """Those of the compiler's undocumented options that this numba has."""
    return {name: value for name, value in options.items() if hasattr(_OPTIONS, name)}


def without_aliases() -> dict[str, object]:
    """The option that tells the compiler that no two of a function's pointers overlap."""
    if not _COMPILER or not known(_nrt=False):  # arrays that are counted share their counters
        return {}

    def pipeline(*arguments: Any, **named: Any) -> Any:
        compiler = _COMPILER(*arguments, **named)
        with suppress(AttributeError):
            compiler.state.flags.noalias = True
        return compiler

    return {"pipeline_class": pipeline}


def widen_integers(dispatcher: Any) -> None:
    """Left alone, numba compiles a step again for each constant and width of integer passed."""
    if _ALLOWED and (template := getattr(dispatcher, "get_call_template", None)):
        dispatcher.get_call_template = lambda kinds, named: template(_widened(kinds), named)


def _widened(kinds: Sequence[Any]) -> tuple[Any, ...]:
    plain = map(numba.types.unliteral, kinds)
    narrow = (isinstance(kind, numba.types.Integer) and kind.bitwidth < 64 for kind in kinds)
    return tuple(numba.int64 if widen else kind for kind, widen in zip(plain, narrow, strict=True))


def load_directly(entry: Any, signature: tuple[Any, ...]) -> bool | None:
    """Whether the cache had the kernel; None if it cannot be asked in this way.

    numba's own way first imports its whole compiler, which takes longer than a sample run.
    """
    if not _NUMBAS_LOCK or not known(_nrt=False):  # the compiler sets up reference counting
        return None
    try:
        loaded = entry._cache._load_overload(signature, entry.targetctx)
        if loaded is not None:
            entry.add_overload(loaded)
    except (AttributeError, TypeError, OSError):
        return None
    return loaded is not None


def pass_by_pointer(function: Any) -> bool:
    """Have `function` give a pointer to its named tuple, and say whether that could be done."""
    if not known(_nrt=False):  # arrays read through a pointer are not counted as references
        return False
    try:
        from .pointers import register

        register(function)
    except (ImportError, AttributeError, TypeError):
        return False
    return True
