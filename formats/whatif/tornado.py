"""The report of `sparedeck sensitivity`."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from ...engines.estimates import Estimate
from ..cards.listing import Listing
from ..pages.charts import Tornado
from ..report import Record, Report, Table
from ..wording import counted, dollars, estimate, in_sentence, on_day
from .columns import print_columns

_MOST_BARS = 20


class Effect(NamedTuple):
    field: str
    name: str
    input: str
    low_input: float  # of its first field
    high_input: float
    low: Estimate  # the figure with the input lowered
    high: Estimate
    swing: Estimate  # high less low, paired
    within_noise: bool

    @property
    def title(self) -> str:
        return f"{self.name}: {self.input}" if self.name else self.input.capitalize()


@dataclass(frozen=True, kw_only=True)
class SensitivityReport(Report):
    program: str
    figure: tuple[str, int | None]  # its name and day
    figure_label: str
    base: Estimate
    by: float
    trials: int | None
    effects: Sequence[Effect]  # the largest first
    screened_out: int
    screening_bound: float
    remarks: Sequence[str]

    labels: ClassVar = {
        "name": "Part or place",
        "low_input": "Lowered to",
        "high_input": "Raised to",
        "low": "Figure when lowered",
        "high": "Figure when raised",
        "swing": "Difference between the two",
    }

    def conclusion(self) -> str:
        base = f"With nothing moved it is {self._text(self.base)}."
        real = [each for each in self.effects if each.swing.value and not each.within_noise]
        if not real:
            moved = f"No input, moved by {100 * self.by:g}%,"
            return f"{moved} measurably changes {in_sentence(self._label())}.\n{base}"
        first = real[0]
        whose = f" of {first.name}" if first.name else ""
        return (
            f"{self._label()} is most sensitive to the {first.input}{whose}.\n"
            f"{base} Moving that input {self._move(first)} takes it from "
            f"{self._text(first.low)} to {self._text(first.high)}."
        )

    def listing(self) -> Listing:
        listing = Listing()
        listing.line(self.conclusion())
        listing.double("Each input, the most influential first")
        rows = [
            [
                each.title,
                self._move(each),
                *map(self._text, (each.low, each.high, each.swing)),
                "within noise" * each.within_noise,
            ]
            for each in self.effects
        ]
        print_columns(listing, ["Input", "Moved", "Low", "High", "Swing", ""], rows, left=(0, 5))
        if self.trials:
            listing.double(
                f"{self.trials:,} trials a run, on common random numbers; ± is a 95% interval."
            )
        return listing

    def data(self) -> Record:
        return {
            "program": self.program,
            "figure": self.figure[0],
            "day": self.figure[1],
            "base": self.base if self.trials else self.base.value,
            "by": self.by,
            "trials": self.trials,
            "conclusion": self.conclusion(),
            "inputs": self.rows(),
            "screened_out": self.screened_out,
            "screening_bound": self.screening_bound,
        }

    def tables(self) -> Mapping[str, Table]:
        """`low` and `high` are plain numbers; it is their difference whose error matters."""
        rows = [e._asdict() | {"low": e.low.value, "high": e.high.value} for e in self.effects]
        shown = [
            {"input": each.title}
            | {name: row[name] for name in ("low", "high", "swing", "within_noise")}
            | {"moved": self._move(each)}
            for each, row in zip(self.effects, rows, strict=True)
        ]
        return {"inputs": Table("Each input, the most influential first", rows, shown=shown)}

    def notes(self) -> Sequence[str]:
        if not self.screened_out:
            return self.remarks
        note = f"screening set aside {counted(self.screened_out, 'input')}"
        if math.isfinite(self.screening_bound):
            most = self._text(Estimate(float(f"{self.screening_bound:.2g}"), 0.0))
            note += f", of which none moved the figure by more than about {most}"
        return [*self.remarks, f"{note}; --top N keeps more"]

    def charts(self) -> Sequence[Tornado]:
        shown = [each for each in self.effects if each.swing.value][:_MOST_BARS]
        tornado = Tornado(
            f"What moves {in_sentence(self._label())}",
            f"{self.figure_label}, with each input moved by {100 * self.by:g}%",
            self.base.value,
            [each.title for each in shown],
            [each.low.value for each in shown],
            [each.high.value for each in shown],
            [each.within_noise for each in shown],
        )
        return [tornado] if shown else []

    def _move(self, effect: Effect) -> str:
        """In the deck's own units only for a count: a study may have been typed in others."""
        if isinstance(effect.low_input, int):
            return f"from {effect.low_input} to {effect.high_input}"
        return f"from -{100 * self.by:g}% to +{100 * self.by:g}%"

    def _label(self) -> str:
        return on_day(self.figure_label, self.figure[1])

    def _text(self, figure: Estimate) -> str:
        return dollars(figure.value) if self.figure[0] == "cost" else estimate(figure)
