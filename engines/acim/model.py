"""An equipment, its parts and the sites that support it. Times are in days.

`Model(items=(Item("pump", cost=900, replacement_factor=4),), budget=5000)` is a whole model: one
site that operates one equipment, stocks its parts and repairs none.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from ..errors import ModelError, enforce_limit

DAYS_A_YEAR = 365
MAX_SITES = 500
MAX_STOCK_POINTS = 1_000_000
MAX_VARIANCE_RATIO = 100


class Echelon(IntEnum):
    ORGANIZATION = 1
    INTERMEDIATE = 2
    DEPOT = 3


@dataclass(frozen=True)
class Site:
    """One kind of site. Its supply source is the nearest earlier site of a lower level."""

    name: str = "SITE"
    level: int = 1
    echelon: Echelon = Echelon.ORGANIZATION
    stocks: bool = True
    repairs: bool = False
    lead_time: float | None = None  # None leaves these three to the model's defaults
    repair_cycle: float | None = None
    availability_target: float | None = None
    locations: int = 1  # of this kind, in the whole support system
    equipments: int = 1  # at each location
    operating_factor: float = 1.0

    @property
    def procures(self) -> bool:
        """Whether the site buys from industry, as a depot with no supply source does."""
        return self.level == 1 and self.echelon == Echelon.DEPOT


@dataclass(frozen=True)
class Terms:
    """What holds for one item at one site, in place of the site's and the model's defaults."""

    lead_time: float | None = None
    repair_cycle: float | None = None
    scrap_rate: float | None = None
    repair_fraction: float | None = None
    stock: int = 0  # provisioned at each location before the first step


@dataclass(frozen=True)
class Item:
    """A part. It lies within the nearest earlier item of a lower indenture, or the equipment."""

    name: str
    cost: float
    replacement_factor: float  # replacements of one installed unit in a year
    quantity: int = 1  # in its next higher assembly
    indenture: int = 2
    removed_at: Echelon = Echelon.ORGANIZATION
    repaired_at: Echelon | None = None
    dla: bool = False  # managed by the Defense Logistics Agency, not the Navy
    replacement_unit: int = 1  # units that one demand takes
    stocked: bool = True
    reference: str = ""
    terms: Mapping[int, Terms] = field(default_factory=dict)  # by position among the sites

    def may_be_stocked_at(self, site: Site) -> bool:
        """A site holds no allowance of an item that its echelon may not remove."""
        return self.stocked and site.stocks and site.echelon >= self.removed_at


@dataclass(frozen=True)
class Equipment:
    name: str = "EQUIPMENT"
    replacement_factor: float | None = None  # None: it fails whenever an item of indenture 2 does
    quantity: int = 1
    mttr: float = 0.0


@dataclass(frozen=True)
class Controls:
    """The steps between lines of the cost-effectiveness report. Zero switches a control off."""

    units: int = 1
    availability: float = 0.0
    cost: float = 0.0


@dataclass(frozen=True)
class Model:
    items: tuple[Item, ...]
    sites: tuple[Site, ...] = (Site(),)
    equipment: Equipment = Equipment()
    budget: float = math.inf
    availability_target: float = 1.0
    navy_response_time: float = 17.5
    dla_response_time: float = 17.5
    procurement_lead_time: float = 0.0
    depot_repair_cycle: float = 0.0
    scrap_rate: float = 0.0
    title: str = ""
    part_number_size: int = 0  # leading characters of an item's name
    controls: Controls = Controls()

    def __post_init__(self) -> None:
        enforce_limit("sites", len(self.sites), MAX_SITES)
        enforce_limit("items times sites", len(self.items) * len(self.sites), MAX_STOCK_POINTS)
        if not any(site.equipments for site in self.sites):
            raise ModelError("no site operates the equipment")


@dataclass(frozen=True)
class Options:
    """A budget or a goal replaces every target of the model."""

    budget: float | None = None
    goal: float | None = None
    variance_ratio: float = 1.0
    protection: float = 0.9  # of the comparison policy
    corrected: bool = False  # VARI-METRIC, with parts waited for as often as their rates imply
    optimal: bool = False  # the cheapest list, in place of ACIM's unit-by-unit search

    def __post_init__(self) -> None:
        if self.budget is not None and not 0 <= self.budget < math.inf:
            raise ModelError(f"the budget must be 0 dollars or more, not {self.budget}")
        if self.goal is not None and not 0 <= self.goal <= 1:
            raise ModelError(f"the goal must be from 0 to 1, not {self.goal}")
        if not 1 <= self.variance_ratio <= MAX_VARIANCE_RATIO:
            bounds = f"from 1 to {MAX_VARIANCE_RATIO}"
            raise ModelError(f"the variance ratio must be {bounds}, not {self.variance_ratio}")
        if not 0 <= self.protection < 1:
            raise ModelError(f"the protection must be from 0 to below 1, not {self.protection}")

    def targets(self, model: Model) -> tuple[float, list[float]]:
        """The investment target, and the availability target of each site."""
        if self.budget is None and self.goal is None:
            default = model.availability_target
            return model.budget, [site.availability_target or default for site in model.sites]
        budget = math.inf if self.budget is None else self.budget
        return budget, [1.0 if self.goal is None else self.goal] * len(model.sites)


def superiors(levels: Iterable[int]) -> list[int | None]:
    """For each entry of a top-down breakdown, the nearest earlier entry of a lower level."""
    found: list[int | None] = []
    path: list[tuple[int, int]] = []
    for position, level in enumerate(levels):
        while path and path[-1][1] >= level:
            path.pop()
        found.append(path[-1][0] if path else None)
        path.append((position, level))
    return found
