"""The report of `tiger optimize`, which has no original."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.tiger.model import Model
from ...engines.tiger.stock.optimize import Optimum
from ..cards.fortran import fmt_f, fmt_i
from ..cards.listing import Listing
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, estimate
from .labels import LABELS
from .spares_report import print_stock, stock_rows


@dataclass(frozen=True)
class OptimumReport(Report):
    model: Model
    optimum: Optimum

    labels = LABELS

    def listing(self) -> Listing:
        listing, optimum, of = Listing(), self.optimum, self.optimum.statistics
        listing.page(self.model.title)
        if optimum.budget is not None:
            listing.double(f"BEST STOCK FOUND FOR A BUDGET OF {optimum.budget:.2f}")
        else:
            listing.double(f"CHEAPEST STOCK FOUND FOR AN AVMUP OF {optimum.goal:g}")
        print_stock(listing, self.model, optimum.levels)
        listing.double(f"MISSIONS FLOWN IN THE SEARCH   {fmt_i(optimum.missions_searched, 10)}")
        listing.line(f"FRESH MISSIONS FLOWN TO CONFIRM{fmt_i(of.missions, 10)}")
        listing.double("         ESTIMATE  95% HALF-WIDTH")
        for name, figure in (("AVMUP", of.flight_availability()), ("AVA", of.availability())):
            listing.line(f"{name:7}{fmt_f(figure.value, 10, 4)}{fmt_f(figure.half_width, 16, 4)}")
        return listing

    def data(self) -> Record:
        optimum = self.optimum
        return {
            "program": "tiger",
            "title": self.model.title,
            "budget": optimum.budget,
            "goal": optimum.goal,
            "stock": optimum.levels,
            "cost": self.model.cost_of(optimum.levels),
            "avmup": optimum.statistics.flight_availability(),
            "ava": optimum.statistics.availability(),
            "missions": optimum.statistics.missions,
            "missions_searched": optimum.missions_searched,
            "analytic_stock": optimum.start,
            "types": self.rows(),
        }

    def conclusion(self) -> str:
        levels, avmup = self.optimum.levels, self.optimum.statistics.flight_availability()
        return (
            f"With {counted(sum(levels), 'spare')} for {dollars(self.model.cost_of(levels))}, "
            f"the system is up {estimate(avmup)} of the time that it is needed."
        )

    def figures(self) -> Sequence[Figure]:
        levels, of = self.optimum.levels, self.optimum.statistics
        return [
            Figure("missions", of.missions),
            Figure("ava", of.availability(), "higher"),
            Figure("avmup", of.flight_availability(), "higher", main=True),
            Figure("cost", self.model.cost_of(levels), "lower"),
            Figure("stock", levels),
        ]

    def tables(self) -> Mapping[str, Table]:
        return {"types": Table("Stock list", stock_rows(self.model, self.optimum.levels))}

    def notes(self) -> Sequence[str]:
        goal = self.optimum.goal
        if goal is not None and self.optimum.statistics.flight_availability().value < goal:
            return ["the search met the goal, but the confirming run falls short of it"]
        return ()
