"""TIGER's entry in the table of programs."""

from ...engines.monitor import Monitor
from ...engines.tiger.model import Options
from ...engines.tiger.results import Result
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import Job, read
from .report import RunReport


def _run(job: Job, options: Options, monitor: Monitor) -> Result:
    from ...engines.tiger.run import simulate

    return simulate(job.model, options, monitor)


PROGRAM = Program(
    name="tiger",
    title="the TIGER mission simulator",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=RunReport,
)
