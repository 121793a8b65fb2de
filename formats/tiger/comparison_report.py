"""The report of `tiger compare`, after Sullivan's Tables IV and VII."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from ...engines.estimates import Estimate
from ...engines.studies.sparing_policies import Comparison, Entry
from ...engines.tiger.model import Model
from ...engines.tiger.stock.rules import HALF_CENT
from ..cards.fortran import fmt_f, fmt_i
from ..cards.listing import Listing
from ..charts import Curves, Series
from ..report import Record, Report
from .faults import RIMAIR_FAULT, fault_note

_TYPES_A_LINE = 20


def _interval(figure: Estimate) -> str:
    return f"{fmt_f(figure.value, 9, 4)} +-{fmt_f(figure.half_width, 7, 4)}"


def _over_budget(entry: Entry) -> bool:
    return entry.cost > entry.budget + HALF_CENT


@dataclass(frozen=True)
class ComparisonReport(Report):
    model: Model
    comparison: Comparison

    def listing(self) -> Listing:
        listing, comparison = Listing(), self.comparison
        listing.page(self.model.title)
        listing.line(f"{comparison.missions} MISSIONS A LIST, PAIRED; 95% INTERVALS")
        for budget, group in groupby(comparison.entries, attrgetter("budget")):
            entries = list(group)
            listing.double(f"BUDGET {budget:.2f}")
            listing.double(f"POLICY{'COST':>17}{'AVA':>10}{'AVMUP':>19}{'LESS OPTIMIZED':>29}")
            for entry in entries:
                gap = "" if entry is entries[-1] else _interval(entry.avmup_less_optimized)
                mark = "*" if _over_budget(entry) else " "
                listing.line(
                    f"{entry.policy.upper():10}{fmt_f(entry.cost, 13, 2)}{mark}"
                    f"{_interval(entry.ava)}{_interval(entry.avmup)}{gap}"
                )
            self._print_stock(listing, entries)
        if any(map(_over_budget, comparison.entries)):
            listing.double("* OVER BUDGET: ASO HEEDS NONE, RIMAIR HAS MINIMUM LEVELS,")
            listing.line("  AND ACIM STOPS AFTER THE UNIT THAT REACHES IT.")
        return listing

    def _print_stock(self, listing: Listing, entries: list[Entry]) -> None:
        for start in range(0, len(self.model.types), _TYPES_A_LINE):
            types = range(len(self.model.types))[start : start + _TYPES_A_LINE]
            listing.double("TYPE      " + "".join(fmt_i(index + 1, 5) for index in types))
            for entry in entries:
                levels = "".join(fmt_i(entry.stock[index], 5) for index in types)
                listing.line(f"{entry.policy.upper():10}{levels}")

    def data(self) -> Record:
        return {
            "program": "tiger",
            "title": self.model.title,
            "missions": self.comparison.missions,
            "missions_searched": self.comparison.missions_searched,
            "lists": self.rows(),
        }

    def rows(self) -> Sequence[Record]:
        return [
            vars(entry) | {"over_budget": _over_budget(entry)} for entry in self.comparison.entries
        ]

    def notes(self) -> Sequence[str]:
        return () if self.comparison.corrected else fault_note([RIMAIR_FAULT])

    def chart(self) -> Curves:
        series = []
        for policy in dict.fromkeys(entry.policy for entry in self.comparison.entries):
            points = {e.cost: e.avmup for e in self.comparison.entries if e.policy == policy}
            costs = sorted(points)
            series.append(
                Series(
                    "Optimized" if policy == "optimized" else policy.upper(),
                    costs,
                    [points[cost].value for cost in costs],
                    [points[cost].half_width for cost in costs],
                    "line" if len(costs) > 1 else "points",
                )
            )
        title = f"Sparing policies: {self.model.title}"
        return Curves(title, "Cost of stock (dollars)", "AVMUP, with its 95% interval", series)
