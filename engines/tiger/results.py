"""The statistics of a run (Sullivan, section II.B.2), from the sums that the kernel keeps."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ..arrays import Floats, Integers, Records
from ..estimates import Estimate, mean_of, ratio_of
from . import confidence
from .kernel import records
from .kernel.records import Figures, figure_views
from .model import NEVER, Model, Options, Stopping, Timeline
from .repair import swap_hours
from .stock.rules import Allowance

Decision = Literal["continue", "optimum", "maximum", "confident"]

_MTBMF_DEVIATIONS, _MTBMF_RISK = 1.28, 0.1  # its limit is at 90% whatever XK is
_ABORTS_FOR_A_NORMAL_LIMIT = 30


def figure_places(ends: list[int]) -> tuple[Figures, Integers]:
    """Where each figure lies in the flat array, and the figure that each is divided by."""
    partners = np.arange(ends[-1])
    places, divisor = (figure_views(flat, ends) for flat in (partners.copy(), partners))
    divisor.system[records.UP_HOURS] = records.OUTAGES
    divisor.system[records.RECOVERED_HOURS] = records.RECOVERIES
    divisor.clocks[0, records.DOWN_HOURS] = records.RECOVERIES
    divisor.system[records.HOURS_TO_ABORT] = records.ABORTS
    divisor.parts[:, records.ABORT_SHARE] = records.ABORTS
    divisor.parts[:, records.DOWNTIME_SHARE] = places.clocks[0, records.DOWN_HOURS]
    divisor.types[:, records.TYPE_DOWNTIME] = places.clocks[0, records.DOWN_HOURS]
    return places, partners


@dataclass(frozen=True)
class Statistics:
    """Of the missions flown so far. Clock 0 is the system, and staggered aircraft follow."""

    model: Model
    timeline: Timeline
    corrected: bool
    missions: int
    sums: Floats
    places: Figures
    partners: Integers

    def total(self, place: int) -> float:
        return float(self.sums[0, place])

    def mean(self, place: int) -> Estimate:
        return mean_of(self.sums[0, place], self.sums[1, place], self.missions)

    def ratio(self, place: int) -> Estimate:
        """Of a figure to its partner."""
        top, top_squares, products = self.sums[:, place].tolist()
        bottom, bottom_squares, _ = self.sums[:, self.partners[place]].tolist()
        return ratio_of(top, bottom, top_squares, bottom_squares, products, self.missions)

    @property
    def aborts(self) -> int:
        return round(self.total(records.ABORTS))

    @property
    def reliability(self) -> Estimate:
        return self.mean(records.ABORTS).scaled(-1, 1)

    @property
    def reliability_lower_limit(self) -> float:
        """The original's is the normal one, which gives a limit of 1 when no mission fails."""
        deviations = self.model.stopping.standard_deviations
        if self.corrected:
            risk = confidence.risk_of(deviations)
            return confidence.least_reliability(self.missions, self.aborts, risk)
        share = self.reliability.value
        return max(0.0, share - deviations * math.sqrt(share * (1 - share) / self.missions))

    def passes(self, stopping: Stopping) -> bool:
        """Whether these missions show the required reliability, as one check of the rule."""
        if not self.corrected:
            return self.reliability_lower_limit >= stopping.required_reliability
        limit = confidence.least_reliability(
            self.missions, self.aborts, confidence.risk_a_check(stopping)
        )
        return limit >= stopping.required_reliability

    def availability(self, clock: int = 0) -> Estimate:
        """AVA: uptime over calendar time."""
        down_hours = self.mean(self.places.clocks[clock, records.DOWN_HOURS])
        return down_hours.scaled(-1 / self.timeline.hours, 1)

    def hours_flown_down(self, clock: int = 0) -> Estimate:
        return self.mean(self.places.clocks[clock, records.FLOWN_DOWN])

    def flight_availability(self, clock: int = 0) -> Estimate:
        """AVMUP: uptime in flight over the planned flight hours."""
        return self.hours_flown_down(clock).scaled(-1 / self.timeline.planned_flight_hours, 1)

    @property
    def instant_availability(self) -> Estimate:
        return self.mean(records.UP_AT_END)

    @property
    def readiness(self) -> Estimate:
        return self.mean(records.READY_HOURS).scaled(1 / self.timeline.hours)

    @property
    def mean_time_between_aborts(self) -> Estimate:
        return self._per_event(records.HOURS_TO_ABORT)

    @property
    def mean_up_time(self) -> Estimate:
        return self._per_event(records.UP_HOURS)

    @property
    def mean_down_time(self) -> Estimate:
        """The original leaves out an outage that the mission's end cuts short: the long ones."""
        if self.corrected:
            return self._per_event(self.places.clocks[0, records.DOWN_HOURS])
        return self._per_event(records.RECOVERED_HOURS)

    @cached_property
    def abort_time_spread(self) -> tuple[float, float]:
        """The lower 90% limit of the mean time between aborts, and its variance.

        The original takes the spread of single missions for that of their mean.
        """
        hours = self.total(records.HOURS_TO_ABORT)
        if self.corrected:
            mean = self.mean_time_between_aborts
            limit = confidence.least_mean_time(hours, self.aborts, _MTBMF_RISK)
            # Times that scatter more than exponential ones call for the wider, normal limit.
            normal = mean.value - _MTBMF_DEVIATIONS * mean.standard_error
            if self.aborts >= _ABORTS_FOR_A_NORMAL_LIMIT:
                limit = min(limit, max(normal, 0.0))
            return limit, mean.standard_error**2
        if not self.aborts:
            return 0.434 * hours, (0.5 * hours) ** 2
        squares = self.sums[1, records.HOURS_TO_ABORT]
        variance = max(0.0, squares / self.missions - (hours / self.missions) ** 2)
        variance += (hours / self.aborts - hours / self.missions) ** 2
        return hours / self.aborts - _MTBMF_DEVIATIONS * math.sqrt(variance), variance

    @cached_property
    def man_hours_a_failure(self) -> list[float]:
        """By type. The original takes card 11's MTTR even where card 11b replaces it."""
        if not self.corrected:
            return [kind.swap_hours * self.model.mttr_multiplier for kind in self.model.types]
        hours = swap_hours(self.model, corrected=True)[self.timeline.phase_types].min(axis=0)
        hours[hours == NEVER] = 0.0
        totals = self.sums[0, self.places.types]
        worked, lengths = totals[:, records.SWAP_HOURS], totals[:, records.SWAP_LENGTHS]
        np.divide(worked, lengths, out=hours, where=lengths > 0)
        return list((hours * self.model.shipboard_repair_share).tolist())

    def _per_event(self, place: int) -> Estimate:
        """Where the event never came, the original gives twice the hours seen."""
        if self.corrected or self.total(self.partners[place]):
            return self.ratio(place)
        return Estimate(2 * self.total(place), math.nan)


@dataclass(frozen=True)
class Checkpoint:
    statistics: Statistics
    decision: Decision
    meets_requirement: bool
    trace: Records  # since the checkpoint before


@dataclass(frozen=True)
class TimelineResult:
    checkpoints: tuple[Checkpoint, ...]
    stopping: Stopping
    aircraft: tuple[tuple[str, float], ...]  # name and offset, when staggered
    phases: Records  # the system's, by segment

    @property
    def statistics(self) -> Statistics:
        return self.checkpoints[-1].statistics


@dataclass(frozen=True)
class Result:
    options: Options
    seed: int
    allowance: Allowance
    timelines: tuple[TimelineResult, ...]
