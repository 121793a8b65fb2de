"""The formats in which a report can be handed over, and the suffixes of their files."""

from collections.abc import Mapping
from pathlib import Path
from typing import Literal

Format = Literal["listing", "json", "csv", "html", "xlsx"]

SUFFIXES: Mapping[Format, str] = {
    "listing": ".txt",
    "json": ".json",
    "csv": ".csv",
    "html": ".html",
    "xlsx": ".xlsx",
}
PICTURE_SUFFIXES = (".png", ".svg", ".pdf")


def format_named_by(path: Path) -> Format | None:
    return next((form for form, suffix in SUFFIXES.items() if suffix == path.suffix.lower()), None)
