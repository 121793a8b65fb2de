"""A report as one HTML file that fetches nothing, and as a fragment for a notebook."""

from functools import cache
from pathlib import Path

import jinja2

from ..report import Report
from .charts import BlockDiagram
from .cover import Cover
from .grids import cards, grid

_MOST_LISTING_LINES = 10_000
_ROWS_IN_A_NOTEBOOK = 10


@cache
def _templates() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).with_name("templates")),
        autoescape=True,  # text from a deck stays text
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["block_diagram"] = lambda diagram: isinstance(diagram, BlockDiagram)
    return environment


def page(report: Report, cover: Cover) -> str:
    from .plotting import DESKTOP, PHONE, svg_element

    charts = [
        {
            "title": chart.title,
            "wide": svg_element(chart, DESKTOP, f"wide{number}-"),
            "narrow": svg_element(chart, PHONE, f"narrow{number}-"),
        }
        for number, chart in enumerate(report.charts())
    ]
    listing = report.listing().render().splitlines()
    return (
        _templates()
        .get_template("page.html")
        .render(
            cover=cover,
            conclusion=report.conclusion(),
            passed=report.passed,
            cards=cards(report),
            diagrams=report.diagrams(),
            charts=charts,
            grids=[grid(report, table) for table in report.tables().values() if table.rows],
            listing="\n".join(listing[:_MOST_LISTING_LINES]),
            lines_left_out=max(len(listing) - _MOST_LISTING_LINES, 0),
        )
    )


def fragment(report: Report, cover: Cover) -> str:
    """The answer, its warnings and the top of its first table, in the notebook's own style."""
    tables = report.tables()
    first = [grid(report, table, _ROWS_IN_A_NOTEBOOK) for table in list(tables.values())[:1]]
    return (
        _templates()
        .get_template("notebook.html")
        .render(cover=cover, conclusion=report.conclusion(), grids=first, tables=list(tables))
    )
