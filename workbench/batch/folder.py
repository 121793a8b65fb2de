"""A batch's output folder: its reports, its summary, and a journal of what is finished."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...formats.batch_report import BatchReport
from ...formats.cards.problems import file_error
from ...formats.report import csv_text
from ..answer import Answer
from ..files import PARTIAL_SUFFIX, check_targets, name_of, write_files
from ..forms import SUFFIXES, Format
from .plan import SUMMARY, Member
from .tasks import Order, Outcome

JOURNAL = ".journal.jsonl"
JOURNAL_SCHEMA = 1

Entry = dict[str, Any]


class ReportFolder:
    """A report is in place before the journal names it, so a kill loses at most a run."""

    def __init__(self, path: Path, members: Sequence[Member], format: Format, resume: bool):
        if path.exists() and not path.is_dir():
            raise file_error(name_of(path), "this is a file, not a folder")
        path.mkdir(parents=True, exist_ok=True)
        self._path, self._members = path, members
        self._summary, self._journal = path / f"{SUMMARY}.csv", path / JOURNAL
        reports = [path / (member.stem + SUFFIXES[format]) for member in members]
        check_targets([self._summary, *reports], {Path(member.name) for member in members})
        for leftover in path.glob(f".*.????????{PARTIAL_SUFFIX}"):
            leftover.unlink()
        self._earlier = self._read_journal() if resume else {}
        self._entries: dict[str, Entry] = {}
        self._kept = 0
        write_files({self._journal: _lines(list(self._earlier.values()))})

    @property
    def done(self) -> int:
        return len(self._entries)

    def keep_if_current(self, member: Member, fingerprint: str) -> bool:
        """Whether an earlier run of the same task left files that are still untouched."""
        entry = self._earlier.get(member.stem, {})
        with suppress(OSError, KeyError, AttributeError):
            if entry["fingerprint"] == fingerprint and all(
                _digest((self._path / name).read_bytes()) == digest
                for name, digest in entry["files"].items()
            ):
                self._entries[member.stem] = entry
                self._kept += 1
                return True
        return False

    def record(self, member: Member, fingerprint: str, outcome: Outcome) -> None:
        files = {member.stem + suffix: data for suffix, data in outcome.files.items()}
        write_files({self._path / name: data for name, data in files.items()})
        row = {
            "deck": member.name,
            "program": outcome.program,
            **member.varied,
            "status": "failed" if outcome.error else "ok",
            "report": next(iter(files), None),
            "error": outcome.error and _first_error(outcome.error),
            "notes": " | ".join(outcome.notes),
        }
        self._entries[member.stem] = entry = {
            "schema": JOURNAL_SCHEMA,
            "stem": member.stem,
            "fingerprint": None if outcome.error else fingerprint,
            "files": {name: _digest(data) for name, data in files.items()},
            "row": row | {k: v for k, v in outcome.summary.items() if k not in row},
            "labels": outcome.labels,
        }
        with self._journal.open("ab") as journal:
            journal.write(_lines([entry]))

    def finish(self, order: Order) -> Answer:
        """Write the summary, and the journal again in the members' order."""
        entries = [self._entries[member.stem] for member in self._members]
        rows, labels = [e["row"] for e in entries], [e.get("labels", {}) for e in entries]
        report = BatchReport(rows, labels, self._kept, name_of(self._summary))
        answer = Answer(report, "sparedeck batch", options={"verb": order.verb, **order.options})
        files = {self._summary: csv_text(rows).encode(), self._journal: _lines(entries)}
        if order.format in ("html", "xlsx"):
            files[self._summary.with_suffix(SUFFIXES[order.format])] = answer.render(order.format)
        write_files(files)
        return answer

    def abandon(self) -> str:
        """Write the summary of a batch that cannot go on, and say how far it came."""
        rows = [
            self._entries[member.stem]["row"]
            if member.stem in self._entries
            else {"deck": member.name, "program": None, **member.varied, "status": "not run"}
            for member in self._members
        ]
        write_files({self._summary: csv_text(rows).encode()})
        return (
            f"{self.done:,} of {len(rows):,} runs are finished, as {name_of(self._summary)} shows"
        )

    def _read_journal(self) -> dict[str, Entry]:
        entries = {}
        for line in self._journal.read_bytes().splitlines() if self._journal.exists() else ():
            with suppress(ValueError, KeyError, TypeError):  # a line that a kill cut short
                entry = json.loads(line)
                entries[entry["stem"]] = entry
        return entries


def _first_error(message: str) -> str:
    lines = message.splitlines()
    return next((line for line in lines if line.startswith("error")), lines[0])


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _lines(entries: Sequence[Entry]) -> bytes:
    return "".join(json.dumps(entry) + "\n" for entry in entries).encode()
