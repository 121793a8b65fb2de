"""A report as a sequence of slots, each holding one word or figure."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ...cards.listing import SIMULATED_MARK
from ..reference import Row
from ..spread import Spread
from .glyphs import Number, folded, is_numeric, legible
from .tokens import word_spans

SlotKind = Literal["word", "fixed", "simulated", "name", "incidental"]

_FIGURE = re.compile(r"[(<>$]*(-?[\d.]*\d[\d.]*(?:[ED][-+]\d\d)?)[)%,:;.]*", re.ASCII)


class Slot(NamedTuple):
    row: Row
    kind: SlotKind
    text: str = ""  # of a word or a fixed figure
    number: Number | None = None  # None for a fixed figure that is itself illegible
    punctuation: str = ""  # that the report prints beside the figure
    field: int = 0  # which of the row's simulated fields

    @property
    def spread(self) -> Spread:
        return self.row.spreads[self.field]

    @property
    def is_figure(self) -> bool:
        return self.kind in ("fixed", "simulated")

    @property
    def decimals(self) -> int:
        if self.kind == "simulated":
            return self.spread.decimals
        return len(self.number.fraction) if self.number else 0

    @property
    def length(self) -> int:
        """The digits that a figure has here."""
        text = max(self.spread.counts, key=len) if self.kind == "simulated" else self.text
        return sum(map(str.isdigit, text))

    @property
    def optional(self) -> bool:
        return self.kind in ("simulated", "name") and self.spread.often_blank

    @property
    def expected(self) -> str:
        return self.spread.usual if self.kind in ("simulated", "name") else self.text


def slots_of(rows: Sequence[Row], damaged: bool = False) -> list[Slot]:
    """`damaged` says that the rows may themselves be from a scan."""
    slots: list[Slot] = []
    for row in rows:
        fields = 0
        for index, piece in enumerate(row.pieces):
            if index % 2 == 0:
                slots += _fixed_slots(row, piece, damaged)
            elif piece == SIMULATED_MARK:
                kind: SlotKind = "name" if row.spreads[fields].named else "simulated"
                slots.append(Slot(row, kind, field=fields))
                fields += 1
            else:
                slots.append(Slot(row, "incidental"))
    return slots


def _fixed_slots(row: Row, piece: str, damaged: bool) -> Iterator[Slot]:
    for start, end in word_spans(piece):
        text = piece[start:end]
        if figure := _FIGURE.fullmatch(text):
            # After a dash of the label, a minus sign in the scan is that dash.
            dash = "-" if piece[:start].rstrip().endswith("-") else ""
            punctuation = text.replace(figure[1], "") + dash
            if number := legible(figure[1]):
                yield Slot(row, "fixed", figure[1], number, punctuation)
                continue
        if damaged and is_numeric(text) and (legible(text) or "." in text):
            yield Slot(row, "fixed", text, legible(text))
        elif folded(text) and text.strip("|"):
            yield Slot(row, "word", text)
