"""Dyna-METRIC's entry in the table of programs."""

from ...engines.dynametric.model import Model, Options
from ...engines.dynametric.results import Result
from ...engines.monitor import Monitor
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import read
from .report import RunReport


def _run(model: Model, options: Options, monitor: Monitor) -> Result:
    from ...engines.dynametric.run import simulate

    return simulate(model, options, monitor)


PROGRAM = Program(
    name="dyna-metric",
    title="the Dyna-METRIC Version 5 simulation",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=RunReport,
)
