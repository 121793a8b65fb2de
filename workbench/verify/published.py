"""Runs a program's sample decks against the figures that its publication prints."""

import json
import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from ...decks import FOLDER
from ...engines.monitor import Monitor
from ...formats.changes import changed
from ...formats.deck import Deck
from ...formats.printouts.archive_report import ArchiveReport, Check, Evidence, Printout
from ...formats.programs import PACKAGES
from ...formats.report import plain
from ..answer import Answer
from ..opening import DeckFile
from ..programs import verb_of
from .printouts import VerifyOptions, verdict_on

_FEWEST_TRIALS = 4000
_TIMES_PUBLISHED = 20


def verify_samples(program: str | None, runs: int, monitor: Monitor) -> Answer:
    names = [program] if program else sorted(PACKAGES)
    report = ArchiveReport([_evidence(name, runs, monitor) for name in names])
    return Answer(report, "sparedeck verify", options={"runs": runs})


def _evidence(program: str, runs: int, monitor: Monitor) -> Evidence:
    """A printout belongs to the deck with the same stem."""
    folder, own = FOLDER / program, VerifyOptions(runs=runs)
    published = json.loads((folder / "figures.json").read_bytes())

    def sample(name: str) -> Deck:
        return DeckFile.at(folder / name, program).open()

    printouts = [
        Printout(path.name, verdict_on(sample(f"{path.stem}.dat"), path, own, {}, monitor).verdict)
        for path in sorted(folder.glob("*.txt"))
        if path.with_suffix(".dat").exists()
    ]
    checks = [check for run in published["runs"] for check in check_run(run, sample, monitor)]
    return Evidence(program, printouts, checks)


def check_run(
    run: Mapping[str, Any], open_deck: Callable[[str], Deck], monitor: Monitor
) -> Iterator[Check]:
    """One entry of a `figures.json`: its deck, changed and run, against each of its figures."""
    deck = changed(open_deck(run["deck"]), run.get("set", {}))
    trials = max(_FEWEST_TRIALS, _TIMES_PUBLISHED * run["trials"]) if "trials" in run else None
    verb = verb_of(deck.program)
    options = verb.applicable({"trials": trials}) | run.get("options", {})
    data = plain(verb.report(deck, options, monitor).data())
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
