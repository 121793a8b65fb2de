"""A batch's summary: a row for each run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ..engines.estimates import Estimate
from .cards.listing import Listing
from .report import Record, Report, Table


@dataclass(frozen=True)
class BatchReport(Report):
    runs: Sequence[Record]  # as the journal holds them
    kept: int  # from an earlier batch
    summary_file: str

    @property
    def failed(self) -> int:
        return sum(run["status"] != "ok" for run in self.runs)

    @property
    def passed(self) -> bool:
        return not self.failed

    def conclusion(self) -> str:
        made = len(self.runs) - self.kept - self.failed
        return f"{made} run, {self.kept} kept, {self.failed} failed; see {self.summary_file}"

    def listing(self) -> Listing:
        listing = Listing()
        listing.line(self.conclusion())
        return listing

    def data(self) -> Record:
        return {"kept": self.kept, "failed": self.failed, "runs": self.runs}

    def tables(self) -> Mapping[str, Table]:
        rows = ({name: _revived(cell) for name, cell in run.items()} for run in self.runs)
        return {"runs": Table("Runs", rows)}


def _revived(cell: object) -> object:
    if not isinstance(cell, dict):
        return cell
    return Estimate(*(float("nan") if cell[key] is None else cell[key] for key in ("value", "se")))
