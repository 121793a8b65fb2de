"""Any report, with a study's names in full everywhere but in an original program's listing."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import TYPE_CHECKING, Any

from ..cards.listing import Listing
from ..pages import charts
from ..pages.charts import Chart, Diagram, MarkedText
from ..report import Figure, Record, Report, Table
from .origins import Provenance
from .widening import with_full_names

if TYPE_CHECKING:
    from ..deck import Deck


class Renamed(Report):
    def __init__(self, report: Report, study: Provenance, keeps_listing: bool) -> None:
        self._report, self._study, self._keeps_listing = report, study, keeps_listing
        self._within = cache(study.names.within)
        self.labels = report.labels  # type: ignore[misc]

    def __getattr__(self, name: str) -> Any:
        """Whatever else the report offers."""
        return getattr(self.__dict__["_report"], name)

    def listing(self) -> Listing:
        listing = self._report.listing()
        return listing if self._keeps_listing else with_full_names(listing, self._study.names)

    def data(self) -> Record:
        data: Record = self._renamed(self._report.data())
        return data

    def conclusion(self) -> str:
        return self._study.reworded(self._report.conclusion())

    def tables(self) -> Mapping[str, Table]:
        return {
            name: Table(
                self._study.reworded(table.title),
                self._rows(table),
                ranked_by=table.ranked_by,
                shown=self._renamed(table.shown),
            )
            for name, table in self._report.tables().items()
        }

    def _rows(self, table: Table) -> Iterator[Record]:
        yield from map(self._renamed, table.rows)

    def figures(self) -> Sequence[Figure]:
        return [f._replace(value=self._renamed(f.value)) for f in self._report.figures()]

    def charts(self) -> Sequence[Chart]:
        return [self._renamed(chart) for chart in self._report.charts()]

    def diagrams(self) -> Sequence[Diagram]:
        """A printout is shown as it was printed."""
        shown = self._report.diagrams()
        return [each if isinstance(each, MarkedText) else self._renamed(each) for each in shown]

    def notes(self) -> Sequence[str]:
        return [self._study.reworded(note) for note in self._report.notes()]

    def rows(self) -> Sequence[Record]:
        return [self._renamed(row) for row in self._report.rows()]

    def attachments(self) -> Mapping[str, str]:
        return self._report.attachments()

    def new_deck(self) -> "Deck | None":
        return self._report.new_deck()

    @property
    def passed(self) -> bool:
        return self._report.passed

    def label(self, name: str) -> str:
        return self._study.reworded(self._report.label(name))

    def _renamed(self, value: Any) -> Any:
        if not self._study.names or isinstance(value, float | int | None):
            return value
        if isinstance(value, str):
            return self._within(value)
        if isinstance(value, Mapping):
            return {self._renamed(key): self._renamed(each) for key, each in value.items()}
        if type(value) in (list, tuple):
            return [self._renamed(each) for each in value]
        if is_dataclass(value) and type(value).__module__ == charts.__name__:
            changes = {f.name: self._renamed(getattr(value, f.name)) for f in fields(value)}
            return replace(value, **changes)  # type: ignore[type-var]
        return value
