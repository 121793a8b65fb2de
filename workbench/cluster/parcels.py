"""A call, packed so that the scheduler needs no Sparedeck and no other version can carry it out.

Dask is given only `pickle.loads` and bytes, whose loading makes the call and packs its outcome.
"""

import io
import pickle
from collections.abc import Callable
from importlib import metadata
from typing import Any, NamedTuple

from ... import __version__
from ...engines.monitor import Monitor


class Versions(NamedTuple):
    """Of the code, and of the installation. They differ only in a damaged or editable one."""

    code: str
    installed: str


def own_versions() -> Versions:
    return Versions(__version__, metadata.version("sparedeck"))


def packed(call: Callable[[], Any], topic: str) -> bytes:
    """A monitor among the call's arguments arrives as one that reports under this topic."""
    contents = io.BytesIO()
    _Packer(contents, topic).dump(call)
    return pickle.dumps(_Unpacking(contents.getvalue()))


def unpacked(outcome: bytes) -> Any:
    value, error = pickle.loads(outcome)
    if error:
        raise error
    return value


class _Relay(Monitor):
    def __init__(self, topic: str) -> None:
        self._topic = topic

    def status(self, message: str) -> None:
        from distributed import get_worker

        get_worker().log_event(self._topic, message)


class _Packer(pickle.Pickler):
    def __init__(self, file: io.BytesIO, topic: str) -> None:
        super().__init__(file)
        self._topic = topic

    def reducer_override(self, value: object) -> Any:
        return (_Relay, (self._topic,)) if isinstance(value, Monitor) else NotImplemented


class _Unpacking:
    def __init__(self, contents: bytes) -> None:
        self._contents = contents

    def __reduce__(self) -> Any:
        return _carry_out, (__version__, self._contents)


def _carry_out(version: str, contents: bytes) -> bytes:
    """A worker may have joined since the workers were checked."""
    if version != __version__:
        raise ImportError(f"a worker has Sparedeck {__version__}, not {version}")
    call = pickle.loads(contents)
    try:
        return pickle.dumps((call(), None))
    except Exception as error:  # the call's own failure, as opposed to the cluster's
        return pickle.dumps((None, error))
