"""The small-fleet model's entry in the table of programs."""

from ...engines.monitor import Monitor
from ...engines.smallfleet.model import Model, Options
from ...engines.smallfleet.results import Result
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import read
from .report import FleetReport


def _run(model: Model, options: Options, monitor: Monitor) -> Result:
    from ...engines.smallfleet.solve import solve  # imports scipy, which reading does not need

    return solve(model, options, monitor)


PROGRAM = Program(
    name="small-fleet",
    title="Cochran-Lewis small-fleet availability",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=FleetReport,
    punched=False,
)
