"""One timeline made ready for the kernel, and flown in blocks of missions."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Index, Records
from ..compiled import prepare
from ..errors import enforce_limit
from ..monitor import Monitor
from ..trials import Cluster, Errand, run_errands
from . import structure, timetable
from .kernel import records
from .kernel.missions import fly_missions
from .kernel.records import Tree, World, figure_ends, figure_views
from .model import NEVER, Model, Options, Timeline
from .repair import off_ship_chance, swap_hours
from .results import Statistics, figure_places

MAX_FAILURES_A_MISSION = 10_000_000
MAX_FAILURES = 2_000_000_000
MAX_PHASES_AND_PARTS = 50_000_000_000

_WHOLE_NUMBERS = 2.0**53  # that a float holds exactly

Stock = Sequence[int] | None  # None when unlimited


class Block(NamedTuple):
    sums: Floats
    flown_down: Floats  # by mission
    nodes_flown_down: Floats  # by node, when surveying
    trace: Records


class Simulator:
    """With `surveying`, every node's downtime is measured, and each type has nodes of its own."""

    def __init__(
        self,
        model: Model,
        timeline: Timeline,
        options: Options,
        monitor: Monitor,
        surveying: bool = False,
    ) -> None:
        self.model, self.timeline, self.options = model, timeline, options
        aircraft = structure.aircraft_of(model) if options.stagger else []
        offsets = timetable.offsets_for(options.stagger or (), len(aircraft))
        self.aircraft = tuple(zip((each[0].name for each in aircraft), offsets, strict=True))
        self.structure = structure.lay_out(model, aircraft, by_type=surveying)
        self.timetable = timetable.lay_out(
            model, timeline, self.structure, aircraft, offsets, options.repair_at_once
        )
        self.failures = timeline.days * float(self.timetable.daily_failures.sum())
        enforce_limit("expected failures in one mission", self.failures, MAX_FAILURES_A_MISSION)
        self._upkeep: int = self.timetable.phases.size + len(self.structure.nodes)
        self._figure_ends = figure_ends(1 + len(aircraft), len(model.parts), len(model.types))
        self._places, self._partners = figure_places(self._figure_ends)
        self._leaves = 1 << (len(model.parts) - 1).bit_length()
        self._swap_hours = swap_hours(model, options.corrected)
        self._mission = self._mission_record(surveying)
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
        self,
        stock: Stock,
        key: int,
        missions: range,
        progress: Callable[[int], None],
        cluster: Cluster | None = None,
    ) -> Iterator[Block]:
        errand = Errand(partial(self._ready_to_fly, stock, key), missions, self.events)
        blocks = run_errands([errand], self.options.jobs, cluster, lambda _, end: progress(end))
        return (block for _, block in blocks)

    def _ready_to_fly(self, stock: Stock, key: int) -> Callable[[int, int], Block]:
        self.load_kernel()
        return partial(self.fly_block, stock, key)

    def load_kernel(self) -> None:
        if not getattr(fly_missions, "signatures", None):
            prepare(fly_missions, self.arguments(None, 0, 0, 0), self._monitor)

    def fly_block(self, stock: Stock, key: int, first: int, count: int) -> Block:
        """It depends on nothing but its arguments and what the simulator was made from."""
        arguments = self.arguments(stock, key, first, count)
        fly_missions(*arguments)
        world, *_, sums, flown_down = arguments
        trace = world.trace[: world.mission["trace_size"][0]]
        return Block(sums, flown_down, world.tree.nodes["flown_down"], trace)

    def statistics(self, missions: int, sums: Floats) -> Statistics:
        layout = self._places, self._partners
        return Statistics(
            self.model, self.timeline, self.options.corrected, missions, sums, *layout
        )

    def arguments(self, stock: Stock, key: int, first: int, count: int) -> tuple[Any, ...]:
        """For the kernel. Each block gets its own copy of whatever the kernel changes."""
        layout, table, parts = self.structure, self.timetable, len(self._parts)
        mission, types = self._mission.copy(), self._types.copy()
        mission["unlimited_spares"] = stock is None
        types["stock"] = 0 if stock is None else stock
        figures = np.zeros(len(self._partners))
        trace_size = 4 * _surely_above(self.failures * count) + (len(table.segments) + 1) * count
        lists = (np.zeros(len(layout.edges) + 1, Index) for _ in range(3))
        world = World(
            mission=mission,
            segments=table.segments,
            guide=table.guide,
            phases=table.phases,
            clocks=np.zeros(table.phases.shape[1], records.CLOCK),
            shifts=table.shifts,
            fatal=layout.fatal,
            limits=layout.limits,
            watches=layout.watches,
            swap_hours=self._swap_hours,
            types=types,
            parts=self._parts.copy(),
            tree=Tree(layout.nodes.copy(), layout.edges.copy(), *lists),
            tournament=np.full(2 * self._leaves, math.inf),
            agenda=np.empty(parts + _surely_above(self.failures), records.APPOINTMENT),
            deferred=np.zeros(parts, Index),
            streams=np.zeros(2 * parts, np.uint64),
            figures=figure_views(figures, self._figure_ends),
            trace=np.empty(trace_size if self.model.traced else 0, records.TRACE),
        )
        sums = np.zeros((3, len(figures)))
        return world, key, first, figures, self._partners, sums, np.zeros(count)

    def _mission_record(self, surveying: bool) -> Records:
        model, options, end = self.model, self.options, self.timetable.segments["end"][-1]
        mission = np.zeros(1, records.MISSION)
        mission["shipboard_repair_share"] = model.shipboard_repair_share
        mission["allowed_downtime"] = model.allowed_downtime
        mission["days"], mission["day_hours"] = self.timeline.days, end / self.timeline.days
        mission["end"], mission["leaves"] = end, self._leaves
        mission["ticks_an_hour"] = _WHOLE_NUMBERS / 4 / self._leaves / end
        mission["guides_an_hour"] = (len(self.timetable.guide) - 1) / end
        mission["corrected"], mission["repair_at_once"] = options.corrected, options.repair_at_once
        every_event_counts = bool(self.aircraft) or model.traced or surveying
        mission["shortcut"] = options.repair_at_once and not every_event_counts
        return mission

    def _type_records(self) -> Records:
        kinds, corrected = self.model.types_in(self.timeline), self.options.corrected
        types = np.zeros(len(kinds), records.TYPE)
        types["off_ship_chance"] = [off_ship_chance(kind, corrected) for kind in kinds]
        types["order_ship_hours"] = [kind.order_ship_hours for kind in kinds]
        types["shop_hours"] = [kind.shop_hours for kind in kinds]
        if corrected:
            types["admin_hours"] = [kind.admin_hours for kind in kinds]
            if self.timeline.wartime:
                types["admin_hours"] = NEVER
        in_mission = self._swap_hours[self.timeline.phase_types]
        types["swap_varies"] = (in_mission != in_mission[0]).any(axis=0)
        return types

    def _part_records(self) -> Records:
        parts = np.zeros(len(self.model.parts), records.PART)
        parts["kind"] = list(self.model.parts.values())
        parts["clock"] = self.timetable.clock_of_part
        starts = self.structure.watch_starts
        parts["first_watch"], parts["last_watch"] = starts[:-1], starts[1:]
        parts["stream_name"] = _stream_names(self.model)
        parts["mean_life"] = 1 / np.maximum(self.timetable.daily_failures, 1e-300)
        return parts


def _stream_names(model: Model) -> list[int]:
    """A part's type and its place among that type's parts, which other changes leave alone."""
    places = [itertools.count() for _ in model.types]
    return [(kind << 32) + next(places[kind]) for kind in model.parts.values()]


def _surely_above(poisson_mean: float) -> int:
    return int(poisson_mean + 10 * math.sqrt(poisson_mean)) + 100
