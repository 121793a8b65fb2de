"""The report of `verify` without arguments: every sample against its publication."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from statistics import NormalDist
from typing import Any

from ..cards.listing import Listing
from ..report import Figure, Record, Report, Table
from .marks_listing import record_of
from .verdict import Verdict

_LEVEL = 0.05


@dataclass(frozen=True)
class Check:
    label: str
    figure: str
    published: Any
    computed: Any
    tolerance: float
    z: float | None  # in standard errors of the published run; None for a deterministic figure

    def agrees(self, z_limit: float) -> bool:
        if self.z is not None:
            return abs(self.z) <= z_limit
        return bool(abs(self.published - self.computed) <= self.tolerance + 1e-9)


@dataclass(frozen=True)
class Printout:
    name: str
    verdict: Verdict

    @property
    def passed(self) -> bool:
        return self.verdict.passed

    @property
    def unmatched_lines(self) -> int:
        return len({mark.line for mark in self.verdict.findings})

    def __str__(self) -> str:
        verdict, lines = self.verdict, len(self.verdict.printout)
        text = f"{self.name}: {lines - self.unmatched_lines} of {lines} lines"
        return text + (f", p = {verdict.plausibility.p_value:.2f}" if verdict.plausibility else "")


@dataclass(frozen=True)
class Evidence:
    program: str
    printouts: Sequence[Printout]
    checks: Sequence[Check]


@dataclass(frozen=True)
class ArchiveReport(Report):
    """Its listing is a Markdown table."""

    programs: Sequence[Evidence]

    @cached_property
    def z_limit(self) -> float:
        """What all the simulated figures together stay within, 19 times in 20 (Bonferroni)."""
        count = sum(check.z is not None for each in self.programs for check in each.checks)
        return -NormalDist().inv_cdf(_LEVEL / 2 / max(count, 1))

    @property
    def passed(self) -> bool:
        return all(map(self._passed, self.programs))

    def _passed(self, evidence: Evidence) -> bool:
        figures_agree = all(check.agrees(self.z_limit) for check in evidence.checks)
        return figures_agree and all(printout.passed for printout in evidence.printouts)

    def listing(self) -> Listing:
        table = [["Program", "Printouts", "Fixed figures", "Simulated figures", "Verdict"]]
        table += [self._cells(each) for each in self.programs]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        table.insert(1, ["-" * width for width in widths])
        listing = Listing()
        for cells in table:
            listing.line(f"| {' | '.join(map(str.ljust, cells, widths))} |")
        for row in self.rows():
            if not row["agrees"]:
                listing.double(
                    "{program}, {label}, {figure}: {computed}, not {published}".format(**row)
                )
        for printout in self._printouts:
            _print_known_misses(listing, printout)
        return listing

    @property
    def _printouts(self) -> list[Printout]:
        return [printout for each in self.programs for printout in each.printouts]

    def _cells(self, evidence: Evidence) -> list[str]:
        fixed = [check.agrees(self.z_limit) for check in evidence.checks if check.z is None]
        scores = [abs(check.z) for check in evidence.checks if check.z is not None]
        simulated = ""
        if scores:
            rms = math.hypot(*scores) / math.sqrt(len(scores))
            simulated = f"{len(scores)}: RMS z {rms:.2f}, largest {max(scores):.2f}"
        cells = [
            "; ".join(map(str, evidence.printouts)),
            f"{sum(fixed)} of {len(fixed)}" if fixed else "",
            simulated,
        ]
        verdict = "pass" if self._passed(evidence) else "FAIL"
        if known := sum(len(printout.verdict.known_figures) for printout in evidence.printouts):
            verdict += f", but for {known} known"
        if not any(cells):
            verdict = "nothing published"
        return [evidence.program, *cells, verdict]

    def data(self) -> Record:
        printouts = [
            {
                "program": each.program,
                "printout": printout.name,
                "lines": len(printout.verdict.printout),
                "mismatches": printout.unmatched_lines,
                "known": list(map(record_of, printout.verdict.marked("known"))),
                "passed": printout.passed,
            }
            for each in self.programs
            for printout in each.printouts
        ]
        return {"passed": self.passed, "printouts": printouts, "figures": self.rows()}

    def conclusion(self) -> str:
        if not self.passed:
            return "The samples do not agree with their publications."
        but = f", but for {self._known} figures known not to match" if self._known else ""
        return f"The samples agree with their publications{but}."

    def tables(self) -> Mapping[str, Table]:
        rows = (
            {"program": each.program, **asdict(check), "agrees": check.agrees(self.z_limit)}
            for each in self.programs
            for check in each.checks
        )
        known = (
            {"printout": printout.name, **record_of(mark)}
            for printout in self._printouts
            for mark in printout.verdict.marked("known")
        )
        return {
            "figures": Table("Published figures", rows),
            "known": Table("Known not to match", known),
        }

    def figures(self) -> Sequence[Figure]:
        return [
            Figure("printouts", len(self._printouts)),
            Figure("published_figures", len(self.rows())),
            Figure("figures_differing", sum(not row["agrees"] for row in self.rows()), "lower"),
            Figure("figures_known", self._known, "lower"),
        ]

    @property
    def _known(self) -> int:
        return sum(len(printout.verdict.known_figures) for printout in self._printouts)


def _print_known_misses(listing: Listing, printout: Printout) -> None:
    if marks := printout.verdict.marked("known"):
        listing.double(f"Known not to match in {printout.name}:")
        listing.blank()
    for mark in marks:
        row = " ".join(mark.line.text.split())
        why = mark.remark or f"the deck gives {mark.expected}, not {mark.printed}"
        listing.line(f"- line {mark.line.number}, `{row}`: {why}")
