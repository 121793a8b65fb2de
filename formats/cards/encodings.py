"""Bytes to characters: byte-order marks, UTF-16, EBCDIC and Windows code pages."""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module
from typing import NamedTuple

from .problems import file_error

MAX_FILE_BYTES = 64 * 2**20
GUESSES = ("cp1252", "latin-1")  # for bytes that do not say which code page they are in

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_EBCDIC_BLANK_AND_DIGITS = bytes([0x40, *range(0xF0, 0xFA)])
_BRACKETS = {"cp037": b"\xba\xbb", "cp1047": b"\xad\xbd"}  # the two differ in little else
_CODE_PAGE = re.compile(r"(?:ibm|cp|ccsid)?[-_ ]?0*(\d+)", re.I)
_CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f\ud800-\udfff]")


class Decoded(NamedTuple):
    """`(mark + text + padding).encode(encoding)` gives the original bytes."""

    encoding: str
    mark: str
    text: str
    padding: str


def check_size(data: bytes, name: str) -> None:
    if len(data) > MAX_FILE_BYTES:
        raise file_error(name, f"the file is over the size limit of {MAX_FILE_BYTES >> 20} MiB")


def decode(
    data: bytes, name: str, encoding: str | None = None, record_lengths: Sequence[int] = (80,)
) -> Decoded:
    """Decode a text file, or say that it is empty, binary or too large."""
    check_size(data, name)
    encoding = _named_encoding(data, name, encoding) if encoding else _detect(data)
    try:
        whole = data.decode(encoding)
    except (UnicodeError, LookupError) as error:
        message = f"this is a binary file, or not {encoding} text; try --encoding"
        raise file_error(name, message) from error
    mark = "\ufeff" if whole.startswith("\ufeff") else ""
    body = whole[len(mark) :]
    text = body.rstrip("\x00\x1a")
    before_end_mark, end_mark, after = text.rpartition("\x1a")
    if end_mark and not after.strip("\x00 \r\n"):
        text = before_end_mark.rstrip("\x00\x1a")
    visible = re.sub("\x00+", lambda nuls: _blank_if_padding(nuls, record_lengths), text)
    if control := _CONTROL.search(visible):
        line = len(re.findall("\r\n|\r|\n", visible[: control.start()])) + 1
        message = f"this is a binary file: line {line} has the control code {ord(control[0]):#04x}"
        raise file_error(name, message)
    if not visible.strip():
        raise file_error(name, "the file is empty")
    return Decoded(encoding, mark, text, body[len(text) :])


def _blank_if_padding(nuls: re.Match[str], record_lengths: Sequence[int]) -> str:
    """NULs may fill out a line or a fixed record; anywhere else they mean binary data."""
    following = nuls.string[nuls.end() : nuls.end() + 1]
    fills = following in "\r\n" or any(nuls.end() % length == 0 for length in record_lengths)
    return " " * len(nuls[0]) if fills else nuls[0]


def _canonical(encoding: str) -> str:
    """Python's name for an encoding. IBM-1047, ibm1047 and 1047 are all cp1047."""
    with suppress(LookupError):
        return codecs.lookup(encoding).name
    import_module("ebcdic")  # registers the code pages that Python lacks
    number = _CODE_PAGE.fullmatch(encoding)
    return codecs.lookup(f"cp{number[1]:0>3}" if number else encoding).name


def _named_encoding(data: bytes, name: str, encoding: str) -> str:
    try:
        canonical = _canonical(encoding)
    except (LookupError, ValueError):
        raise file_error(name, f"--encoding {encoding} is not a known encoding") from None
    # These codecs swallow the byte-order mark, which has to survive a round trip.
    if canonical == "utf-8-sig":
        return "utf-8"
    if canonical in ("utf-16", "utf-32"):
        detected = _detect(data)
        return detected if detected.startswith(canonical) else f"{canonical}-le"
    return canonical


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    sample = data.rstrip(b"\x00")[:4096]
    even_nuls, odd_nuls = sample[0::2].count(0), sample[1::2].count(0)
    if max(even_nuls, odd_nuls) > 0.4 * len(sample) > 8 * min(even_nuls, odd_nuls):
        return "utf-16-be" if even_nuls > odd_nuls else "utf-16-le"
    if _is_ebcdic(sample):
        return _canonical(max(_BRACKETS, key=lambda page: sum(map(data.count, _BRACKETS[page]))))
    for encoding in ("utf-8", *GUESSES):
        with suppress(UnicodeDecodeError):
            data.decode(encoding)
            break
    return encoding


def _is_ebcdic(sample: bytes) -> bool:
    """Many of its blanks and digits; or in dense text, some of them and none of ASCII's."""
    share = 1 - len(sample.translate(None, _EBCDIC_BLANK_AND_DIGITS)) / max(len(sample), 1)
    return share > 0.3 or (share > 0.1 and not re.search(rb"[ 0-9]", sample))
