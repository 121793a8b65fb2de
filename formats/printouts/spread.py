"""What the runs of a simulation print in one field of one row."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...engines.arrays import Floats
from .text import squeezed

_NUMBER = re.compile(r"(?:-?(?:\d+\.?|\d*\.(\d+))|\*+)?")


class Spread:
    """Numbers are taken in units of the last digit, a blank as zero and an overflow as the largest.

    A field that is not always a number is a name, and its values are codes.
    """

    def __init__(self, runs: Sequence[int], fields: Sequence[str]) -> None:
        self.runs = list(runs)
        self._texts = list(map(str.strip, fields))
        self.counts = Counter(self._texts)
        numbers = list(map(_NUMBER.fullmatch, self.counts))
        self.named = not all(numbers) or set(self.counts) == {""}
        self.decimals = max((len(match[1] or "") for match in numbers if match), default=0)

    @property
    def often_blank(self) -> bool:
        return 20 * self.counts[""] >= len(self.runs)

    @property
    def overflows(self) -> bool:
        return any(text.startswith("*") for text in self.counts)

    @cached_property
    def values(self) -> Floats:
        """One for each of `runs`."""
        codes = {text: self.value_of(text) for text in self.counts}
        return np.array(list(map(codes.__getitem__, self._texts)))

    def value_of(self, text: str) -> float:
        if self.named:
            return self._codes.get(squeezed(text), len(self._codes))
        return self._overflow if text.startswith("*") else _units(text)

    def covers(self, text: str) -> bool:
        """Whether a number is within the range of the runs."""
        return bool(self.values.min() <= self.value_of(text) <= self.values.max())

    def far_from(self, text: str) -> bool:
        """Whether a number is beyond the range of the runs by more than the width of that range."""
        low, high = self.values.min(), self.values.max()
        return (
            not self.named and not 2 * low - high - 1 <= self.value_of(text) <= 2 * high - low + 1
        )

    @cached_property
    def usual(self) -> str:
        """The range of 95% of the runs, or the commonest name."""
        if self.named:
            return "mostly " + (self.counts.most_common(1)[0][0] or "blank")
        order, margin = np.argsort(self.values), len(self.runs) // 40
        low, high = (self._texts[order[rank]] or "0" for rank in (margin, -1 - margin))
        return f"{low} to {high}"

    @cached_property
    def _codes(self) -> dict[str, int]:
        return {name: code for code, name in enumerate(dict.fromkeys(map(squeezed, self.counts)))}

    @cached_property
    def _overflow(self) -> float:
        fitting = (abs(_units(text)) for text in self.counts if not text.startswith("*"))
        return max(fitting, default=0.0) + 1


def _units(text: str) -> float:
    units = float(text.replace(".", "") or 0)
    return math.copysign(min(abs(units), 1e100), units)
