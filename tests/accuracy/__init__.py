"""The long comparison with the references. Each module has a `MODEL` name and yields `rows()`."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean


@dataclass(frozen=True)
class Row:
    """One error a generated deck: the product less the reference, or the excess over an optimum."""

    figure: str
    reference: str
    default: Sequence[float] = ()
    corrected: Sequence[float] = ()
    style: str = ".4f"

    def cells(self):
        decks = max(len(self.default), len(self.corrected))
        errors = [*self._mean_and_worst(self.default), *self._mean_and_worst(self.corrected)]
        return [self.figure, self.reference, str(decks), *errors]

    def _mean_and_worst(self, errors):
        if not len(errors):
            return "", ""
        return f"{fmean(map(abs, errors)):{self.style}}", f"{max(errors, key=abs):+{self.style}}"
