"""An ACIM run as a listing, JSON, CSV and a chart."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.acim.model import DAYS_A_YEAR, Model
from ...engines.acim.results import Allowance, Result, Step
from ..cards.listing import Listing
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, number
from .listing import print_run, reported_steps

_MOST_CHART_POINTS = 2000


@dataclass(frozen=True)
class AcimReport(Report):
    model: Model
    result: Result

    labels: ClassVar = {
        "availability": "Operational availability",
        "cost": "Cost of stock (dollars)",
        "unit_cost": "Unit cost (dollars)",
        "annual_demand": "Demand a year",
        "comparison_stock": "Stock for fixed protection",
        "response_time": "Supply response time (days)",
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
            "inherent_availability": result.inherent_availability,
            **self._figures(result.optimized),
            "comparison": {
                "protection": result.options.protection,
                **self._figures(result.comparison),
            },
            "levels": self.rows(),
            "curve": self.tables()["curve"].rows,
        }

    def conclusion(self) -> str:
        found = self.result.optimized
        return (
            f"With {counted(found.units, 'spare')} for {dollars(found.cost)}, the forecast "
            f"operational availability is {number(found.availability)}."
        )

    def figures(self) -> Sequence[Figure]:
        found = self.result.optimized
        return [
            Figure("availability", found.availability, "higher", main=True),
            Figure("cost", found.cost, "lower"),
        ]

    def tables(self) -> Mapping[str, Table]:
        steps = reported_steps(self.result.steps, self.model.controls)
        return {
            "levels": Table("Stock of each item at each site", self._levels()),
            "sites": Table("Sites", self._figures(self.result.optimized)["sites"]),
            "curve": Table("Availability against cost", map(self._step, steps)),
        }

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
        result = self.result
        if result.ending == "exhausted":
            return [
                "no target is reached: more stock would not raise availability above "
                f"{result.optimized.availability:.4f} (with no supply delay at all it is "
                f"{result.inherent_availability:.4f})"
            ]
        if len(result.steps) == 1 and not result.optimized.units:
            return [f"the {result.ending} target is met with no stock; a blank target is zero"]
        return []

    def charts(self) -> Sequence[Curves]:
        result = self.result
        stride = 1 + len(result.steps) // _MOST_CHART_POINTS
        steps = [*result.steps[:-1:stride], result.steps[-1]]
        costs, availabilities = [s.cost for s in steps], [s.availability for s in steps]
        series = [Series("marginal analysis", costs, availabilities, style="steps")]
        for name, allowance in (
            ("ACIM levels", result.optimized),
            (f"fixed protection of {result.options.protection:g}", result.comparison),
        ):
            series.append(Series(name, [allowance.cost], [allowance.availability], style="points"))
        title = f"{self.model.title or 'ACIM'}: availability against cost"
        return [Curves(title, "Investment in spares (dollars)", "Operational availability", series)]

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
