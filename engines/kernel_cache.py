"""Where compiled kernels are kept, and the checksums that keep a damaged one from being loaded.

numba runs whatever machine code it finds in its cache, so one bad block would crash every run.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_SEAL = ".sha256"


def checked_folder(name: str, sources: Iterable[Path], settings: str) -> Path | None:
    """A writable folder, named for these sources and settings, that holds only sound files."""
    digest = hashlib.sha256(settings.encode(errors="replace"))
    for file in sorted(sources):
        digest.update(file.read_bytes())
    for root in _roots():
        folder = root / f"{name}-{digest.hexdigest()[:16]}"
        with suppress(OSError):
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            # The cache holds code, so a folder that someone else made is not to be trusted.
            if sys.platform == "win32" or root.stat().st_uid == os.getuid():
                folder.mkdir(exist_ok=True)
                tempfile.TemporaryFile(dir=folder).close()
                _discard_unsound(folder)
                return folder
    return None


def holds(folder: Path, function: str) -> bool:
    return any(f".{function}-" in file.name for file in _cached_files(folder))


def seal(folder: Path) -> None:
    """Record the checksums of what has just been compiled."""
    for file in _cached_files(folder):
        with suppress(FileNotFoundError):  # another process has discarded it
            if not _is_sound(file):
                _seal_of(file).write_bytes(_checksum(file))


def _discard_unsound(folder: Path) -> None:
    for file in _cached_files(folder):
        if not _is_sound(file):
            file.unlink(missing_ok=True)


def _cached_files(folder: Path) -> list[Path]:
    """numba's indexes and code, but not the files that it is still writing."""
    return [
        file
        for file in folder.rglob("*")
        if file.suffix != _SEAL and ".tmp" not in file.name and file.is_file()
    ]


def _is_sound(file: Path) -> bool:
    try:
        return _seal_of(file).read_bytes() == _checksum(file)
    except OSError:
        return False


def _seal_of(file: Path) -> Path:
    return file.with_name(file.name + _SEAL)


def _checksum(file: Path) -> bytes:
    return hashlib.sha256(file.read_bytes()).hexdigest().encode()


def _roots() -> list[Path]:
    chosen = os.environ.get("NUMBA_CACHE_DIR") or os.environ.get("XDG_CACHE_HOME")
    homes = [chosen] if chosen else []
    homes.append(os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    user = "" if sys.platform == "win32" else f"-{os.getuid()}"
    roots = [Path(home) / "sparedeck" for home in homes if not home.startswith("~")]
    return [*roots, Path(tempfile.gettempdir()) / f"sparedeck{user}"]
