"""Could this deck have produced this printout?"""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from .reference import Reference
from .scan.glyphs import read_pieces
from .scan.judging import compare_scan
from .scan.template import slots_of
from .text import PrintedLine
from .transcript import compare_transcript
from .verdict import OUT_OF_ORDER, Comparison, Mark, Verdict
from .weighing import weigh


class KnownMiss(NamedTuple):
    """A figure of a published printout that is documented as not reproduced."""

    row: str  # how the row starts
    printed: str | None = None  # None if it is the row's place that differs
    computed: str | None = None

    def explains(self, mark: Mark) -> bool:
        if not mark.row or not " ".join(mark.row.example.split()).startswith(self.row):
            return False
        if self.printed is None:
            return mark.remark == OUT_OF_ORDER
        number = read_pieces(mark.printed.split(), len(self.printed.partition(".")[2]))
        same_digits = number is not None and number.text == self.printed
        return mark.kind == "differs" and same_digits and mark.expected == self.computed


def verify(
    reference: Reference,
    lines: Sequence[PrintedLine],
    scanned: bool = False,
    known: Sequence[KnownMiss] = (),
) -> Verdict:
    """Where an excerpt fits in several places, it is judged at the likeliest."""
    slots = slots_of(reference.rows)
    if scanned:
        comparisons = iter([compare_scan(lines, slots, reference.open_positions)])
    else:
        comparisons = compare_transcript(lines, reference, slots)
    verdicts = (_verdict(reference, lines, scanned, each) for each in comparisons)
    verdict = next(verdicts)
    if not verdict.mismatches:
        verdict = max([verdict, *verdicts], key=_likelihood)
    return _allowing_for(known, verdict)


def _allowing_for(known: Sequence[KnownMiss], verdict: Verdict) -> Verdict:
    """Known misses are excused only if nothing else is wrong. Otherwise they are pointed out."""
    explained = {mark for mark in verdict.findings if any(miss.explains(mark) for miss in known)}
    excused = explained.issuperset(verdict.mismatches)

    def noted(mark: Mark) -> Mark:
        remark = mark.remark if mark.remark == OUT_OF_ORDER else ""
        if excused:
            return mark._replace(kind="known", remark=remark)
        return mark._replace(remark=remark or "known not to match")

    findings = [noted(mark) if mark in explained else mark for mark in verdict.findings]
    return replace(verdict, findings=findings)


def _likelihood(verdict: Verdict) -> tuple[bool, float]:
    return verdict.passed, sum(math.log(figure.chance) for figure in verdict.figures)


def _verdict(
    reference: Reference, lines: Sequence[PrintedLine], scanned: bool, comparison: Comparison
) -> Verdict:
    simulated = reference.runs > 1 and comparison.rows
    figures, plausibility = weigh(reference, comparison) if simulated else ([], None)
    steady = [row for row in reference.rows if row.steady and any(map(str.isalnum, row.example))]
    found = {*comparison.rows, *(mark.row for mark in comparison.marks)}
    return Verdict(
        printout=lines,
        scanned=scanned,
        runs=reference.runs,
        rows=len(steady),
        rows_lacking=sum(row not in found for row in steady),
        agreeing=comparison.agreeing,
        misread=comparison.misread,
        foreign=comparison.foreign,
        findings=sorted(comparison.marks, key=Mark.place),
        figures=figures,
        plausibility=plausibility,
    )
