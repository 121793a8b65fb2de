"""ACIM's three reports. The thesis names them but prints none, so the layouts are reconstructed."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import compress

from ...engines.acim.model import DAYS_A_YEAR, Controls, Item, Model
from ...engines.acim.results import Result, Step
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing

_ENDINGS = {
    "investment": "INVESTMENT TARGET REACHED",
    "availability": "AVAILABILITY TARGET REACHED",
    "exhausted": "NO TARGET REACHED, MORE STOCK WOULD NOT HELP",
}
_ITEM_HEADING = f"{'REFERENCE':<11}{'PART NUMBER/NOMENCLATURE':<32}"
_LEVEL_FORMAT, _LEVEL_WIDTH = "%12.3f%11.4f%13.6f%12d%12d", 60


def print_run(model: Model, result: Result) -> Listing:
    listing = Listing()
    for name, print_report in (
        ("COST-EFFECTIVENESS REPORT", _print_cost_effectiveness),
        ("LEVELS BY ITEM", _print_levels),
        ("STATISTICAL SUMMARY REPORT", _print_summary),
    ):
        listing.page(f"AVAILABILITY CENTERED INVENTORY MODEL (ACIM)     {name}")
        listing.line(f"RUN {model.title:<14}   EQUIPMENT {model.equipment.name}")
        print_report(listing, model, result)
    return listing


def reported_steps(steps: Sequence[Step], controls: Controls) -> list[Step]:
    """The start, the end, and each step that meets one of format A's three controls."""
    import numpy as np  # here, since reading a deck imports this module

    units = np.array([step.units for step in steps])
    costs = np.array([step.cost for step in steps])
    availabilities = np.array([step.availability for step in steps])
    shown = np.zeros(len(steps), dtype=bool)
    if controls.units:
        shown[1:] = np.diff((units - units[0]) // controls.units) != 0
    for values, interval in ((availabilities, controls.availability), (costs, controls.cost)):
        if interval:
            multiples_exceeded = (np.ceil(values / interval) - 1).clip(0)
            shown[1:] |= np.diff(multiples_exceeded) != 0
    shown[[0, -1]] = True
    return list(compress(steps, shown))


def _print_cost_effectiveness(listing: Listing, model: Model, result: Result) -> None:
    listing.double(
        f"{'UNITS':>9}  {_ITEM_HEADING}{'SITE':<14}{'LEVEL':>7}"
        f"{'INVESTMENT':>17}{'MSRT DAYS':>12}{'AVAILABILITY':>14}"
    )
    listing.blank()
    for step in reported_steps(result.steps, model.controls):
        if step.item is None:
            added = f"{'':<11}STARTING STOCK"
        else:
            site = fmt_a("ALL SITES" if step.site is None else model.sites[step.site].name, 14)
            added = f"{_item_label(model, model.items[step.item])}{site}{fmt_i(step.stock, 7)}"
        listing.line(
            f"{fmt_i(step.units, 9)}  {added:<64}{fmt_f(step.cost, 17, 2)}"
            f"{fmt_f(step.response_time, 12, 4)}{fmt_f(step.availability, 14, 6)}"
        )


def _print_levels(listing: Listing, model: Model, result: Result) -> None:
    found, policy = result.optimized.tables, "OPTIMAL" if result.optimum else "ACIM LEVEL"
    labels = [
        f"{fmt_i(item.indenture, 3)} {_item_label(model, item)}{fmt_f(item.cost, 11, 2)}"
        for item in model.items
    ]
    tables = (
        found.demand * DAYS_A_YEAR,
        found.pipeline,
        found.backorders,
        found.stock,
        result.comparison.tables.stock,
    )
    for index, site in enumerate(model.sites):
        each = f", AT EACH OF {site.locations} LOCATIONS" if site.locations > 1 else ""
        listing.double(f"SITE {site.name}{each}")
        listing.double(
            f"IND {_ITEM_HEADING}{'UNIT COST':>11}{'DEMAND/YR':>12}{'PIPELINE':>11}"
            f"{'BACKORDERS':>13}{policy:>12}{'COMPARISON':>12}"
        )
        listing.blank()
        rows = zip(*(table[:, index].tolist() for table in tables), strict=True)
        for label, row in zip(labels, rows, strict=True):
            listing.line(label + _level_figures(row))


@lru_cache(maxsize=1)  # most rows of a site that repairs nothing are alike: all zeros
def _level_figures(row: tuple[float, float, float, int, int]) -> str:
    """One plain format is several times faster, and is Fortran's unless a figure overflows."""
    if len(text := _LEVEL_FORMAT % row) == _LEVEL_WIDTH:
        return text
    demand, pipeline, backorders, stock, compared = row
    return (
        f"{fmt_f(demand, 12, 3)}{fmt_f(pipeline, 11, 4)}{fmt_f(backorders, 13, 6)}"
        f"{fmt_i(stock, 12)}{fmt_i(compared, 12)}"
    )


def _print_summary(listing: Listing, model: Model, result: Result) -> None:
    _print_terms(listing, model, result)
    policies = {"ACIM": result.optimized, "COMPARISON": result.comparison}
    if result.optimum:
        policies = {"OPTIMAL": result.optimized, **policies, "ACIM": result.optimum.original}
    listing.double(f"{'':<36}" + "".join(f"{name:>17}" for name in policies))
    lists = policies.values()
    for label, figures in (
        ("UNITS STOCKED", [fmt_i(each.units, 17) for each in lists]),
        ("INVESTMENT", [fmt_f(each.cost, 17, 2) for each in lists]),
        ("EXPECTED BACKORDERS", [fmt_f(each.backorders, 17, 6) for each in lists]),
        ("MEAN SUPPLY RESPONSE TIME, DAYS", [fmt_f(each.response_time, 17, 4) for each in lists]),
        ("OPERATIONAL AVAILABILITY", [fmt_f(each.availability, 17, 4) for each in lists]),
    ):
        listing.line(f"{label:<36}{''.join(figures)}")
    if result.optimum:
        listing.line(f"{'SAVING OVER THE ACIM SEARCH':<36}{fmt_f(result.optimum.saving, 17, 2)}")
    _print_sites(listing, model, result)


def _print_terms(listing: Listing, model: Model, result: Result) -> None:
    options = result.options
    budget, _ = options.targets(model)
    ratio = f"VARIANCE/MEAN {options.variance_ratio:g}"
    pipelines = "POISSON" if options.variance_ratio == 1 else f"NEGATIVE BINOMIAL, {ratio}"
    if options.corrected:
        pipelines = f"VARI-METRIC (CORRECTED), DEMAND {ratio}"
    listing.blank()
    for label, value in (
        ("RESULT", _ENDINGS[result.ending]),
        ("INVESTMENT TARGET", f"{budget:.2f}" if math.isfinite(budget) else "NONE"),
        ("EQUIPMENT MTTR, DAYS", f"{model.equipment.mttr:g}"),
        ("AVAILABILITY WITH NO SUPPLY DELAY", f"{result.inherent_availability:.4f}"),
        ("PIPELINES", pipelines),
        ("COMPARISON POLICY", f"FIXED PROTECTION OF {options.protection:.12g}"),
    ):
        listing.line(f"{label:<36}{value}")


def _print_sites(listing: Listing, model: Model, result: Result) -> None:
    listing.double(
        f"{'SITE':<14}{'LOCATIONS':>10}{'EQUIPMENTS':>12}{'RANGE':>8}{'UNITS':>9}"
        f"{'INVESTMENT':>17}{'MSRT DAYS':>12}{'AVAILABILITY':>14}{'TARGET':>9}{'COMPARISON':>12}"
    )
    _, targets = result.options.targets(model)
    rows = zip(model.sites, result.optimized.sites, result.comparison.sites, targets, strict=True)
    for site, found, compared, target in rows:
        line = (
            f"{fmt_a(site.name, 14)}{fmt_i(site.locations, 10)}{fmt_i(site.equipments, 12)}"
            f"{fmt_i(found.items_stocked, 8)}{fmt_i(found.units, 9)}{fmt_f(found.cost, 17, 2)}"
            f"{fmt_f(found.response_time, 12, 4)}"
        )
        if found.availability is not None and compared.availability is not None:
            line += fmt_f(found.availability, 14, 4) + fmt_f(target, 9, 4)
            line += fmt_f(compared.availability, 12, 4)
        listing.line(line)


def _item_label(model: Model, item: Item) -> str:
    size = model.part_number_size
    name = f"{item.name[:size]:<{size}}  {item.name[size:].strip()}" if size else item.name
    return fmt_a(item.reference, 11) + fmt_a(name, 32)
