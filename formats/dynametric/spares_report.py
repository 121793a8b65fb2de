"""The report of `dyna-metric spares`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from ...engines.dynametric.results import Day, Result
from ...engines.dynametric.stock.spares import Point, Spares, complement
from ...engines.estimates import Estimate
from ..cards.listing import Listing
from ..deck import Deck
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, percent
from .labels import LABELS
from .restock import restocked


@dataclass(frozen=True)
class SparesReport(Report):
    deck: Deck
    spares: Spares

    labels = LABELS

    def listing(self) -> Listing:
        listing, spares = Listing(), self.spares
        if spares.budget is None:
            listing.page(f"Stock to add for an expected NFMC fraction of at most {spares.goal:g}.")
        else:
            listing.page(
                f"Stock to add for the least NFMC fraction within {dollars(spares.budget)}."
            )
        listing.line(spares.after.model.title)
        listing.double("LRU              Loc.  Added  Level          Cost")
        for row in self.rows():
            listing.line("{lru:16} {location:4} {added:6d} {level:6d} {cost:13,.2f}".format(**row))
        listing.line(f"{'Total':21} {spares.added.sum():6d} {spares.cost:20,.2f}")
        listing.double(f"Expected NFMC fraction in {spares.after.trials:,} fresh trials.")
        listing.double(" Day    Before     After  95% half-width")
        for before, after in zip(spares.before.days, spares.after.days, strict=True):
            was, now = before.nfmc_fraction, after.nfmc_fraction
            listing.line(
                f"{after.day:4d}{self._fraction(was.value, 10)}{self._fraction(now.value, 10)}"
                f"{self._fraction(now.half_width, 16)}"
            )
        listing.double("What other sums would buy: the NFMC fraction on the worst day.")
        listing.double("             Cost    Units  Fraction  95% half-width")
        for cost, units, fraction in spares.curve:
            listing.line(
                f"{cost:17,.2f}{units:9d}{self._fraction(fraction.value, 10)}"
                f"{self._fraction(fraction.half_width, 16)}{'  this list' * (cost == spares.cost)}"
            )
        listing.double(f"The search took {spares.trials_searched:,} other trials.")
        return listing

    def _fraction(self, value: float, width: int) -> str:
        """Four decimals, and more where the list's own fraction needs them."""
        decimals = 6 if 0 < self._worst_day().nfmc_fraction.value < 0.002 else 4
        return f"{value:{width}.{decimals}f}"

    def data(self) -> Record:
        spares, tables = self.spares, self.tables()
        return {
            "program": "dyna-metric",
            "title": spares.after.model.title,
            "goal_nfmc": spares.goal,
            "goal": None if spares.goal is None else complement(spares.goal),
            "budget": spares.budget,
            "corrected": spares.after.options.corrected,
            "units": spares.added.sum(),
            "cost": spares.cost,
            "availability": self._worst_day().nfmc_fraction.scaled(-1, 1),
            "trials": spares.after.trials,
            "trials_searched": spares.trials_searched,
            **{name: table.rows for name, table in tables.items()},
        }

    def conclusion(self) -> str:
        spares, short = self.spares, self._worst_day().nfmc_fraction
        bought = f"{counted(int(spares.added.sum()), 'more spare')} for {dollars(spares.cost)}"
        return (
            f"With {bought if spares.added.any() else 'no more spares'}, {percent(short)} "
            "of the aircraft are short of parts on the worst day."
        )

    def figures(self) -> Sequence[Figure]:
        worst = self._worst_day()
        return [
            Figure("trials", self.spares.after.trials),
            Figure("nfmc_fraction", worst.nfmc_fraction, "lower", worst.day, main=True),
            Figure("units", int(self.spares.added.sum())),
            Figure("cost", self.spares.cost, "lower"),
        ]

    def _worst_day(self) -> Day:
        return max(self.spares.after.days, key=lambda day: day.nfmc_fraction.value)

    def tables(self) -> Mapping[str, Table]:
        days = (
            {
                "day": after.day,
                "nfmc_fraction_before": before.nfmc_fraction,
                "nfmc_fraction": after.nfmc_fraction,
            }
            for before, after in zip(self.spares.before.days, self.spares.after.days, strict=True)
        )
        curve = (
            point._asdict() | {"availability": point.nfmc_fraction.scaled(-1, 1)}
            for point in self.spares.curve
        )
        return {
            "stock": Table("Stock to add", self._added()),
            "days": Table("By day", days),
            "curve": Table("What other sums would buy, on the worst day", curve),
        }

    def new_deck(self) -> Deck:
        return restocked(self.deck, self.spares.after.model)

    def _added(self) -> Sequence[Record]:
        """`level` is the location's highest, where the deck changes it by day."""
        spares, model = self.spares, self.spares.after.model
        return [
            {
                "lru": lru.name,
                "location": location.name,
                "added": units,
                "level": int(lru.stock[location.name].peak),
                "cost": units * float(cost),
            }
            for lru, cost, added in zip(
                model.lrus, spares.costs, spares.added.tolist(), strict=True
            )
            for location, units in zip(model.locations, added, strict=True)
            if units
        ]

    def notes(self) -> Sequence[str]:
        spares, lrus = self.spares, self.spares.after.model.lrus
        blank, asked = sum(not lru.cost for lru in lrus), spares.after.options.trials
        notes = []
        if spares.budget is None and not spares.added.any():
            notes.append("the deck's stock already meets the goal")
        if spares.budget is not None and spares.budget - spares.cost >= spares.costs.min():
            notes.append(
                f"{dollars(spares.budget - spares.cost)} of the budget is left: "
                "nothing that it could buy was seen to lower the worst day's NFMC fraction"
            )
        if asked and asked < spares.after.trials:
            notes.append(
                f"{counted(asked, 'trial')} could not confirm the goal, "
                f"so {spares.after.trials:,} were run"
            )
        if blank == len(lrus):
            notes.append("the deck gives no LRU costs, so all are taken as equal, at 1")
        elif blank:
            notes.append(f"{blank} of {len(lrus)} LRUs have no cost, and take the others' mean")
        return notes

    def charts(self) -> Sequence[Curves]:
        spares = self.spares
        chosen = [point for point in spares.curve if point.cost == spares.cost]
        by_cost = [_by_cost("Lists found", spares.curve), _by_cost("This list", chosen, "points")]
        by_day = [
            _by_day("The deck's stock", spares.before),
            _by_day(f"With {counted(int(spares.added.sum()), 'unit')} added", spares.after),
        ]
        if spares.goal is not None:
            for series in (by_cost, by_day):
                ends = series[0].x[0], series[0].x[-1]
                series.append(Series("Goal", ends, [spares.goal] * 2))
        return [
            Curves(
                "Cost against NFMC aircraft",
                "Cost of the added stock (dollars)",
                "NFMC fraction on the worst day, with 95% bands",
                by_cost,
            ),
            Curves(
                "Day by day, before and after",
                "Day",
                "Expected NFMC fraction, with 95% bands",
                by_day,
            ),
        ]


def _by_cost(
    name: str, points: Sequence[Point], style: Literal["line", "points"] = "line"
) -> Series:
    fractions = [point.nfmc_fraction for point in points]
    return _series(name, [point.cost for point in points], fractions, style)


def _by_day(name: str, result: Result) -> Series:
    fractions = [day.nfmc_fraction for day in result.days]
    return _series(name, result.model.analysis_days, fractions, "line")


def _series(
    name: str, x: Sequence[float], fractions: Sequence[Estimate], style: Literal["line", "points"]
) -> Series:
    values, half_widths = [f.value for f in fractions], [f.half_width for f in fractions]
    return Series(name, x, values, half_widths, style)
