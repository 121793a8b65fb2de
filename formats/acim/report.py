"""An ACIM run as a listing, JSON, CSV and a chart."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

from ...engines.acim.model import DAYS_A_YEAR, Model
from ...engines.acim.results import Allowance, Result, Step
from ..cards.listing import Listing
from ..deck import Deck
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, percent
from .listing import print_run, reported_steps
from .notes import notes_on
from .restock import restocked

_MOST_CHART_POINTS = 2000


@dataclass(frozen=True)
class AcimReport(Report):
    deck: Deck
    model: Model
    result: Result

    labels: ClassVar = {
        "availability": "Operational availability",
        "cost": "Cost of stock (dollars)",
        "unit_cost": "Unit cost (dollars)",
        "annual_demand": "Demand a year",
        "comparison_stock": "Stock for fixed protection",
        "response_time": "Supply response time (days)",
        "saving": "Saving over ACIM's own search (dollars)",
    }

    def listing(self) -> Listing:
        return print_run(self.model, self.result)

    def data(self) -> Record:
        result = self.result
        return {
            "program": "acim",
            "title": self.model.title,
            "equipment": self.model.equipment.name,
            "stopped_by": result.ending,
            "variance_ratio": result.options.variance_ratio,
            "corrected": result.options.corrected,
            "optimal": result.options.optimal,
            "inherent_availability": result.inherent_availability,
            **self._figures(result.optimized),
            "comparison": {
                "protection": result.options.protection,
                **self._figures(result.comparison),
            },
            "checked_availability": result.checks,
            **self._against_the_original(),
            "levels": self.rows(),
            "curve": self.tables()["curve"].rows,
        }

    def conclusion(self) -> str:
        found, optimum = self.result.optimized, self.result.optimum
        sentence = (
            f"With {counted(found.units, 'spare')} for {dollars(found.cost)}, the forecast "
            f"operational availability is {percent(found.availability)}."
        )
        if optimum is None:
            return sentence
        return (
            f"{sentence}\nACIM's own search spends {dollars(optimum.original.cost)} for "
            f"{percent(optimum.original.availability)}, which is {dollars(optimum.saving)} more "
            "than it needs."
        )

    def figures(self) -> Sequence[Figure]:
        found, optimum = self.result.optimized, self.result.optimum
        return [
            Figure("availability", found.availability, "higher", main=True),
            Figure("cost", found.cost, "lower"),
            *([Figure("saving", optimum.saving)] if optimum else []),
        ]

    def tables(self) -> Mapping[str, Table]:
        return {
            "levels": Table("Stock of each item at each site", self._levels()),
            "sites": Table("Sites", self._figures(self.result.optimized)["sites"]),
            "curve": Table("Availability against cost", self._curve()),
        }

    def _curve(self) -> Iterator[Record]:
        if self.result.optimum:
            yield from map(self._step, self.result.optimum.curve)
        else:
            yield from map(self._step, reported_steps(self.result.steps, self.model.controls))

    def _against_the_original(self) -> Record:
        optimum = self.result.optimum
        if optimum is None:
            return {}
        return {"original": self._figures(optimum.original), "saving": optimum.saving}

    def _levels(self) -> Iterator[Record]:
        """With the figures of one location."""
        model, result = self.model, self.result
        items = zip(model.items, result.optimized.levels, result.comparison.levels, strict=True)
        yield from (
            {
                "item": item.name.strip(),
                "site": site.name,
                "stock": level.stock,
                "comparison_stock": compared.stock,
                "locations": site.locations,
                "reference": item.reference,
                "unit_cost": item.cost,
                "annual_demand": level.demand * DAYS_A_YEAR,
                "pipeline": level.pipeline,
                "backorders": level.backorders,
            }
            for item, levels, comparisons in items
            for site, level, compared in zip(model.sites, levels, comparisons, strict=True)
        )

    def notes(self) -> Sequence[str]:
        return notes_on(self.model, self.result)

    def new_deck(self) -> Deck:
        return restocked(self.deck, self.model, self.result.optimized)

    def charts(self) -> Sequence[Curves]:
        result, optimum = self.result, self.result.optimum
        compared = _point(f"fixed protection of {result.options.protection:g}", result.comparison)
        if optimum is None:
            series = [
                _line("marginal analysis", result.steps),
                _point("ACIM levels", result.optimized),
            ]
        else:
            series = [
                _line("optimal lists", optimum.curve, "line"),
                _line("ACIM's own search", optimum.original_steps),
                _point("list chosen", result.optimized),
            ]
        title = "Availability against cost"
        axes = "Investment in spares (dollars)", "Operational availability"
        return [Curves(title, *axes, [*series, compared])]

    def _figures(self, allowance: Allowance) -> Record:
        return {
            "availability": allowance.availability,
            "cost": allowance.cost,
            "units": allowance.units,
            "backorders": allowance.backorders,
            "response_time": allowance.response_time,
            "sites": [
                {"site": site.name, "locations": site.locations, **found._asdict()}
                for site, found in zip(self.model.sites, allowance.sites, strict=True)
            ],
        }

    def _step(self, step: Step) -> Record:
        return step._asdict() | {
            "item": None if step.item is None else self.model.items[step.item].name.strip(),
            "site": None if step.site is None else self.model.sites[step.site].name,
        }


def _line(name: str, steps: Sequence[Step], style: Literal["line", "steps"] = "steps") -> Series:
    shown = [*steps[: -1 : 1 + len(steps) // _MOST_CHART_POINTS], steps[-1]]
    return Series(name, [s.cost for s in shown], [s.availability for s in shown], style=style)


def _point(name: str, allowance: Allowance) -> Series:
    return Series(name, [allowance.cost], [allowance.availability], style="points")
