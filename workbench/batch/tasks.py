"""One member of a batch. It carries its deck's bytes, so it can run on any machine."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from ...engines.errors import ModelError
from ...engines.monitor import Monitor
from ...formats.cards.problems import DeckError
from ...formats.changes import changed
from ...formats.report import Record, plain
from ..answer import deck_file
from ..forms import SUFFIXES, Format
from ..opening import DeckFile
from ..options import Given
from ..programs import perform, verb_of


@dataclass(frozen=True, kw_only=True)
class Order:
    """What is asked of every member."""

    verb: str = "run"
    options: Given = field(default_factory=dict)
    format: Format = "listing"
    table: str | None = None
    asa: bool = False
    write_decks: bool = False


@dataclass(frozen=True)
class Task:
    deck: DeckFile
    changes: Mapping[str, str]  # by field path, as typed
    order: Order
    jobs: int

    def fingerprint(self, version: str) -> str:
        """Of everything that can change the report."""
        return hashlib.sha256(repr((version, replace(self, jobs=0))).encode()).hexdigest()


@dataclass(frozen=True)
class Outcome:
    program: str | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)  # by suffix, the report first
    summary: Record = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    error: str | None = None
    labels: Mapping[str, str] = field(default_factory=dict)  # of its figures, the main one first


def carry_out(task: Task, monitor: Monitor) -> Outcome:
    order = task.order
    try:
        deck = changed(task.deck.open(), task.changes)
        options = verb_of(deck.program, order.verb).applicable({**order.options, "jobs": task.jobs})
        answer = perform(deck, order.verb, options, monitor)
        report = answer.render(order.format, table=order.table, asa=order.asa)
        files = {SUFFIXES[order.format]: report}
        files |= {suffix: text.encode() for suffix, text in answer.report.attachments().items()}
        if order.write_decks:
            # Cards would lose a study's names and settings.
            suffix = ".stocked.xlsx" if deck.study else ".stocked.dat"
            files[suffix], _ = deck_file(answer.new_deck(), Path(f"deck{suffix}"))
    except DeckError as error:
        return Outcome(error=str(error))
    except ModelError as error:
        return Outcome(error=f"error: {task.deck.name}: {error}")
    summary = plain(answer.report.summary())
    if days := sorted({figure.day for figure in answer.report.figures() if figure.day is not None}):
        among = f", the worst of days {' '.join(map(str, days))}" * (len(days) > 1)
        summary["figures_for"] = f"day {summary['day']}{among}"
    remarks = [warning.partition("\n")[0] for warning in answer.warnings]
    figures = sorted(answer.report.figures(), key=lambda figure: not figure.main)
    labels = {figure.name: answer.report.label(figure.name) for figure in figures if figure.better}
    return Outcome(deck.program, files, summary, (*remarks, *answer.notes), labels=labels)
