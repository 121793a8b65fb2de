"""Could this deck have produced this printout?"""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...engines.arrays import Floats
from ...engines.plausibility import Plausibility, assess
from .alignment import Placed, align
from .reference import Reference, Row
from .text import PrintedLine


class Mismatch(NamedTuple):
    line: PrintedLine
    expected: str | None


class Figure(NamedTuple):
    """A simulated figure of the printout, beside what the deck's runs print there."""

    line: PrintedLine
    printed: str
    usual: str
    chance: float


@dataclass(frozen=True)
class Verdict:
    lines: int
    rows_covered: int
    rows: int  # that every run prints
    runs: int
    mismatches: list[Mismatch]
    figures: list[Figure]  # the most suspicious first
    plausibility: Plausibility | None

    @property
    def passed(self) -> bool:
        return not self.mismatches and not (self.plausibility and self.plausibility.rejected)


def verify(reference: Reference, lines: Sequence[PrintedLine]) -> Verdict:
    """Where an excerpt fits in several places, it is judged at the likeliest."""
    verdicts = (_judge(reference, placed) for placed in align(lines, reference.matcher()))
    first = next(verdicts)
    return first if first.mismatches else max([first, *verdicts], key=_likelihood)


def _likelihood(verdict: Verdict) -> tuple[bool, float]:
    return verdict.passed, sum(math.log(figure.chance) for figure in verdict.figures)


def _judge(reference: Reference, placed: list[Placed]) -> Verdict:
    steady = {row.position: row for row in reference.rows.values() if row.steady}
    # Where the runs themselves print one-off rows, so may the printout.
    one_offs = [row for row in reference.rows.values() if not row.steady and len(row.by_run) == 1]
    open_ended = {row.position for row in one_offs}
    strays = [each for each in placed if each.row is None]
    novel = {each.line for each in strays if each.position + each.position % 2 in open_ended}
    printed = {each.row: each for each in placed if each.row}
    figures: list[Figure] = []
    plausibility = None
    if reference.runs > 1 and printed:
        covered = {each.position + step for each in placed for step in (0, each.position % 2)}
        novelties = np.zeros(1 + reference.runs)
        novelties[0] = len(novel)
        for row in (row for row in one_offs if row.position in covered):
            novelties[1 + next(iter(row.by_run))] += 1
        # Each run is scored on its own rows of a table, as the printout is.
        tables = {row.position for row in printed}
        rows = [row for row in reference.rows.values() if row.position in tables]
        figures, plausibility = _weigh(rows, printed, reference.runs, novelties)
    return Verdict(
        lines=len(placed),
        rows_covered=sum(row.steady for row in printed),
        rows=len(steady),
        runs=reference.runs,
        mismatches=_mismatches(
            [each for each in strays if each.line not in novel], steady, printed
        ),
        figures=figures,
        plausibility=plausibility,
    )


def _mismatches(
    strays: list[Placed], steady: dict[int, Row], printed: Mapping[Row, Placed]
) -> list[Mismatch]:
    """Each stray line, beside the report's line at that place if the printout lacks it."""
    mismatches, offered = [], Counter[int]()
    for stray in strays:
        row = steady.get((stray.position + 1 | 1) + 2 * offered[stray.position])
        offered[stray.position] += 1
        mismatches.append(Mismatch(stray.line, row.example if row and row not in printed else None))
    return mismatches


def _weigh(
    rows: list[Row], printed: Mapping[Row, Placed], runs: int, novelties: Floats
) -> tuple[list[Figure], Plausibility]:
    columns: list[Floats] = []
    unordered: list[bool] = []
    shown: list[tuple[int, PrintedLine, str, str]] = []
    for row in rows:
        by_run = {-1: printed[row].fields} if row in printed else {}
        by_run |= row.by_run
        for index in range(len(next(iter(by_run.values())))):
            texts = [fields[index] for fields in by_run.values()]
            values, named = _values(texts)
            column = np.full(1 + runs, math.nan)
            column[np.array(list(by_run)) + 1] = values
            if row in printed:
                usual = _usual(texts[1:], values[1:], named)
                shown.append((len(columns), printed[row].line, texts[0], usual))
            columns.append(column)
            unordered.append(named)
    plausibility = assess(np.array(columns).reshape(-1, 1 + runs).T, unordered, novelties)
    figures = [Figure(*each[1:], float(plausibility.chances[each[0]])) for each in shown]
    return sorted(figures, key=lambda figure: figure.chance), plausibility


def _values(texts: list[str]) -> tuple[list[float], bool]:
    """In units of the last digit, a blank as zero and an overflow as the largest; or name codes."""
    try:
        numbers = [
            math.nan if text.startswith("*") else float(text.replace(".", "") or 0)
            for text in texts
        ]
    except ValueError:
        codes = {text: float(code) for code, text in enumerate(dict.fromkeys(texts))}
        return [codes[text] for text in texts], True
    largest = max((abs(number) for number in numbers if math.isfinite(number)), default=0.0)
    return [number if math.isfinite(number) else largest + 1 for number in numbers], False


def _usual(texts: list[str], values: list[float], named: bool) -> str:
    if named:
        return "mostly " + (Counter(texts).most_common(1)[0][0] or "blank")
    ordered = [text or "0" for _, text in sorted(zip(values, texts, strict=True))]
    margin = len(ordered) // 40
    return f"{ordered[margin]} to {ordered[-1 - margin]}"
