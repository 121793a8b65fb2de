"""The report of `tiger compare`, after Sullivan's Tables IV and VII."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import attrgetter

from ...engines.comparisons.sparing_policies import Comparison, Entry
from ...engines.estimates import Estimate
from ...engines.tiger.model import Model
from ...engines.tiger.stock.rules import HALF_CENT
from ..cards.fortran import fmt_f, fmt_i
from ..cards.listing import Listing
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import dollars, percent
from .faults import RIMAIR_FAULT, no_demand_note, search_notes
from .labels import LABELS

_TYPES_A_LINE = 20


def _interval(figure: Estimate) -> str:
    return f"{fmt_f(figure.value, 9, 4)} +-{fmt_f(figure.half_width, 7, 4)}"


def _policy_name(policy: str) -> str:
    return "Optimized" if policy == "optimized" else policy.upper()


def _over_budget(entry: Entry) -> bool:
    return entry.cost > entry.budget + HALF_CENT


@dataclass(frozen=True)
class ComparisonReport(Report):
    model: Model
    comparison: Comparison

    labels = LABELS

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

    def conclusion(self) -> str:
        *_, best = self.comparison.entries
        rules = ", ".join(
            f"{_policy_name(entry.policy)} {percent(entry.avmup)}"
            for entry in self.comparison.entries[:-1]
            if entry.budget == best.budget
        )
        return (
            f"For {dollars(best.budget)}, the optimized list keeps the system up "
            f"{percent(best.avmup)} of the time that it is needed.\nThe rules' lists give: {rules}."
        )

    def figures(self) -> Sequence[Figure]:
        best = self.comparison.entries[-1]
        return [
            Figure("avmup", best.avmup, "higher", main=True),
            Figure("cost", best.cost, "lower"),
        ]

    def tables(self) -> Mapping[str, Table]:
        lists = ({k: v for k, v in row.items() if k != "stock"} for row in self.rows())
        stock = (
            {"budget": entry.budget, "policy": entry.policy, "name": kind.name, "stock": level}
            for entry in self.comparison.entries
            for kind, level in zip(self.model.types, entry.stock, strict=True)
        )
        return {"lists": Table("What each list achieves", lists), "stock": Table("Stock", stock)}

    def notes(self) -> Sequence[str]:
        of, options = self.comparison.statistics, self.comparison.options
        stock = self.comparison.entries[-1].stock
        return no_demand_note(self.model) + search_notes(of, options, stock, [RIMAIR_FAULT])

    def charts(self) -> Sequence[Curves]:
        series = []
        for policy in dict.fromkeys(entry.policy for entry in self.comparison.entries):
            points = {e.cost: e.avmup for e in self.comparison.entries if e.policy == policy}
            costs = sorted(points)
            series.append(
                Series(
                    _policy_name(policy),
                    costs,
                    [points[cost].value for cost in costs],
                    [points[cost].half_width for cost in costs],
                    "line" if len(costs) > 1 else "points",
                )
            )
        title = "What each sparing policy buys"
        return [Curves(title, "Cost of stock (dollars)", "AVMUP, with its 95% interval", series)]
