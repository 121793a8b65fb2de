"""TIGER's verbs. Each imports its engine when called, since reading a deck needs none."""

from collections.abc import Sequence
from dataclasses import dataclass, fields

from ..engines.errors import ModelError
from ..engines.monitor import Monitor
from ..engines.tiger.model import Options
from ..engines.trials import Cluster
from ..formats.deck import Deck
from ..formats.report import Report
from ..formats.tiger.deck_format import FORMAT
from .options import Target
from .programs import cluster_verb, verb


@dataclass(frozen=True, kw_only=True)
class RuleOptions:
    policy: str | None = None  # None for card 1's
    multiplier: float | None = None
    budget: float | None = None
    corrected: bool = False

    def __post_init__(self) -> None:
        if self.policy not in (None, "aso", "rimair"):
            raise ModelError(f"the policy must be aso or rimair, not {self.policy!r}")
        choices = [self.policy == "aso", self.multiplier is not None, self.budget is not None]
        if choices.count(True) > 1:
            raise ModelError("give only one of --policy aso, --lambda and --budget")
        if not all(0 <= (amount or 0) < float("inf") for amount in (self.multiplier, self.budget)):
            raise ModelError("the multiplier and the budget must be 0 or more")


@dataclass(frozen=True, kw_only=True)
class SearchOptions:
    missions: int | None = None  # that confirm the answer
    seed: int | None = None
    corrected: bool = False
    repair_at_once: bool = False
    jobs: int | None = None

    def flying(self) -> Options:
        return Options(**{each.name: getattr(self, each.name) for each in fields(SearchOptions)})


@dataclass(frozen=True, kw_only=True)
class OptimizeOptions(SearchOptions, Target):
    pass


@dataclass(frozen=True, kw_only=True)
class CompareOptions(SearchOptions):
    budget: Sequence[float] = ()

    def __post_init__(self) -> None:
        for amount in self.budget:
            Target(budget=amount)


def run(deck: Deck, options: Options, monitor: Monitor, cluster: Cluster | None) -> Report:
    from ..engines.tiger.run import simulate
    from ..formats.tiger.report import RunReport

    job = FORMAT.model_of(deck)
    names = deck.study.labels if deck.study else {}
    return RunReport(job, simulate(job.model, options, monitor, cluster), names)


def spares(deck: Deck, options: RuleOptions, monitor: Monitor) -> Report:
    from ..engines.tiger.stock import rules
    from ..formats.tiger.spares_report import SparesReport

    model, corrected = FORMAT.model_of(deck).model, options.corrected
    if options.budget is not None:
        allowance = rules.rimair_within(model, options.budget, corrected)
        if allowance.exceeds(options.budget):
            raise ModelError(f"RIMAIR's minimum levels already cost ${allowance.cost:,.2f}")
    elif options.multiplier is not None:
        allowance = rules.rimair(model, options.multiplier, corrected)
    elif options.policy == "rimair":
        allowance = rules.rimair(model, model.stocking.multiplier, corrected)
    elif options.policy == "aso":
        allowance = rules.aso(model, corrected)
    else:
        allowance = rules.allowance(model, corrected)
    if allowance.levels is None:
        raise ModelError("the deck has unlimited spares; choose a rule with --policy")
    return SparesReport(model, allowance, corrected)


def optimize(deck: Deck, options: OptimizeOptions, monitor: Monitor) -> Report:
    from ..engines.tiger.stock.optimize import Search
    from ..formats.tiger.optimum_report import OptimumReport

    job, flying = FORMAT.model_of(deck), options.flying()
    search = Search(job.model, flying, monitor)
    if options.budget is None:
        return OptimumReport(deck, job, flying, search.for_goal(options.goal or 0.0))
    return OptimumReport(deck, job, flying, search.for_budget(options.budget))


def compare(deck: Deck, options: CompareOptions, monitor: Monitor) -> Report:
    from ..engines.comparisons import sparing_policies
    from ..formats.tiger.comparison_report import ComparisonReport

    model, budgets = FORMAT.model_of(deck).model, sorted(set(options.budget))
    comparison = sparing_policies.compare(model, budgets, options.flying(), monitor)
    return ComparisonReport(model, comparison)


VERBS = {
    "run": cluster_verb(Options, run),
    "spares": verb(RuleOptions, spares),
    "optimize": verb(OptimizeOptions, optimize),
    "compare": verb(CompareOptions, compare),
}
