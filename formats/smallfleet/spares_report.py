"""The stock that `small-fleet spares` chooses."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.smallfleet.model import Model, units_needed
from ...engines.smallfleet.results import SparesResult
from ..cards.listing import Listing
from ..deck import Deck
from ..pages.charts import Chart, Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars
from . import findings
from .cards import PART
from .listing import print_spares


@dataclass(frozen=True)
class SparesReport(Report):
    deck: Deck
    model: Model
    result: SparesResult

    labels: ClassVar = findings.LABELS | {
        "cost": "Cost (dollars)",
        "unit_cost": "Price (dollars)",
        "present": "In the file",
        "units_down": "Mean units that it keeps down",
    }

    def listing(self) -> Listing:
        return print_spares(self.model, self.result)

    def data(self) -> Record:
        result, found, tables = self.result, self.result.availability, self.tables()
        return {
            "program": "small-fleet",
            "fleet": found.fleet,
            "hours": found.hours,
            "method": found.method.value,
            "units_needed": units_needed(found.fleet),
            "budget": result.options.budget,
            "goal": result.options.goal,
            **self.summary(),
            "at_least": found.at_least,
            "exhaustive": result.purchase.exhaustive,
            "present": result.present._asdict(),
            "parts": tables["stock"].rows,
            "curve": tables["curve"].rows,
        }

    def conclusion(self) -> str:
        purchase, found = self.result.purchase, self.result.availability
        return (
            f"With {counted(sum(purchase.stock), 'spare')} for {dollars(purchase.cost)}, "
            f"{findings.enough_up(found)} at {found.hours:g} operating hours a day."
        )

    def figures(self) -> Sequence[Figure]:
        purchase, found = self.result.purchase, self.result.availability
        for_goal = self.result.options.goal is not None
        return [
            Figure("stock", purchase.stock),
            Figure("cost", purchase.cost, "lower", main=for_goal),
            Figure("availability", found.enough_up, "higher", main=not for_goal),
            Figure("mean_units_up", found.mean_units_up, "higher"),
        ]

    def tables(self) -> Mapping[str, Table]:
        purchase, found = self.result.purchase, self.result.availability
        stock = (
            {
                "name": part.name,
                "unit_cost": part.cost,
                "present": part.spares,
                "stock": level,
                "cost": round(level * (part.cost or 0.0), 7),
                "units_down": max(found.fleet - figures.units_up, 0.0),
            }
            for part, level, figures in zip(
                self.model.parts, purchase.stock, found.parts, strict=True
            )
        )
        return {
            "stock": Table("Spares to hold", stock),
            "curve": Table("Availability against cost", (p._asdict() for p in purchase.curve)),
            "units": findings.units_table(found),
        }

    def charts(self) -> Sequence[Chart]:
        purchase, present = self.result.purchase, self.result.present
        costs, availabilities = zip(*purchase.curve, strict=True)
        series = [
            Series("Marginal analysis", costs, availabilities),
            Series("Chosen", [purchase.cost], [self.result.availability.enough_up], style="points"),
            Series("In the file", [present.cost], [present.availability], style="points"),
        ]
        measure = findings.measure(self.result.availability.fleet)
        return [Curves("Availability against cost", "Cost of spares (dollars)", measure, series)]

    def notes(self) -> Sequence[str]:
        notes = list(findings.method_notes(self.model, self.result.availability))
        if free := [part.name for part in self.model.parts if not part.cost]:
            others = f" and {counted(len(free) - 1, 'other')}" if free[1:] else ""
            notes.append(f"a cost of 0 gives {free[0]!r}{others} all the spares that could help")
        return notes

    def new_deck(self) -> Deck:
        rows = zip(self.deck.cards_of(PART.name), self.result.purchase.stock, strict=True)
        return self.deck.edited(
            {row: [row.repunched(spares=level)] for row, level in rows if row["spares"] != level}
        )
