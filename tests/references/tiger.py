"""TIGER's missions as Markov chains, solved without random numbers.

The parts of one type, with their spares and pipelines, make a chain whose state is a set of counts.
Types share nothing, so the chance that a system of them is up is a product.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.linalg import expm


@dataclass(frozen=True)
class Equipment:
    """`needed` of `count` like parts. Rates and times go by phase type."""

    count: int
    needed: int
    failure_rates: tuple[float, ...]
    mttrs: tuple[float, ...]  # infinite where there is no repair
    spares: int | None = None  # None for unlimited
    off_ship: float = 0.0
    shop_hours: float = 1.0
    resupply_hours: float = 1.0
    standby: bool = False  # only the needed parts run
    cost: float = 1000.0


@dataclass(frozen=True)
class Mission:
    phases: tuple[tuple[int, float], ...]  # phase type from 0, and hours
    days: int
    at_once: bool  # or else repairs and new lives wait for the end of the phase
    repaired_share: float = 1.0


class State(NamedTuple):
    failed: int = 0  # and still in place
    holes: int = 0
    swapping: int = 0
    resting: int = 0  # mended, and not yet started
    abandoned: int = 0
    in_shop: int = 0
    off_ship: int = 0

    def plus(self, **changes):
        return self._replace(**{name: getattr(self, name) + n for name, n in changes.items()})

    @property
    def down(self):
        return self.failed + self.holes + self.swapping + self.abandoned


def removals(kit, state):
    """Take one failed part out: the chance of each state that follows."""
    state = state.plus(failed=-1)
    if kit.spares is None:
        return {state.plus(swapping=1): 1.0}
    on_hand = kit.spares + state.holes - state.in_shop - state.off_ship
    state = state.plus(swapping=1) if on_hand else state.plus(holes=1)
    routes = {state.plus(off_ship=1): kit.off_ship, state.plus(in_shop=1): 1 - kit.off_ship}
    return {after: chance for after, chance in routes.items() if chance}


def all_removed(kit, state):
    if not state.failed:
        return [(state, 1.0)]
    return [
        (end, chance * rest)
        for after, chance in removals(kit, state).items()
        for end, rest in all_removed(kit, after)
    ]


def moves(kit, mission, phase, state):
    """Each state that can follow within a phase, with its rate."""
    running = kit.count - state.down - state.resting
    failures = kit.failure_rates[phase] * (min(running, kit.needed) if kit.standby else running)
    yield state.plus(abandoned=1), failures * (1 - mission.repaired_share)
    failed = state.plus(failed=1)
    removed_now = mission.at_once and kit.mttrs[phase] < math.inf
    for after, chance in all_removed(kit, failed) if removed_now else [(failed, 1.0)]:
        yield after, failures * mission.repaired_share * chance
    yield state.plus(swapping=-1, resting=not mission.at_once), state.swapping / kit.mttrs[phase]
    filled = state.plus(holes=-1, swapping=1) if state.holes else state
    yield filled.plus(in_shop=-1), state.in_shop / kit.shop_hours
    yield filled.plus(off_ship=-1), state.off_ship / kit.resupply_hours


def change_of_phase(kit, old, new, state):
    state = state._replace(resting=0)
    repairs = min(kit.mttrs[old], kit.mttrs[new]) < math.inf
    return all_removed(kit, state) if repairs else [(state, 1.0)]


def chain(kit, mission):
    """The states, and for each phase of a day its generator and the jump at its end."""
    kinds = [kind for kind, _ in mission.phases]
    states, number, entries = [State()], {State(): 0}, []
    for state in states:
        for place, (kind, following) in enumerate(zip(kinds, kinds[1:] + kinds[:1], strict=True)):
            steps = moves(kit, mission, kind, state), change_of_phase(kit, kind, following, state)
            for matrix, outcomes in enumerate(steps):
                for after, weight in outcomes:
                    if weight > 0:
                        if after not in number:
                            number[after] = len(states)
                            states.append(after)
                        entries.append(((matrix, place, number[state], number[after]), weight))
    generators, jumps = matrices = np.zeros((2, len(kinds), len(states), len(states)))
    for where, weight in entries:
        matrices[where] += weight
    for generator in generators:
        generator -= np.diag(generator.sum(axis=1))
    return states, generators, jumps


def stretches(hours):
    """Eight steps to each. They double in length, since most changes early in a phase."""
    halvings = max(0, math.ceil(math.log2(hours / 2)))
    return [hours / 2**halvings / 8 * 2 ** max(n - 1, 0) for n in range(halvings + 1)]


def simpson_weights(hours):
    return np.outer(stretches(hours), [1, 4, 2, 4, 2, 4, 2, 4, 1]).ravel() / 3


def through_phase(generator, hours, wanted):
    """From each state, the chance of a wanted one at each point of a phase; and the whole step."""
    lengths = stretches(hours)
    step, chances = expm(generator * lengths[0]), [wanted]
    points = []
    for index in range(len(lengths)):
        if index > 1:
            step = step @ step
        chances = chances[-1:]
        for _ in range(8):
            chances.append(step @ chances[-1])
        points += chances
    return np.array(points), np.linalg.matrix_power(step, 8 if len(lengths) == 1 else 16)


class Course(NamedTuple):
    """Chances at the points of a mission."""

    up: np.ndarray
    up_since_phase_began: np.ndarray
    never_down: float


@cache
def course(kit, mission):
    states, generators, jumps = chain(kit, mission)
    is_up = np.array([kit.count - state.down >= kit.needed for state in states], float)
    solved = [
        (
            through_phase(generator, hours, is_up),
            through_phase(generator * is_up[:, None] * is_up, hours, is_up),
            jump,
        )
        for (_, hours), generator, jump in zip(mission.phases, generators, jumps, strict=True)
    ]
    chances = unbroken = np.eye(len(states))[0]
    up, still_up = [], []
    for (up_at, step), (still_up_at, step_while_up), jump in solved * mission.days:
        up.append(up_at @ chances)
        still_up.append(still_up_at @ chances)
        chances, unbroken = chances @ step @ jump, unbroken @ step_while_up @ jump
    return Course(np.concatenate(up), np.concatenate(still_up), unbroken.sum())


def weights(mission, phase_types=None):
    """Of the points of a mission, for a mean over the phases of some types."""
    of_day = [
        simpson_weights(hours) * (phase_types is None or kind in phase_types)
        for kind, hours in mission.phases
    ]
    return np.tile(np.concatenate(of_day), mission.days) / (
        np.sum(np.concatenate(of_day)) * mission.days
    )


@dataclass(frozen=True)
class System:
    """Stages in series. A stage is up while any of its equipments is."""

    stages: tuple[tuple[Equipment, ...], ...]
    mission: Mission
    flights: tuple[int, ...]  # the phase types in which parts can fail

    @property
    def kits(self):
        return [kit for stage in self.stages for kit in stage]

    def _chance(self, field):
        def stage_down(stage):
            return math.prod(1 - getattr(course(kit, self.mission), field) for kit in stage)

        return math.prod(1 - stage_down(stage) for stage in self.stages)

    def ava(self):
        return float(weights(self.mission) @ self._chance("up"))

    def avmup(self):
        """Unless repair is at once, a flight counts as down from its first outage."""
        assert self.mission.at_once or len(self.kits) == len(self.stages)
        chances = self._chance("up" if self.mission.at_once else "up_since_phase_began")
        return float(weights(self.mission, self.flights) @ chances)

    def reliability(self):
        assert len(self.kits) == len(self.stages)
        return float(self._chance("never_down"))
