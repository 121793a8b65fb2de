"""Could this deck have produced this printout?"""

import json
from dataclasses import dataclass
from pathlib import Path

from ...decks import FOLDER
from ...engines.errors import ModelError
from ...engines.monitor import SILENT, Monitor
from ...formats.deck import Deck
from ...formats.printouts import verify as judging
from ...formats.printouts.carriage import ColumnOne, check_column_one
from ...formats.printouts.printout import read_print_file
from ...formats.printouts.verdict_report import VerdictReport
from ..answer import Answer
from ..files import name_of, read_bytes
from ..options import Given, chosen, flag
from ..programs import verb_of
from .references import reference_for


@dataclass(frozen=True, kw_only=True)
class VerifyOptions:
    runs: int = 399
    scanned: bool = False
    column_one: ColumnOne | None = None  # None leaves it to the evidence
    encoding: str | None = None  # of the printout

    def __post_init__(self) -> None:
        if not 99 <= self.runs <= 5000:
            raise ModelError(f"the number of runs must be from 99 to 5000, not {self.runs}")
        check_column_one(self.column_one)


def verify(
    deck: Deck, printout: Path, options: VerifyOptions, given: Given, monitor: Monitor = SILENT
) -> Answer:
    """`given` are the options of the run that the printout was made with."""
    run = verb_of(deck.program)
    for name, value in chosen(given).items():
        if name != "jobs" and not run.applicable({name: value}):
            raise ModelError(f"{flag(name)} does not apply to {deck.program}")
    report = verdict_on(deck, printout, options, run.applicable(given), monitor)
    return Answer(report, "sparedeck verify", (deck,), vars(options) | chosen(given))


def verdict_on(
    deck: Deck, path: Path, options: VerifyOptions, given: Given, monitor: Monitor
) -> VerdictReport:
    file = read_print_file(read_bytes(path), name_of(path), options.encoding)
    reference = reference_for(deck, given, options.runs, monitor)
    printout = file.printout(reference.texts, options.column_one)
    verdict = judging.verify(
        reference, printout.lines, options.scanned, _known_misses(deck.program)
    )
    return VerdictReport(deck.source.name, printout.name, verdict, printout.notes)


def _known_misses(program: str) -> list[judging.KnownMiss]:
    """The figures of the program's published printouts that are documented as not reproduced."""
    published = json.loads((FOLDER / program / "figures.json").read_bytes())
    return [judging.KnownMiss(**miss) for miss in published.get("known_misses", [])]
