"""The report of `tiger spares`, which has no original."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.tiger.model import Model
from ...engines.tiger.stock.rules import Allowance, demand_for
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars
from .faults import fault_note, stocking_faults
from .labels import LABELS


def stock_rows(model: Model, levels: Sequence[int]) -> list[Record]:
    return [
        {
            "type": number,
            "name": kind.name,
            "quarterly_demand": demand_for(model, kind).removals,
            "unit_cost": kind.cost,
            "stock": level,
            "cost": kind.cost * level,
        }
        for number, (kind, level) in enumerate(zip(model.types, levels, strict=True), 1)
    ]


def print_stock(listing: Listing, model: Model, levels: Sequence[int]) -> None:
    listing.double("TYPE  NAME              QTR DEMAND    UNIT COST   STOCK           COST")
    for row in stock_rows(model, levels):
        listing.line(
            f"{fmt_i(row['type'], 4)}  {fmt_a(row['name'], 16)}"
            f"{fmt_f(row['quarterly_demand'], 12, 2)}{fmt_f(row['unit_cost'], 13, 2)}"
            f"{fmt_i(row['stock'], 8)}{fmt_f(row['cost'], 15, 2)}"
        )
    listing.line(f"      {'TOTAL':41}{fmt_i(sum(levels), 8)}{fmt_f(model.cost_of(levels), 15, 2)}")


@dataclass(frozen=True)
class SparesReport(Report):
    model: Model
    allowance: Allowance
    corrected: bool

    labels = LABELS

    def listing(self) -> Listing:
        listing = Listing()
        listing.page(self.model.title)
        listing.double(f"STOCK POLICY: {self.allowance.policy.upper()}")
        if self.allowance.multiplier is not None:
            listing.line(f"LAGRANGE MULTIPLIER: {self.allowance.multiplier:G}")
        print_stock(listing, self.model, self.allowance.levels or ())
        return listing

    def data(self) -> Record:
        return {
            "program": "tiger",
            "title": self.model.title,
            "corrected": self.corrected,
            "policy": self.allowance.policy,
            "lambda": self.allowance.multiplier,
            "stock": self.allowance.levels,
            "cost": self.allowance.cost,
            "types": self.rows(),
        }

    def conclusion(self) -> str:
        levels, policy = self.allowance.levels or (), self.allowance.policy
        whose = "The deck" if policy == "given" else f"The {policy.upper()} rule"
        cost = dollars(self.model.cost_of(levels))
        return f"{whose} stocks {counted(sum(levels), 'spare')}, which cost {cost}."

    def figures(self) -> Sequence[Figure]:
        allowance = self.allowance
        return [Figure("cost", allowance.cost, "lower"), Figure("stock", allowance.levels)]

    def tables(self) -> Mapping[str, Table]:
        return {"types": Table("Stock list", stock_rows(self.model, self.allowance.levels or ()))}

    def notes(self) -> Sequence[str]:
        return () if self.corrected else fault_note(stocking_faults(self.model, self.allowance))
