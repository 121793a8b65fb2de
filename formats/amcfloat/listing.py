"""The printed pages: the wording of Tables B-1 and B-2, in the columns of appendix C."""

from ...engines.amcfloat.model import Estimates, History, Item, Model
from ...engines.amcfloat.results import Allocation, Result
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing

_UNREACHABLE = "DESIRED FLOAT AVAIL. GOAL CAN NOT BE MET WITH PRESENT STOCK LEVEL LIMIT"
_ALLOCATION_TITLE = "FLOAT AND ASSOCIATED COST TO OBTAIN THE ACTUAL FLOAT-AVAILABILITY"


def print_run(model: Model, result: Result) -> Listing:
    out = Listing()
    for goal in result.invalid_goals:
        out.double(f"{'':10}FLOAT AVAILABILITY--{fmt_f(goal, 7, 4)} IS INVALID")
    if result.stopped_at_goals:
        return out
    if isinstance(model.demand, Estimates):
        _print_estimates(out, model.items, model.demand)
    else:
        _print_history(out, model.items, model.demand)
    _print_own_limits(out, model, result)
    for allocation in result.allocations:
        _print_allocation(out, model.items, allocation, result.options.budget)
    if result.options.corrected:
        for goal in sorted(result.unreachable_goals):
            out.page(_goal_line(goal))
            out.double(f"{'':19}{_UNREACHABLE}")
    elif _ran_out_of_stock(model, result):
        out.line(f"{'':19}{_UNREACHABLE}")
    return out


def _ran_out_of_stock(model: Model, result: Result) -> bool:
    """The original's search goes on until it prints the first goal on the card."""
    if result.options.optimal:
        return bool(result.unreachable_goals)
    return model.goals[0] in result.unreachable_goals + result.skipped_goals


def _print_estimates(out: Listing, items: tuple[Item, ...], estimates: Estimates) -> None:
    out.page(f"{'':24}INPUT LISTING TABLE")
    out.blank(2)
    out.line(f"{'':9}NUMBER OF END ITEMS FIELDED={fmt_i(estimates.end_items, 4)}")
    out.blank()
    out.line(f"{'':10}ITEM{'':30}COST/UNIT{'':4}MTTR{'':5}MTBF")
    out.blank()
    for item, *times in zip(items, estimates.resupply_times, estimates.mtbfs, strict=True):
        figures = "".join(fmt_f(figure, 10, 2) for figure in (item.cost, *times))
        out.double(f"{'':11}{fmt_a(item.name, 40)}{figures}")


def _print_history(out: Listing, items: tuple[Item, ...], history: History) -> None:
    out.page(f"{'':24}INPUT LISTING")
    out.blank(2)
    out.line(f"{'':10}ITEM{'':34}COST/UNIT{'':6}DEMAND")
    out.blank()
    for item, demand in zip(items, history.demands, strict=True):
        figures = f"{'':4}{fmt_f(item.cost, 8, 2)}{'':7}{fmt_f(demand, 5, 1)}"
        out.line(f"{'':10}{fmt_a(item.name, 40)}{figures}")
        out.blank()
    out.blank(3)
    out.line(f"{'':10}USAGE FACTOR={fmt_f(history.usage_factor, 10, 2)}")
    out.line(f"{'':10}AVERAGE REPAIR/RESUPPLY TIME={fmt_f(history.resupply_time, 10, 2)}")
    out.line(f"{'':10}DATA COLLECTION PERIOD={fmt_f(history.period, 10, 2)}")


def _print_own_limits(out: Listing, model: Model, result: Result) -> None:
    for item, limit in zip(model.items, result.stock_limits, strict=True):
        if limit != model.stock_limit:
            remark = f"STOCK LEVEL LIMIT={fmt_i(limit, 4)}" if limit else "NOT FLOATED"
            out.double(f"{'':11}{fmt_a(item.name, 40)}   {remark}")


def _print_allocation(
    out: Listing, items: tuple[Item, ...], allocation: Allocation, budget: float | None
) -> None:
    if allocation.goal is None:
        out.page(f"{'':21}FLOAT BUDGET--{budget:z.2f}")
    else:
        out.page(_goal_line(allocation.goal))
    out.double(f"{'':21}ACTUAL FLOAT-AVAILABILITY--{fmt_f(allocation.availability, 6, 4)}")
    out.blank(2)
    out.line(f"{'':29}{_ALLOCATION_TITLE}")
    out.blank(2)
    out.line(f"{'':9}ITEM ID.NO. AND DESCRIPTION{'':20}REQUIRED ITEM FLOAT{'':9}TOTAL ITEM COST")
    for item, stock in zip(items, allocation.stock, strict=True):
        figures = f"{'':20}{fmt_i(stock, 4)}{'':10}{fmt_f(stock * item.cost, 12, 2)}"
        out.double(f"{'':11}{fmt_a(item.name, 40)}{figures}")
    out.double(f"{'':20}TOTAL COST OF FLOAT STOCKAGE{'':4}{fmt_f(allocation.cost, 12, 2)}")


def _goal_line(goal: float) -> str:
    return f"{'':21}REQD FLOAT-AVAILABILITY--{fmt_f(goal, 6, 4)}"
