"""The input pages of the report. Numbers in comments are the listing's FORMAT labels."""

from collections.abc import Sequence

from ...engines.tiger.model import Stopping
from ...engines.tiger.stock.rules import Allowance
from ..cards.card import Card
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing, incidental
from . import cards
from .columns import wide_f, wide_i
from .reader import Job
from .stack import TimelineCards
from .switches import INPUT

UNLIMITED_LEVEL = 999_999


def print_title(listing: Listing, run: Card) -> None:
    listing.page(f"  {run['title']}")


def print_scenario(
    listing: Listing, job: Job, timeline: TimelineCards, stopping: Stopping, seed: int
) -> None:
    scenario, phases = timeline.scenario, timeline.phases
    print_title(listing, timeline.run)
    listing.line(  # 130
        f"{wide_i(stopping.most_missions, 6)} {wide_i(stopping.first_check, 5)}"
        f"  {fmt_f(stopping.required_reliability, 4, 2)}"
        f"  {fmt_f(stopping.standard_deviations, 5, 2)}"
        f"  {incidental(wide_i(seed, 6))}  {fmt_i(len(job.model.phase_types), 4)}"
    )
    listing.line(  # 243
        f" NDAYS{fmt_i(scenario['days'], 5)} NOAC{fmt_i(scenario['aircraft'], 5)}"
        f" NTIME{fmt_i(scenario['flight_hours'], 6)}"
    )
    listing.line(  # 244
        f" BCMWAR{fmt_f(scenario['bcm_factor'], 5, 1)}"
        f" REPAIR RATE CHANGE {fmt_f(scenario['repair_factor'], 5, 1)}"
    )
    listing.page(f"{'':10}PHASE SEQUENCE  TYPE  DURATION  CUM TIME")  # 270
    hours = fmt_f(phases["hours"][0], 8, 2)
    listing.line(f"{'':18}   1  {fmt_i(int(phases['types'][0]), 4)}  {hours}  {hours}")  # 280


def print_equipment(listing: Listing, job: Job) -> None:
    echo, phase_types = INPUT in job.switches, len(job.model.phase_types)
    listing.blank(2)
    listing.line(f"TYPE  NAME{'':18}MTBF     MTTR       DC        ADT1    ADT2")  # 170
    for main, duty, mttr in job.stack.types if echo else ():
        listing.line(  # 300
            f"{main['type']:3d}  {fmt_a(main['name'], 16)}  {fmt_f(main['mtbf'], 10, 1)}"
            f"{fmt_f(main['mttr'], 10, 2)}{fmt_f(main['duty_cycle'], 10, 3)}"
            f"{fmt_f(main['shop_hours'], 8, 1)}{fmt_f(main['admin_hours'], 8, 1)}"
        )
        if duty:
            _print_by_phase(listing, "VARY DUTY CYCLE", duty["duty_cycles"], phase_types)  # 460
        if mttr:
            _print_by_phase(listing, "VARIABLE MTTR", mttr["mttrs"], phase_types)  # 470
    listing.blank()
    listing.line("TYPE  EQUIPMENT")  # 500
    for card in job.stack.equipment if echo else ():
        listing.line(f"{card['type']:3d}{_integers(card['parts'], 19)}")  # 10


def _print_by_phase(listing: Listing, label: str, values: Sequence[float], count: int) -> None:
    fields = [fmt_f(value, 10, 3) for value in [*values, *[0.0] * count][:count]]
    for start in range(0, count, 4):
        listing.line(f"{'':13}{label:16}{''.join(fields[start : start + 4])}")


def spares_by_echelon(job: Job, allowance: Allowance) -> list[tuple[int, ...]]:
    """Of each type: aboard ship, on the tender and at the base."""
    if allowance.levels is None:
        return [(UNLIMITED_LEVEL,) * 3] * len(job.model.types)
    ashore = [(c["tender"], c["base"]) for c in job.stack.stock if c.layout is cards.SPARES]
    return [(ship, *(ashore[i] if ashore else (0, 0))) for i, ship in enumerate(allowance.levels)]


def print_spares(listing: Listing, job: Job, allowance: Allowance) -> None:
    if allowance.levels is None:
        listing.line("ALL EQUIPMENT TYPES HAVE UNLIMITED SPARES")  # 700
        return
    factor = job.stack.spares_model["factor"] or 1.0
    if factor == cards.SPARES_BY_XFLAG:
        xflag = ("given", "aso", "rimair").index(allowance.policy)
        listing.line(f" XFLAG:{fmt_f(xflag, 4, 1)}")  # 999
    if allowance.policy == "aso":
        listing.blank()
        listing.line("SPARES WILL BE DETERMINED USING ASOINST POLICY")  # 1
    elif allowance.policy == "rimair":
        listing.line("SPARES BEING COMPUTED USING RIMAIR")  # 11
    if allowance.policy != "given":
        print_cost(listing, allowance.policy.upper(), job.model.cost_of(allowance.levels))  # 191
    if INPUT in job.switches:
        listing.blank()
        listing.line("SPARES TYPE      SHIP    TENDER      BASE            FACTOR")  # 660
        for number, levels in enumerate(spares_by_echelon(job, allowance), 1):
            fields = "".join(fmt_i(level, 10) for level in levels)
            listing.line(f"    {fmt_i(number, 4)}  {fields}{'':13}{fmt_f(factor, 6, 2)}")  # 750


def print_given_cost(listing: Listing, job: Job, allowance: Allowance, corrected: bool) -> None:
    """The original calls any stock that no rule chose ACIM's, and prices even unlimited spares."""
    if allowance.policy == "given":
        print_cost(listing, "GIVEN" if corrected else "ACIM", allowance.cost or 0.0)
    elif allowance.policy == "unlimited" and not corrected:
        print_cost(listing, "ACIM", job.model.cost_of([UNLIMITED_LEVEL] * len(job.model.types)))


def print_cost(listing: Listing, policy: str, cost: float) -> None:
    field = wide_f if policy == "GIVEN" else fmt_f
    listing.line(f" TOTAL COST OF {policy} INVENTORY = {field(cost, 13, 0)}")  # 331


def print_configurations(listing: Listing, job: Job) -> None:
    count = fmt_i(len(job.stack.configurations), 4)
    listing.page(f"   THE MISSION WILL BE RUN WITH{count} PHASE TYPES IN VARIABLE SEQUENCE.")  # 770
    for system, subsystems, matrix in job.stack.configurations if INPUT in job.switches else ():
        listing.blank()
        _print_system(listing, system, system["subsystems"])  # 810
        for card in subsystems:
            _print_system(listing, card, card["unused"])  # 800
        for card in matrix:
            if card.layout is cards.GROUP:  # 920
                numbers = _integers([card["group"], *card["members"]], 8)
                listing.line(f"{fmt_i(card['required'], 3)}{numbers}")
            else:  # 980
                listing.line(f"{'':29}{_integers([card['part'], *card['watched']], 10)}")


def _print_system(listing: Listing, card: Card, third: int) -> None:
    numbers = _integers([card["phase_type"], third, card["group"]], 3)
    listing.line(f"{fmt_a(card['name'], 4)}{numbers}{fmt_f(card['allowed_downtime'], 10, 2)}")


def print_wartime(listing: Listing, job: Job, index: int) -> None:
    timeline = job.model.timelines[index]
    if timeline.wartime:
        listing.line(" WAR-TIME SCENARIO, NO AT-SEA RESUPPLY,")  # 326
        for kind in job.model.types_in(timeline):
            listing.line(  # 327
                f" SRT{fmt_f(kind.order_ship_hours, 9, 2)} BCM{fmt_f(kind.bcm_rate, 7, 4)}"
                f" REP{fmt_f(kind.shop_hours, 7, 3)}"
            )


def _integers(values: Sequence[int], count: int) -> str:
    return "".join(fmt_i(value, 4) for value in [*values, *[0] * count][:count])
