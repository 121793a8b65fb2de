"""The report of `verify DECK PRINTOUT`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.plausibility import LEVEL
from ..cards.listing import Listing
from ..report import Record, Report, Table
from .verify import Figure, Verdict

_MISMATCHES_SHOWN = 25
_FIGURES_SHOWN = 8


@dataclass(frozen=True)
class VerdictReport(Report):
    deck: str
    printout: str
    verdict: Verdict

    @property
    def passed(self) -> bool:
        return self.verdict.passed

    def conclusion(self) -> str:
        word, could = ("PASS", "could") if self.passed else ("FAIL", "is unlikely to")
        could = "could not" if self.verdict.mismatches else could
        return f"{word}: {self.deck} {could} have produced {self.printout}."

    def tables(self) -> Mapping[str, Table]:
        return {
            "mismatches": Table("Lines that differ", self._mismatches()),
            "figures": Table("Simulated figures", self._figures()),
        }

    def listing(self) -> Listing:
        listing, verdict = Listing(), self.verdict
        listing.line(self.conclusion())
        matching = verdict.lines - len(verdict.mismatches)
        listing.double(f"Wording and fixed figures: {matching} of {verdict.lines} lines match.")
        if missing := verdict.rows - verdict.rows_covered:
            listing.line(
                f"The printout lacks {missing} of the report's {verdict.rows} fixed lines."
            )
        for line, expected in verdict.mismatches[:_MISMATCHES_SHOWN]:
            listing.line(f"  line {line.number:<5}{line.text}")
            listing.line(f"  expected  {'no such line here' if expected is None else expected}")
        if verdict.plausibility and verdict.figures:
            listing.double(
                f"Simulated figures: {len(verdict.figures)} against {verdict.runs} runs, "
                f"p = {verdict.plausibility.p_value:.2f} (fails at {LEVEL} or less)."
            )
            self._print_figures(listing)
        if verdict.plausibility and verdict.plausibility.rejected:
            listing.double(
                f"Compared with the deck's own runs, {verdict.plausibility.weakest_test}."
            )
        return listing

    def _print_figures(self, listing: Listing) -> None:
        listing.line(f"  {'Line':>4}  {'Printed':>12}  {'95% of runs':>24}  p alone  In the line")
        worst_of_line: dict[int, Figure] = {}
        for figure in self.verdict.figures:
            worst_of_line.setdefault(figure.line.number, figure)
        for line, printed, usual, chance in list(worst_of_line.values())[:_FIGURES_SHOWN]:
            context = " ".join(line.text.split())[:48]
            listing.line(f"  {line.number:4}  {printed:>12}  {usual:>24}  {chance:7.1g}  {context}")

    def data(self) -> Record:
        verdict = self.verdict
        return {
            "deck": self.deck,
            "printout": self.printout,
            "passed": verdict.passed,
            "p_value": verdict.plausibility.p_value if verdict.plausibility else None,
            "runs": verdict.runs,
            "lines": verdict.lines,
            "lines_lacking": verdict.rows - verdict.rows_covered,
            "mismatches": self._mismatches(),
            "figures": self._figures(),
        }

    def rows(self) -> Sequence[Record]:
        return [*self._mismatches(), *self._figures()]

    def _mismatches(self) -> list[Record]:
        return [
            {"line": line.number, "printed": line.text, "expected": expected}
            for line, expected in self.verdict.mismatches
        ]

    def _figures(self) -> list[Record]:
        return [
            {"line": line.number, "printed": printed, "expected": usual, "p_alone": chance}
            for line, printed, usual, chance in self.verdict.figures
        ]
