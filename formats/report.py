"""What a report states. Everything but its printer listing is made from that one statement."""

import csv
import io
import json
import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple

from ..engines.estimates import Estimate
from .cards.listing import Listing
from .pages.charts import Chart, Diagram

if TYPE_CHECKING:
    from .deck import Deck

SCHEMA = 1

Record = Mapping[str, Any]


class Figure(NamedTuple):
    """A headline figure. One that is `better` neither way only describes the run."""

    name: str
    value: Estimate | float | str | Sequence[int] | None
    better: Literal["higher", "lower"] | None = None
    day: int | None = None
    main: bool = False  # the one figure that comparisons turn on


class Table:
    """Rows with one value to a cell. Given a generator, they are made only if they are wanted.

    A page puts first the rows with most in the column `ranked_by`, or has `shown` in their place.
    """

    def __init__(
        self,
        title: str,
        rows: Iterable[Record],
        *,
        ranked_by: str | None = None,
        shown: Sequence[Record] | None = None,
    ) -> None:
        self.title, self._rows, self.ranked_by, self.shown = title, rows, ranked_by, shown

    @cached_property
    def rows(self) -> list[Record]:
        return list(self._rows)


class Report(ABC):
    """The result of a verb. An `Estimate` may stand wherever a number can."""

    # Plain words for the names of figures and columns that need them, any unit in brackets.
    labels: ClassVar[Mapping[str, str]] = {}

    @abstractmethod
    def listing(self) -> Listing:
        """The printer pages."""

    @abstractmethod
    def data(self) -> Record:
        """Everything in the report, for JSON."""

    @abstractmethod
    def conclusion(self) -> str:
        """The answer in a sentence, with its uncertainty. Any further lines give detail."""

    @abstractmethod
    def tables(self) -> Mapping[str, Table]:
        """By name, the one that a reader wants most first."""

    def figures(self) -> Sequence[Figure]:
        return ()

    def charts(self) -> Sequence[Chart]:
        return ()

    def diagrams(self) -> Sequence[Diagram]:
        return ()

    def notes(self) -> Sequence[str]:
        """One-line warnings about the answer."""
        return ()

    def rows(self) -> Sequence[Record]:
        """The CSV that is given when no table is named."""
        return next(iter(self.tables().values())).rows

    def attachments(self) -> Mapping[str, str]:
        """Further files that the deck asks for, by the suffix of their names."""
        return {}

    def new_deck(self) -> "Deck | None":
        """The deck with the answer punched into it, such as the stock that a search found."""
        return None

    @property
    def passed(self) -> bool:
        """False for a check or comparison that found something."""
        return True

    def summary(self) -> Record:
        """The figures as one row. Where they go by day, it is the day stated first."""
        row: dict[str, object] = {}
        for figure in self.figures():
            if figure.day is not None:
                row.setdefault("day", figure.day)
            row.setdefault(figure.name, figure.value)
        return row

    def label(self, name: str) -> str:
        return self.labels.get(name) or name.replace("_", " ").capitalize()

    def render(
        self, format: Literal["listing", "json", "csv"] = "listing", *, asa: bool = False
    ) -> str:
        if format == "json":
            return json_text(self.data())
        if format == "csv":
            return csv_text(self.rows())
        return self.listing().render(asa=asa)


def plain(value: Any) -> Any:
    """Data in JSON's own types. An estimate becomes `value` and `se`; NaN becomes None."""
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, str | int | None):
        return value
    if isinstance(value, Estimate):
        return {"value": plain(value.value), "se": plain(value.standard_error)}
    if isinstance(value, Mapping):
        return {key: plain(element) for key, element in value.items()}
    if hasattr(value, "tolist"):
        return plain(value.tolist())
    return [plain(element) for element in value]


def json_text(data: Record) -> str:
    text = io.StringIO()  # `dumps` would hold millions of fragments of a large report at once
    json.dump({"schema": SCHEMA, **plain(data)}, text, indent=2, ensure_ascii=False)
    return text.getvalue() + "\n"


def csv_text(rows: Sequence[Record]) -> str:
    """A table with every key as a column."""
    flat_rows = [{name: _inert(cell) for name, cell in flat(row).items()} for row in rows]
    text = io.StringIO()
    names = dict.fromkeys(name for row in flat_rows for name in row)
    writer = csv.DictWriter(text, list(names), lineterminator="\n")
    writer.writeheader()
    writer.writerows(flat_rows)
    return text.getvalue()


def flat(row: Record) -> dict[str, Any]:
    """One plain value to a cell. An estimate `x` takes two: `x` and `x_se`."""
    cells = {}
    for name, value in plain(row).items():
        if isinstance(value, dict):
            cells[name], cells[f"{name}_se"] = value["value"], value["se"]
        elif isinstance(value, list):
            cells[name] = " ".join(map(str, value))
        else:
            cells[name] = value
    return cells


def _inert(cell: object) -> object:
    """Text that a spreadsheet will not run as a formula."""
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell
