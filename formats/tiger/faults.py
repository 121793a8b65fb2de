"""Says where a fault of the original has changed a run."""

from collections.abc import Iterable, Iterator

from ...engines.tiger.kernel import records
from ...engines.tiger.model import Model
from ...engines.tiger.results import Result
from ...engines.tiger.stock.rules import Allowance
from .reader import Job
from .switches import DISABLED

RIMAIR_FAULT = "RIMAIR leaves out the repair pipeline"


def run_faults(job: Job, result: Result) -> Iterator[str]:
    model = job.model
    yield from stocking_faults(model, result.allowance)
    runs = [timeline.statistics for timeline in result.timelines]
    if any(of.sums[0, of.places.types[:, records.STOCKOUTS]].any() for of in runs):
        yield "a part with no spare waits for its own unit, which then also becomes a spare"
    kinds = [kind for timeline in model.timelines for kind in model.types_in(timeline)]
    if any(kind.bcm_rate > 0.5 for kind in kinds):
        yield "a BCM rate above 0.5 sends too few units off ship"
    if any(kind.admin_hours for kind in kinds):
        yield "the administrative delay W is not applied"
    if model.mttr_multiplier != 1 and any(kind.swap_hours_by_phase for kind in kinds):
        yield "XT is not applied to a variable MTTR"
    for timeline, of in zip(result.timelines, runs, strict=True):
        if of.missions < timeline.stopping.most_missions:
            yield "the listing omits the statistics of a run that stops before NMAX"
        elif of.missions > timeline.stopping.first_check:
            yield "the listing's AVMUP divides the downtime by NOPT, not by the missions run"
    if silent := sorted(job.switches & DISABLED):
        yield f"KS {', '.join(map(str, silent))} print nothing"


def stocking_faults(model: Model, allowance: Allowance) -> Iterator[str]:
    if allowance.policy == "rimair":
        yield RIMAIR_FAULT
        if model.stocking.essentiality != 1:
            yield "RIMAIR takes ESS as 1"


def fault_note(faults: Iterable[str]) -> list[str]:
    """All of them in one line."""
    text = "; ".join(dict.fromkeys(faults))
    return [f"as in the original, {text} (see --corrected)"] if text else []
