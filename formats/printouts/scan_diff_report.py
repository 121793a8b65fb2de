"""The report of `diff --scanned`: the figures decide, and the wording has a verdict of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ..cards.listing import Listing
from ..pages.charts import MarkedText
from ..report import Figure, Record, Report, Table
from .diff import Difference
from .diff_report import difference_rows
from .marked_text import marked_text
from .marks_listing import (
    LABELS,
    count_figures,
    print_differences,
    print_figures,
    print_lines,
    record_of,
)
from .scan.diffing import ScanDiff
from .text import PrintedLine, counted
from .verdict import Kind, Mark, Span


@dataclass(frozen=True)
class ScanDiffReport(Report):
    names: tuple[str, str]
    found: ScanDiff
    remarks: Sequence[str] = ()  # on how the listings were read

    labels: ClassVar[Mapping[str, str]] = LABELS

    @property
    def scan_name(self) -> str:
        return self.names[self.found.scan_side]

    @property
    def other_name(self) -> str:
        return self.names[1 - self.found.scan_side]

    def _marked(self, kind: Kind) -> list[Mark]:
        marks = [mark for mark in self.found.comparison.marks if mark.kind == kind]
        return sorted(marks, key=Mark.place)

    @cached_property
    def _counts(self) -> dict[str, int]:
        differing = len(self._marked("differs"))
        return {
            "figures_checked": self.found.comparison.agreeing + differing,
            "figures_differing": differing,
            "figures_illegible": len(self._marked("illegible")),
            "rows_lacking": len(self.found.lacking),
            "wording_differing": len(self._marked("wording")) + len(self.found.lacking_words),
        }

    @property
    def passed(self) -> bool:
        unlike = self._marked("differs") or self.found.lacking or self.found.comparison.foreign
        return not unlike and self._counts["figures_checked"] > 0

    def conclusion(self) -> str:
        if self.passed:
            return "The figures agree."
        if self.found.comparison.foreign:
            return "The listings have little in common."
        if self._marked("differs") or self.found.lacking:
            return "The figures differ."
        return "No figure could be checked."

    def notes(self) -> Sequence[str]:
        return self.remarks

    def figures(self) -> Sequence[Figure]:
        return count_figures(self._counts)

    def diagrams(self) -> Sequence[MarkedText]:
        return [marked_text(self.scan_name, self.found.scan, self.found.comparison.marks)]

    def listing(self) -> Listing:
        listing, counts, source = Listing(), self._counts, "The other has"
        scan, other = self.scan_name, self.other_name
        listing.line(self.conclusion())
        print_differences(listing, f"Figures of {scan}", self._marked("differs"), source)
        print_lines(listing, f"Rows of figures only in {other}", self._only(self.found.lacking))
        listing.double(
            f"Figures: {'pass' if self.passed else 'FAIL'}. Checked {counts['figures_checked']:,}, "
            f"differ {counts['figures_differing']:,}, illegible {counts['figures_illegible']:,}."
        )
        lines = counted(counts["wording_differing"], "line")
        listing.line(
            f"Wording: {f'differs in {lines}' if counts['wording_differing'] else 'matches'}."
        )
        print_figures(listing, f"Illegible figures of {scan}", self._marked("illegible"), source)
        print_lines(listing, f"Lines of {scan} whose wording differs", self._marked("wording"))
        print_lines(listing, f"Wording only in {other}", self._only(self.found.lacking_words))
        return listing

    def _only(self, lines: Sequence[PrintedLine]) -> list[Mark]:
        remark = f"not in {self.scan_name}"
        return [Mark.at(Span.of_line(line), "wording", None, remark) for line in lines]

    def data(self) -> Record:
        return {
            "files": self.names,
            "same": self.passed,
            "scan": self.scan_name,
            **self._counts,
            "differences": self.rows(),
            "illegible": list(map(record_of, self._marked("illegible"))),
            "wording": self._rows("wording", self.found.lacking_words),
        }

    def rows(self) -> Sequence[Record]:
        return self._rows("differs", self.found.lacking)

    def tables(self) -> Mapping[str, Table]:
        return {
            "differences": Table("Figures that differ", map(record_of, self._marked("differs"))),
            "lacking": Table(
                f"Rows only in {self.other_name}",
                ({"line": line.number, "text": line.text} for line in self.found.lacking),
            ),
            "illegible": Table("Illegible figures", map(record_of, self._marked("illegible"))),
            "wording": Table("Wording that differs", map(record_of, self._marked("wording"))),
        }

    def _rows(self, kind: Kind, lacking: Sequence[PrintedLine]) -> list[Record]:
        """As the rows of a plain `diff`: a pair of lines each."""
        numbers: dict[tuple[PrintedLine | None, PrintedLine | None], list[tuple[str, str]]] = {}
        for mark in self._marked(kind):
            pairs = numbers.setdefault(
                (mark.line, self.found.lines[mark.row] if mark.row else None), []
            )
            if kind == "differs" and mark.expected:
                pairs.append((mark.printed, mark.expected))
        differences = [Difference(*lines, tuple(pairs)) for lines, pairs in numbers.items()]
        differences += [Difference(None, line) for line in lacking]
        if self.found.scan_side:
            differences = [each.exchanged() for each in differences]
        return difference_rows(differences)
