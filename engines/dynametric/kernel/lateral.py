"""Lateral supply, a last pass over trials whose other decisions are all made."""

from ...arrays import Integers, Records, Streams
from ...compiled import inlined, kernel, step
from ...streams import open_stream, uniform
from .records import BORROWED, LATERAL, SHORTAGE, Observations

_A_TIE = 1e-9  # less than any difference between two shares of a fleet


@kernel
def supply_laterally(
    seen: Observations,
    bases: Records,
    loans: Records,
    aircraft: Integers,
    in_transit: Integers,
    first_day: int,
    purposes: Integers,
    streams: Streams,
    key: int,
    first: int,
) -> None:
    """Move stock between bases for good, and correct the shortages seen.

    `loans` is by LRU and place. `in_transit` is a ring with a row for each day of the journey.
    A tie between bases goes to the earlier, or by lot if `purposes` names a stream for each.
    """
    delay = len(in_transit) - 1
    for offset in range(len(seen.history)):
        _start_trial(loans, in_transit)
        for base in range(len(purposes)):
            streams[base] = open_stream(key, first + offset, purposes[base])
        analysis = 0
        while seen.days[analysis] < first_day:
            analysis += 1
        day = first_day
        while analysis < len(seen.days):
            _take_stock(loans, len(bases), seen.history, offset, day - first_day, delay)
            for base in range(len(bases)):
                bases[base].aircraft = aircraft[day, base]
                _find_best_aircraft(bases, loans, base)
            for base in range(len(purposes)):
                bases[base].tie_break = _A_TIE * uniform(streams, base)
            _lend(bases, loans, in_transit, (day + delay) % len(in_transit))
            for lru in range(len(loans)):
                for base in range(len(bases)):
                    loan, row = loans[lru, base], day % len(in_transit)
                    loan.coming -= in_transit[row, lru, base]
                    loan.gained += in_transit[row, lru, base]
                    in_transit[row, lru, base] = 0
                    if day == seen.days[analysis]:
                        _observe(seen.counts, analysis, lru * loans.shape[1] + base, offset, loan)
            analysis += int(day == seen.days[analysis])
            day += 1


@inlined
def _observe(counts: Records, row: int, index: int, offset: int, loan: Records) -> None:
    counts[row, SHORTAGE, index, offset] -= loan.gained
    if counts.shape[1] > 1:
        counts[row, LATERAL, index, offset] = loan.coming
        counts[row, BORROWED, index, offset] = loan.gained


@inlined
def _start_trial(loans: Records, in_transit: Integers) -> None:
    for lru in range(len(loans)):
        for base in range(in_transit.shape[2]):
            loans[lru, base].gained = loans[lru, base].coming = 0
            for row in range(len(in_transit)):
                in_transit[row, lru, base] = 0


@inlined
def _take_stock(
    loans: Records, bases: int, history: Records, offset: int, row: int, delay: int
) -> None:
    """A hole does not count if a unit will come for it as soon as a lateral one could."""
    for lru in range(len(loans)):
        for base in range(bases):
            loan, index = loans[lru, base], lru * loans.shape[1] + base
            today = history[offset, row, index]
            receipts = history[offset, row + delay, index].restored - today.restored
            loan.spare = max(loan.gained - today.shortage, 0)
            loan.holes = max(today.shortage - loan.gained - loan.coming - receipts, 0)


@inlined
def _holes_in(loan: Records, aircraft: int) -> int:
    """The holes that keep the last of so many cannibalized aircraft on the ground."""
    return int(max(loan.holes - (aircraft - 1) * loan.per_aircraft, 0))


@step
def _find_best_aircraft(bases: Records, loans: Records, base: int) -> None:
    grounded, holes = 0, 0
    for lru in range(len(loans)):
        loan = loans[lru, base]
        if loan.holes > grounded * loan.per_aircraft:
            grounded = (loan.holes - 1) // loan.per_aircraft + 1
    grounded = min(grounded, bases[base].aircraft)
    for lru in range(len(loans) if grounded else 0):
        holes += _holes_in(loans[lru, base], grounded)
    bases[base].grounded, bases[base].holes = grounded, holes


@inlined
def _lend(bases: Records, loans: Records, in_transit: Integers, arrival: int) -> None:
    """Make aircraft whole, those with the fewest holes first, while the theater has the parts."""
    while True:
        base = _neediest(bases)
        if base < 0:
            return
        if not _can_be_filled(bases, loans, base):
            bases[base].holes = 0  # its other aircraft have all of these holes, and more
            continue
        for lru in range(len(loans)):
            loan = loans[lru, base]
            for _ in range(_holes_in(loan, bases[base].grounded)):
                lender = loans[lru, _richest(bases, loans, lru, bases[base].theater)]
                lender.spare -= 1
                lender.gained -= 1
                loan.holes -= 1
                loan.coming += 1
                in_transit[arrival, lru, base] += 1
        _find_best_aircraft(bases, loans, base)


@inlined
def _neediest(bases: Records) -> int:
    """The base whose best aircraft has the fewest holes, then the lowest FMC share."""
    best, least = -1, 0.0
    for base in range(len(bases)):
        if bases[base].holes > 0:
            rank = 2 * bases[base].holes - bases[base].grounded / bases[base].aircraft
            rank += bases[base].tie_break
            if best < 0 or rank < least:
                best, least = base, rank
    return best


@inlined
def _can_be_filled(bases: Records, loans: Records, base: int) -> bool:
    for lru in range(len(loans)):
        holes = _holes_in(loans[lru, base], bases[base].grounded)
        for other in range(len(bases) if holes else 0):
            if bases[other].theater == bases[base].theater:
                holes -= loans[lru, other].spare
        if holes > 0:
            return False
    return True


@inlined
def _richest(bases: Records, loans: Records, lru: int, theater: int) -> int:
    best, most = 0, 0.0
    for base in range(len(bases)):
        spare = loans[lru, base].spare / max(bases[base].aircraft, 1e-3)
        spare *= 1 + bases[base].tie_break
        if bases[base].theater == theater and spare > most:
            best, most = base, spare
    return best
