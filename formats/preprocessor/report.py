"""A preprocessor run as a listing, JSON and CSV."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engines.preprocessor.model import Model, Stand
from ...engines.preprocessor.results import Result, StandResult
from ..cards.listing import Listing
from ..report import Record, Report
from .listing import print_run


@dataclass(frozen=True)
class ShopReport(Report):
    model: Model
    result: Result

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

    def summary(self) -> Record:
        return {"availability": min(found.availability for found in self.result.stands)}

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
        return notes
