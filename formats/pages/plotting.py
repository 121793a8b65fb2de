"""Draws charts as a matplotlib figure, or as PNG, SVG or PDF bytes."""

import io
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from ...engines.errors import ModelError
from .charts import Bars, Chart, Curves, Series, Surface

_MOST_LEGEND_ROWS = 16
_NO_DATE = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


def draw(charts: Sequence[Chart], file_type: str) -> bytes:
    image = io.BytesIO()
    with _settings():
        figure_of(charts).savefig(image, format=file_type, dpi=130, metadata=_NO_DATE[file_type])
    return image.getvalue()


def figure_of(charts: Sequence[Chart]) -> Figure:
    """One above another."""
    if not charts:
        raise ModelError("this run has nothing to plot")
    with _settings():
        figure = Figure(figsize=(8, 4.8 * len(charts)), layout="constrained")
        for row, chart in enumerate(charts, 1):
            axes = figure.add_subplot(len(charts), 1, row)
            axes.set_title(chart.title, loc="left")
            axes.spines[["top", "right"]].set_visible(False)
            if isinstance(chart, Curves):
                _draw_curves(axes, chart)
            elif isinstance(chart, Bars):
                _draw_bars(axes, chart)
            else:
                _draw_surface(axes, chart)
    return figure


@contextmanager
def _settings() -> Iterator[None]:
    # Names from a deck stay text: a pair of dollar signs must not start a formula.
    settings = matplotlib.rc_context({"text.parse_math": False, "svg.hashsalt": "sparedeck"})
    with settings, warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # a glyph that the font lacks
        yield


def _draw_curves(axes: Axes, chart: Curves) -> None:
    for index, series in enumerate(chart.series):
        _draw_series(axes, series, index)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    axes.grid(alpha=0.3)
    if len(chart.series) > 1:
        axes.legend(
            axes.get_lines()[: len(chart.series)],
            [series.name for series in chart.series],
            loc="upper left",
            bbox_to_anchor=(1, 1),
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


def _draw_bars(axes: Axes, chart: Bars) -> None:
    positions = range(len(chart.names))
    axes.barh(positions, chart.values, xerr=chart.half_widths, ecolor="0.25")
    axes.set_yticks(positions, chart.names, fontsize=8)
    axes.invert_yaxis()
    axes.set(xlabel=chart.value_label, axisbelow=True, xlim=(0, None))
    axes.grid(axis="x", alpha=0.3)


def _draw_surface(axes: Axes, chart: Surface) -> None:
    values = np.asarray(chart.values)
    mesh = axes.pcolormesh(chart.x, chart.y, values, shading="nearest", cmap="viridis")
    axes.figure.colorbar(mesh, ax=axes, label=chart.value_label)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    if values.size <= 200:
        axes.set(xticks=chart.x, yticks=chart.y)
        middle = (values.min() + values.max()) / 2
        for (row, column), value in np.ndenumerate(values):
            colour = "white" if value < middle else "black"
            place = chart.x[column], chart.y[row]
            axes.text(*place, f"{value:.2f}", color=colour, ha="center", va="center", fontsize=8)
