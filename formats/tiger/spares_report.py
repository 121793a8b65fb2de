"""The report of `tiger spares`, which has no original."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...engines.tiger.model import Model
from ...engines.tiger.stock.rules import Allowance, demand_for
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing
from ..report import Figure, Record, Report, Table
from ..wording import counted, dollars
from .faults import fault_note, no_demand_note, stocking_faults
from .labels import LABELS


def stock_rows(model: Model, levels: Sequence[int], corrected: bool) -> list[Record]:
    return [
        {
            "type": number,
            "name": kind.name,
            "quarterly_demand": demand_for(model, kind, corrected).removals,
            "unit_cost": kind.cost,
            "stock": level,
            "cost": kind.cost * level,
        }
        for number, (kind, level) in enumerate(zip(model.types, levels, strict=True), 1)
    ]


def print_stock(listing: Listing, rows: Sequence[Record], heading: str, demand: str) -> None:
    """`demand` names the figure that stands under `heading`."""
    listing.double(f"TYPE  NAME{heading:>24}    UNIT COST   STOCK           COST")
    for row in rows:
        listing.line(
            f"{fmt_i(row['type'], 4)}  {fmt_a(row['name'], 16)}"
            f"{fmt_f(row[demand], 12, 2)}{fmt_f(row['unit_cost'], 13, 2)}"
            f"{fmt_i(row['stock'], 8)}{fmt_f(row['cost'], 15, 2)}"
        )
    units, cost = sum(row["stock"] for row in rows), math.fsum(row["cost"] for row in rows)
    listing.line(f"      {'TOTAL':41}{fmt_i(units, 8)}{fmt_f(cost, 15, 2)}")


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
        print_stock(listing, self.rows(), "QTR DEMAND", "quarterly_demand")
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
        rows = stock_rows(self.model, self.allowance.levels or (), self.corrected)
        return {"types": Table("Stock list", rows)}

    def notes(self) -> Sequence[str]:
        notes = no_demand_note(self.model) if self.allowance.policy != "given" else []
        faults = () if self.corrected else stocking_faults(self.model, self.allowance)
        return notes + fault_note(faults)
