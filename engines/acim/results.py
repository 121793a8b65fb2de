"""What a run finds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

from .model import Options

if TYPE_CHECKING:  # reading a deck's help needs no NumPy
    from ..arrays import Floats, Integers

Ending = Literal["investment", "availability", "exhausted"]


class Level(NamedTuple):
    """One item at one location of a site. The pipeline and backorders count demands."""

    stock: int
    demand: float  # a day
    repairs: float  # a day
    pipeline: float
    backorders: float


class Levels(NamedTuple):
    """Each figure of `Level` as a table by item and site."""

    stock: Integers
    demand: Floats
    repairs: Floats
    pipeline: Floats
    backorders: Floats


class SiteResult(NamedTuple):
    cost: float  # of all its locations
    units: int  # at all its locations
    items_stocked: int
    backorders: float  # of indenture 2 at one location, those owed to its customers included
    response_time: float  # of its own equipments' demands, or with none, of its customers'
    availability: float | None  # None where no equipment operates


class Step(NamedTuple):
    """The totals after stock of one item is raised at one site. The start has neither.

    On the optimal curve a step restocks an item with its parts at every site, so it has no site,
    and its stock is all their units.
    """

    item: int | None
    site: int | None
    stock: int
    units: int
    cost: float
    response_time: float
    availability: float


@dataclass(frozen=True, eq=False)
class Allowance:
    """A stock list and what it achieves."""

    tables: Levels
    sites: tuple[SiteResult, ...]
    cost: float
    units: int
    backorders: float  # that hold up equipments, at all locations
    response_time: float  # over all demands from equipments
    availability: float  # over all equipments

    @cached_property
    def levels(self) -> tuple[tuple[Level, ...], ...]:
        """By item, then by site."""
        by_item = zip(*(table.tolist() for table in self.tables), strict=True)
        return tuple(tuple(map(Level, *rows)) for rows in by_item)

    def stock(self, site: int = 0) -> list[int]:
        """The stock of each item at one location of a site."""
        return list(self.tables.stock[:, site].tolist())


class Optimum(NamedTuple):
    """What `Options.optimal` adds to a result."""

    curve: tuple[Step, ...]  # a sample of all the steps, with the list chosen
    original: Allowance  # the list of ACIM's own search
    original_steps: tuple[Step, ...]
    saving: float  # dollars fewer that meet its targets, or for a budget, leave as few backorders


@dataclass(frozen=True)
class Result:
    options: Options
    optimized: Allowance
    comparison: Allowance  # the fixed-protection policy
    steps: tuple[Step, ...]
    ending: Ending
    inherent_availability: float  # with no supply delay
    # By site, with None where no equipment operates:
    ceilings: tuple[float | None, ...]  # the availability with unlimited stock
    checks: tuple[float | None, ...]  # that of the list under the next better forecast
    forecasts: tuple[float | None, ...]  # its own forecast, before a check could overrule that
    optimum: Optimum | None = None
