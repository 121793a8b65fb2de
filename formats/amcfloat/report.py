"""A float run as a listing, JSON, CSV and a chart."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.amcfloat.model import Estimates, Model
from ...engines.amcfloat.results import Result
from ..cards.listing import Listing
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, number
from .listing import print_run


@dataclass(frozen=True)
class FloatReport(Report):
    model: Model
    result: Result

    labels: ClassVar = {
        "availability": "Float availability",
        "cost": "Cost (dollars)",
        "total_cost": "Cost of the whole float (dollars)",
    }

    def listing(self) -> Listing:
        return print_run(self.model, self.result)

    def data(self) -> Record:
        result = self.result
        return {
            "program": "amc-float",
            "method": 1 if isinstance(self.model.demand, Estimates) else 2,
            "prior": result.prior,
            "exact_posterior": result.exact_posterior,
            "corrected": result.options.corrected,
            "optimal": result.options.optimal,
            "budget": result.options.budget,
            "items": [
                {"name": item.name, "unit_cost": item.cost, "stock_limit": limit}
                for item, limit in zip(self.model.items, result.stock_limits, strict=True)
            ],
            "allocations": [vars(allocation) for allocation in result.allocations],
            "invalid_goals": result.invalid_goals,
            "unreachable_goals": result.unreachable_goals,
            "skipped_goals": result.skipped_goals,
            "curve": self.tables()["curve"].rows,
        }

    def conclusion(self) -> str:
        if not self.result.allocations:
            return "No float is listed for any goal."
        best = self.result.allocations[-1]
        return (
            f"A float of {counted(sum(best.stock), 'unit')} for {dollars(best.cost)} gives an "
            f"availability of {number(best.availability)}."
        )

    def figures(self) -> Sequence[Figure]:
        if not self.result.allocations:
            return []
        best = self.result.allocations[-1]
        return [
            Figure("availability", best.availability, "higher", main=True),
            Figure("cost", best.cost, "lower"),
        ]

    def tables(self) -> Mapping[str, Table]:
        curve = (point._asdict() for point in self.result.curve)
        return {
            "allocations": Table("The float for each goal", self._allocations()),
            "curve": Table("Availability against cost", curve),
        }

    def _allocations(self) -> Sequence[Record]:
        """A row for each item of each allocation, and one for each goal that has none."""
        result = self.result
        rows: list[Record] = [
            {
                "goal": allocation.goal,
                "status": "budget" if allocation.goal is None else "met",
                "availability": allocation.availability,
                "total_cost": allocation.cost,
                "item": item.name,
                "stock": stock,
                "cost": stock * item.cost,
            }
            for allocation in result.allocations
            for item, stock in zip(self.model.items, allocation.stock, strict=True)
        ]
        empty = dict.fromkeys(["availability", "total_cost", "item", "stock", "cost"])
        for status, goals in [
            ("unreachable", result.unreachable_goals),
            ("skipped", result.skipped_goals),
            ("invalid", result.invalid_goals),
        ]:
            rows += [{"goal": goal, "status": status, **empty} for goal in goals]
        return rows

    def notes(self) -> Sequence[str]:
        result = self.result
        notes = [*self._prior_notes(), *result.notes]
        if result.stopped_at_goals:
            notes.append("the original stops at an invalid goal; --corrected runs the valid ones")
        elif result.skipped_goals:
            goals = _listed(result.skipped_goals)
            notes.append(f"the original never prints {goals}; --corrected prints every goal")
        if result.unreachable_goals and not result.stopped_at_goals:
            notes.append(f"no stock within the limits meets {_listed(result.unreachable_goals)}")
        return notes

    def _prior_notes(self) -> list[str]:
        demand, options = self.model.demand, self.result.options
        if isinstance(demand, Estimates):
            return ["method 1 has no prior, so --prior has no effect"] if options.prior else []
        if demand.normal_table and options.prior is None:
            return ["the deck ends with the normal table, so the prior is log-normal"]
        if demand.normal_table and options.prior == "gamma":
            return ["the gamma prior does not use the deck's normal table"]
        return []

    def charts(self) -> Sequence[Curves]:
        result = self.result
        if not result.curve:
            return []
        costs, availabilities = zip(*result.curve, strict=True)
        series = [Series("marginal analysis", costs, availabilities, style="steps")]
        if result.allocations:
            name = "optimal stock" if result.options.optimal else "stock listed"
            points = [(each.cost, each.availability) for each in result.allocations]
            costs, availabilities = zip(*points, strict=True)
            series.append(Series(name, costs, availabilities, style="points"))
        title = "Float availability against cost"
        return [Curves(title, "Cost of float (dollars)", "Float availability", series)]


def _listed(goals: Sequence[float]) -> str:
    return f"goal{'s' * (len(goals) > 1)} " + ", ".join(f"{goal:.10g}" for goal in goals)
