"""The printed pages. The paper shows none, so the layout is Sparedeck's own."""

from collections.abc import Iterable, Sequence

from ...engines.smallfleet.model import Method, Model, units_needed
from ...engines.smallfleet.results import (
    Availability,
    CurvePoint,
    Response,
    Result,
    Search,
    SparesResult,
)
from ..cards.listing import Listing

_SURFACE_COLUMNS_A_BLOCK = 12

Heading = tuple[str, str]  # two lines


def print_run(model: Model, result: Result) -> Listing:
    out = Listing()
    counted = _enough_up(result.fleet)
    if result.response:
        _print_response(out, result.response, counted)
        return out
    if result.search:
        _print_search(out, result.search, counted)
    _print_availability(out, result.availability)
    _print_parts(out, model, result.availability)
    return out


def print_spares(model: Model, result: SparesResult) -> Listing:
    out = Listing()
    options, purchase, found = result.options, result.purchase, result.availability
    counted = _enough_up(found.fleet)
    out.page("SPARES FOR A SMALL FLEET")
    if options.goal is None:
        out.double(f"BUDGET: {options.budget:,.2f}   AVAILABILITY: PROBABILITY OF {counted}")
    else:
        out.double(f"GOAL: {counted} WITH PROBABILITY {options.goal:.10g}")
    totals = [
        ["CHOSEN", str(sum(purchase.stock)), f"{purchase.cost:,.2f}", f"{found.enough_up:.6f}"],
        ["IN THE FILE", str(sum(part.spares for part in model.parts)), *_cells(result.present)],
    ]
    curve_headings = [("", "COST"), ("", "AVAILABILITY")]
    _print_table(out, [("", "STOCK"), ("", "SPARES"), *curve_headings], totals, named=True)
    stock = [
        [part.name, f"{price:,.2f}", str(part.spares), str(level), f"{level * price:,.2f}"]
        for part, price, level in zip(model.parts, model.prices(), purchase.stock, strict=True)
    ]
    headings = [("COMPONENT", "TYPE"), ("", "PRICE"), ("IN THE", "FILE"), ("", "CHOSEN")]
    _print_table(out, [*headings, ("", "COST")], stock, named=True)
    _print_availability(out, found)
    out.page("AVAILABILITY AGAINST COST")
    _print_table(out, curve_headings, map(_cells, purchase.curve))
    return out


def _cells(point: CurvePoint) -> list[str]:
    return [f"{point.cost:,.2f}", f"{point.availability:.6f}"]


def _enough_up(fleet: int) -> str:
    return f"AT LEAST {units_needed(fleet)} OF {fleet} UNITS UP"


def _print_search(out: Listing, search: Search, counted: str) -> None:
    out.page("SEARCH FOR OPERATING HOURS")
    out.double(f"GOAL: {counted} WITH PROBABILITY {search.goal:.10g}")
    rows = [
        [
            f"{trial.hours:g}",
            f"{trial.availability:.6f}",
            "YES" if trial.meets(search.goal) else "NO",
        ]
        for trial in search.trials
    ]
    _print_table(out, [("HOURS", "A DAY"), ("", "AVAILABILITY"), ("GOAL", "MET")], rows)
    out.double(f"MOST HOURS A DAY THAT MEET THE GOAL: {search.best_hours:g}")


def _print_availability(out: Listing, found: Availability) -> None:
    named = {Method.FIRST_PASS: "NO INTERACTION", Method.BALANCE: "INTERACTION: BALANCE"}
    method = named.get(found.method, f"PASSES: {found.passes}")
    out.page("SMALL-FLEET AVAILABILITY")
    out.double(f"UNITS: {found.fleet}   OPERATING HOURS A DAY: {found.hours:g}   {method}")
    columns = found.at_least, found.first_pass, found.infinite_at_least
    rows = [[str(k), *(f"{a[k]:.6f}" for a in columns)] for k in range(found.fleet, 0, -1)]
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
    lines = [*filter(any, zip(*headings, strict=True)), *rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    out.blank()
    for line in lines:
        cells = [cell.rjust(width) for cell, width in zip(line, widths, strict=True)]
        if named:
            cells[0] = line[0].ljust(widths[0])
        out.line("  ".join(cells))
