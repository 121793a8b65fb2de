"""Finds the in-stream cards of an IBM job, among its job control (JCL) statements."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

_STATEMENT = re.compile(r"//([\w@#$.]*) +(JOB|EXEC|DD|PROC|PEND)(?: +(\S*).*)?", re.I)
_LONE_DELIMITERS = ("/*", "/*EOF", "//")
_IN_STREAM = re.compile(r"(\*|DATA)(?:,|$)", re.I)
_CHOSEN_DELIMITER = re.compile(r",DLM=(?:'(..)'|(..))", re.I)
_STATEMENT_COLUMNS = 71
_STREAMS_NAMED = 6


@dataclass
class Stream:
    """The cards of one DD statement, with those of any that are concatenated to it."""

    name: str  # empty for cards that follow no DD statement
    step: str
    places: list[int] = field(default_factory=list)
    incomplete: bool = False  # a data set that is not in the file is concatenated to it
    number: int = 0  # among the job's streams, from 1

    def __str__(self) -> str:
        name = ".".join(filter(None, (self.step, self.name))) if self.name else "cards"
        first, last = self.places[0] + 1, self.places[-1] + 1
        lines = f"lines {first}-{last}" if last > first else f"line {first}"
        return f"stream {self.number} ({name}, {lines})"

    @property
    def consumer(self) -> tuple[str, str]:
        """The step that reads it, and the step of its procedure: FORT.SYSIN is not GO.SYSIN."""
        return self.step, self.name.rpartition(".")[0]

    def is_called(self, name: str) -> bool:
        """By its DD name, with or without the steps before it, or by its step alone."""
        whole = f".{self.step}.{self.name}"
        return whole.endswith(f".{name.upper()}") or name.upper() == self.step


def find_streams(cards: Sequence[str]) -> list[Stream] | None:
    """The streams that hold cards, or None if there is no job control at all."""
    marked = [
        (place, card[:_STATEMENT_COLUMNS].rstrip())
        for place, card in enumerate(cards)
        if card.startswith("/")
    ]
    # The first card of a plain deck may be a title, and a title may be anything.
    if not any(_STATEMENT.fullmatch(c) or (place and c in _LONE_DELIMITERS) for place, c in marked):
        return None
    job = _Job()
    for place, card in enumerate(cards):
        job.take(place, card)
    filled = [stream for stream in job.streams if any(cards[place] for place in stream.places)]
    return [replace(stream, number=number) for number, stream in enumerate(filled, 1)]


def listed(streams: Sequence[Stream]) -> str:
    others = len(streams) - _STREAMS_NAMED
    named = ", ".join(map(str, streams[:_STREAMS_NAMED]))
    return f"{named} and {others:,} more" if others > 0 else named


class _Job:
    def __init__(self) -> None:
        self.streams: list[Stream] = []
        self._step = ""
        self._steps = 0
        self._open = False  # cards go to the last stream
        self._operands = ""  # of the last DD statement, and of its continuations
        self._continued = False

    def take(self, place: int, card: str) -> None:
        statement = card[:_STATEMENT_COLUMNS].rstrip()
        if self._continued and card.startswith("//"):
            if not card.startswith("//*"):
                self._add_operands(next(iter(statement[2:].split()), ""))
        elif self._open and (delimiter := self._only_delimiter()):
            if card.startswith(delimiter):
                self._close()
            else:
                self.streams[-1].places.append(place)
        elif card.startswith("//*"):
            pass  # a comment
        elif card.startswith(("//", "/*")):
            self._close()
            if match := _STATEMENT.fullmatch(statement):
                self._begin(match[1].upper(), match[2].upper(), match[3] or "")
        else:
            self._take_card(place, card)

    def _take_card(self, place: int, card: str) -> None:
        self._continued = False
        if card and not self._open:
            self.streams.append(Stream("", self._step))
            self._open, self._operands = True, ""
        if self._open:
            self.streams[-1].places.append(place)

    def _only_delimiter(self) -> str | None:
        """With DATA or DLM, a card that starts with // need not be a statement."""
        if chosen := _CHOSEN_DELIMITER.search(self._operands):
            return chosen[1] or chosen[2]
        return "/*" if self._operands.upper().startswith("DATA") else None

    def _begin(self, name: str, operation: str, operands: str) -> None:
        if operation == "EXEC":
            self._steps += 1
            self._step = name or f"STEP{self._steps}"
        if operation == "DD":
            if name or not self.streams:
                self.streams.append(Stream(name, self._step))
            self._open = bool(_IN_STREAM.match(operands))
            self.streams[-1].incomplete |= not self._open
        self._add_operands(operands)

    def _add_operands(self, operands: str) -> None:
        self._operands += operands
        self._continued = operands.endswith(",")

    def _close(self) -> None:
        self._open, self._operands, self._continued = False, "", False
