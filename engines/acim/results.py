"""What a run finds."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .model import Options

Ending = Literal["investment", "availability", "exhausted"]


class Level(NamedTuple):
    """One item at one location of a site. The pipeline and backorders count demands."""

    stock: int
    demand: float  # a day
    repairs: float  # a day
    pipeline: float
    backorders: float


class SiteResult(NamedTuple):
    cost: float  # of all its locations
    units: int  # at all its locations
    items_stocked: int
    backorders: float  # of indenture 2, at one location
    response_time: float
    availability: float | None  # None where no equipment operates


class Step(NamedTuple):
    """The totals after stock of one item is raised at one site. The start has neither."""

    item: int | None
    site: int | None
    stock: int
    units: int
    cost: float
    response_time: float
    availability: float


@dataclass(frozen=True)
class Allowance:
    """A stock list and what it achieves."""

    levels: tuple[tuple[Level, ...], ...]  # by item, then by site
    sites: tuple[SiteResult, ...]
    cost: float
    units: int
    backorders: float  # that hold up equipments, at all locations
    response_time: float  # over all demands from equipments
    availability: float  # over all equipments

    def stock(self, site: int = 0) -> list[int]:
        """The stock of each item at one location of a site."""
        return [row[site].stock for row in self.levels]


@dataclass(frozen=True)
class Result:
    options: Options
    optimized: Allowance
    comparison: Allowance  # the fixed-protection policy
    steps: tuple[Step, ...]
    ending: Ending
    inherent_availability: float  # with no wait for parts
