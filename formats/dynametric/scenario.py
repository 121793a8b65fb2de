"""The locations, their transportation and their flying."""

from typing import NamedTuple

from ...engines.dynametric.model import Base, Echelon, Location, Schedule, Transport
from ..cards.card import Card
from ..cards.reader import CardReader
from .groups import Groups
from .values import defined, one_each, schedule, window

A_BASE, A_DEPOT = "a base named in the BASE group", "a depot named in the DEPT group"

_DEPLOYS = 2.0
_SCHEDULES = ("ACFT", "SRTS", "TURN", "ATTR", "FLHR")
_ONE_HOUR = Schedule(((0, 1.0),))


class Sites(NamedTuple):
    bases: dict[str, Base]
    cirfs: dict[str, Location]
    depots: dict[str, Location]
    transport: dict[tuple[str, str], Transport]


def read_sites(reader: CardReader, groups: Groups) -> Sites:
    taken: dict[str, Card] = {}
    depots, cirfs, bases = (
        defined(reader, groups[keyword], "name", taken) for keyword in ("DEPT", "CIRF", "BASE")
    )
    flying = {each: one_each(reader, groups[each], "base", bases, A_BASE) for each in _SCHEDULES}
    return Sites(
        {name: _base(reader, card, flying) for name, card in bases.items()},
        {
            name: Location(
                name, Echelon.CIRF, window(card, "resupply_"), card["deployment"] >= _DEPLOYS
            )
            for name, card in cirfs.items()
        },
        {
            name: Location(name, Echelon.DEPOT, window(card, "resupply_"), deploys=False)
            for name, card in depots.items()
        },
        _cirf_transport(reader, bases, cirfs)
        | _depot_transport(reader, groups["TRNS"], bases | cirfs, depots),
    )


def _base(reader: CardReader, card: Card, flying: dict[str, dict[str, Card]]) -> Base:
    name = card["name"]
    records = {keyword: group[name] for keyword, group in flying.items() if name in group}
    levels = {keyword: schedule(reader, record) for keyword, record in records.items()}
    aircraft, sorties, maximum, attrition = (levels.get(k, Schedule()) for k in _SCHEDULES[:4])
    if "TURN" in records and "SRTS" in records:
        _check_sortie_rates(reader, records["SRTS"], sorties, maximum)
    elif sorties.peak:
        reader.warn(records["SRTS"], "base", f"{name} has no TURN record, so it flies no sorties")
    return Base(
        name=name,
        echelon=Echelon.BASE,
        resupply=window(card, "resupply_"),
        deploys=card["deployment"] >= _DEPLOYS,
        cirf=card["cirf"] or None,
        theater=card["theater"] or 1,
        onshore=bool(card["onshore"]),
        sustained_from=card["sustained_start"],
        aircraft=aircraft,
        sortie_rate=sorties,
        maximum_sortie_rate=maximum,
        attrition=attrition,
        sortie_hours=levels.get("FLHR", _ONE_HOUR),
    )


def _check_sortie_rates(reader: CardReader, card: Card, asked: Schedule, most: Schedule) -> None:
    starts = [day for day, _ in asked.steps]
    last_day = max(starts[-1], most.steps[-1][0], 1)
    limits = most.daily(last_day)
    for day in (asked.daily(last_day) > limits).nonzero()[0][:1]:
        index = sum(start <= day for start in starts) - 1
        expected = f"at most {limits[day]:g}, the TURN record's rate on day {day}"
        reader.error(card, "levels", expected, index)


def _cirf_transport(
    reader: CardReader, bases: dict[str, Card], cirfs: dict[str, Card]
) -> dict[tuple[str, str], Transport]:
    links = {}
    for name, card in bases.items():
        link = Transport(card["to_cirf_days"], card["from_cirf_days"], window(card, "cirf_"))
        if card["cirf"] in cirfs:
            links[name, card["cirf"]] = link
        elif card["cirf"]:
            reader.error(card, "cirf", "a blank, or a CIRF named in the CIRF group")
        elif link != Transport():
            reader.warn(card, "cirf", "with no CIRF named, columns 9-34 have no effect")
    return links


def _depot_transport(
    reader: CardReader, records: list[Card], customers: dict[str, Card], depots: dict[str, Card]
) -> dict[tuple[str, str], Transport]:
    links = {}
    for card in records:
        ends = card["location"], card["depot"]
        if ends[0] not in customers:
            reader.error(card, "location", "a base or CIRF named in the BASE or CIRF group")
        if ends[1] not in depots:
            reader.error(card, "depot", A_DEPOT)
        if ends in links:
            reader.error(card, "location", f"one record for it and {ends[1]}")
        links[ends] = Transport(card["to_depot_days"], card["from_depot_days"], window(card, ""))
    return links
