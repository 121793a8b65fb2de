"""A batch's summary: a row for each run."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from ..engines.estimates import Estimate
from .cards.listing import Listing
from .pages.charts import Bars
from .report import Record, Report, Table
from .wording import counted, estimate, in_sentence, on_day

_MOST_BARS = 30
_SHOWN_LAST = ("report", "error", "notes")


@dataclass(frozen=True)
class BatchReport(Report):
    runs: Sequence[Record]  # as the journal holds them
    figure_labels: Sequence[Mapping[str, str]]  # of each run, its main figure first
    kept: int  # from an earlier batch
    summary_file: str

    @property
    def failed(self) -> int:
        return sum(run["status"] != "ok" for run in self.runs)

    @property
    def passed(self) -> bool:
        return not self.failed

    def conclusion(self) -> str:
        sentences = [
            f"{len(self.runs) - self.failed:,} of {counted(len(self.runs), 'run')} succeeded."
        ]
        for label, figures in self._main_figures().items():
            ordered = sorted(figures.items(), key=lambda pair: pair[1].value)
            ends = (f"{estimate(figure)} ({run})" for run, figure in (ordered[0], ordered[-1]))
            if len(ordered) > 1:
                sentences.append(f"{on_day(label, None)} goes from {' to '.join(ends)}.")
        return "\n".join(sentences)

    def listing(self) -> Listing:
        listing, made = Listing(), len(self.runs) - self.kept - self.failed
        listing.line(f"{made} run, {self.kept} kept, {self.failed} failed; see {self.summary_file}")
        return listing

    def data(self) -> Record:
        return {"kept": self.kept, "failed": self.failed, "runs": self.runs}

    def label(self, name: str) -> str:
        """A varied field is known by its path, and a figure of several programs by its name."""
        labels = {of_run[name] for of_run in self.figure_labels if name in of_run}
        if len(labels) == 1:
            return labels.pop()
        columns = list(self.runs[0])
        is_varied = name in columns[columns.index("program") + 1 : columns.index("status")]
        return name if is_varied else super().label(name)

    def tables(self) -> Mapping[str, Table]:
        rows = [{name: _revived(cell) for name, cell in run.items()} for run in self.runs]
        names = dict.fromkeys(name for row in rows for name in row if name not in _SHOWN_LAST)
        shown = [{name: row.get(name) for name in (*names, "report")} for row in rows]
        return {"runs": Table("Runs", rows, shown=shown)}

    def notes(self) -> Sequence[str]:
        runs_by_note = defaultdict(list)
        for run in self.runs:
            for note in filter(None, [run["error"], *(run["notes"] or "").split(" | ")]):
                runs_by_note[note].append(run["report"] or run["deck"])
        return [
            f"{note} ({runs[0] if len(runs) == 1 else counted(len(runs), 'run')})"
            for note, runs in runs_by_note.items()
        ]

    def charts(self) -> Sequence[Bars]:
        charts = []
        for label, figures in self._main_figures().items():
            runs = list(figures)[:_MOST_BARS]
            title = "Each run" if len(runs) == len(figures) else f"The first {len(runs)} runs"
            values, margins = zip(
                *((figures[r].value, figures[r].half_width) for r in runs), strict=True
            )
            charts.append(Bars(f"{title}: {in_sentence(label)}", label, runs, values, margins))
        return charts

    def _main_figures(self) -> dict[str, dict[str, Estimate]]:
        """By label, then by run."""
        found: dict[str, dict[str, Estimate]] = defaultdict(dict)
        for run, labels in zip(self.runs, self.figure_labels, strict=True):
            for name, label in list(labels.items())[:1]:
                figure = _revived(run.get(name))
                if isinstance(figure, Estimate | float | int):
                    exact = figure if isinstance(figure, Estimate) else Estimate(figure, 0.0)
                    found[label][PurePath(run["report"]).stem] = exact
        return found


def _revived(cell: object) -> object:
    if not isinstance(cell, dict):
        return cell
    return Estimate(*(math.nan if cell[key] is None else cell[key] for key in ("value", "se")))
