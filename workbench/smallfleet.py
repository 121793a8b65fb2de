"""The small-fleet model's verbs."""

from dataclasses import replace

from ..engines.errors import ModelError
from ..engines.monitor import Monitor
from ..engines.smallfleet.model import Options, SparesOptions
from ..engines.smallfleet.results import Response
from ..formats.deck import Deck
from ..formats.report import Report
from ..formats.smallfleet.deck_format import FORMAT
from ..formats.smallfleet.report import FleetReport
from ..formats.smallfleet.spares_report import SparesReport
from .programs import verb


def run(deck: Deck, options: Options, monitor: Monitor) -> Report:
    from ..engines.smallfleet.solve import solve  # imports scipy, which reading does not need

    model = FORMAT.model_of(deck)
    result = solve(model, options, monitor)

    def response() -> Response:
        around = replace(options, hours=result.availability.hours, goal=None, step=None)
        found = result.response or solve(model, replace(around, surface=True)).response
        assert found is not None
        return found

    return FleetReport(model, result, response)


def hours(deck: Deck, options: Options, monitor: Monitor) -> Report:
    if options.goal is None:
        raise ModelError("give --goal, the availability that the hours must allow")
    return run(deck, options, monitor)


def surface(deck: Deck, options: Options, monitor: Monitor) -> Report:
    return run(deck, replace(options, surface=True), monitor)


def spares(deck: Deck, options: SparesOptions, monitor: Monitor) -> Report:
    from ..engines.smallfleet.solve import choose_spares

    model = FORMAT.model_of(deck)
    return SparesReport(deck, model, choose_spares(model, options, monitor))


VERBS = {act.__name__: verb(Options, act) for act in (run, hours, surface)}
VERBS["spares"] = verb(SparesOptions, spares)
