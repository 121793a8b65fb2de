"""A small-fleet run as a listing, JSON, CSV and a chart."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.smallfleet.model import Model, units_needed
from ...engines.smallfleet.results import Response, Result
from ..cards.listing import Listing
from ..pages.charts import Chart, Curves, Series, Surface
from ..report import Figure, Record, Report, Table
from . import findings
from .listing import print_run


@dataclass(frozen=True)
class FleetReport(Report):
    model: Model
    result: Result
    response: Callable[[], Response]  # the surface around this run, which only a chart needs

    labels: ClassVar = findings.LABELS

    def listing(self) -> Listing:
        return print_run(self.model, self.result)

    def data(self) -> Record:
        result, found = self.result, self.result.availability
        data = {
            "program": "small-fleet",
            "fleet": result.fleet,
            "interaction": not result.options.no_interaction,
            "method": found.method.value,
            "units_needed": units_needed(result.fleet),
            **self.summary(),
            "at_least": found.at_least,
            "first_pass": found.first_pass,
            "passes": found.passes,
            "infinite_population": {
                "availability": found.infinite_availability,
                "at_least": found.infinite_at_least,
            },
            "parts": self.tables()["parts"].rows,
        }
        if search := result.search:
            trials = [trial._asdict() for trial in search.trials]
            data |= {"goal": search.goal, "step": search.step, "trials": trials}
        if result.response:
            data["surface"] = vars(result.response)
        return data

    def conclusion(self) -> str:
        found = self.result.availability
        return f"At {found.hours:g} operating hours a day, {findings.enough_up(found)}."

    def figures(self) -> Sequence[Figure]:
        found = self.result.availability
        return [
            Figure("hours", found.hours),
            Figure("availability", found.enough_up, "higher", main=True),
            Figure("mean_units_up", found.mean_units_up, "higher"),
        ]

    def tables(self) -> Mapping[str, Table]:
        tables, found = {}, self.result.availability
        if response := self.result.response:
            cells = (
                {"spares": sum(stock), "hours": hours, "availability": availability}
                for stock, row in zip(response.stocks, response.availability, strict=True)
                for hours, availability in zip(response.hours, row, strict=True)
            )
            tables["surface"] = Table("Availability against hours and stock", cells)
        if search := self.result.search:
            trials = (
                {**trial._asdict(), "meets_goal": trial.meets(search.goal)}
                for trial in search.trials
            )
            tables["trials"] = Table("The hours tried", trials)
        parts = (
            vars(part) | figures._asdict()
            for part, figures in zip(self.model.parts, found.parts, strict=True)
        )
        return tables | {"units": findings.units_table(found), "parts": Table("Parts", parts)}

    def notes(self) -> Sequence[str]:
        return [*self._search_notes(), *findings.method_notes(self.model, self.result.availability)]

    def _search_notes(self) -> Sequence[str]:
        search = self.result.search
        if search is None:
            return []
        last = search.trials[-1]
        if all(trial.meets(search.goal) for trial in search.trials):
            return [f"the goal still holds at {last.hours:g} hours; another step would pass 24"]
        if not any(trial.meets(search.goal) for trial in search.trials):
            return [f"even {last.hours:g} hours a day misses the goal; try a smaller --step"]
        return []

    def charts(self) -> Sequence[Chart]:
        response = self.response()
        title, x_label = "Availability against operating hours and stock", "Operating hours a day"
        measure = findings.measure(self.result.fleet)
        spares = [sum(stock) for stock in response.stocks]
        if len(spares) == 1 or len(response.hours) == 1:  # a surface without area
            rows = zip(spares, response.availability, strict=True)
            lines = [Series(f"{count} spares", response.hours, row) for count, row in rows]
            return [Curves(title, x_label, measure, lines)]
        surface = Surface(
            title=title,
            x_label=x_label,
            y_label="Spares in stock",
            value_label=measure,
            x=response.hours,
            y=spares[::-1],
            values=response.availability[::-1],
        )
        return [surface]
