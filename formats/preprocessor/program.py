"""The preprocessor's entry in the table of programs."""

from ...engines.monitor import Monitor
from ...engines.preprocessor.model import Model, Options
from ...engines.preprocessor.results import Result
from ..programs import Program
from .cards import LAYOUTS, recognise
from .reader import read
from .report import ShopReport


def _run(model: Model, options: Options, monitor: Monitor) -> Result:
    from ...engines.preprocessor.solve import solve  # imports scipy, which reading does not need

    return solve(model, options)


PROGRAM = Program(
    name="preprocessor",
    title="Dyna-METRIC Version 5 preprocessor",
    layouts=LAYOUTS,
    recognise=recognise,
    read=read,
    options=Options,
    run=_run,
    report=ShopReport,
)
