"""What a report wants drawn, without any plotting library."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple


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
    signed: bool = False  # differences, which may lie either side of zero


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


@dataclass(frozen=True)
class Tornado:
    """How far a figure moves from `centre` with each input lowered and raised, the first on top."""

    title: str
    value_label: str
    centre: float
    names: Sequence[str]
    lows: Sequence[float]
    highs: Sequence[float]
    within_noise: Sequence[bool]


@dataclass(frozen=True)
class Block:
    """A part, a group too large to draw, or a group that needs `required` of its members."""

    name: str
    share: float  # of the system's downtime, from 0 to 1
    members: Sequence["Block"] = ()
    required: int = 0
    of: int = 0  # more than the members drawn, where one block stands for several
    remark: str = ""

    @property
    def largest_share(self) -> float:
        """Of any one part."""
        own = 0.0 if self.of else self.share
        return max((member.largest_share for member in self.members), default=own)


@dataclass(frozen=True)
class BlockDiagram:
    title: str
    system: Block


class Piece(NamedTuple):
    text: str
    kind: str | None = None  # a key of the legend
    remark: str = ""


@dataclass(frozen=True)
class MarkedText:
    """Numbered lines of a printout, each in pieces of which some are marked."""

    title: str
    legend: Mapping[str, str]  # the gravest kind of mark first
    lines: Sequence[tuple[int, Sequence[Piece]]]


Chart = Curves | Bars | Surface | Tornado
Diagram = BlockDiagram | MarkedText  # which only a page can show
