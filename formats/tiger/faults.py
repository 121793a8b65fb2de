"""Says where a fault of the original, or its wait for the end of a phase, has changed a run."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ...engines.tiger.kernel import records
from ...engines.tiger.model import NEVER, Model, Options, PartType, Timeline
from ...engines.tiger.results import Result, Statistics, TimelineResult
from ...engines.tiger.stock.rules import Allowance, demand_for, given, planning_rate
from ...engines.tiger.structure import limited_systems
from ..wording import counted
from .reader import Job
from .switches import DISABLED

RIMAIR_FAULT = "RIMAIR leaves out the repair pipeline"

_MATERIAL_SHARE = 0.1


def run_notes(job: Job, result: Result) -> list[str]:
    options = result.options
    waits = (
        _waiting_note(timeline.statistics, options)
        for timeline in result.timelines
        if not _is_bare_flight(timeline.statistics.timeline, result.allowance)
    )
    notes: list[str] = next(filter(None, waits), [])
    return notes if options.corrected else notes + fault_note(_run_faults(job, result))


def search_notes(
    of: Statistics, options: Options, stock: Sequence[int], faults: Iterable[str] = ()
) -> list[str]:
    """For a list that a search chose, on missions with these faults and any others given."""
    allowance = given(of.model, stock)
    notes = _waiting_note(of, options)
    if free := sum(not kind.cost for kind in of.model.types):
        notes.append(f"spares are free for {counted(free, 'part type')} with no cost on card 2")
    if options.corrected:
        return notes
    return notes + fault_note([*faults, *_mission_faults(of, options, allowance)])


def fault_note(faults: Iterable[str]) -> list[str]:
    """All of them in one line."""
    text = "; ".join(dict.fromkeys(faults))
    return [f"as in the original, {text} (see --corrected)"] if text else []


def _waiting_note(of: Statistics, options: Options) -> list[str]:
    """If the wait for the end of a phase is a material share of an outage or allowance."""
    if options.repair_at_once:
        return []
    model, failing = of.model, _failing_types(of)
    waits = [
        hours
        for phase, hours in model.long_runs(of.timeline)
        if any(model.can_repair(kind, phase) for kind in failing)
    ]
    outages = of.total(records.OUTAGES)
    if not waits or not (outages or of.aborts):
        return []
    outage = of.total(of.places.clocks[0, records.DOWN_HOURS]) / outages if outages else NEVER
    systems = [system for kind in model.phase_types for system in limited_systems(kind)]
    allowances = [model.allowed_downtime, *(system.allowed_downtime for system in systems)]
    if max(waits) / 2 < _MATERIAL_SHARE * min([outage, *filter(None, allowances)]):
        return []
    flags = "--repair-at-once" if options.corrected else "--repair-at-once --corrected"
    return [
        f"no repair starts until the phase of the failure ends, up to {max(waits):,g} hours later,"
        f" as for an aircraft in flight; if repair starts at the failure, use {flags}"
    ]


def _is_bare_flight(timeline: Timeline, allowance: Allowance) -> bool:
    """One phase that card 7 declares a flight, with no spares: the thesis's Table II."""
    no_spares = allowance.levels is not None and not any(allowance.levels)
    return no_spares and timeline.declares_flight_hours and len(timeline.cycle) == 1


def _failing_types(of: Statistics) -> list[PartType]:
    failures = of.sums[0, of.places.parts[:, records.FAILURES]].tolist()
    kinds = of.model.types_in(of.timeline)
    failing = {k for k, count in zip(of.model.parts.values(), failures, strict=True) if count}
    return [kinds[index] for index in sorted(failing)]


def _run_faults(job: Job, result: Result) -> Iterator[str]:
    yield from stocking_faults(job.model, result.allowance)
    for timeline in result.timelines:
        yield from _mission_faults(timeline.statistics, result.options, result.allowance)
        yield from _statistics_faults(timeline)
    if job.stack.output["spares"] and any(kind.swap_hours_by_phase for kind in job.model.types):
        yield "man-hours overlook a variable MTTR"
    if silent := sorted(job.switches & DISABLED):
        yield f"KS {', '.join(map(str, silent))} print nothing"


def _mission_faults(of: Statistics, options: Options, allowance: Allowance) -> Iterator[str]:
    """Those that change what happens in a mission."""
    model, kinds = of.model, _failing_types(of)
    if of.sums[0, of.places.types[:, records.STOCKOUTS]].any():
        yield "a part with no spare waits for its own unit, which then also becomes a spare"
    if allowance.levels is not None:
        if any(kind.bcm_rate > 0.5 for kind in kinds):
            yield "a BCM rate above 0.5 sends too few units off ship"
        if any(kind.admin_hours and kind.bcm_rate for kind in kinds):
            yield "the administrative delay W is not applied"
        if of.timeline.wartime and of.timeline.hours > 1000 and any(k.bcm_rate for k in kinds):
            yield "a few units sent off ship in wartime come back"
    phases, flights = of.timeline.phase_types, model.flights(of.timeline)
    for kind in kinds:
        repairs = [phase for phase in phases if model.can_repair(kind, phase)]
        if repairs and not options.repair_at_once and any(p not in repairs for p, _ in flights):
            yield "a repair that waited for its phase starts at that phase's end"
        if repairs and (mttrs := kind.swap_hours_by_phase):
            if len({mttrs[phase] for phase in repairs} - {NEVER}) > 1:
                yield "a repair keeps the MTTR of the phase in which it was taken up"
            if model.mttr_multiplier != 1:
                yield "XT is not applied to a variable MTTR"


def _statistics_faults(timeline: TimelineResult) -> Iterator[str]:
    of, stopping = timeline.statistics, timeline.stopping
    if of.missions < stopping.most_missions:
        yield "the listing omits the statistics of a run that stops before NMAX"
    elif of.missions > stopping.first_check:
        yield "the listing's AVMUP divides the downtime by NOPT, not by the missions run"
    passed = timeline.checkpoints[-1].meets_requirement
    if passed and not replace(of, corrected=True).passes(stopping):
        yield "the requirement is met on a confidence limit that is too high for so few missions"
    if of.missions == stopping.most_missions and of.abort_time_spread[0] < 0:
        yield "the MTBMF's limit takes the spread of single missions for that of their mean"
    if not of.aborts and stopping.required_reliability < 1:
        yield "with no mission failure the MTBMF is twice the hours flown"


def stocking_faults(model: Model, allowance: Allowance) -> Iterator[str]:
    if allowance.policy == "rimair":
        yield RIMAIR_FAULT
        if model.stocking.essentiality != 1:
            yield "RIMAIR takes ESS as 1"
    if allowance.policy in ("aso", "rimair") and any(
        planning_rate(model, kind, True) != planning_rate(model, kind, False)
        for kind in model.types
    ):
        yield "the stock rules overlook a variable duty cycle"


def no_demand_note(model: Model) -> list[str]:
    """For a stock rule that an option, and not the deck, asks for."""
    unseen = [
        kind
        for kind in model.types
        if planning_rate(model, kind, True) and not demand_for(model, kind, True).removals
    ]
    if not unseen:
        return []
    return [
        f"ASO and RIMAIR see no demand for {len(unseen)} of the {len(model.types)} part types:"
        " they need NPET on card 2, JTIME on card 3 and NOAC on card 7"
    ]
