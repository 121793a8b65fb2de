"""The float program's verb."""

from ..engines.amcfloat.model import Options
from ..engines.monitor import Monitor
from ..formats.amcfloat.deck_format import FORMAT
from ..formats.amcfloat.report import FloatReport
from ..formats.deck import Deck
from ..formats.report import Report
from .programs import verb


def run(deck: Deck, options: Options, monitor: Monitor) -> Report:
    from ..engines.amcfloat.solve import solve  # imports scipy, which reading does not need

    model = FORMAT.model_of(deck)
    return FloatReport(model, solve(model, options))


VERBS = {"run": verb(Options, run)}
