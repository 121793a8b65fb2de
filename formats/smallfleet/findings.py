"""What the reports of `run` and `spares` both state about a fleet's availability."""

from collections.abc import Iterator

from ...engines.smallfleet.model import Method, Model, units_needed
from ...engines.smallfleet.results import Availability
from ..report import Table
from ..wording import number

# How far two methods may differ, in any A(k), before a run says so.
MATERIAL_EARLY_STOP = 0.005
MATERIAL_PASSES = 0.02

LABELS = {
    "hours": "Operating hours a day",
    "at_least": "Chance of at least so many",
    "first_pass": "Without interaction",
    "infinite_population": "As if the fleet were infinite",
    "mtbf_hours": "MTBF (hours)",
    "repair_days": "Repair (days)",
}


def measure(fleet: int) -> str:
    return f"Probability of at least {units_needed(fleet)} of {fleet} units up"


def enough_up(found: Availability) -> str:
    units = f"{units_needed(found.fleet)} of {found.fleet} units"
    return f"at least {units} are up with probability {number(found.enough_up)}"


def units_table(found: Availability) -> Table:
    columns = zip(found.at_least, found.first_pass, found.infinite_at_least, strict=True)
    rows = (
        {"units_up": k, "at_least": chance, "first_pass": first, "infinite_population": infinite}
        for k, (chance, first, infinite) in enumerate(columns)
    )
    return Table("Units up", rows)


def method_notes(model: Model, found: Availability) -> Iterator[str]:
    """Where the choice of method matters to this answer."""
    if found.method is Method.FIRST_PASS:
        return
    converged = Method.converged(len(model.parts))
    if found.method in (Method.EARLY_STOP, converged) and (
        gap := _gap(found, Method.EARLY_STOP, converged, MATERIAL_EARLY_STOP)
    ):
        event, early, late = gap
        yield (
            f"the paper's stopping rule (--early-stop) gives {early:.3f} for {event}; "
            f"run to convergence, as by default, the interaction gives {late:.3f}"
        )
    if Method.BALANCE not in (found.method, converged) and (
        gap := _gap(found, converged, Method.BALANCE, MATERIAL_PASSES)
    ):
        event, passes, balance = gap
        yield (
            f"the paper's passes give {passes:.3f} for {event}, where --corrected gives "
            f"{balance:.3f}: they miss part of the wear that a grounded unit is spared"
        )


def _gap(
    found: Availability, one: Method, other: Method, material: float
) -> tuple[str, float, float] | None:
    """An A(k) on which two methods differ: the one that goals apply to, or else the worst."""
    if other not in found.by_method:
        return None
    pairs = list(zip(found.by_method[one], found.by_method[other], strict=True))
    gaps = [abs(first - second) for first, second in pairs]
    for k in (units_needed(found.fleet), gaps.index(max(gaps))):
        if gaps[k] > material:
            return f"at least {k} of {found.fleet} units up", *pairs[k]
    return None
