"""Runs a program's sample decks against the figures that its publication prints."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ...engines.monitor import Monitor
from ..deck import Deck
from ..paths import changed
from ..report import plain

_FEWEST_TRIALS = 4000
_TIMES_PUBLISHED = 20


@dataclass(frozen=True)
class Check:
    label: str
    figure: str
    published: Any
    computed: Any
    tolerance: float
    z: float | None  # in standard errors of the published run; None for a deterministic figure

    def agrees(self, z_limit: float) -> bool:
        if self.z is not None:
            return abs(self.z) <= z_limit
        return bool(abs(self.published - self.computed) <= self.tolerance + 1e-9)


def check_run(
    run: Mapping[str, Any], open_deck: Callable[[str], Deck], monitor: Monitor
) -> Iterator[Check]:
    """One entry of a `figures.json`: its deck, changed and run, against each of its figures."""
    deck = changed(open_deck(run["deck"]), run.get("set", {}))
    trials = max(_FEWEST_TRIALS, _TIMES_PUBLISHED * run["trials"]) if "trials" in run else None
    options = deck.program.applicable({"trials": trials}) | run.get("options", {})
    data = plain(deck.program.execute(deck.model, options, monitor).data())
    for path, published in run["figures"].items():
        for name, theirs, ours in _paired(path, published, _find(data, path.split("."))):
            z = None
            if isinstance(ours, dict) and trials:
                error = ours["se"] * math.sqrt(trials / run["trials"] + 1)
                gap, ours = theirs - ours["value"], ours["value"]
                z = gap / error if error else math.inf if gap else 0.0
            yield Check(run["label"], name, theirs, ours, run.get("tolerance", 0.0), z)


def _find(data: Any, path: list[str]) -> Any:
    """Follow keys and list indexes; `*` runs over a list."""
    if not path:
        return data
    if path[0] == "*":
        return [_find(element, path[1:]) for element in data]
    return _find(data[int(path[0])] if isinstance(data, list) else data[path[0]], path[1:])


def _paired(name: str, published: Any, computed: Any) -> Iterator[tuple[str, Any, Any]]:
    if not isinstance(published, list):
        yield name, published, computed
        return
    for index, pair in enumerate(zip(published, computed, strict=True)):
        place = name.replace("*", str(index), 1) if "*" in name else f"{name}.{index}"
        yield from _paired(place, *pair)
