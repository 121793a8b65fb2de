"""A small-fleet run as a listing, JSON, CSV and a chart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...engines.smallfleet.model import Model, units_needed
from ...engines.smallfleet.results import Response, Result
from ..cards.listing import Listing
from ..charts import Chart, Curves, Series, Surface
from ..report import Record, Report
from .listing import print_run


@dataclass(frozen=True)
class FleetReport(Report):
    model: Model
    result: Result

    def listing(self) -> Listing:
        return print_run(self.model, self.result)

    def data(self) -> Record:
        result, found = self.result, self.result.availability
        data = {
            "program": "small-fleet",
            "fleet": result.fleet,
            "interaction": not result.options.no_interaction,
            "units_needed": units_needed(result.fleet),
            **self.summary(),
            "at_least": found.at_least,
            "first_pass": found.first_pass,
            "passes": found.passes,
            "infinite_population": {
                "availability": found.infinite_availability,
                "at_least": found.infinite_at_least,
            },
            "parts": [
                vars(part) | figures._asdict()
                for part, figures in zip(self.model.parts, found.parts, strict=True)
            ],
        }
        if search := result.search:
            trials = [trial._asdict() for trial in search.trials]
            data |= {"goal": search.goal, "step": search.step, "trials": trials}
        if result.response:
            data["surface"] = vars(result.response)
        return data

    def rows(self) -> Sequence[Record]:
        if response := self.result.response:
            return [
                {"spares": sum(stock), "hours": hours, "availability": availability}
                for stock, row in zip(response.stocks, response.availability, strict=True)
                for hours, availability in zip(response.hours, row, strict=True)
            ]
        if search := self.result.search:
            return [
                {**trial._asdict(), "meets_goal": trial.availability >= search.goal}
                for trial in search.trials
            ]
        found = self.result.availability
        return [
            {
                "units_up": k,
                "at_least": found.at_least[k],
                "first_pass": found.first_pass[k],
                "infinite_population": found.infinite_at_least[k],
            }
            for k in range(self.result.fleet + 1)
        ]

    def summary(self) -> Record:
        found = self.result.availability
        return {
            "hours": found.hours,
            "availability": found.at_least[units_needed(self.result.fleet)],
            "mean_units_up": sum(found.at_least[1:]),
        }

    def notes(self) -> Sequence[str]:
        search = self.result.search
        if search is None:
            return []
        last = search.trials[-1]
        if all(trial.availability >= search.goal for trial in search.trials):
            return [f"the goal still holds at {last.hours:g} hours; another step would pass 24"]
        if not any(trial.availability >= search.goal for trial in search.trials):
            return [f"even {last.hours:g} hours a day misses the goal; try a smaller --step"]
        return []

    def chart(self) -> Chart:
        response = self.result.response or self._response()
        fleet = self.result.fleet
        title, x_label = "Availability against operating hours and stock", "Operating hours a day"
        measure = f"Probability of at least {units_needed(fleet)} of {fleet} units up"
        spares = [sum(stock) for stock in response.stocks]
        if len(spares) == 1 or len(response.hours) == 1:  # a surface without area
            rows = zip(spares, response.availability, strict=True)
            lines = [Series(f"{count} spares", response.hours, row) for count, row in rows]
            return Curves(title, x_label, measure, lines)
        return Surface(
            title=title,
            x_label=x_label,
            y_label="Spares in stock",
            value_label=measure,
            x=response.hours,
            y=spares[::-1],
            values=response.availability[::-1],
        )

    def _response(self) -> Response:
        """The surface around this run's hours, which only a plot needs."""
        from ...engines.smallfleet.solve import solve

        hours = self.result.availability.hours
        options = replace(self.result.options, hours=hours, goal=None, step=None, surface=True)
        response = solve(self.model, options).response
        assert response is not None
        return response
