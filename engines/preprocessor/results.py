"""What the preprocessor finds. Rates are per operating day, and a time with no end is infinite."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ModuleResult:
    """For one installed unit."""

    mtbb: float  # mean time between backorders
    backorder_rate: float
    resupply_time: float  # how long a backorder lasts


@dataclass(frozen=True)
class StandResult:
    """For one server."""

    backorder_rate: float
    resupply_time: float
    availability: float  # alpha: the share of operating time that is not spent in diagnosis
    failure_rate: float
    filled_failure_rate: float  # of failures that find a spare
    time_between_filled_failures: float
    lru_probabilities: tuple[float, ...]  # that a server with one backorder can test each LRU


@dataclass(frozen=True)
class Result:
    corrected: bool
    modules: tuple[ModuleResult, ...]
    stands: tuple[StandResult, ...]
    distorted_stands: tuple[str, ...] = ()  # whose main figures the original's arithmetic spoils
