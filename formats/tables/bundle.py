"""A study as one run of bytes: a workbook, or a folder's CSV files in a zip archive."""

import io
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from ..cards.encodings import MAX_FILE_BYTES
from ..cards.problems import file_error
from .grid import Grid, csv_grid

MAX_UNPACKED_BYTES = 128 * 2**20

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SUFFIXES = (".csv", ".tsv")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


def is_study(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def folder_bytes(folder: Path, name: str) -> bytes:
    """The same sheets always give the same bytes, by which a batch knows that it has run them."""
    try:
        paths = sorted(path for path in folder.iterdir() if _is_sheet(path.name) and path.is_file())
        is_too_large = sum(path.stat().st_size for path in paths) > MAX_FILE_BYTES
        files = {} if is_too_large else {path.name: path.read_bytes() for path in paths}
    except OSError as error:
        raise file_error(name, error.strerror or "cannot be read") from None
    if not paths:
        raise file_error(name, "this is a folder, not a file, and it has no CSV sheets of a study")
    if is_too_large:
        raise file_error(name, f"the sheets are over the size limit of {MAX_FILE_BYTES >> 20} MiB")
    return zipped(files)


def zipped(files: Mapping[str, bytes], compression: int = zipfile.ZIP_STORED) -> bytes:
    """An archive with no dates in it."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name.encode(errors="replace").decode())
            archive.writestr(entry, content, compression)
    return data.getvalue()


def read_grids(data: bytes, name: str, encoding: str | None = None) -> list[Grid]:
    if data.startswith(_OLD_EXCEL):
        raise file_error(name, "this is an .xls workbook, or has a password; save it as .xlsx")
    if len(data) > MAX_FILE_BYTES:
        raise file_error(name, f"the file is over the size limit of {MAX_FILE_BYTES >> 20} MiB")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _DAMAGE:
        raise file_error(name, "the workbook is damaged, and cannot be read") from None
    # zipfile never unpacks more than an entry declares, so the declared sizes can be trusted.
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        limit = f"the size limit of {MAX_UNPACKED_BYTES >> 20} MiB"
        raise file_error(name, f"the workbook unpacks to more than {limit}")
    if any(each.compress_type > zipfile.ZIP_DEFLATED for each in archive.infolist()):
        raise file_error(name, "the workbook is damaged, and cannot be read")
    if "[Content_Types].xml" in archive.namelist():
        from .workbook import workbook_grids

        return workbook_grids(data, archive, name)
    return _csv_grids(archive, name, encoding)


def _csv_grids(archive: zipfile.ZipFile, name: str, encoding: str | None) -> list[Grid]:
    paths = {member: PurePosixPath(member) for member in archive.namelist()}
    try:
        files = {path: archive.read(each) for each, path in paths.items() if _is_sheet(path.name)}
    except _DAMAGE:
        raise file_error(name, "the archive is damaged, and cannot be read") from None
    if not files:
        raise file_error(name, "this is not an .xlsx workbook; save it as one")
    return [csv_grid(data, path.stem, f"{name}/{path}", encoding) for path, data in files.items()]


def _is_sheet(file: str) -> bool:
    """Not the lock files and resource forks that other programs leave beside one."""
    return file.lower().endswith(_SUFFIXES) and not file.startswith((".", "~"))
