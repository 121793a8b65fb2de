"""Reads input within a size limit, and writes output whole or not at all."""

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..formats.cards.encodings import MAX_FILE_BYTES
from ..formats.cards.problems import file_error

STANDARD_STREAM = Path("-")
PARTIAL_SUFFIX = ".partial"

Write = Callable[[bytes], object]


def name_of(path: Path) -> str:
    """A file's name for messages and reports, printable even if its bytes are not UTF-8."""
    return "<stdin>" if path == STANDARD_STREAM else os.fsencode(path).decode(errors="replace")


def read_bytes(path: Path) -> bytes:
    """Up to one byte past the limit, which is enough for the reader to refuse."""
    try:
        if path == STANDARD_STREAM:
            return sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if sys.stdin else b""
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        reason = "this is a folder, not a file" if os.path.isdir(path) else error.strerror  # noqa: PTH112
        raise file_error(name_of(path), reason or "cannot be read") from None


def check_targets(targets: Iterable[Path | None], inputs: Iterable[Path | None]) -> None:
    """Refuse, before any work, an output that has nowhere to go or would destroy another file."""
    given = [path for path in inputs if path]
    sheets = [sheet for path in given if os.path.isdir(path) for sheet in path.glob("*.csv")]  # noqa: PTH112
    taken = {_identity(path): "an input" for path in (*given, *sheets)}
    for target in targets:
        if target is None or target == STANDARD_STREAM:
            continue
        if target.is_dir():
            raise file_error(name_of(target), "this is a folder, not a file")
        if not target.parent.is_dir():
            raise file_error(name_of(target), "its folder does not exist")
        if _is_device(target):
            continue
        if use := taken.get(_identity(target)):
            raise file_error(name_of(target), f"this file is also {use}; choose another output")
        taken[_identity(target)] = "another output"
        with _blaming(target):
            _check_writable(target)


def write_files(contents: Mapping[Path, bytes], to_stream: Write | None = None) -> None:
    """Write every file beside its target first, so that a failure leaves all as they were.

    A command passes `to_stream`, which takes what is meant for standard output.
    """
    staged: dict[Path, tuple[Path, Path]] = {}
    direct = {path: data for path, data in contents.items() if _is_device(path)}
    try:
        for path, data in contents.items():
            if path not in direct:
                target = Path(os.path.realpath(path))
                partial = target.with_name(
                    f".{target.name[:60]}.{os.urandom(4).hex()}{PARTIAL_SUFFIX}"
                )
                staged[partial] = path, target
                with _blaming(path):
                    _stage(partial, target, data)
        for path, data in direct.items():
            with _blaming(path):
                (to_stream if to_stream and path == STANDARD_STREAM else path.write_bytes)(data)
        for partial, (path, target) in staged.items():
            with _blaming(path):
                partial.replace(target)
    finally:
        for partial in staged:
            partial.unlink(missing_ok=True)


def _check_writable(target: Path) -> None:
    """Only opening a file shows whether another program holds it, as Excel does on Windows."""
    with suppress(FileNotFoundError):
        os.close(os.open(target, os.O_WRONLY))


def _stage(partial: Path, target: Path, data: bytes) -> None:
    _check_writable(target)
    partial.write_bytes(data)
    if target.exists():
        partial.chmod(stat.S_IMODE(target.stat().st_mode))


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        error.filename = "standard output" if path == STANDARD_STREAM else name_of(path)
        error.filename2 = None
        if isinstance(error, PermissionError) and os.path.isfile(path):  # noqa: PTH113
            error.strerror = f"{error.strerror}; if it is open in Excel or elsewhere, close it"
        raise


def _is_device(path: Path) -> bool:
    """Standard output, a pipe or a device, none of which can be replaced by a rename."""
    return path == STANDARD_STREAM or (path.exists() and not path.is_file())


def _identity(path: Path) -> object:
    try:
        status = os.fstat(0) if path == STANDARD_STREAM else path.stat()
    except OSError:
        return os.path.realpath(path)
    return status.st_dev, status.st_ino
