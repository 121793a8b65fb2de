"""One member of a batch. It carries its deck's bytes, so it can run on any machine."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ..engines.errors import ModelError
from .cards.fortran import Descriptor, FieldError, read_field
from .cards.problems import DeckError, file_error
from .cards.source import Reading, load_source
from .deck import Deck, read_deck
from .paths import changed, select
from .programs import program_named
from .report import Format, plain

SUFFIXES = {"listing": ".txt", "json": ".json", "csv": ".csv"}


@dataclass(frozen=True)
class Task:
    name: str
    data: bytes
    program: str | None
    reading: Reading
    changes: Mapping[str, str]  # by field path, as typed
    options: Mapping[str, Any]
    format: Format
    asa: bool
    jobs: int

    def fingerprint(self, version: str) -> str:
        """Of everything that can change the report."""
        return hashlib.sha256(repr((version, replace(self, jobs=0))).encode()).hexdigest()


@dataclass(frozen=True)
class Outcome:
    program: str | None = None
    files: Mapping[str, bytes] = field(default_factory=dict)  # by suffix, the report first
    summary: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    error: str | None = None


def perform(task: Task) -> Outcome:
    try:
        program = program_named(task.program) if task.program else None
        deck = read_deck(load_source(task.data, task.name, task.reading), program)
        if task.changes:
            deck = changed(deck, {p: _typed(deck, p, text) for p, text in task.changes.items()})
        options = deck.program.applicable({**task.options, "jobs": task.jobs})
        report = deck.program.execute(deck.model, options)
        texts = {SUFFIXES[task.format]: report.render(task.format, asa=task.asa)}
        files = {
            suffix: text.encode() for suffix, text in (texts | dict(report.attachments())).items()
        }
    except DeckError as error:
        return Outcome(error=str(error))
    except ModelError as error:
        return Outcome(error=f"error: {task.name}: {error}")
    remarks = [str(remark).partition("\n")[0] for remark in deck.remarks]
    return Outcome(deck.program.name, files, plain(report.summary()), (*remarks, *report.notes()))


def _typed(deck: Deck, path: str, text: str) -> Any:
    """A value from the command line. Slashes separate the elements of a list."""
    _, declared, place = select(deck, path)
    whole_list = declared.repeat and place is None
    elements: list[Any] = text.split("/") if whole_list else [text]
    if declared.edit.kind != "A":
        try:
            elements = [
                read_field(each, Descriptor("F", 0, 0)) if each else None for each in elements
            ]
        except FieldError as error:
            raise file_error(
                deck.source.name, f"{path}: found {text!r}, expected {error}"
            ) from None
    return elements if whole_list else elements[0]
