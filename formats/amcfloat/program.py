"""The float program's entry in the table of programs."""

from ...engines.amcfloat.model import Model, Options
from ...engines.amcfloat.results import Result
from ...engines.monitor import Monitor
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import read
from .report import FloatReport


def _run(model: Model, options: Options, monitor: Monitor) -> Result:
    from ...engines.amcfloat.solve import solve  # imports scipy, which reading does not need

    return solve(model, options)


PROGRAM = Program(
    name="amc-float",
    title="AMC operational readiness float",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=FloatReport,
)
