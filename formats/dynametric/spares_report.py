"""The report of `dyna-metric spares`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.dynametric.results import Day, Result
from ...engines.dynametric.stock.spares import Spares
from ..cards.listing import Listing
from ..deck import Deck
from ..pages.charts import Curves, Series
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars, estimate
from .labels import LABELS
from .restock import restocked


@dataclass(frozen=True)
class SparesReport(Report):
    deck: Deck
    spares: Spares

    labels = LABELS

    def listing(self) -> Listing:
        listing, spares = Listing(), self.spares
        listing.page(f"Stock to add for an expected NFMC fraction of at most {spares.goal:g}.")
        listing.line(spares.after.model.title)
        listing.double("LRU              Loc.  Added  Level          Cost")
        for row in self.rows():
            listing.line("{lru:16} {location:4} {added:6d} {level:6d} {cost:13,.2f}".format(**row))
        listing.line(f"{'Total':21} {spares.added.sum():6d} {spares.cost:20,.2f}")
        listing.double(f"Expected NFMC fraction in {spares.after.trials:,} fresh trials.")
        listing.double(" Day    Before     After  95% half-width")
        for before, after in zip(spares.before.days, spares.after.days, strict=True):
            was, now = before.nfmc_fraction, after.nfmc_fraction
            listing.line(f"{after.day:4d}{was.value:10.4f}{now.value:10.4f}{now.half_width:16.4f}")
        listing.double(f"The search took {spares.trials_searched:,} other trials.")
        return listing

    def data(self) -> Record:
        spares = self.spares
        return {
            "program": "dyna-metric",
            "title": spares.after.model.title,
            "goal_nfmc": spares.goal,
            "units": spares.added.sum(),
            "cost": spares.cost,
            "trials": spares.after.trials,
            "trials_searched": spares.trials_searched,
            "stock": self.rows(),
            "days": self.tables()["days"].rows,
        }

    def conclusion(self) -> str:
        spares, worst = self.spares, self._worst_day()
        return (
            f"With {counted(int(spares.added.sum()), 'more spare')} for {dollars(spares.cost)}, "
            f"{estimate(worst.nfmc_fraction)} of the aircraft are short of parts on the worst day."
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
        return {"stock": Table("Stock to add", self._added()), "days": Table("By day", days)}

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
        lrus = self.spares.after.model.lrus
        blank = sum(not lru.cost for lru in lrus)
        notes = [] if self.spares.added.any() else ["the deck's stock already meets the goal"]
        if blank == len(lrus):
            notes.append("the deck gives no LRU costs, so all are taken as equal, at 1")
        elif blank:
            notes.append(f"{blank} of {len(lrus)} LRUs have no cost, and take the others' mean")
        return notes

    def charts(self) -> Sequence[Curves]:
        spares, days = self.spares, self.spares.after.model.analysis_days
        curves = Curves(
            spares.after.model.title or "Dyna-METRIC",
            "Day",
            "Expected NFMC fraction, with 95% bands",
            [
                _curve("The deck's stock", spares.before),
                _curve(f"With {spares.added.sum():,} units added", spares.after),
                Series("Goal", days, [spares.goal] * len(days)),
            ],
        )
        return [curves]


def _curve(name: str, result: Result) -> Series:
    fractions = [day.nfmc_fraction for day in result.days]
    values, half_widths = [f.value for f in fractions], [f.half_width for f in fractions]
    return Series(name, result.model.analysis_days, values, half_widths)
