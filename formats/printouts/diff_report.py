"""The report of `diff`: the lines that differ, side by side."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher

from ..cards.listing import Listing
from ..report import Figure, Record, Report, Table, flat
from .diff import Difference

_WIDEST_COLUMN = 132

Highlight = Callable[[str, int], str]  # of some text, and its side: 0 left, 1 right


@dataclass(frozen=True)
class DiffReport(Report):
    names: tuple[str, str]
    differences: Sequence[Difference]
    highlight: Highlight | None = None
    remarks: Sequence[str] = ()  # on how the listings were read

    def listing(self) -> Listing:
        listing = Listing()
        if not self.differences:
            listing.line(self.conclusion())
            return listing
        lefts = [difference.left.text for difference in self.differences if difference.left]
        width = min(max(map(len, [self.names[0], *lefts])), _WIDEST_COLUMN)
        listing.line(f"{'':6}{self.names[0]:{width}}{'':9}{self.names[1]}")
        for left, right, _ in self.differences:
            texts = [
                line.text.replace("\f", "^L").expandtabs() if line else "" for line in (left, right)
            ]
            padding = " " * (width - len(texts[0]))
            shown = self._highlighted(texts)
            marker = "|" if left and right else "<" if left else ">"
            numbers = [f"{line.number if line else '':>5}" for line in (left, right)]
            listing.line(f"{numbers[0]} {shown[0]}{padding} {marker} {numbers[1]} {shown[1]}")
        listing.double(self.conclusion())
        return listing

    @property
    def passed(self) -> bool:
        return not self.differences

    def conclusion(self) -> str:
        count = len(self.differences)
        return {0: "The listings agree.", 1: "1 line differs."}.get(count, f"{count} lines differ.")

    def notes(self) -> Sequence[str]:
        return self.remarks

    def figures(self) -> Sequence[Figure]:
        return [Figure("lines_differing", len(self.differences), "lower", main=True)]

    def tables(self) -> Mapping[str, Table]:
        return {"differences": Table("Lines that differ", map(flat, self.rows()))}

    def _highlighted(self, texts: list[str]) -> list[str]:
        if self.highlight is None:
            return texts
        pieces = [re.split(r"(\S+)", text) for text in texts]
        matcher = SequenceMatcher(None, pieces[0][1::2], pieces[1][1::2])
        for tag, *bounds in matcher.get_opcodes():
            for side in () if tag == "equal" else (0, 1):
                for word in range(*bounds[2 * side : 2 * side + 2]):
                    pieces[side][2 * word + 1] = self.highlight(pieces[side][2 * word + 1], side)
        return ["".join(side) for side in pieces]

    def data(self) -> Record:
        return {"files": self.names, "same": not self.differences, "differences": self.rows()}

    def rows(self) -> Sequence[Record]:
        return difference_rows(self.differences)


def difference_rows(differences: Sequence[Difference]) -> list[Record]:
    return [
        {
            "left_line": left.number if left else None,
            "left": left.text if left else None,
            "right_line": right.number if right else None,
            "right": right.text if right else None,
            "left_numbers": [pair[0] for pair in numbers],
            "right_numbers": [pair[1] for pair in numbers],
        }
        for left, right, numbers in differences
    ]
