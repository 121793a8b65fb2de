"""Dyna-METRIC's verbs. Each imports its engine when called, since reading a deck needs none."""

from dataclasses import dataclass

from ..engines.dynametric.model import Options
from ..engines.errors import ModelError
from ..engines.monitor import Monitor
from ..engines.trials import Cluster
from ..formats.deck import Deck
from ..formats.dynametric.deck_format import FORMAT
from ..formats.report import Report
from .programs import cluster_verb, verb


@dataclass(frozen=True, kw_only=True)
class SparesOptions:
    goal_nfmc: float | None = None
    trials: int | None = None  # that confirm the answer
    seed: int | None = None
    jobs: int | None = None


def run(deck: Deck, options: Options, monitor: Monitor, cluster: Cluster | None) -> Report:
    from ..engines.dynametric.run import simulate
    from ..formats.dynametric.report import RunReport

    model = FORMAT.model_of(deck)
    return RunReport(model, simulate(model, options, monitor, cluster))


def spares(deck: Deck, options: SparesOptions, monitor: Monitor) -> Report:
    from ..engines.dynametric.stock.spares import find_spares
    from ..formats.dynametric.spares_report import SparesReport

    if options.goal_nfmc is None or not 0 <= options.goal_nfmc <= 1:
        raise ModelError("give --goal-nfmc, from 0 to 1")
    flying = Options(trials=options.trials, seed=options.seed, jobs=options.jobs)
    found = find_spares(FORMAT.model_of(deck), options.goal_nfmc, flying, monitor)
    return SparesReport(deck, found)


VERBS = {"run": cluster_verb(Options, run), "spares": verb(SparesOptions, spares)}
