"""The report of `verify DECK PRINTOUT`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.plausibility import LEVEL
from ..cards.listing import Listing
from ..pages.charts import MarkedText
from ..report import Figure, Record, Report, Table
from .marked_text import marked_text
from .marks_listing import (
    LABELS,
    context,
    count_figures,
    print_columns,
    print_differences,
    print_figures,
    print_lines,
    record_of,
)
from .text import counted
from .verdict import OUT_OF_ORDER, Kind, Mark, Verdict

_LEAST_LIKELY_SHOWN = 8
_SHOWN_IF_FOREIGN = 5
_SOURCE = "The deck gives"


@dataclass(frozen=True)
class VerdictReport(Report):
    deck: str
    printout: str
    verdict: Verdict
    remarks: Sequence[str] = ()  # on how the printout was read

    labels: ClassVar[Mapping[str, str]] = {
        **LABELS,
        "p_value": "p-value of the simulated figures",
        "p_alone": "p-value of the figure alone",
    }

    @property
    def passed(self) -> bool:
        return self.verdict.passed

    def conclusion(self) -> str:
        verdict, deck, printout = self.verdict, self.deck, self.printout
        if verdict.foreign:
            return f"FAIL: {printout} is not the report of {deck}; little of it has a place there."
        if verdict.mismatches:
            return f"FAIL: {deck} could not have produced {printout}."
        if verdict.implausible:
            return f"FAIL: {deck} is unlikely to have produced {printout}."
        if not verdict.checked:
            return f"FAIL: no figure of {printout} could be checked against {deck}."
        known = len(verdict.known_figures)
        but = f", but for {counted(known, 'figure')} known not to match" if known else ""
        return f"PASS: {deck} could have produced {printout}{but}."

    def notes(self) -> Sequence[str]:
        return self.remarks

    def figures(self) -> Sequence[Figure]:
        figures = count_figures(self._counts())
        if self.verdict.plausibility:
            figures.append(Figure("p_value", self.verdict.plausibility.p_value, "higher"))
        return figures

    def diagrams(self) -> Sequence[MarkedText]:
        return [marked_text(self.printout, self.verdict.printout, self.verdict.marks)]

    def _counts(self) -> dict[str, int]:
        verdict = self.verdict
        return {
            "figures_checked": verdict.checked,
            "figures_differing": len(verdict.marked("differs")),
            "figures_known": len(verdict.known_figures),
            "figures_illegible": len(verdict.marked("illegible")),
            "wording_differing": len(verdict.marked("wording")),
        }

    def listing(self) -> Listing:
        listing, verdict = Listing(), self.verdict
        most = {"most": _SHOWN_IF_FOREIGN} if verdict.foreign else {}
        listing.line(self.conclusion())
        print_differences(listing, "Figures", verdict.marked("differs"), _SOURCE, **most)
        print_figures(listing, "Figures known not to match", verdict.known_figures, _SOURCE)
        moved = [mark for mark in verdict.marked("known") if mark.remark == OUT_OF_ORDER]
        print_lines(listing, "Rows known to be out of place", moved)
        listing.double(self._on_figures())
        if verdict.plausibility and verdict.figures:
            listing.line(
                f"Simulated figures: {len(verdict.figures):,} against {verdict.runs} runs, "
                f"p = {verdict.plausibility.p_value:.2f} (fails at {LEVEL} or less)."
            )
        if verdict.plausibility and verdict.implausible:
            listing.line(f"Compared with the deck's own runs, {verdict.plausibility.weakest_test}.")
        listing.line(self._on_wording())
        if verdict.rows_lacking:
            listing.line(
                f"The printout lacks {verdict.rows_lacking:,} of the report's "
                f"{verdict.rows:,} fixed lines."
            )
        print_figures(listing, "Illegible figures", verdict.marked("illegible"), _SOURCE, **most)
        print_lines(listing, "Lines whose wording differs", verdict.marked("wording"), **most)
        self._print_least_likely(listing)
        return listing

    def _on_figures(self) -> str:
        verdict, counts = self.verdict, self._counts()
        failed = verdict.foreign or verdict.implausible or counts["figures_differing"]
        word = "FAIL" if failed else "pass" if verdict.checked else "none checked"
        text = (
            f"Figures: {word}. Checked {verdict.checked:,}, differ {counts['figures_differing']:,}"
        )
        for name, label in (
            ("figures_known", "known not to match"),
            ("figures_illegible", "illegible"),
        ):
            text += f", {label} {counts[name]:,}" if counts[name] else ""
        return text + "."

    def _on_wording(self) -> str:
        verdict = self.verdict
        differing = len(verdict.marked("wording"))
        text = f"differs in {counted(differing, 'line')}" if differing else "matches"
        if not verdict.scanned:
            hint = " If this is a scan, give --scanned." if differing else ""
            return f"Wording: {text}.{hint}"
        if verdict.misread:
            text += f", with near matches accepted in {counted(verdict.misread, 'line')}"
        return f"Wording: {text}." + (" In a scan only the figures decide." if differing else "")

    def _print_least_likely(self, listing: Listing) -> None:
        figures = self.verdict.figures
        if not figures or self.verdict.foreign:
            return
        rows = [("Line", "Printed", "95% of runs", "p alone", "In the line")]
        for span, printed, usual, chance, *_ in figures[:_LEAST_LIKELY_SHOWN]:
            line = context(Mark.at(span, "differs", usual))
            rows.append((str(span.line.number), printed or "blank", usual, f"{chance:.1g}", line))
        listing.double(f"The least likely {len(rows) - 1} of {len(figures):,} simulated figures")
        print_columns(listing, rows)

    def data(self) -> Record:
        verdict = self.verdict
        return {
            "deck": self.deck,
            "printout": self.printout,
            "passed": verdict.passed,
            "p_value": verdict.plausibility.p_value if verdict.plausibility else None,
            "runs": verdict.runs,
            "lines": len(verdict.printout),
            "lines_lacking": verdict.rows_lacking,
            **self._counts(),
            "mismatches": self._mismatches(),
            **{name: table.rows for name, table in self.tables().items()},
        }

    def rows(self) -> Sequence[Record]:
        return [*self._mismatches(), *self._figures()]

    def tables(self) -> Mapping[str, Table]:
        def table(title: str, kind: Kind) -> Table:
            return Table(title, map(record_of, self.verdict.marked(kind)))

        return {
            "differences": table("Figures that differ", "differs"),
            "known": table("Known not to match", "known"),
            "illegible": table("Illegible figures", "illegible"),
            "wording": table("Lines whose wording differs", "wording"),
            "figures": Table("Simulated figures", self._figures()),
        }

    def _mismatches(self) -> list[Record]:
        """A row for each line that no run could print."""
        rows = {mark.line: mark.row for mark in self.verdict.mismatches}
        return [
            {"line": line.number, "printed": line.text, "expected": row.expected if row else None}
            for line, row in rows.items()
        ]

    def _figures(self) -> list[Record]:
        return [
            {"line": span.line.number, "printed": printed, "expected": usual, "p_alone": chance}
            for span, printed, usual, chance, *_ in self.verdict.figures
        ]
