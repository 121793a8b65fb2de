"""Measures, by simulation, how each type's stock bears on the blocks of parts that it serves.

A block is a largest piece of the group tree that holds only one type. Its downtime depends on that
type's stock alone, so one run measures a level of every type at once. Being simulated, the result
has all that a mission has: pipelines that fill, failures that pile up, operate rules and delays.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...arrays import Floats
from ...monitor import Monitor
from ..kernel.records import STOCKOUTS
from ..model import Model, Options
from ..simulator import Simulator
from ..structure import MIXED, Structure

_MOST_REFINEMENTS = 16
_MOST_LEVELS = 1000  # to choose among, for one type
_NEGLIGIBLE = 1e-4  # as a share of the flight hours
_LEAST_UP = 1e-9


@dataclass(frozen=True)
class Response:
    """Of one type."""

    blocks: list[int]  # nodes
    levels: Floats  # from none to ample
    up: Floats  # by block and level: its share of the flight hours up


class Survey:
    def __init__(
        self, model: Model, options: Options, missions: int, key: int, monitor: Monitor
    ) -> None:
        timeline = model.timelines[0]
        self._simulator = Simulator(
            replace(model, traced=False), timeline, options, monitor, surveying=True
        )
        self._missions, self._key, self._monitor = missions, key, monitor
        self._flight_hours = timeline.days * sum(hours for _, hours in model.flights(timeline))
        self.structure = self._simulator.structure
        self.missions_flown = 0
        self._blocks = _blocks_by_type(self.structure, len(model.types))
        self._down: list[dict[int, Floats]] = [{} for _ in model.types]  # by type and level
        self._climb()
        self._refine()
        self.responses = [self._response(kind) for kind in range(len(model.types))]

    def _climb(self) -> None:
        """Raise each type's stock, by ever longer steps, until it never runs out."""
        levels = np.zeros(len(self._blocks), int)
        while (ran_out := self._measure(levels.tolist())).any():
            levels += ran_out * np.maximum(levels // 2, 1)

    def _refine(self) -> None:
        """Fill in the levels that were stepped over, where they make most difference."""
        for _ in range(_MOST_REFINEMENTS):
            levels = [_widest_gap(down) for down in self._down]
            if all(level in down for level, down in zip(levels, self._down, strict=True)):
                return
            self._measure(levels)

    def _measure(self, levels: list[int]) -> Floats:
        """Record each type's downtime at its level, and say which types ran out."""
        simulator, missions = self._simulator, self._missions
        simulator.check_size(missions)
        hours, sums = np.zeros(len(self.structure.nodes)), np.zeros(())

        def progress(done: int) -> None:
            self._monitor.progress("surveying", done, missions)

        for block in simulator.fly(levels, self._key, range(missions), progress):
            hours, sums = hours + block.nodes_flown_down, sums + block.sums
        self.missions_flown += missions
        shares = hours / (missions * self._flight_hours or 1.0)
        for down, blocks, level in zip(self._down, self._blocks, levels, strict=True):
            down.setdefault(level, shares[blocks])
        places = simulator.statistics(missions, sums).places
        ran_out: Floats = sums[0, places.types[:, STOCKOUTS]] > 0
        return ran_out

    def _response(self, kind: int) -> Response:
        measured, blocks = sorted(self._down[kind]), self._blocks[kind]
        levels = np.unique(
            np.linspace(0, measured[-1], min(measured[-1] + 1, _MOST_LEVELS)).round()
        )
        down = np.array([self._down[kind][level] for level in measured])
        up = np.array([np.interp(levels, measured, 1 - of_block) for of_block in down.T])
        return Response(blocks, levels, np.clip(up.reshape(-1, len(levels)), _LEAST_UP, 1.0))


def _blocks_by_type(structure: Structure, types: int) -> list[list[int]]:
    sole_types = structure.sole_types
    tops = set(structure.roots)
    for node, (_, members) in enumerate(structure.groups, len(sole_types) - len(structure.groups)):
        if sole_types[node] == MIXED:
            tops.update(members)
    blocks: list[list[int]] = [[] for _ in range(types)]
    for node in sorted(tops):
        if sole_types[node] != MIXED:
            blocks[sole_types[node]].append(node)
    return blocks


def _widest_gap(down: dict[int, Floats]) -> int:
    """The level most worth measuring next; or, if none is, the highest measured."""
    gaps = [
        (np.sqrt(change) * (high - low), (low + high) // 2)
        for low, high in pairwise(sorted(down))
        if high - low > 1 and (change := float(np.sum(down[low] - down[high]))) > _NEGLIGIBLE
    ]
    return max(gaps)[1] if gaps else max(down)
