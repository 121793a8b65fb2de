"""The report of Appendix H. The scan keeps its words and digits, but not its spacing."""

from ...engines.preprocessor.model import Model, Stand
from ...engines.preprocessor.results import Result, StandResult
from ..cards.fortran import fmt_a, fmt_e, fmt_f, fmt_i
from ..cards.listing import Listing

_MARGIN = " " * 5


def print_run(model: Model, result: Result) -> Listing:
    listing = Listing()
    listing.page("Dyna-METRIC Version 5 Backorder Rate and Effective Resupply Time Program")
    _echo(listing, model)
    for index, (stand, found) in enumerate(zip(model.stands, result.stands, strict=True)):
        _print_stand(listing, stand, found, result.corrected)
        _print_modules(listing, model, result, index)
        _print_lrus(listing, stand, found)
    return listing


def _echo(listing: Listing, model: Model) -> None:
    listing.double("Stand  Number  Ex(Diagnosis Time)")
    for stand in model.stands:
        servers, diagnosis = fmt_i(stand.servers, 7), fmt_f(stand.diagnosis_time, 18, 4)
        listing.line(f"{fmt_a(stand.name, 4)}{servers}{diagnosis}")
    listing.double("Input data:")
    names = "".join(f"  {fmt_a(stand.name, 4)}" for stand in model.stands)
    listing.double(f"{_MARGIN}Module name            MTBF  stock   resupply{names}")
    for module in model.modules:
        quantities = "".join(fmt_i(quantity, 6) for quantity in module.quantities)
        listing.line(
            f"{_MARGIN}{fmt_a(module.name, 16)}{fmt_f(module.mtbf, 11, 3)}"
            f"{fmt_i(module.stock, 7)}{fmt_f(module.resupply_time, 11, 3)}{quantities}"
        )
    listing.double(f"{_MARGIN}Module essentiality matrix:")
    listing.blank()
    for module in model.modules:
        listing.line(f"{_MARGIN}{fmt_a(module.name, 16)} {''.join(map(str, module.needs))}")


def _print_stand(listing: Listing, stand: Stand, found: StandResult, corrected: bool) -> None:
    def figure(label: str, value: float) -> None:
        if value >= 10 and not corrected:
            value = float(f"{value:.9g}")  # the original prints nine digits, then zeros
        listing.line(f"{_MARGIN}{label:<27}:{fmt_f(value, 15, 8)}")

    listing.double(f"Results for stand {fmt_a(stand.name, 4)}:")
    figure("Backorder rate", found.backorder_rate)
    figure("Resupply time", found.resupply_time)
    figure("Server availability (alpha)", found.availability)
    figure("Failure rate", found.failure_rate)
    figure("Failure less backorder rate", found.filled_failure_rate)
    listing.line(f"{_MARGIN}Mean time between failures that are not")
    figure("   backorders", found.time_between_filled_failures)


def _print_modules(listing: Listing, model: Model, result: Result, stand: int) -> None:
    listing.double(f"{_MARGIN}Module name            MTBB  b.o. rate   resupply")
    for module, found in zip(model.modules, result.modules, strict=True):
        if module.quantities[stand]:
            listing.line(
                f"{_MARGIN}{fmt_a(module.name, 16)}{_mtbb(found.mtbb)}"
                f"{fmt_f(found.backorder_rate, 11, 7)}{fmt_f(found.resupply_time, 11, 3)}"
            )


def _mtbb(days: float) -> str:
    """Without the original's cap, a well-stocked module outgrows the field."""
    return fmt_f(days, 11, 3) if days < 999_999 else fmt_e(days, 11, 4)


def _print_lrus(listing: Listing, stand: Stand, found: StandResult) -> None:
    if stand.lrus:
        listing.double(f"Stand {fmt_a(stand.name, 4)} LRU conditional probabilities:")
        listing.blank()
    for number, probability in enumerate(found.lru_probabilities, 1):
        listing.line(f"{_MARGIN}LRU{fmt_i(number, 3)} ={fmt_f(probability, 7, 4)}")
