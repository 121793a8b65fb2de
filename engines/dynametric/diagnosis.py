"""Where the units are: the contents of option 15's file, and the problem parts."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..arrays import Floats, Integers
from ..estimates import Estimate
from .model import Lru, Model, Scheduling
from .results import Result
from .tally import Tally

# In the order of the kernel's counts.
SEGMENTS = ("retrograde", "admin", "queue", "queue_unserved", "in_work", "shipped", "unshipped")
FIGURES = (*SEGMENTS, "pipeline", "backorders", "pipeline_variance")
# With lateral supply: units on their way from other bases, and those received less those lent.
LOANS = ("lateral", "borrowed")
_UNSHIPPED = SEGMENTS.index("unshipped")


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
    """An LRU on the day when it grounds most aircraft, and the segment most to blame for that."""

    lru: str
    resource: str
    day: int
    grounded: Estimate  # over all bases, were it the only LRU
    location: str | None
    segment: str | None
    units: Estimate
    utilisation: Estimate | None  # of the servers at that location
    base: str | None  # where it grounds most


def figures_of(model: Model) -> tuple[str, ...]:
    """The names of the last axis of `Contents`."""
    return FIGURES + LOANS if model.lateral else FIGURES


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
            *np.moveaxis(tally.loans / trials, 2, 0),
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
    names = (resource.name for resource in model.resources)
    tallies = dict(zip(names, result.tallies, strict=True))
    busy = {each[:3]: each.utilisation for each in utilisations(result)}
    parts = []
    for each in contents(result):
        tally, order = tallies[each.resource], each.number - 1
        row = int(tally.grounded[0, :, order].argmax())
        day, by_base = model.analysis_days[row], tally.grounded_at[row, order]
        blame = _blame(model, each.lru, each.means[row], by_base)
        place, segment = np.unravel_index(blame.argmax(), blame.shape)
        location = model.locations[place].name if blame.any() else None
        units = each.means[row, place, segment], each.standard_errors[row, place, segment]
        parts.append(
            ProblemPart(
                each.lru.name,
                each.resource,
                day,
                result.mean(tally.grounded[:, row, order]),
                location,
                SEGMENTS[segment] if location else None,
                Estimate(*units) if location else Estimate(0.0, 0.0),
                busy.get((each.resource, location or "", day)),
                model.bases[by_base.argmax()].name if by_base.any() else None,
            )
        )
    return sorted(parts, key=lambda part: -part.grounded.value)


def _blame(model: Model, lru: Lru, means: Floats, grounded_by_base: Integers) -> Floats:
    """Share each base's grounded aircraft among its segments, by the units in them.

    An unshipped requisition is no unit, so its share passes to the supplier, to be shared there in
    the same way. The result is by place and segment.
    """
    numbers = {location.name: number for number, location in enumerate(model.locations)}
    grounded = np.zeros(len(numbers))
    grounded[: len(grounded_by_base)] = grounded_by_base
    units = means[:, : len(SEGMENTS)]
    shares = units / np.maximum(units.sum(axis=1, keepdims=True), 1e-300)
    for place, location in enumerate(model.locations):
        if grounded[place] and (supplier := model.supplier(lru, location)):
            grounded[numbers[supplier]] += grounded[place] * shares[place, _UNSHIPPED]
    blame: Floats = grounded[:, None] * shares[:, :_UNSHIPPED]
    return blame
