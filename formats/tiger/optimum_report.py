"""The report of `tiger optimize`, which has no original."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.estimates import Estimate
from ...engines.tiger.kernel.records import FAILURES
from ...engines.tiger.model import Model, Options
from ...engines.tiger.stock.optimize import Optimum
from ..cards.fortran import fmt_f, fmt_i
from ..cards.listing import Listing
from ..deck import Deck
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, estimate, percent
from .faults import search_notes
from .labels import LABELS
from .reader import Job
from .restock import restocked
from .spares_report import print_stock, stock_rows


def _interval(figure: Estimate) -> str:
    return fmt_f(figure.value, 10, 4) + fmt_f(figure.half_width, 16, 4)


@dataclass(frozen=True)
class OptimumReport(Report):
    deck: Deck
    job: Job
    options: Options
    optimum: Optimum

    labels = LABELS

    @property
    def model(self) -> Model:
        return self.job.model

    def listing(self) -> Listing:
        listing, optimum, of = Listing(), self.optimum, self.optimum.statistics
        listing.page(self.model.title)
        if optimum.budget is not None:
            listing.double(f"BEST STOCK FOUND FOR A BUDGET OF {optimum.budget:.2f}")
        else:
            listing.double(f"CHEAPEST STOCK FOUND FOR AN AVMUP OF {optimum.goal:g}")
        print_stock(listing, self.rows(), "FAILURES", "failures")
        listing.double(f"MISSIONS FLOWN IN THE SEARCH   {fmt_i(optimum.missions_searched, 10)}")
        listing.line(f"FRESH MISSIONS FLOWN TO CONFIRM{fmt_i(of.missions, 10)}")
        listing.double("         ESTIMATE  95% HALF-WIDTH")
        listing.line(f"AVMUP  {_interval(of.flight_availability())}")
        listing.line(f"AVA    {_interval(of.availability())}")
        listing.double("THE BEST LISTS FOR OTHER SUMS")
        listing.double(f"{'COST':>15}{'SPARES':>8}{'AVMUP':>10}{'95% HALF-WIDTH':>16}")
        for cost, avmup, stock in optimum.curve:
            mark = "  THIS LIST" if stock == optimum.levels else ""
            listing.line(f"{fmt_f(cost, 15, 2)}{fmt_i(sum(stock), 8)}{_interval(avmup)}{mark}")
        listing.line(f"{'UNLIMITED':>23}{_interval(optimum.ceiling)}")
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
            "ceiling": optimum.ceiling,
            "curve": [point._asdict() for point in optimum.curve],
        }

    def conclusion(self) -> str:
        levels, avmup = self.optimum.levels, self.optimum.statistics.flight_availability()
        return (
            f"With {counted(sum(levels), 'spare')} for {dollars(self.model.cost_of(levels))}, "
            f"the system is up {percent(avmup)} of the time that it is needed.\n"
            f"Unlimited spares would give {percent(self.optimum.ceiling)}."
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
        of, levels = self.optimum.statistics, self.optimum.levels
        failures = [0.0] * len(levels)
        for kind, place in zip(
            self.model.parts.values(), of.places.parts[:, FAILURES], strict=True
        ):
            failures[kind] += of.total(place) / of.missions
        rows = zip(stock_rows(self.model, levels, of.corrected), failures, strict=True)
        curve = (
            {"cost": cost, "spares": sum(stock), "avmup": avmup}
            for cost, avmup, stock in self.optimum.curve
        )
        return {
            "types": Table("Stock list", ({**row, "failures": count} for row, count in rows)),
            "curve": Table("The best lists for other sums", curve),
        }

    def charts(self) -> Sequence[Curves]:
        optimum = self.optimum
        costs = [point.cost for point in optimum.curve]
        values = [point.avmup.value for point in optimum.curve]
        widths = [point.avmup.half_width for point in optimum.curve]
        avmup = optimum.statistics.flight_availability().value
        series = [
            Series("Best list for the money", costs, values, widths),
            Series("This list", [self.model.cost_of(optimum.levels)], [avmup], style="points"),
            Series("Unlimited spares", [costs[0], costs[-1]], [optimum.ceiling.value] * 2),
        ]
        title = "The availability that each sum buys"
        return [Curves(title, "Cost of stock (dollars)", "AVMUP, with its 95% interval", series)]

    def notes(self) -> Sequence[str]:
        goal, of = self.optimum.goal, self.optimum.statistics
        notes = search_notes(of, self.options, self.optimum.levels)
        if goal is not None and of.flight_availability().value < goal:
            notes.append(
                f"the confirming run of {counted(of.missions, 'mission')} falls short of the goal;"
                f" unlimited spares give {estimate(self.optimum.ceiling)}"
            )
        return notes

    def new_deck(self) -> Deck:
        return restocked(self.deck, self.job.stack, self.optimum.levels)
