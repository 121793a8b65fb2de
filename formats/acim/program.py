"""ACIM's entry in the table of programs."""

from ...engines.acim.model import Model, Options
from ...engines.acim.results import Result
from ...engines.monitor import Monitor
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import read
from .report import AcimReport


def _run(model: Model, options: Options, monitor: Monitor) -> Result:
    from ...engines.acim.solve import solve  # imports scipy, which reading does not need

    return solve(model, options, monitor)


PROGRAM = Program(
    name="acim",
    title="Availability Centered Inventory Model",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=AcimReport,
)
