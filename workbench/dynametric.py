"""Dyna-METRIC's verbs. Each imports its engine when called, since reading a deck needs none."""

from dataclasses import dataclass

from ..engines.dynametric.model import Options
from ..engines.errors import ModelError
from ..engines.monitor import Monitor
from ..engines.trials import Cluster
from ..formats.deck import Deck
from ..formats.dynametric.deck_format import FORMAT
from ..formats.report import Report
from .options import Target
from .programs import cluster_verb, verb

_LEAST_LIKELY_GOAL = 0.5  # anyone who asks for a lower availability may mean the NFMC fraction


@dataclass(frozen=True, kw_only=True)
class SparesOptions(Target):
    goal_nfmc: float | None = None  # 1 less the goal
    trials: int | None = None  # that confirm the answer
    seed: int | None = None
    jobs: int | None = None
    corrected: bool = False

    def __post_init__(self) -> None:
        if [self.budget, self.goal, self.goal_nfmc].count(None) != 2:
            raise ModelError("give one of --budget, --goal and --goal-nfmc")
        Target(budget=self.budget, goal=self.goal if self.goal_nfmc is None else self.goal_nfmc)


def run(deck: Deck, options: Options, monitor: Monitor, cluster: Cluster | None) -> Report:
    from ..engines.dynametric.run import simulate
    from ..formats.dynametric.report import RunReport

    model = FORMAT.model_of(deck)
    return RunReport(model, simulate(model, options, monitor, cluster))


def spares(deck: Deck, options: SparesOptions, monitor: Monitor) -> Report:
    from ..engines.dynametric.stock.spares import complement, find_spares
    from ..formats.dynametric.spares_report import SparesReport

    goal = options.goal_nfmc if options.goal is None else complement(options.goal)
    if options.goal is not None and options.goal < _LEAST_LIKELY_GOAL:
        monitor.note(
            f"--goal is an availability, so {options.goal:g} lets {goal:g} of the aircraft be "
            f"NFMC; to hold the NFMC fraction to {options.goal:g}, give --goal-nfmc"
        )
    flying = Options(
        trials=options.trials, seed=options.seed, jobs=options.jobs, corrected=options.corrected
    )
    found = find_spares(FORMAT.model_of(deck), goal, flying, monitor, budget=options.budget)
    return SparesReport(deck, found)


VERBS = {"run": cluster_verb(Options, run), "spares": verb(SparesOptions, spares)}
