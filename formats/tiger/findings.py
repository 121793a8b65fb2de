"""The result pages of the report. Numbers in comments are the listing's FORMAT labels."""

import math
from collections.abc import Sequence
from functools import partial

from ...engines.tiger.kernel import records
from ...engines.tiger.model import NEVER, Stopping
from ...engines.tiger.results import Checkpoint, Statistics, TimelineResult
from ..cards.card import Card
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing, simulated
from .columns import wide_f, wide_i
from .echo import UNLIMITED_LEVEL, print_title

_DECISIONS = {
    "continue": "ANOTHER SET OF 50MISSIONS WILL BE RUN TO OBTAIN REQUIRED STATISTICAL CONFIDENCE.",
    "optimum": "SIMULATION COMPLETE-OPTIMUM NUMBER MISSIONS WERE RUN",
    "maximum": "SIM COMPLETE-PREDEFINED MAX NUMBER MISSIONS WERE RUN",
    "confident": " SIMULATION COMPLETE - ",
}


def _real(value: float, width: int, decimals: int) -> str:
    return simulated(fmt_f(value, width, decimals))


def _mean_time(value: float, decimals: int) -> str:
    """A corrected run has no figure for the time between events that never came."""
    return simulated(f"{'UNKNOWN':>20}") if math.isnan(value) else _real(value, 20, decimals)


def print_checkpoint(listing: Listing, checkpoint: Checkpoint, stopping: Stopping) -> None:
    statistics, decision = checkpoint.statistics, checkpoint.decision
    corrected = statistics.corrected
    sequential = stopping.first_check < stopping.most_missions
    line = partial(listing.line, by_chance=sequential)
    line()
    line(f"A GRAND TOTAL OF{wide_i(statistics.missions, 6)} MISSIONS HAVE BEEN RUN.")  # 560
    if statistics.missions == stopping.most_missions or (corrected and decision != "continue"):
        # The original averages the hours flown down over NOPT missions, however many it ran.
        excess = 1.0 if corrected else statistics.missions / stopping.first_check
        for text in _statistics(statistics, stopping, excess):
            line(text)
    elif not statistics.aborts:
        for text in _time_between_aborts(statistics):
            line(text)
    testing = stopping.required_reliability < 1
    listing.line(_DECISIONS[decision], by_chance=testing)  # 860, 880, 940, 980
    if testing and decision != "continue":
        verdict = "MEETS" if checkpoint.meets_requirement else "FAILS"
        listing.line(f"WEAPON SYSTEM {verdict} REQUIREMENTS.", by_chance=True)  # 900, 1000


def _statistics(of: Statistics, stopping: Stopping, excess: float) -> list[str]:
    flown_down = of.hours_flown_down().value * excess
    flight_availability = 1 - flown_down / of.timeline.planned_flight_hours
    return [
        f"THE RELIABILITY IS      {_real(of.reliability.value, 8, 4)}",  # 600
        f"THE LOWER CONF LIMIT IS {_real(of.reliability_lower_limit, 8, 4)}",  # 640
        f"THE SPEC REQUIREMENT IS {fmt_f(stopping.required_reliability, 8, 4)}",  # 650
        f"THE AVERAGE AVAILABILITY IS {_real(of.availability().value, 8, 4)}",  # 670
        f"THE INSTANT AVAILABILITY IS {_real(of.instant_availability.value, 8, 4)}",  # 680
        *_time_between_aborts(of),
        "",
        f"THE SYSTEM MUT IS {_mean_time(of.mean_up_time.value, 1)}",  # 810
        f" AVERAGE HOURS FLOWN IN DOWN STATUS{_real(flown_down, 9, 1)}",  # 795
        f"PROBABILITY OF ALL A/C IN AN UP STATUS{_real(flight_availability, 6, 4)}",  # 796
        f"THE SYSTEM MDT IS {_mean_time(of.mean_down_time.value, 3)}",  # 820
    ]


def _time_between_aborts(of: Statistics) -> list[str]:
    mean, (limit, variance) = of.mean_time_between_aborts.value, of.abort_time_spread
    return [
        f"THE MEAN TIME BETWEEN MISSION FAILURES IS{_mean_time(mean, 1)}",  # 720
        f"THE LCL,90, MTBMF IS    {_real(limit, 20, 1)}",  # 730
        f"THE MTBMF VARIANCE IS      {_mean_time(variance, 1)}",  # 740
    ]


def print_aircraft(listing: Listing, result: TimelineResult) -> None:
    """The page that `--stagger` adds."""
    listing.page("   AVAILABILITY OF EACH SUBSYSTEM ON ITS OWN PHASE CYCLE")
    listing.line("       NAME    OFFSET       AVA  STD ERROR     AVMUP  STD ERROR")
    for clock, (name, offset) in enumerate(result.aircraft, 1):
        figures = (
            result.statistics.availability(clock),
            result.statistics.flight_availability(clock),
        )
        fields = "".join(_real(x.value, 10, 4) + _real(x.standard_error, 11, 4) for x in figures)
        listing.line(f"       {fmt_a(name, 4)}{fmt_f(offset, 10, 2)}{fields}")


def _by_part(of: Statistics, figure: int) -> list[tuple[float, int, int]]:
    """The total, part number and type index of each part whose total is above zero."""
    totals = of.sums[0, of.places.parts[:, figure]].tolist()
    rows = zip(totals, of.model.parts, of.model.parts.values(), strict=True)
    return [row for row in rows if row[0] > 0]


def print_failures(listing: Listing, of: Statistics) -> None:
    listing.page("    EQUIP FAILURES AND CORRECTIVE MAINTENANCE(CM) SUMMARY")  # 1060
    listing.line("       EQUIP. NO.  TYPE NO.  TOTAL EQUIP.  AVG. NO. FAILURES  AVG. CM MANHOURS")
    listing.line(f"{'':31}FAILURES       PER MISSION     PER MISSION")
    listing.blank()

    def totals(failures: float, hours: float) -> str:
        averages = (_real(total / of.missions, 10, 3) for total in (failures, hours))
        return "      ".join([simulated(wide_i(round(failures), 10)), *averages])

    all_failures = all_hours = 0.0
    for failures, part, kind in _by_part(of, records.FAILURES):
        hours = failures * of.man_hours_a_failure[kind]
        if hours < NEVER:
            numbers = f"{'':9}{fmt_i(part, 4)}      {fmt_i(kind + 1, 4)}      "
            listing.line(numbers + totals(failures, hours), by_chance=True)  # 1080
            all_failures, all_hours = all_failures + failures, all_hours + hours
    listing.line(" " * 30 + "      ".join(["-" * 10] * 3))  # 1100
    listing.line(" " * 30 + totals(all_failures, all_hours))


def print_spares_used(listing: Listing, of: Statistics, stock: Sequence[Sequence[int]]) -> None:
    def level(spares: int) -> str:
        if spares != UNLIMITED_LEVEL:
            return wide_i(spares, 5)
        return "  ANY" if of.corrected else fmt_i(spares, 5)

    listing.page("   AVERAGE NUMBER OF SPARES USED PER MISSION")  # 1120
    listing.line(f"{'':16}SHIP{'':18}TENDER{'':16}BASE")  # 1130
    listing.line("       TYPE    " + f"STOCK   USED{'':10}" * 3)  # 1140
    for index, (ship, *ashore) in enumerate(stock):
        if used := of.mean(of.places.types[index, records.SPARES_USED]).value:
            unused = "".join(f"{'':10}{level(spares)}   0.00" for spares in ashore)
            aboard = level(ship) + simulated((wide_f if of.corrected else fmt_f)(used, 7, 2))
            listing.line(
                f"       {fmt_i(index + 1, 4)}    {aboard}{unused}", by_chance=True
            )  # 1160


def _print_critical_heading(listing: Listing, run: Card, measure: str, share: str) -> None:
    print_title(listing, run)  # 800
    listing.blank(2)
    listing.line(f"{'':31}CRITICAL EQUIPMENTS")  # 810, 910
    listing.blank()
    listing.line(f"{'':31}{measure} AND")
    listing.line(f"{'':26}PERCENT OF {share}")
    listing.blank(2)


def _worst_first(of: Statistics, figure: int) -> list[tuple[float, int, int]]:
    return sorted(_by_part(of, figure), key=lambda row: -row[0])


def print_unavailability(listing: Listing, of: Statistics, run: Card) -> None:
    _print_critical_heading(listing, run, "UNAVAILABILITY", "UNAVAILABILITY")
    listing.line(f"{'':23}NAME{'':17}NUM HRS{'':11}UNAVA  PERCENT      EQU TYPE     EQU NUM")  # 820
    listing.blank()
    downtime = of.total(of.places.clocks[0, records.DOWN_HOURS])
    for hours, part, kind in _worst_first(of, records.DOWNTIME_SHARE):
        listing.line(  # 870
            f"{'':19}{fmt_a(of.model.types[kind].name, 16)}{simulated(wide_f(hours, 20, 4))}"
            f"    {_real(hours / of.missions / of.timeline.hours, 8, 4)}"
            f"{_real(100 * hours / downtime, 8, 2)}"
            f"{'':8}{fmt_i(kind + 1, 4)}{'':10}{fmt_i(part, 4)}",
            by_chance=True,
        )


def print_unreliability(listing: Listing, of: Statistics, run: Card) -> None:
    _print_critical_heading(listing, run, "UNRELIABILITY", "MISSION FAILURES")
    listing.line(f"{'':11}DESCRIPTION        NO.      UNREL    PERCENT  EQUIP   EQUIP")  # 920
    listing.line(f"{'':27}FAILURES{'':22}TYPE   NO.")
    if not of.aborts:
        return
    line = partial(listing.line, by_chance=True)
    for aborts, part, kind in _worst_first(of, records.ABORT_SHARE):
        line(  # 990
            f"{'':8}{fmt_a(of.model.types[kind].name, 16)}   {simulated(wide_f(aborts, 6, 1))}"
            f"     {_real(aborts / of.missions, 6, 4)}   {_real(100 * aborts / of.aborts, 6, 2)}"
            f"    {fmt_i(kind + 1, 4)}   {fmt_i(part, 4)}"
        )
    line()
    line()
    line(f"{'':8}TOTAL NO. MISSIONS={simulated(wide_i(of.missions, 4))}")  # 1020
    line(f"{'':8}TOTAL NO. MISSION FAILURES={simulated(wide_i(of.aborts, 4))}")  # 1030
