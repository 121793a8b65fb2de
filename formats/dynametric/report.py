"""The report of `dyna-metric run`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from ...engines.dynametric import shortcuts
from ...engines.dynametric.diagnosis import contents, figures_of, problem_parts, utilisations
from ...engines.dynametric.model import Model
from ...engines.dynametric.results import BaseDay, Culprit, Day, Result
from ...engines.estimates import Estimate
from ..cards.listing import Listing
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, estimate
from . import listing as pages
from .labels import LABELS
from .pipeline_file import SUFFIX, pipeline_text

_MOST_CURVES = 10


@dataclass(frozen=True)
class RunReport(Report):
    model: Model
    result: Result

    labels = LABELS

    @property
    def has_pipelines(self) -> bool:
        return self.model.writes_pipelines or self.result.options.pipelines

    def listing(self) -> Listing:
        listing, result = Listing(), self.result
        pages.print_echo(listing, result)
        for number, resource in enumerate(self.model.resources):
            pages.print_resource(listing, resource, list(result.resource_days(number)))
        pages.print_goal(listing, result)
        for day in result.days:
            pages.print_performance(listing, self.model, day)
        if result.options.problem_parts:
            pages.print_problem_parts(listing, result)
        return listing

    def data(self) -> Record:
        result = self.result
        return {
            "program": "dyna-metric",
            "title": self.model.title,
            "trials": result.trials,
            "seed": result.options.seed,
            "corrected": result.options.corrected,
            "days": [
                _totals(day) | {"bases": [base._asdict() for base in day.bases]}
                for day in result.days
            ],
            "resources": [
                row | {"worst": [culprit._asdict() for culprit in worst]}
                for row, worst in self._resource_rows()
            ],
            **{name: table.rows for name, table in self._optional_tables().items()},
        }

    def conclusion(self) -> str:
        worst = self._days_worst_first()[0]
        return (
            f"On day {worst.day}{', the worst reported' * (len(self.result.days) > 1)}, "
            f"{estimate(worst.nfmc)} of {worst.aircraft:,} aircraft are short of parts, "
            f"from {counted(self.result.trials, 'simulated trial')}."
        )

    def figures(self) -> Sequence[Figure]:
        figures, days = [Figure("trials", self.result.trials)], self._days_worst_first()
        for day in days:
            figures += [
                Figure("aircraft", day.aircraft, None, day.day),
                Figure("nfmc", day.nfmc, "lower", day.day, main=day is days[0]),
                Figure("nfmc_fraction", day.nfmc_fraction, "lower", day.day),
                Figure("sorties", day.sorties, "higher", day.day),
                Figure("goal_probability", day.goal_probability, "higher", day.day),
            ]
        if any(lru.cost for lru in self.model.lrus):
            figures.append(Figure("cost", self.model.stock_cost, "lower"))
        return figures

    def notes(self) -> Sequence[str]:
        return self._notes

    @cached_property
    def _notes(self) -> list[str]:
        if self.result.options.corrected:
            return []
        notes = []
        if shortcuts.lost_days_matter(self.result):
            notes.append(
                "as in the printed runs, each delay ends up to a day early, which understates this "
                "deck's NFMC aircraft; --corrected holds every unit for its punched time"
            )
        if units := shortcuts.lost_on_deployment(self.result):
            notes.append(
                f"deployment writes off about {_roughly(units)} queued units, and the backorders "
                "for them vanish; --corrected keeps those units missing"
            )
        if units := shortcuts.on_withdrawn_servers(self.result):
            notes.append(
                f"about {_roughly(units)} repairs go on after their servers are withdrawn; "
                "--corrected stops them"
            )
        return notes

    def _days_worst_first(self) -> list[Day]:
        worst = max(self.result.days, key=lambda day: day.nfmc_fraction.value)
        return [worst, *(day for day in self.result.days if day is not worst)]

    def tables(self) -> Mapping[str, Table]:
        days = self.result.days
        bases = ({"day": day.day, **base._asdict()} for day in days for base in day.bases)
        return {
            "days": Table("The whole fleet, by day", map(_totals, days)),
            "bases": Table("Each base, by day", bases),
            "resources": Table("Each repair shop, as if it were the only one", self._resources()),
            **self._optional_tables(),
        }

    def rows(self) -> Sequence[Record]:
        """All the tables as one, with each day's bases before its total."""
        rows: list[Record] = []
        for day in self.result.days:
            rows += [{"table": "bases", "day": day.day, **base._asdict()} for base in day.bases]
            rows.append({"table": "days", **_totals(day)})
        for name, table in list(self.tables().items())[2:]:
            rows += [{"table": name, **row} for row in table.rows]
        return rows

    def _resources(self) -> Iterator[Record]:
        for row, worst in self._resource_rows():
            for name, culprit in zip(("worst", "second_worst"), worst, strict=False):
                row |= {f"{name}_lru": culprit.lru, f"{name}_probability": culprit.probability}
            yield row

    def _resource_rows(self) -> Iterator[tuple[dict[str, object], tuple[Culprit, ...]]]:
        for number, resource in enumerate(self.model.resources):
            for each in self.result.resource_days(number):
                row = {"resource": resource.name, **each._asdict()}
                yield row, row.pop("worst")

    def _optional_tables(self) -> dict[str, Table]:
        tables, result = {}, self.result
        if result.options.problem_parts:
            parts = (part._asdict() for part in problem_parts(result))
            tables["problem_parts"] = Table("Problem parts", parts)
            tables["servers"] = Table("Test stands", (s._asdict() for s in utilisations(result)))
        if self.has_pipelines:
            tables["pipelines"] = Table("Where the units are", self._pipeline_rows())
        return tables

    def _pipeline_rows(self) -> Iterator[Record]:
        model = self.model
        for each in contents(self.result):
            means, errors = each.means.tolist(), each.standard_errors.tolist()
            for row, day in enumerate(model.analysis_days):
                for place, location in enumerate(model.locations):
                    figures = map(Estimate, means[row][place], errors[row][place])
                    yield {
                        "resource": each.resource,
                        "lru": each.lru.name,
                        "day": day,
                        "location": location.name,
                        **dict(zip(figures_of(model), figures, strict=True)),
                    }

    def attachments(self) -> Mapping[str, str]:
        return {SUFFIX: pipeline_text(self.result)} if self.has_pipelines else {}

    def charts(self) -> Sequence[Curves]:
        days = self.result.days
        by_base = list(zip(*(day.bases for day in days), strict=True))
        worst = sorted(by_base, key=lambda rows: -max(row.nfmc.value for row in rows))
        curves = Curves(
            "Aircraft short of parts at each base",
            "Day",
            "Expected NFMC aircraft, with 95% bands",
            [self._curve(rows) for rows in worst[:_MOST_CURVES]],
        )
        return [curves]

    def _curve(self, rows: Sequence[BaseDay]) -> Series:
        days = self.model.analysis_days
        return Series(
            rows[0].base,
            days,
            [row.nfmc.value for row in rows],
            [row.nfmc.half_width for row in rows],
            "line" if len(days) > 1 else "points",
        )


def _roughly(amount: float) -> str:
    return f"{float(f'{amount:.2g}'):,g}"


def _totals(day: Day) -> dict[str, object]:
    return {name: value for name, value in day._asdict().items() if name != "bases"}
