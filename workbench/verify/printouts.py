"""Could this deck have produced this printout? Do these two printouts agree?"""

from dataclasses import dataclass
from pathlib import Path

from ...engines.errors import ModelError
from ...engines.monitor import SILENT, Monitor
from ...formats.deck import Deck
from ...formats.printouts import verify as judging
from ...formats.printouts.diff import Leniency, differences
from ...formats.printouts.diff_report import DiffReport, Highlight
from ...formats.printouts.reference import Reference
from ...formats.printouts.text import read_printout
from ...formats.printouts.verdict_report import VerdictReport
from ..answer import Answer
from ..files import name_of, read_bytes
from ..options import Given, chosen, flag
from ..programs import verb_of

_FIRST_SEED = 1_000_000  # beyond any that a card can hold


@dataclass(frozen=True, kw_only=True)
class VerifyOptions:
    runs: int = 399
    scanned: bool = False
    encoding: str | None = None  # of the printout

    def __post_init__(self) -> None:
        if not 99 <= self.runs <= 5000:
            raise ModelError(f"the number of runs must be from 99 to 5000, not {self.runs}")


class _StatusOnly(Monitor):
    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor

    def status(self, message: str) -> None:
        self._monitor.status(message)


def verify(
    deck: Deck, printout: Path, options: VerifyOptions, given: Given, monitor: Monitor = SILENT
) -> Answer:
    """`given` are the options of the run that the printout was made with."""
    lines = read_printout(read_bytes(printout), name_of(printout), options.encoding)
    run = verb_of(deck.program)
    for name, value in chosen(given).items():
        if name != "jobs" and not run.applicable({name: value}):
            raise ModelError(f"{flag(name)} does not apply to {deck.program}")
    reference = reference_for(deck, run.applicable(given), options.runs, options.scanned, monitor)
    report = VerdictReport(deck.source.name, name_of(printout), judging.verify(reference, lines))
    return Answer(report, "sparedeck verify", (deck,), vars(options) | chosen(given))


def reference_for(
    deck: Deck, given: Given, runs: int, scanned: bool, monitor: Monitor
) -> Reference:
    """One run of a deterministic program, or `runs` of a simulation, each with its own seed."""
    reference, run = Reference(scanned), verb_of(deck.program)
    seeds = [{"seed": _FIRST_SEED + number} for number in range(runs)]
    for seed in seeds if "seed" in run.option_names else [{}]:
        reference.add(run.report(deck, {**given, **seed}, _StatusOnly(monitor)).listing())
        monitor.progress("runs", reference.runs, runs)
    return reference


def diff(
    left: Path,
    right: Path,
    leniency: Leniency,
    encoding: str | None = None,
    highlight: Highlight | None = None,
) -> Answer:
    a, b = (
        read_printout(read_bytes(path), name_of(path), encoding, exact=leniency.exact)
        for path in (left, right)
    )
    report = DiffReport((name_of(left), name_of(right)), differences(a, b, leniency), highlight)
    return Answer(report, "sparedeck diff", options=vars(leniency))
