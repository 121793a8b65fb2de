"""The report of `sparedeck compare`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import ClassVar, NamedTuple

from ...engines.estimates import Estimate
from ..cards.listing import Listing
from ..pages.charts import Bars, Chart, Curves, Series
from ..report import Record, Report, Table
from ..wording import dollars, estimate, in_sentence, on_day
from .columns import print_columns

_MOST_CASES_IN_WORDS = 3


class Difference(NamedTuple):
    case: str
    figure: str
    day: int | None
    in_base: Estimate
    in_case: Estimate
    change: Estimate  # the case less the base, paired
    verdict: str  # better, worse, within noise or the same

    @property
    def is_real(self) -> bool:
        return self.verdict in ("better", "worse")


class Lead(NamedTuple):
    best: str
    second: str
    margin: Estimate
    real: bool


@dataclass(frozen=True, kw_only=True)
class ComparisonReport(Report):
    program: str
    base: str
    main: tuple[str, int | None]  # the figure that the verdicts turn on, and its day
    trials: int | None  # of each case; None for a deterministic program
    differences: Sequence[Difference]
    lead: Lead | None
    figure_labels: Mapping[str, str]
    remarks: Sequence[str]

    labels: ClassVar = {
        "change": "Difference from the base",
        "cost_difference": "Difference in stock cost (dollars)",
        "in_base": "In the base",
        "in_case": "In the case",
        "verdict": "Against the base",
    }

    def conclusion(self) -> str:
        mains = self._mains()
        if self.lead and len(mains) > _MOST_CASES_IN_WORDS:
            mains = [row for row in mains if row.case == self.lead.best]
        base = f"The base case, {self.base}, gives {estimate(mains[0].in_base)}."
        return "\n".join([*self._lead_sentence(), *map(self._sentence, mains), base])

    def _sentence(self, row: Difference) -> str:
        size = estimate(_absolute(row.change))
        way = "higher" if row.change.value > 0 else "lower"
        subject = "it" if self.lead else in_sentence(self._main_label())
        if row.is_real:
            found = f"{size} {way}, a real {'gain' if row.verdict == 'better' else 'loss'}"
        elif row.verdict == "the same":
            found = "the same" + f" in all {self.trials or 0:,} trials" * bool(self.trials)
        else:
            found = f"{size} {way}, which is within noise"
        cost = None if self.main[0] == "cost" else self._cost_difference(row.case)
        spent = f", for {dollars(abs(cost))} {'more' if cost > 0 else 'less'} stock" if cost else ""
        return f'With "{row.case}" {subject} is {found}{spent}.'

    def _lead_sentence(self) -> list[str]:
        if not (lead := self.lead):
            return []
        figure = in_sentence(self._main_label())
        if not lead.real:
            return [f'"{lead.best}" and "{lead.second}" cannot be told apart in {figure}.']
        margin = estimate(_absolute(lead.margin))
        return [f'"{lead.best}" is better than "{lead.second}", by {margin} in {figure}.']

    def listing(self) -> Listing:
        listing = Listing()
        listing.line(self.conclusion())
        for case, rows in groupby(self.differences, lambda row: row.case):
            listing.double(f"{case} against {self.base}")
            header = ["Figure", "Day", "Base", "Case", "Difference", ""]
            print_columns(listing, header, [self._cells(row) for row in rows], left=(0, 5))
        if self.trials:
            listing.double(
                f"{self.trials:,} trials a case, on common random numbers; ± is a 95% interval."
            )
        return listing

    def _cells(self, row: Difference) -> list[str]:
        numbers = row.in_base, row.in_case, row.change
        texts = [dollars(n.value) if row.figure == "cost" else estimate(n) for n in numbers]
        label = self.figure_labels[row.figure].removesuffix(" (dollars)")
        return [label, "" if row.day is None else str(row.day), *texts, _words(row)]

    def data(self) -> Record:
        lead = self.lead
        return {
            "program": self.program,
            "base": self.base,
            "figure": self.main[0],
            "day": self.main[1],
            "trials": self.trials,
            "conclusion": self.conclusion(),
            "cases": self.tables()["cases"].rows,
            "differences": self.rows(),
            "lead": lead and lead._asdict(),
        }

    def rows(self) -> Sequence[Record]:
        return [
            {
                "case": row.case,
                "figure": row.figure,
                "day": row.day,
                "value": row.change.value,
                "se": row.change.standard_error,
                "low": row.change.value - row.change.half_width,
                "high": row.change.value + row.change.half_width,
                "real": row.is_real,
                "verdict": row.verdict,
                "in_base": row.in_base,
                "in_case": row.in_case,
            }
            for row in self.differences
        ]

    def tables(self) -> Mapping[str, Table]:
        cases = (
            {
                "case": row.case,
                "in_case": row.in_case,
                "change": row.change,
                "cost_difference": self._cost_difference(row.case),
                "verdict": row.verdict,
            }
            for row in self._mains()
        )
        header = "case", "figure", "day", "in_base", "in_case", "change", "verdict"
        shown = [
            dict(zip(header, [row.case, *self._cells(row)], strict=True))
            for row in self.differences
        ]
        return {
            "cases": Table(self._main_label(), cases),
            "differences": Table("Every figure", self.rows(), shown=shown),
        }

    def notes(self) -> Sequence[str]:
        unclear = [row.case for row in self._mains() if row.verdict == "within noise"]
        advice = f"{', '.join(unclear)}: more --trials, or --precision, may settle the difference"
        return [*self.remarks, *[advice] * bool(unclear)]

    def charts(self) -> Sequence[Chart]:
        mains, interval = self._mains(), ", with its 95% interval" * bool(self.trials)
        bars = Bars(
            f"Change in {in_sentence(self._main_label())}",
            f"The case less the base{interval}",
            [row.case for row in mains],
            [row.change.value for row in mains],
            [row.change.half_width for row in mains] if self.trials else None,
            signed=True,
        )
        rows = [row for row in self.differences if row.figure == self.main[0]]
        if len(rows) == len(mains):
            return [bars]
        by_case = {case: list(of) for case, of in groupby(rows, lambda row: row.case)}
        longest = max(by_case.values(), key=len)
        series = [_series("The base", longest, [row.in_base for row in longest])]
        series += [_series(c, of, [row.in_case for row in of]) for c, of in by_case.items()]
        return [bars, Curves("Day by day", "Day", self.figure_labels[self.main[0]], series)]

    def _mains(self) -> list[Difference]:
        return [row for row in self.differences if (row.figure, row.day) == self.main]

    def _main_label(self) -> str:
        name, day = self.main
        return on_day(self.figure_labels[name], day)

    def _cost_difference(self, case: str) -> float | None:
        costs = (r.change.value for r in self.differences if (r.case, r.figure) == (case, "cost"))
        return next(costs, None)


def _words(row: Difference) -> str:
    if row.figure == "cost" and row.is_real:
        return "dearer" if row.change.value > 0 else "cheaper"
    return row.verdict


def _absolute(change: Estimate) -> Estimate:
    return replace(change, value=abs(change.value))


def _series(name: str, rows: Sequence[Difference], figures: Sequence[Estimate]) -> Series:
    days = [row.day or 0 for row in rows]
    return Series(name, days, [f.value for f in figures], [f.half_width for f in figures])
