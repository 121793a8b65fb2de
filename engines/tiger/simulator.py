"""One timeline made ready for the kernel, and flown in blocks of missions."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Index, Records
from ..compiled import prepare
from ..errors import enforce_limit
from ..monitor import Monitor
from ..trials import run_blocks
from . import structure, timetable
from .kernel import records
from .kernel.missions import fly_missions
from .kernel.records import Tree, World, figure_views
from .model import Model, Options, Timeline
from .repair import off_ship_chance, swap_hours
from .results import Statistics, figure_places

MAX_FAILURES_A_MISSION = 10_000_000
MAX_FAILURES = 2_000_000_000
MAX_PHASES_AND_PARTS = 50_000_000_000

Stock = Sequence[int] | None  # None when unlimited


class Block(NamedTuple):
    sums: Floats
    flown_down: Floats  # by mission
    trace: Records


class Simulator:
    def __init__(self, model: Model, timeline: Timeline, options: Options, monitor: Monitor):
        self.model, self.timeline, self.options = model, timeline, options
        aircraft = structure.aircraft_of(model) if options.stagger else []
        offsets = timetable.offsets_for(options.stagger or (), len(aircraft))
        self.aircraft = tuple(zip((each[0].name for each in aircraft), offsets, strict=True))
        self._structure = structure.lay_out(model, aircraft)
        self.timetable = timetable.lay_out(model, timeline, self._structure, aircraft, offsets)
        self.failures = self.timetable.expected_failures
        enforce_limit("expected failures in one mission", self.failures, MAX_FAILURES_A_MISSION)
        self._upkeep: int = self.timetable.phases.size + len(self._structure.nodes)
        self._places, self._partners = figure_places(model, len(aircraft))
        self._swap_hours = swap_hours(model, options.corrected)
        self._types, self._parts = self._type_records(), self._part_records()
        self._monitor = monitor

    @property
    def events(self) -> float:
        """The rough cost of a mission."""
        return 3 * self.failures + self._upkeep / 2

    @property
    def most_missions(self) -> int:
        by_failures = MAX_FAILURES / max(self.failures, 1.0)
        return int(min(by_failures, MAX_PHASES_AND_PARTS / self._upkeep))

    def check_size(self, missions: int) -> None:
        enforce_limit("expected failures in all missions", self.failures * missions, MAX_FAILURES)
        upkeep = self._upkeep * missions
        enforce_limit("phases and parts in all missions", upkeep, MAX_PHASES_AND_PARTS)

    def fly(
        self, stock: Stock, key: int, missions: range, progress: Callable[[int], None]
    ) -> Iterator[Block]:
        self.load_kernel()
        block = partial(self.fly_block, stock, key)
        return run_blocks(block, missions, self.events, self.options.jobs, progress)

    def load_kernel(self) -> None:
        prepare(fly_missions, self.arguments(None, 0, 0, 0), self._monitor)

    def fly_block(self, stock: Stock, key: int, first: int, count: int) -> Block:
        arguments = self.arguments(stock, key, first, count)
        fly_missions(*arguments)
        world, *_, sums, flown_down = arguments
        return Block(sums, flown_down, world.trace[: world.mission["trace_size"][0]])

    def statistics(self, missions: int, sums: Floats) -> Statistics:
        return Statistics(self.model, self.timeline, missions, sums, self._places, self._partners)

    def arguments(self, stock: Stock, key: int, first: int, count: int) -> tuple[Any, ...]:
        """For the kernel. Each block gets its own copy of whatever the kernel changes."""
        layout, table, parts = self._structure, self.timetable, len(self._parts)
        types = self._types.copy()
        types["stock"] = 0 if stock is None else stock
        figures = np.zeros(len(self._partners))
        trace_size = 4 * _surely_above(self.failures * count) + (len(table.segments) + 1) * count
        lists = (np.zeros(len(layout.edges) + 1, Index) for _ in range(3))
        world = World(
            mission=self._mission_record(unlimited_spares=stock is None),
            segments=table.segments,
            phases=table.phases,
            clocks=np.zeros(table.phases.shape[1], records.CLOCK),
            picks=table.picks,
            limits=layout.limits,
            watches=layout.watches,
            swap_hours=self._swap_hours,
            types=types,
            parts=self._parts.copy(),
            tree=Tree(layout.nodes.copy(), layout.edges.copy(), *lists),
            agenda=np.empty(parts + _surely_above(self.failures), records.APPOINTMENT),
            deferred=np.zeros(parts, Index),
            streams=np.zeros(parts + 1, np.uint64),
            figures=figure_views(figures, parts, len(types)),
            trace=np.empty(trace_size if self.model.traced else 0, records.TRACE),
        )
        sums = np.zeros((3, len(figures)))
        return world, key, first, figures, self._partners, sums, np.zeros(count)

    def _mission_record(self, unlimited_spares: bool) -> Records:
        mission = np.zeros(1, records.MISSION)
        mission["shipboard_repair_share"] = self.model.shipboard_repair_share
        mission["allowed_downtime"] = self.model.allowed_downtime
        mission["corrected"] = self.options.corrected
        mission["repair_at_once"] = self.options.repair_at_once
        mission["unlimited_spares"] = unlimited_spares
        mission["root"] = records.NONE
        return mission

    def _type_records(self) -> Records:
        kinds, corrected = self.model.types_in(self.timeline), self.options.corrected
        types = np.zeros(len(kinds), records.TYPE)
        types["off_ship_chance"] = [off_ship_chance(kind, corrected) for kind in kinds]
        types["order_ship_hours"] = [kind.order_ship_hours for kind in kinds]
        types["admin_hours"] = [kind.admin_hours if corrected else 0 for kind in kinds]
        types["shop_hours"] = [kind.shop_hours for kind in kinds]
        return types

    def _part_records(self) -> Records:
        parts = np.zeros(len(self.model.parts), records.PART)
        parts["kind"] = list(self.model.parts.values())
        parts["clock"] = self.timetable.clock_of_part
        starts = self._structure.watch_starts
        parts["first_watch"], parts["last_watch"] = starts[:-1], starts[1:]
        return parts


def _surely_above(poisson_mean: float) -> int:
    return int(poisson_mean + 10 * math.sqrt(poisson_mean)) + 100
