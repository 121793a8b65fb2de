"""Where the units are: the contents of option 15's file, and the problem parts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Floats
from ..estimates import Estimate
from .model import Location, Lru, Scheduling
from .results import Result
from .tally import Tally

# In the order of the kernel's counts.
SEGMENTS = ("retrograde", "admin", "queue", "queue_unserved", "in_work", "shipped", "unshipped")
FIGURES = (*SEGMENTS, "pipeline", "backorders", "pipeline_variance")


class Contents(NamedTuple):
    """Of one LRU's pipelines. The arrays are by day, place and figure."""

    lru: Lru
    number: int  # within its resource, from 1
    resource: str
    means: Floats
    standard_errors: Floats


class Utilisation(NamedTuple):
    resource: str
    location: str
    day: int
    servers: int
    utilisation: Estimate


class ProblemPart(NamedTuple):
    """An LRU on the day when it grounds most aircraft, and the segment then holding most of it."""

    lru: str
    resource: str
    day: int
    grounded: Estimate  # over all bases, were it the only LRU
    location: str | None
    segment: str | None
    units: Estimate
    utilisation: Estimate | None  # of the servers at that location


def contents(result: Result) -> Iterator[Contents]:
    for resource, tally in zip(result.model.resources, result.tallies, strict=True):
        means, errors = _figures(tally, result.trials)
        for order, lru in enumerate(resource.lrus):
            yield Contents(lru, order + 1, resource.name, means[order], errors[order])


def _figures(tally: Tally, trials: int) -> tuple[Floats, Floats]:
    """By LRU, day, place and figure."""
    first, second, third, fourth = tally.pipeline / trials
    variance = np.maximum(second - first**2, 0)
    fourth_central = fourth - 4 * first * third + 6 * first**2 * second - 3 * first**4
    moments = np.array(
        [
            *np.moveaxis(tally.segments / trials, 2, 0),
            (first, second),
            tally.backorders / trials,
            (variance, fourth_central),
        ]
    )
    means, squares = moments.transpose(1, 3, 2, 4, 0)
    return means, np.sqrt(np.maximum(squares - means**2, 0) / (trials - 1 or np.nan))


def utilisations(result: Result) -> Iterator[Utilisation]:
    """The share of a day of analysis for which a constrained shop's servers are occupied."""
    model = result.model
    for resource, tally in zip(model.resources, result.tallies, strict=True):
        for place, location in enumerate(model.locations):
            rules = model.scheduling(resource, location)
            for row, day in enumerate(model.analysis_days):
                if rules[day >= model.first_day_of_war] >= Scheduling.PASS_UP:
                    continue
                if servers := int(resource.shops[location.name].servers.on(day)):
                    busy = result.mean(tally.busy_days[:, row, place])
                    yield Utilisation(
                        resource.name, location.name, day, servers, busy.scaled(1 / servers)
                    )


def problem_parts(result: Result) -> list[ProblemPart]:
    """Every LRU, the worst first."""
    model = result.model
    tallies = {
        each.name: tally for each, tally in zip(model.resources, result.tallies, strict=True)
    }
    busy = {each[:3]: each.utilisation for each in utilisations(result)}
    parts = []
    for each in contents(result):
        grounded = tallies[each.resource].grounded[:, :, each.number - 1]
        # An unshipped requisition is no unit: its unit waits at a higher echelon.
        units = each.means[..., : SEGMENTS.index("unshipped")]
        row = max(range(len(units)), key=lambda row: (grounded[0, row], units[row].sum()))
        place, segment = np.unravel_index(units[row].argmax(), units[row].shape)
        most = Estimate(units[row, place, segment], each.standard_errors[row, place, segment])
        day, location = model.analysis_days[row], _name(model.locations[place], most)
        parts.append(
            ProblemPart(
                each.lru.name,
                each.resource,
                day,
                result.mean(grounded[:, row]),
                location,
                SEGMENTS[segment] if location else None,
                most,
                busy.get((each.resource, location or "", day)),
            )
        )
    return sorted(parts, key=lambda part: -part.grounded.value)


def _name(location: Location, units: Estimate) -> str | None:
    return location.name if units.value else None
