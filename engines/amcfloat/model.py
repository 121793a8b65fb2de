"""What a float deck describes, and what a run may ask besides."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import ModelError, enforce_limit

PRIORS = ("gamma", "lognormal")
MAX_GOALS = 100
MAX_STOCK = 9999
NORMAL_TABLE_SIZE = 234


@dataclass(frozen=True)
class Item:
    name: str
    cost: float


@dataclass(frozen=True)
class Estimates:
    """Method 1: engineering estimates for each item, in one unit of calendar time."""

    end_items: int
    resupply_times: tuple[float, ...]
    mtbfs: tuple[float, ...]

    @property
    def pipelines(self) -> list[float]:
        """A = N W / MTBF, the mean number of each item in repair or resupply (Eq. 3)."""
        times = zip(self.resupply_times, self.mtbfs, strict=True)
        return [self.end_items * resupply_time / mtbf for resupply_time, mtbf in times]


@dataclass(frozen=True)
class History:
    """Method 2: the demands seen for each item in one period."""

    demands: tuple[float, ...]
    usage_factor: float
    resupply_time: float
    period: float
    normal_table: tuple[float, ...] = ()  # the distribution function at 0, 0.01, ... 2.33

    @property
    def projection(self) -> float:
        """Z AT / T, which turns a mean demand in the period into a mean pipeline (Eq. 16)."""
        return self.usage_factor * self.resupply_time / self.period

    @property
    def moments(self) -> tuple[float, float]:
        """The mean and sample variance of the demands, to which the prior is fitted."""
        if len(set(self.demands)) == 1:
            return self.demands[0], 0.0
        mean = math.fsum(self.demands) / len(self.demands)
        squares = math.fsum((demand - mean) ** 2 for demand in self.demands)
        return mean, squares / (len(self.demands) - 1)


@dataclass(frozen=True)
class Model:
    goals: tuple[float, ...]
    stock_limit: int
    items: tuple[Item, ...]
    demand: Estimates | History

    def positions(self, item: str) -> list[int]:
        """The items of this name, or else the item of this number, counting from 1."""
        wanted = item.strip().casefold()
        named = [i for i, other in enumerate(self.items) if other.name.strip().casefold() == wanted]
        if found := named or [i for i in range(len(self.items)) if str(i + 1) == wanted]:
            return found
        count = len(self.items)
        raise ModelError(f"there is no item {item!r}: give its name, or a number from 1 to {count}")


@dataclass(frozen=True)
class Options:
    corrected: bool = False
    prior: str | None = None  # log-normal for a deck with the normal table, otherwise gamma
    optimal: bool = False
    budget: float | None = None
    limit: Sequence[tuple[str, int]] = ()  # items with a stock limit of their own
    no_float: Sequence[str] = ()

    def __post_init__(self) -> None:
        if self.prior not in (None, *PRIORS):
            raise ModelError(f"the prior must be gamma or lognormal, not {self.prior!r}")
        if self.budget is not None and not 0 <= self.budget < math.inf:
            raise ModelError(f"the budget must be 0 dollars or more, not {self.budget}")
        for item, limit in self.limit:
            if limit < 0:
                raise ModelError(f"the stock limit of item {item!r} must be 0 or more, not {limit}")
            enforce_limit(f"stock limit of item {item!r}", limit, MAX_STOCK)

    def stock_limits(self, model: Model) -> tuple[int, ...]:
        """The most of each item that may be floated (paragraphs A-1 and A-2)."""
        limits = [model.stock_limit] * len(model.items)
        for item, limit in [*self.limit, *((item, 0) for item in self.no_float)]:
            for position in model.positions(item):
                limits[position] = limit
        return tuple(limits)
