"""The printed pages. The paper shows none, so the layout is Sparedeck's own."""

from collections.abc import Iterable, Sequence

from ...engines.smallfleet.model import Model, units_needed
from ...engines.smallfleet.results import Availability, Response, Result, Search
from ..cards.listing import Listing

_SURFACE_COLUMNS_A_BLOCK = 12

Heading = tuple[str, str]  # two lines


def print_run(model: Model, result: Result) -> Listing:
    out = Listing()
    counted = f"AT LEAST {units_needed(result.fleet)} OF {result.fleet} UNITS UP"
    if result.response:
        _print_response(out, result.response, counted)
        return out
    if result.search:
        _print_search(out, result.search, counted)
    _print_availability(out, result)
    _print_parts(out, model, result.availability)
    return out


def _print_search(out: Listing, search: Search, counted: str) -> None:
    out.page("SEARCH FOR OPERATING HOURS")
    out.double(f"GOAL: {counted} WITH PROBABILITY {search.goal:.10g}")
    rows = [
        [f"{hours:g}", f"{availability:.6f}", "YES" if availability >= search.goal else "NO"]
        for hours, availability in search.trials
    ]
    _print_table(out, [("HOURS", "A DAY"), ("", "AVAILABILITY"), ("GOAL", "MET")], rows)
    out.double(f"MOST HOURS A DAY THAT MEET THE GOAL: {search.best_hours:g}")


def _print_availability(out: Listing, result: Result) -> None:
    found = result.availability
    method = "NO INTERACTION" if result.options.no_interaction else f"PASSES: {found.passes}"
    out.page("SMALL-FLEET AVAILABILITY")
    out.double(f"UNITS: {result.fleet}   OPERATING HOURS A DAY: {found.hours:g}   {method}")
    columns = found.at_least, found.first_pass, found.infinite_at_least
    rows = [[str(k), *(f"{a[k]:.6f}" for a in columns)] for k in range(result.fleet, 0, -1)]
    rows.append(["MEAN UP", *(f"{sum(column[1:]):.6f}" for column in columns)])
    headings = [
        ("AT LEAST", "UNITS UP"),
        ("SMALL", "FLEET"),
        ("FIRST", "PASS"),
        ("INFINITE", "POPULATION"),
    ]
    _print_table(out, headings, rows)
    share = f"{found.infinite_availability:.6f}"
    out.double(f"INFINITE-POPULATION AVAILABILITY, WITHOUT REDUNDANCY (EQ. 4): {share}")


def _print_parts(out: Listing, model: Model, found: Availability) -> None:
    headings = [
        ("COMPONENT", "TYPE"),
        ("REQUIRED/", "INSTALLED"),
        ("", "SPARES"),
        ("MTBF", "HOURS"),
        ("REPAIR", "DAYS"),
        ("", "LOAD"),
        ("ADJUSTED", "LOAD"),
        ("MEAN", "UNITS UP"),
        ("MEAN", "HOLES"),
        ("EQ. 2", "BACKORDERS"),
    ]
    rows = [
        [
            part.name,
            f"{part.required}/{part.installed}",
            str(part.spares),
            f"{part.mtbf_hours:.8g}",
            f"{part.repair_days:.8g}",
            *(f"{figure:.4f}" if figure < 1e9 else f"{figure:.4g}" for figure in figures),
        ]
        for part, figures in zip(model.parts, found.parts, strict=True)
    ]
    _print_table(out, headings, rows, named=True)


def _print_response(out: Listing, response: Response, counted: str) -> None:
    out.page("AVAILABILITY AGAINST OPERATING HOURS AND STOCK")
    out.double(f"PROBABILITY OF {counted}")
    full = sum(response.stocks[0])
    for start in range(0, len(response.hours), _SURFACE_COLUMNS_A_BLOCK):
        block = slice(start, start + _SURFACE_COLUMNS_A_BLOCK)
        headings = [("", "SPARES"), ("% OF", "STOCK")]
        headings += [("HOURS", f"{hours:g}") for hours in response.hours[block]]
        rows = [
            [
                str(sum(stock)),
                f"{sum(stock) / full if full else 1:.0%}"[:-1],
                *(f"{availability:.4f}" for availability in row[block]),
            ]
            for stock, row in zip(response.stocks, response.availability, strict=True)
        ]
        _print_table(out, headings, rows)


def _print_table(
    out: Listing, headings: Sequence[Heading], rows: Iterable[Sequence[str]], named: bool = False
) -> None:
    """Columns as wide as their contents, flush right except for names in the first."""
    lines = [*zip(*headings, strict=True), *rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    out.blank()
    for line in lines:
        cells = [cell.rjust(width) for cell, width in zip(line, widths, strict=True)]
        if named:
            cells[0] = line[0].ljust(widths[0])
        out.line("  ".join(cells))
