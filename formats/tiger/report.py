"""The report of `tiger run`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ...engines.tiger.kernel import records
from ...engines.tiger.results import Result, Statistics, TimelineResult
from ..cards.listing import Listing
from ..pages.charts import Bars, BlockDiagram
from ..report import Figure, Record, Report, Table
from ..wording import counted, percent
from . import echo, findings
from .diagram import Names, block_diagrams
from .events import print_events
from .faults import run_notes
from .labels import LABELS
from .reader import Job
from .switches import DISABLED

_MOST_BARS = 20
_TITLES = {
    "types": "Each type of part",
    "system": "The system",
    "subsystems": "Each staggered subsystem",
    "parts": "Each installed part",
}


@dataclass(frozen=True)
class RunReport(Report):
    job: Job
    result: Result
    names: Names = field(default_factory=dict)

    labels = LABELS

    def listing(self) -> Listing:
        listing, job, allowance = Listing(), self.job, self.result.allowance
        stock = echo.spares_by_echelon(job, allowance)
        for index, timeline in enumerate(self.result.timelines):
            its_cards = job.stack.timelines[index]
            echo.print_scenario(listing, job, its_cards, timeline.stopping, self.result.seed)
            if index == 0:
                echo.print_equipment(listing, job)
                echo.print_spares(listing, job, allowance)
                echo.print_configurations(listing, job)
                echo.print_given_cost(listing, job, allowance, self.result.options.corrected)
            echo.print_wartime(listing, job, index)
            self._print_missions(listing, timeline)
            if job.stack.output["spares"]:
                findings.print_failures(listing, timeline.statistics)
                findings.print_spares_used(listing, timeline.statistics, stock)
            if job.stack.output["critical"]:
                findings.print_unavailability(listing, timeline.statistics, its_cards.run)
                findings.print_unreliability(listing, timeline.statistics, its_cards.run)
            if timeline.aircraft:
                findings.print_aircraft(listing, timeline)
        return listing

    def _print_missions(self, listing: Listing, timeline: TimelineResult) -> None:
        corrected = self.result.options.corrected
        switches = self.job.switches if corrected else self.job.switches - DISABLED
        for checkpoint in timeline.checkpoints:
            print_events(listing, self.job.model, switches, checkpoint.trace, timeline.phases)
            findings.print_checkpoint(listing, checkpoint, timeline.stopping)

    def data(self) -> Record:
        result = self.result
        return {
            "program": "tiger",
            "title": self.job.model.title,
            "seed": result.seed,
            "corrected": result.options.corrected,
            "repair_at_once": result.options.repair_at_once,
            "policy": result.allowance.policy,
            "stock": result.allowance.levels,
            "cost": result.allowance.cost,
            "timelines": [
                _system(timeline) | _breakdowns(timeline) for timeline in result.timelines
            ],
        }

    def rows(self) -> Sequence[Record]:
        rows = []
        for number, timeline in enumerate(self.result.timelines, 1):
            rows.append({"timeline": number, "scope": "system", **_system(timeline)})
            for scope, members in _breakdowns(timeline).items():
                rows += [{"timeline": number, "scope": scope[:-1], **each} for each in members]
        return rows

    def conclusion(self) -> str:
        of = self.result.timelines[0].statistics
        return (
            f"The system is up {percent(of.flight_availability())} of the time that it is needed.\n"
            f"Of {counted(of.missions, 'simulated mission')}, {percent(of.reliability)} "
            "ended with no outage longer than is allowed."
        )

    def figures(self) -> Sequence[Figure]:
        of, allowance = self.result.timelines[0].statistics, self.result.allowance
        return [
            Figure("missions", of.missions),
            Figure("ava", of.availability(), "higher"),
            Figure("avmup", of.flight_availability(), "higher", main=True),
            Figure("reliability", of.reliability, "higher"),
            Figure("cost", allowance.cost, "lower"),
            Figure("stock", allowance.levels),
        ]

    def tables(self) -> Mapping[str, Table]:
        def by_timeline(scope: str) -> Iterator[Record]:
            for number, timeline in enumerate(self.result.timelines, 1):
                rows = [_system(timeline)] if scope == "system" else _breakdowns(timeline)[scope]
                yield from ({"timeline": number, **row} for row in rows)

        return {
            scope: Table(title, by_timeline(scope), ranked_by="unavailability")
            for scope, title in _TITLES.items()
        }

    def notes(self) -> Sequence[str]:
        return run_notes(self.job, self.result)

    def diagrams(self) -> Sequence[BlockDiagram]:
        parts = _parts(self.result.timelines[0].statistics)
        downtime = sum(part["unavailability"].value for part in parts) or 1.0
        shares = {part["part"]: part["unavailability"].value / downtime for part in parts}
        return block_diagrams(self.job.model, shares, self.names)

    def charts(self) -> Sequence[Bars]:
        parts = _parts(self.result.timelines[0].statistics)
        worst = sorted(parts, key=lambda part: -part["unavailability"].value)[:_MOST_BARS]
        critical = Bars(
            "Critical equipment: the parts that cause most downtime",
            "Unavailability charged to the part, with its 95% interval",
            [f"{part['name']} ({part['part']})" for part in worst],
            [part["unavailability"].value for part in worst],
            [part["unavailability"].half_width for part in worst],
        )
        return [critical]


def _system(timeline: TimelineResult) -> dict[str, Any]:
    of = timeline.statistics
    return {
        "missions": of.missions,
        "mission_hours": of.timeline.hours,
        "ava": of.availability(),
        "avmup": of.flight_availability(),
        "instant_availability": of.instant_availability,
        "readiness": of.readiness,
        "reliability": of.reliability,
        "reliability_lower_limit": of.reliability_lower_limit,
        "meets_requirement": timeline.checkpoints[-1].meets_requirement,
        "mtbmf": of.mean_time_between_aborts,
        "mean_up_time": of.mean_up_time,
        "mean_down_time": of.mean_down_time,
        "hours_flown_down": of.hours_flown_down(),
    }


def _breakdowns(timeline: TimelineResult) -> dict[str, list[dict[str, Any]]]:
    of = timeline.statistics
    subsystems = [
        {
            "name": name,
            "offset_hours": offset,
            "ava": of.availability(clock),
            "avmup": of.flight_availability(clock),
        }
        for clock, (name, offset) in enumerate(timeline.aircraft, 1)
    ]
    return {"subsystems": subsystems, "types": _types(of), "parts": _parts(of)}


def _types(of: Statistics) -> list[dict[str, Any]]:
    return [
        {
            "type": index + 1,
            "name": of.model.types[index].name,
            "spares_used": of.mean(places[records.SPARES_USED]),
            "stockouts": of.mean(places[records.STOCKOUTS]),
            **_downtime(of, places[records.TYPE_DOWNTIME]),
        }
        for index, places in enumerate(of.places.types)
    ]


def _parts(of: Statistics) -> list[dict[str, Any]]:
    return [
        {
            "part": number,
            "type": kind + 1,
            "name": of.model.types[kind].name,
            "failures": of.mean(places[records.FAILURES]),
            **_downtime(of, places[records.DOWNTIME_SHARE]),
            "unreliability": of.mean(places[records.ABORT_SHARE]),
            "percent_of_mission_failures": of.ratio(places[records.ABORT_SHARE]).scaled(100),
        }
        for (number, kind), places in zip(of.model.parts.items(), of.places.parts, strict=True)
    ]


def _downtime(of: Statistics, place: int) -> dict[str, Any]:
    return {
        "unavailability": of.mean(place).scaled(1 / of.timeline.hours),
        "percent_of_unavailability": of.ratio(place).scaled(100),
    }
