"""A sheet as it was typed, and the place of each of its cells."""

import csv
import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..cards.encodings import decode
from ..cards.problems import DeckError, Problem, Severity, file_error, quoted
from .numbers import unambiguous

DELIMITERS = ",;\t|"
FORMULA_STARTS = ("=", "+", "-", "@")
MAX_CELLS = 5_000_000
MAX_PROBLEMS = 100

_WARNINGS_A_COLUMN = 5
_VALUE = re.compile(r"'[^']*'|\S*\d\S*")
_SEPARATOR_LINE = re.compile(r"sep=(.)\r?\n", re.I)


class Unreadable(NamedTuple):
    """A cell that holds no value, such as a formula that was never calculated."""

    found: str
    expected: str


Raw = str | float | Unreadable


class Grid(NamedTuple):
    name: str
    rows: Sequence[Sequence[Raw]]  # a blank cell is ""
    delimiter: str = ""  # of a CSV file


class Cell(NamedTuple):
    """Rows and columns count from 0. Either is None where the user left the thing out."""

    sheet: str
    row: int | None = None
    column: int | None = None
    heading: str = ""
    raw: Raw = ""

    @property
    def place(self) -> str:
        place = f"sheet {self.sheet}"
        if self.row is not None and self.column is not None:
            place += f", cell {column_letters(self.column)}{self.row + 1}"
        elif self.row is not None:
            place += f", row {self.row + 1}"
        return f"{place}, {self.heading[:60]}" if self.heading else place

    @property
    def found(self) -> str:
        return self.raw.found if isinstance(self.raw, Unreadable) else quoted(text_of(self.raw))


class Findings:
    """Everything that is wrong with a study, each thing said once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: dict[Problem, None] = {}
        self.errors = 0
        self._repeats: defaultdict[tuple[str, str, str], list[Problem]] = defaultdict(list)

    def error(self, cell: Cell, expected: str) -> None:
        self.report("error", cell, f"found {cell.found}, expected {expected}")

    def warn(self, cell: Cell, message: str) -> None:
        self.report("warning", cell, message)

    def report(self, severity: Severity, cell: Cell | None, message: str) -> None:
        problem = Problem(severity, self.file, f"{cell.place}: {message}" if cell else message)
        if severity != "error" and cell and cell.heading and problem not in self.problems:
            alike = self._repeats[cell.sheet, cell.heading, _VALUE.sub("", message)]
            alike.append(problem)
            if len(alike) > _WARNINGS_A_COLUMN:
                return
        self.errors += severity == "error" and problem not in self.problems
        self.problems[problem] = None
        if self.errors >= MAX_PROBLEMS:
            limit = Problem("note", self.file, f"stopped at the limit of {MAX_PROBLEMS} errors")
            raise DeckError([*self.problems, limit])

    def remarks(self) -> tuple[Problem, ...]:
        """Of many that are alike, the last one shown counts the rest."""
        counted = {
            alike[_WARNINGS_A_COLUMN - 1]: len(set(alike)) - _WARNINGS_A_COLUMN
            for alike in self._repeats.values()
            if len(alike) > _WARNINGS_A_COLUMN
        }
        return tuple(
            replace(each, message=f"{each.message} (and {counted[each]:,} more in this column)")
            if each in counted
            else each
            for each in self.problems
        )

    def raise_errors(self) -> None:
        if self.errors:
            raise DeckError(self.problems)


def column_letters(index: int) -> str:
    """A, B, ... Z, AA, from 0."""
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def text_of(raw: Raw) -> str:
    if isinstance(raw, str):
        return raw
    return raw.found if isinstance(raw, Unreadable) else f"{raw:.15g}"


def cleaned(text: str) -> str:
    """A cell without the blanks, seen or unseen, that typing and pasting leave around it."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\u200b\ufeff]", "", text))
        text = re.sub("[\xa0\u2007\u202f]", " ", text)
    return text.strip()


def csv_grid(data: bytes, sheet: str, file: str, encoding: str | None = None) -> Grid:
    if not data.strip(b" \r\n\xef\xbb\xbf"):
        return Grid(sheet, [])
    text = decode(data, file, encoding).text.replace("\x00", " ")
    if declared := _SEPARATOR_LINE.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text[:20_000])
    if delimiter not in DELIMITERS:
        raise file_error(file, "expected commas, semicolons or tabs between the cells")
    if sum(map(text.count, f"{delimiter}\n\r")) > MAX_CELLS:
        raise file_error(file, f"the sheet is over the limit of {MAX_CELLS:,} cells")
    rows: list[list[str]] = []
    try:
        for row in _csv_rows(text, delimiter):
            rows.append([cleaned(cell) for cell in row])
    except csv.Error:
        raise file_error(file, f"row {len(rows) + 1} has a quote that never closes") from None
    if text.count('"') % 2 and rows and "\n" in (rows[-1] or [""])[-1]:
        raise file_error(file, f"row {len(rows)} has a quote that never closes")
    return Grid(sheet, rows, delimiter)


def csv_bytes(rows: Sequence[Sequence[Raw]]) -> bytes:
    """Text stays text: nothing that a spreadsheet would run as a formula."""

    def inert(cell: Raw) -> str:
        if not isinstance(cell, str):
            return unambiguous(text_of(cell))
        return f"'{cell}" if cell.startswith(FORMULA_STARTS) else cell

    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    if all(len(row) == 1 for row in rows):  # or a semicolon in a name would seem a separator
        writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows(map(inert, row) for row in rows)
    content = text.getvalue()
    return content.encode("ascii" if content.isascii() else "utf-8-sig")  # as Excel needs


def _csv_rows(text: str, delimiter: str) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _likeliest_delimiter(text: str) -> str:
    """The one that splits most rows as it splits the first that it splits at all.

    `csv.Sniffer` is misled by title rows, and by the semicolons of a list inside a cell.
    """

    def score(delimiter: str) -> tuple[int, int]:
        widths = [len(row) for row in _csv_rows(text, delimiter) if any(row)][:50]
        split = [width for width in widths if width > 1]
        usual = max(split, key=split.count, default=0)
        return len(split) + split.count(usual), split[0] if split else 0

    return max(DELIMITERS, key=score)
