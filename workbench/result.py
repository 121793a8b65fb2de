"""`sparedeck.Result`."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engines.errors import ModelError
from ..formats.report import SCHEMA, flat, plain
from .answer import Answer
from .extras import require_extra
from .files import write_files
from .forms import PICTURE_SUFFIXES, Format, format_named_by

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from pandas import DataFrame

    from .deck import Deck


class Result:
    """What every verb and tool returns."""

    def __init__(self, answer: Answer) -> None:
        self._answer, self._report = answer, answer.report

    def __repr__(self) -> str:
        lines = [f"{self._answer.question}: {self._report.conclusion()}"]
        lines += [f"  {warning.splitlines()[0]}" for warning in self.warnings]
        lines += [f"  note: {note}" for note in self.notes]
        return "\n".join([*lines, f"  tables: {', '.join(self.tables)}"])

    def _repr_html_(self) -> str:
        from ..formats.pages.page import fragment

        return fragment(self._report, self._answer.cover())

    @property
    def warnings(self) -> list[str]:
        """What the command says about the deck on standard error."""
        return self._answer.warnings

    @property
    def notes(self) -> list[str]:
        """What the command says about the run on standard error."""
        return self._answer.notes

    @property
    def passed(self) -> bool:
        """False where the command's exit status would say that something differs or failed."""
        return self._report.passed

    @property
    def figures(self) -> dict[str, Any]:
        """The headline figures, as in a batch's summary. An estimate `x` is `x` and `x_se`."""
        return flat(self._report.summary())

    @property
    def tables(self) -> list[str]:
        """The names that `frame` takes."""
        return list(self._report.tables())

    @property
    def deck(self) -> "Deck":
        """The deck with the stock that a search found, or with the preprocessor's results."""
        from .deck import Deck

        known = tuple(remark for deck in self._answer.decks for remark in deck.remarks)
        return Deck(self._answer.new_deck(), known)

    def text(self, format: Format = "listing", *, table: str | None = None) -> str:
        """The report as the command prints it."""
        if format == "xlsx":
            raise ModelError("a workbook is not text; use save()")
        return self._answer.render(format, table=table).decode()

    def data(self) -> dict[str, Any]:
        """The JSON report, as dictionaries and lists."""
        return {"schema": SCHEMA, **plain(self._report.data())}

    def frame(self, table: str | None = None) -> "DataFrame":
        """One of `tables`, or the first, for pandas. An estimate `x` is `x` and `x_se`."""
        require_extra("pandas", "pandas", "a data frame")
        from pandas import DataFrame

        return DataFrame(map(flat, self._answer.table(table or self.tables[0]).rows))

    def plot(self) -> "Figure":
        """The report's charts."""
        from ..formats.pages.plotting import figure_of

        return figure_of(self._report.charts())

    def save(
        self,
        path: str | os.PathLike[str],
        format: Format | None = None,
        *,
        table: str | None = None,
    ) -> None:
        """Write the report, or its charts, in the form that the suffix names."""
        file = Path(path)
        suffix = file.suffix.lower()
        if format is None and suffix in PICTURE_SUFFIXES:
            write_files({file: self._answer.picture(file)})
            return
        named = format_named_by(file) or "listing"
        write_files({file: self._answer.render(format or named, table=table)})
