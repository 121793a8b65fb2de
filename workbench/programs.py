"""The table of programs and their verbs, through which the commands, Python and `batch` all go."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, fields
from importlib import import_module
from typing import TYPE_CHECKING, TypeVar

from ..engines.errors import ModelError
from ..engines.monitor import SILENT, Monitor
from ..engines.trials import Cluster
from ..formats.deck import Deck
from ..formats.programs import package_of
from ..formats.report import Report
from .answer import Answer, NoteTaker
from .cluster import cluster_at
from .options import Given, build_options, chosen, under_own_names

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Options = TypeVar("Options", bound="DataclassInstance")

_DISPLACED = {"precision": ("trials", "missions"), "budget": ("goal",), "goal": ("budget",)}
SCHEDULER = "scheduler"  # it has no bearing on the answer, so the answer does not record it


@dataclass(frozen=True)
class Verb:
    """Something that a program does with a deck."""

    option_names: tuple[str, ...]  # a simulation has `seed`
    report: Callable[[Deck, Given, Monitor], Report]

    def applicable(self, given: Given) -> dict[str, object]:
        """Those of a mixed set of options that this verb has."""
        named = under_own_names(chosen(given), self.option_names)
        return {name: value for name, value in named.items() if name in self.option_names}


def verb(options: type[Options], act: Callable[[Deck, Options, Monitor], Report]) -> Verb:
    """Options come in by name, and from here on they are this checked dataclass."""
    names = tuple(field.name for field in fields(options))

    def report(deck: Deck, given: Given, monitor: Monitor) -> Report:
        try:
            return act(deck, build_options(options, with_defaults(deck, given, names)), monitor)
        except ModelError as error:
            if deck.study:
                error.args = (deck.study.reworded(str(error)),)
            raise

    return Verb(names, report)


def with_defaults(deck: Deck, given: Given, names: Collection[str]) -> dict[str, object]:
    """A study's settings stand in for the options that the user has not given."""
    defaults = under_own_names(deck.study.options if deck.study else {}, names)
    for option in chosen(given):
        for displaced in _DISPLACED.get(option, ()):
            defaults.pop(displaced, None)
    return {name: value for name, value in defaults.items() if name in names} | dict(given)


def cluster_verb(
    options: type[Options], act: Callable[[Deck, Options, Monitor, Cluster | None], Report]
) -> Verb:
    """A verb that also takes `scheduler`, the address of a cluster to send its trials to."""

    def report(deck: Deck, given: Given, monitor: Monitor) -> Report:
        address = given.get(SCHEDULER)
        with cluster_at(None if address is None else str(address), monitor) as cluster:
            placed = verb(options, lambda deck, own, monitor: act(deck, own, monitor, cluster))
            return placed.report(deck, _without_scheduler(given), monitor)

    return Verb((*(field.name for field in fields(options)), SCHEDULER), report)


def _without_scheduler(given: Given) -> Given:
    return {name: value for name, value in given.items() if name != SCHEDULER}


def verbs_of(program: str) -> Mapping[str, Verb]:
    """Each program's entry is the `VERBS` of its own module."""
    verbs: Mapping[str, Verb] = import_module(f".{package_of(program)}", __package__).VERBS
    return verbs


def verb_of(program: str, name: str = "run") -> Verb:
    verbs = verbs_of(program)
    if name not in verbs:
        raise ModelError(f"{program} has no verb {name!r}; its verbs: {', '.join(verbs)}")
    return verbs[name]


def perform(deck: Deck, name: str, given: Given, monitor: Monitor = SILENT) -> Answer:
    """Do one verb. An option of None keeps its default."""
    wanted = verb_of(deck.program, name)
    options = under_own_names(chosen(given), wanted.option_names)
    for option in options:
        if option not in wanted.option_names:
            known = ", ".join(wanted.option_names)
            raise ModelError(f"{deck.program} has no option {option!r}; its options: {known}")
    options = with_defaults(deck, options, wanted.option_names)
    notes = NoteTaker(monitor)
    report = wanted.report(deck, options, notes)
    command = (
        "dyna-metric preprocess" if deck.program == "preprocessor" else f"{deck.program} {name}"
    )
    return Answer(report, command, (deck,), _without_scheduler(options), tuple(notes.taken))
