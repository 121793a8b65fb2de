"""Draws charts as a matplotlib figure, as the bytes of a picture, or as SVG for a page."""

import io
import re
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from ...engines.errors import ModelError
from .charts import Bars, Chart, Curves, Series, Surface, Tornado

_MOST_LEGEND_ROWS = 16
_NO_DATE = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_LOWERED, _RAISED = "C0", "C1"
_SETTINGS: Any = {
    "text.parse_math": False,  # a pair of dollar signs in a name must not start a formula
    "svg.hashsalt": "sparedeck",
    "axes.edgecolor": "0.6",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.alpha": 0.3,
}


class Size(NamedTuple):
    inches: float  # wide
    tall: float  # for a chart with two axes
    name_length: int  # at which a bar's name is wrapped
    ticks: int

    @property
    def is_narrow(self) -> bool:
        return self.inches < 5

    def height_of(self, chart: Chart) -> float:
        if isinstance(chart, Curves):
            return self.tall + 0.2 * len(chart.series) * self.is_narrow
        if isinstance(chart, Surface):
            return self.tall
        lines = max((self.wrapped(name).count("\n") + 1 for name in chart.names), default=1)
        return 1.3 + len(chart.names) * (0.12 + 0.14 * lines)

    def wrapped(self, name: str) -> str:
        return textwrap.fill(name, self.name_length, max_lines=3, placeholder="...")


PICTURE, DESKTOP, PHONE = Size(8, 4.8, 44, 7), Size(9, 4.2, 48, 7), Size(3.8, 3.1, 20, 4)


def draw(charts: Sequence[Chart], file_type: str) -> bytes:
    image = io.BytesIO()
    with _settings():
        figure_of(charts).savefig(image, format=file_type, dpi=130, metadata=_NO_DATE[file_type])
    return image.getvalue()


def figure_of(charts: Sequence[Chart]) -> Figure:
    """One above another."""
    if not charts:
        raise ModelError("this run has nothing to plot")
    heights = [PICTURE.height_of(chart) + 0.3 for chart in charts]
    with _settings():
        figure = _ShowsItself(figsize=(PICTURE.inches, sum(heights)), layout="constrained")
        places = figure.add_gridspec(len(charts), height_ratios=heights)
        for row, chart in enumerate(charts):
            axes = figure.add_subplot(places[row])
            axes.set_title(chart.title, loc="left", wrap=True)
            _draw_chart(axes, chart, PICTURE)
    return figure


class _ShowsItself(Figure):
    def _repr_png_(self) -> bytes:
        """A notebook learns to show figures only once pyplot has made one."""
        image = io.BytesIO()
        with _settings():
            self.savefig(image, format="png", dpi=100)
        return image.getvalue()


def svg_element(chart: Chart, size: Size, id_prefix: str) -> str:
    """Without its title, and with its text as text."""
    image = io.StringIO()
    with _settings(), matplotlib.rc_context({"svg.fonttype": "none", "font.size": 9}):
        figure = Figure(figsize=(size.inches, size.height_of(chart)), layout="constrained")
        _draw_chart(figure.add_subplot(), chart, size)
        figure.savefig(image, format="svg")
    text = re.sub(r"(?s)<metadata>.*?</metadata>|<style.*?</style>", "", image.getvalue())

    def within_page(tag: re.Match[str]) -> str:
        without_namespaces = re.sub(r' xmlns(:\w+)?="[^"]*"', "", tag[0])
        return re.sub(r'( id="|href="#|url\(#)', rf"\g<1>{id_prefix}", without_namespaces)

    return re.sub(r"<[^>]+>", within_page, text[text.index("<svg") :])


@contextmanager
def _settings() -> Iterator[None]:
    with matplotlib.rc_context(_SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # a glyph that the font lacks
        yield


def _draw_chart(axes: Axes, chart: Chart, size: Size) -> None:
    axes.spines[["top", "right"]].set_visible(False)
    axes.xaxis.set_major_locator(MaxNLocator(size.ticks, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{round(x, 12):z,.10g}"))
    if isinstance(chart, Curves):
        _draw_curves(axes, chart, size)
    elif isinstance(chart, Surface):
        _draw_surface(axes, chart, size)
    else:
        axes.set_yticks(range(len(chart.names)), list(map(size.wrapped, chart.names)), fontsize=8.5)
        axes.set_ylim(len(chart.names) - 0.4, -0.6)
        axes.set_xlabel(textwrap.fill(chart.value_label, 30 if size.is_narrow else 80))
        axes.tick_params(axis="y", length=0)
        axes.grid(axis="x")
        if isinstance(chart, Bars):
            axes.barh(
                range(len(chart.names)), chart.values, 0.7, xerr=chart.half_widths, ecolor="0.2"
            )
            _mark_zero(axes, chart)
        else:
            _draw_tornado(axes, chart)


def _mark_zero(axes: Axes, chart: Bars) -> None:
    if chart.signed:
        axes.use_sticky_edges = False
        axes.axvline(0, color="0.3", linewidth=0.8)
    else:
        axes.set_xlim(0, None)


def _draw_curves(axes: Axes, chart: Curves, size: Size) -> None:
    for index, series in enumerate(chart.series):
        _draw_series(axes, series, index)
    axes.set(xlabel=chart.x_label, ylabel=textwrap.fill(chart.y_label, int(11 * size.tall)))
    axes.grid()
    if len(chart.series) > 1:
        axes.legend(
            axes.get_lines()[: len(chart.series)],
            [textwrap.fill(series.name, 36) for series in chart.series],
            loc="upper left",
            bbox_to_anchor=(0, -0.22) if size.is_narrow else (1, 1),
            frameon=False,
            ncols=1 + (len(chart.series) - 1) // _MOST_LEGEND_ROWS,
        )


def _draw_series(axes: Axes, series: Series, index: int) -> None:
    colour = f"C{index % 10}"
    axes.plot(
        series.x,
        series.y,
        color=colour,
        linestyle="" if series.style == "points" else ("-", "--", ":")[index // 10 % 3],
        drawstyle="steps-post" if series.style == "steps" else "default",
        marker="osD^v"[index % 5] if series.style == "points" or len(series.x) <= 12 else "",
        markersize=6 if series.style == "points" else 4,
    )
    if series.half_widths is None:
        return
    low, high = np.subtract(series.y, series.half_widths), np.add(series.y, series.half_widths)
    if series.style == "points" or len(series.x) == 1:
        axes.vlines(series.x, low, high, color=colour)
    else:
        axes.fill_between(series.x, low, high, color=colour, alpha=0.18, linewidth=0)


def _draw_tornado(axes: Axes, chart: Tornado) -> None:
    axes.use_sticky_edges = False
    for row, (low, high) in enumerate(zip(chart.lows, chart.highs, strict=True)):
        moves = [(low - chart.centre, _LOWERED), (high - chart.centre, _RAISED)]
        # The shorter goes on top, in case both point the same way.
        for move, colour in sorted(moves, key=lambda pair: -abs(pair[0])):
            alpha = 0.3 if chart.within_noise[row] else 1.0
            axes.barh(row, move, 0.7, left=chart.centre, color=colour, alpha=alpha)
    axes.axvline(chart.centre, color="0.3", linewidth=0.8)
    keys = [
        Patch(color=_LOWERED, label="Input lowered"),
        Patch(color=_RAISED, label="Input raised"),
    ]
    if any(chart.within_noise):
        keys.append(Patch(color="0.8", label="Pale: within noise"))
    axes.figure.legend(
        handles=keys,
        loc="outside lower center",
        ncols=3,
        frameon=False,
        columnspacing=0.8,
        handlelength=1,
        fontsize=8,
    )


def _draw_surface(axes: Axes, chart: Surface, size: Size) -> None:
    values = np.asarray(chart.values)
    mesh = axes.pcolormesh(chart.x, chart.y, values, shading="nearest", cmap="viridis")
    label = textwrap.fill(chart.value_label, int(11 * size.tall))
    axes.figure.colorbar(mesh, ax=axes, label=label)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    if values.size <= 200 and not size.is_narrow:
        axes.set(xticks=chart.x, yticks=chart.y)
        middle = (values.min() + values.max()) / 2
        for (row, column), value in np.ndenumerate(values):
            colour = "white" if value < middle else "black"
            place = chart.x[column], chart.y[row]
            axes.text(*place, f"{value:.2f}", color=colour, ha="center", va="center", fontsize=8)
