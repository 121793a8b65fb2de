"""What goes round a report when it is handed over: a title, warnings, and where it came from."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Cover(NamedTuple):
    title: str
    warnings: Sequence[str]  # one line each
    provenance: Mapping[str, str]
