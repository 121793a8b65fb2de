"""What a report wants drawn, without any plotting library."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Series:
    name: str
    x: Sequence[float]
    y: Sequence[float]
    half_widths: Sequence[float] | None = None  # a band on a line, error bars on points
    style: Literal["line", "steps", "points"] = "line"


@dataclass(frozen=True)
class Curves:
    title: str
    x_label: str
    y_label: str
    series: Sequence[Series]


@dataclass(frozen=True)
class Bars:
    """Horizontal bars, the first on top."""

    title: str
    value_label: str
    names: Sequence[str]
    values: Sequence[float]
    half_widths: Sequence[float] | None = None


@dataclass(frozen=True)
class Surface:
    """`values[row][column]` belongs to `y[row]` and `x[column]`."""

    title: str
    x_label: str
    y_label: str
    value_label: str
    x: Sequence[float]
    y: Sequence[float]
    values: Sequence[Sequence[float]]


Chart = Curves | Bars | Surface
