"""What `verify` finds, with the place in the printout of each thing found."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ...engines.plausibility import LEVEL, Plausibility
from .reference import Row
from .text import PrintedLine

Kind = Literal["differs", "known", "illegible", "wording"]

GARBLED = "in a garbled passage"
OUT_OF_ORDER = "out of the report's order"


class Span(NamedTuple):
    line: PrintedLine
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.line.text[self.start : self.end]

    @classmethod
    def of_line(cls, line: PrintedLine) -> "Span":
        return cls(line, len(line.text) - len(line.text.lstrip()), len(line.text))


class Mark(NamedTuple):
    """`line.text[start:end]` is worth the reader's notice. It is empty where a figure is lost."""

    line: PrintedLine
    start: int
    end: int
    kind: Kind  # "known" differs too, but is documented as doing so
    printed: str
    expected: str | None  # the deck's figure or range; None if its report has nothing there
    remark: str = ""
    row: Row | None = None  # of the deck's report

    def place(self) -> tuple[int, int]:
        return self.line.number, self.start

    @classmethod
    def at(
        cls, span: Span, kind: Kind, expected: str | None, remark: str = "", row: Row | None = None
    ) -> "Mark":
        return cls(*span, kind, span.text, expected, remark, row)


class Field(NamedTuple):
    """A simulated figure or name, as the printout has it."""

    span: Span
    text: str


@dataclass
class Comparison:
    """A printout laid against a report, before its simulated figures are weighed."""

    rows: dict[Row, list[Field | None]] = field(default_factory=dict)  # None: not to be weighed
    marks: list[Mark] = field(default_factory=list)
    novelties: list[int] = field(default_factory=list)  # the positions of rows that no run prints
    agreeing: int = 0  # fixed figures
    agreeing_at: Counter[int] = field(default_factory=Counter)  # by line number
    row_at: dict[int, Row] = field(default_factory=dict)  # by line number
    misread: int = 0  # lines whose wording is near enough
    foreign: bool = False  # most of the printout is nothing that the report has


class Figure(NamedTuple):
    """A simulated figure of the printout, beside what the deck's runs print there."""

    span: Span
    printed: str
    usual: str
    chance: float
    row: Row
    far_out: bool  # which ranks alone cannot show, where the runs all print alike


@dataclass(frozen=True)
class Verdict:
    printout: Sequence[PrintedLine]
    scanned: bool
    runs: int
    rows: int  # that every run prints
    rows_lacking: int
    agreeing: int  # fixed figures
    misread: int
    foreign: bool
    findings: Sequence[Mark]  # on fixed figures, legibility and wording
    figures: Sequence[Figure]  # the most suspicious first
    plausibility: Plausibility | None

    @property
    def checked(self) -> int:
        judged = [mark for mark in self.findings if mark.kind in ("differs", "known")]
        differing = sum(mark.remark != OUT_OF_ORDER for mark in judged)
        return self.agreeing + differing + sum(bool(figure.printed) for figure in self.figures)

    @property
    def implausible(self) -> bool:
        return bool(self.plausibility and self.plausibility.rejected)

    @property
    def mismatches(self) -> list[Mark]:
        """What no run of the deck could print. In a scan, that is figures alone."""
        failing = ("differs",) if self.scanned else ("differs", "wording")
        return [mark for mark in self.findings if mark.kind in failing]

    @property
    def passed(self) -> bool:
        return self.checked > 0 and not (self.foreign or self.mismatches or self.implausible)

    @property
    def marks(self) -> list[Mark]:
        """The findings, and the simulated figures that fail the printout, in its order."""
        return sorted([*self.findings, *self.outliers], key=Mark.place)

    @property
    def outliers(self) -> list[Mark]:
        """If the simulated figures fail: the most suspicious, and all that would fail alone."""
        if not self.implausible or not self.figures:
            return []
        limit = LEVEL / len(self.figures)
        return [
            Mark.at(
                figure.span,
                "differs",
                figure.usual,
                "simulated: the range is of 95% of runs",
                figure.row,
            )
            for figure in self.figures
            if figure is self.figures[0] or figure.far_out or figure.chance <= limit
        ]

    @property
    def known_figures(self) -> list[Mark]:
        return [mark for mark in self.marked("known") if mark.remark != OUT_OF_ORDER]

    def marked(self, *kinds: Kind) -> list[Mark]:
        return [mark for mark in self.marks if mark.kind in kinds]
