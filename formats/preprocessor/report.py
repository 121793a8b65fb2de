"""A preprocessor run as a listing, JSON and CSV."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from ...engines.preprocessor.model import Model, Stand
from ...engines.preprocessor.results import Result, StandResult
from ..cards.listing import Listing
from ..deck import Deck
from ..report import Figure, Record, Report, Table
from ..wording import number
from .listing import print_run


@dataclass(frozen=True)
class ShopReport(Report):
    model: Model
    result: Result
    applied: Deck | None = None
    notes_of_applying: Sequence[str] = ()

    labels: ClassVar = {
        "availability": "Share of time not in diagnosis",
        "backorder_rate": "Backorders a day",
        "failure_rate": "Failures a day",
        "filled_failure_rate": "Failures a day that find a spare",
        "mtbb": "Mean time between backorders (days)",
        "resupply_time": "Length of a backorder (days)",
        "time_between_filled_failures": "Time between failures that find a spare (days)",
    }

    def stands(self) -> list[tuple[Stand, StandResult]]:
        return list(zip(self.model.stands, self.result.stands, strict=True))

    def listing(self) -> Listing:
        return print_run(self.model, self.result)

    def data(self) -> Record:
        modules = zip(self.model.modules, self.result.modules, strict=True)
        return {
            "program": "preprocessor",
            "corrected": self.result.corrected,
            "stands": self.rows(),
            "modules": [
                {"name": module.name.strip(), "quantities": module.quantities, **vars(found)}
                for module, found in modules
            ],
        }

    def rows(self) -> Sequence[Record]:
        """A row for each stand, with all that Dyna-METRIC takes from it."""
        return [
            {"name": stand.name, "servers": stand.servers, **vars(found)}
            for stand, found in self.stands()
        ]

    def conclusion(self) -> str:
        stand, found = min(self.stands(), key=lambda pair: pair[1].availability)
        return (
            f"The least available stand, {stand.name.strip()}, is free of diagnosis "
            f"{number(found.availability)} of its operating time."
        )

    def figures(self) -> Sequence[Figure]:
        least = min(found.availability for found in self.result.stands)
        return [Figure("availability", least, "higher", main=True)]

    def tables(self) -> Mapping[str, Table]:
        stands = ({k: v for k, v in row.items() if k != "lru_probabilities"} for row in self.rows())
        lrus = (
            {"stand": stand.name, "lru": place, "probability": probability}
            for stand, found in self.stands()
            for place, probability in enumerate(found.lru_probabilities, 1)
        )
        modules = (
            {"name": module.name.strip(), **vars(found)}
            for module, found in zip(self.model.modules, self.result.modules, strict=True)
        )
        return {
            "stands": Table("Test stands", stands),
            "lrus": Table("Chance that a stand with one backorder can still test an LRU", lrus),
            "modules": Table("Modules", modules),
        }

    def new_deck(self) -> Deck | None:
        return self.applied

    def notes(self) -> Sequence[str]:
        notes = []
        if names := ", ".join(self.result.distorted_stands):
            notes.append(
                f"the original's rounding and MTBB cap move the results for {names} by over 1%; "
                "--corrected removes both"
            )
        unspared = [
            s.name for s, f in self.stands() if f.failure_rate and not f.filled_failure_rate
        ]
        if names := ", ".join(unspared):
            notes.append(f"no failure of {names} finds a spare, so alpha counts no diagnosis time")
        return [*notes, *self.notes_of_applying]
