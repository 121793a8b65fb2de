"""What every report offers, and its three renderings."""

import csv
import io
import json
import math
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, Literal

from ..engines.estimates import Estimate
from .cards.listing import Listing
from .charts import Chart

SCHEMA = 1

Format = Literal["listing", "json", "csv"]
Record = Mapping[str, Any]


class Report(ABC):
    """The result of a run, ready to print. An `Estimate` may stand wherever a number can."""

    @abstractmethod
    def listing(self) -> Listing:
        """The printer pages."""

    @abstractmethod
    def data(self) -> Record:
        """Everything in the report, for JSON."""

    @abstractmethod
    def rows(self) -> Sequence[Record]:
        """The report as one table, for CSV."""

    def summary(self) -> Record:
        """The few main figures, for one row of a batch summary."""
        return {}

    def notes(self) -> Sequence[str]:
        """One-line remarks for standard error."""
        return ()

    def attachments(self) -> Mapping[str, str]:
        """Further files that the deck asks for, by the suffix of their names."""
        return {}

    def chart(self) -> Chart | None:
        return None

    def render(self, format: Format = "listing", *, asa: bool = False) -> str:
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
    """A table with every key as a column. An estimate `x` takes two: `x` and `x_se`."""
    flat_rows = [_flat(row) for row in rows]
    text = io.StringIO()
    names = dict.fromkeys(name for row in flat_rows for name in row)
    writer = csv.DictWriter(text, list(names), lineterminator="\n")
    writer.writeheader()
    writer.writerows(flat_rows)
    return text.getvalue()


def _flat(row: Record) -> dict[str, Any]:
    cells = {}
    for name, value in plain(row).items():
        if isinstance(value, dict):
            cells[name], cells[f"{name}_se"] = value["value"], value["se"]
        elif isinstance(value, list):
            cells[name] = " ".join(map(str, value))
        elif isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")):
            cells[name] = f"'{value}"  # so that a spreadsheet does not run it as a formula
        else:
            cells[name] = value
    return cells
