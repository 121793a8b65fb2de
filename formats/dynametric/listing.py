"""The report of Appendix D, and the problem parts that may follow it."""

from ...engines.dynametric.diagnosis import problem_parts, utilisations
from ...engines.dynametric.model import Model, Prediction, Resource, Scheduling
from ...engines.dynametric.results import Day, ResourceDay, Result
from ...engines.estimates import Estimate
from ..cards.fortran import fmt_f, fmt_i
from ..cards.listing import Listing, simulated
from .pipeline_file import CODES

_DISTRIBUTIONS = ("First Come, First Served", "Priority")
_PREDICTIONS = {
    Prediction.KNOWN_PROGRAM: "knowledge of future scenario assumed",
    Prediction.TODAY_CONTINUES: "current flying program assumed to continue",
    Prediction.WAR_STARTS_TODAY: "war assumed to start on first day of horizon",
}
_RULES = {
    Scheduling.CURRENT_AVAILABILITY: "priority scheduling",
    Scheduling.FIRST_COME: "first come, first served scheduling",
    Scheduling.FUTURE_AVAILABILITY: "DRIVE scheduling",
    Scheduling.CONTRACT: "contract scheduling",
    Scheduling.PASS_UP: "all LRUs sent to a higher echelon",
    Scheduling.UNCONSTRAINED: "unconstrained repair",
}


def _figure(estimate: Estimate | None, width: int, decimals: int) -> str:
    return simulated(" " * width if estimate is None else fmt_f(estimate.value, width, decimals))


def print_echo(listing: Listing, result: Result) -> None:
    model, planning = result.model, result.model.planning
    _, cirf, depot = (_DISTRIBUTIONS[switch] for switch in model.priority_distribution)
    listing.page("Dyna-METRIC Version 5, the Simulation.  (October 1987)")
    lines = [
        model.title,
        f"{result.trials:5d} trials requested.",
        "Default mesh-size to be used.",
        f"CIRF distribution:   {cirf}",
        f"Depot distribution:  {depot}",
        f"First day of war: {model.first_day_of_war:3d}",
        "Unscaled times of analysis:" + "".join(f" {day:3d}" for day in model.analysis_days),
        "If DRIVE scheduling is selected, the following parameters will be used:",
        f"         - planning horizon of {planning.horizon} days",
        f"         - computation done every {planning.frequency} days",
        f"         - {_PREDICTIONS[planning.prediction]}",
        *(f"Base {base.name:4} is in theatre{base.theater:4d}" for base in model.bases),
        "If DRIVE scheduling is selected, goal will be at most"
        f"{model.target_percent:4d} percent E(NFMC).",
        *_option_lines(model),
    ]
    for kind, locations in (("Base", model.bases), ("CIRF", model.cirfs)):
        deploying = (each.name for each in locations if each.deploys)
        lines += (f"{kind} {name:4} loses repair queue upon deployment." for name in deploying)
    if result.options.corrected:
        lines.append("Corrected arithmetic: every delay lasts its punched time.")
    for line in lines:
        listing.line(line)


def _option_lines(model: Model) -> list[str]:
    lines = []
    if model.writes_pipelines:
        lines += [
            "Option 15 has been selected, and will generate a file of",
            "expected pipeline contents.",
        ]
    if contracts := model.contracts:
        lines.append(
            f"Option 24 has been selected: contracts for {contracts.period_days} days, "
            f"made {contracts.periods_ahead} periods in advance."
        )
    if lateral := model.lateral:
        lines.append(
            f"Option 25 has been selected: lateral supply in {lateral.days} days, "
            f"from day {lateral.first_day}."
        )
    return lines


def print_resource(listing: Listing, resource: Resource, rows: list[ResourceDay]) -> None:
    listing.double(f"----- Resource {resource.name:4} -----")
    for location, shop in resource.shops.items():
        listing.line(f"Loc. {location:4}, resource {resource.name:4} - {_RULES[shop.scheduling]}.")
    for row in rows:
        if row.day == rows[0].day:
            listing.double(f"Base {row.base:4} - Resource {resource.name}")
            listing.line(
                " Day   Expected NFMC   NFMC Variance   Worst LRU & Prob   2nd Worst & Prob"
            )
        first, second, *_ = *row.worst, None, None
        listing.line(
            f"{row.day:4d}{_figure(row.nfmc, 16, 4)}{_figure(row.nfmc_variance, 16, 4)}"
            + "".join("   " + simulated(f"{w.lru if w else '':16}") for w in (first, second))
        )
        if first:
            chances = _figure(first.probability, 19, 3) + _figure(
                second.probability if second else None, 19, 3
            )
            listing.line(" " * 36 + chances, by_chance=True)


def print_goal(listing: Listing, result: Result) -> None:
    listing.double(f" Day   Probability of achieving{result.model.target_percent:4d}% NFMC goal")
    for day in result.days:
        listing.line(f"{day.day:4d}{_figure(day.goal_probability, 14, 2)}")


def print_performance(listing: Listing, model: Model, day: Day) -> None:
    target, confidence = f"<{model.target_percent:2d}%", int(100 * model.confidence + 0.5)
    listing.double(f"Performance based on stock on hand on day {day.day:3d}.")
    listing.double(f"{'':17}{'-' * 21} Full cannibalization {'-' * 20}")
    listing.line("                   Prob.   Prob. FMC-                    Exp.               Exp.")
    listing.line(
        f"      Targ. Total{target:>7} Achieve{confidence:4d}%"
        "         Variance      %            sorties"
    )
    listing.line("Base   NFMC  ACFT   NFMC Sorties Conf E(NFMC)   (NFMC)   NFMC E(Sorties)   /ACFT")
    for base in day.bases:
        listing.line(
            f"{base.base:4}{fmt_i(base.target_nfmc, 7)}{fmt_i(base.aircraft, 6)}"
            + _figure(base.target_probability, 7, 3)
            + _figure(base.sorties_probability, 8, 3)
            + simulated(fmt_i(int(base.fmc_at_confidence.value), 5))
            + _figure(base.nfmc, 8, 3)
            + _figure(base.nfmc_variance, 9, 3)
            + _figure(base.nfmc_fraction, 7, 3)
            + _figure(base.sorties, 11, 2)
            + _figure(base.sorties_per_aircraft, 8, 3)
        )
    listing.line(
        f"Total{fmt_i(day.aircraft, 12)}{'':19}{_figure(day.nfmc, 9, 3)}"
        f"{'':9}{_figure(day.nfmc_fraction, 7, 3)}{_figure(day.sorties, 11, 2)}"
    )


def print_problem_parts(listing: Listing, result: Result) -> None:
    listing.page("Problem parts: each LRU on the day when it grounds most aircraft.")
    listing.double(f"{'':33}Aircraft    Std.   Held up most          Server")
    listing.line(
        "Rank LRU              Res.  Day  grounded   error   at   in     Units    use   Worst base"
    )
    for rank, part in enumerate(problem_parts(result), 1):
        place = f"{part.location or '':4} {CODES[part.segment][0] if part.segment else '':4}"
        listing.line(
            f"{rank:4d} {simulated(f'{part.lru:16} {part.resource:4}')}"
            + simulated(f"{part.day:5d}")
            + _figure(part.grounded, 10, 3)
            + simulated(fmt_f(part.grounded.standard_error, 8, 3))
            + f"   {simulated(place)}"
            + _figure(part.units, 8, 2)
            + _figure(part.utilisation, 7, 3)
            + f"   {simulated((part.base or '').ljust(4))}"
        )
    shops = list(utilisations(result))
    if shops:
        listing.double("Server utilisation.")
        listing.double("Res. Loc.  Day  Servers    Use")
    for shop in shops:
        where = f"{shop.resource:4} {shop.location:4}{shop.day:5d}{shop.servers:9d}"
        listing.line(where + _figure(shop.utilisation, 7, 3))
