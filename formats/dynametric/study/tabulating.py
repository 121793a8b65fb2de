"""From a Dyna-METRIC deck to the tables of a study."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ....engines.dynametric.model import Lru, Model, Resource, Schedule, Scheduling
from ...cards.card import Card
from ...cards.layout import Layout
from ...tables.origins import Provenance
from ...tables.study import OTHERS, Stated, Tables, Values
from .. import cards
from ..values import name_in
from . import sheets
from .parts import BASE
from .places import DEPLOYS, USUAL_DEPOT, is_no_keyword
from .sheets import APPLICATIONS, BASES, CIRFS, DEPOTS, PARTS, ROUTES, SETTINGS, SHOPS, STOCK

Records = defaultdict[Layout, list[Card]]


def tabulate(deck_cards: Sequence[Card], model: Model, study: Provenance) -> Tables:
    records: Records = defaultdict(list)
    for card in deck_cards:
        records[card.layout].append(card)
    shipping, routes = _shipping(records, model)
    depots = [DEPOTS.values_on(card) | {"name": card["name"]} for card in records[cards.DEPT]]
    is_usual = [study.names.full(each.name) for each in model.depots] == [USUAL_DEPOT]
    if is_usual and not any(model.depots[0].resupply):
        depots = []
    return {
        SETTINGS: [_settings(records, model, study)],
        PARTS: list(_parts(records, model)),
        BASES: list(_bases(records, model, shipping)),
        SHOPS: [row for resource in model.resources for row in _shop(resource)],
        STOCK: [row for lru in model.lrus for row in _stock(lru)],
        APPLICATIONS: [
            {"name": lru.name, OTHERS: lru.application} for lru in model.lrus if lru.application
        ],
        DEPOTS: depots,
        CIRFS: [CIRFS.values_on(card) | _place(card, shipping) for card in records[cards.CIRF]],
        ROUTES: routes,
    }


def _settings(records: Records, model: Model, study: Provenance) -> Values:
    values = SETTINGS.values_on(*records[cards.CONTROL], *records[cards.TIMES])
    seeds = list(model.seeds)
    while len(seeds) > 1 and not seeds[-1]:
        seeds.pop()
    for card in records[cards.OPT]:
        if card["option"] == 24:
            values |= {"contract_days": card["first"], "contract_lead": card["second"]}
        if card["option"] == 25:
            values |= {"lateral_days": card["first"], "lateral_start": card["second"]}
    return values | {
        "title": model.title,
        "trials": study.options.get("trials", model.trials),
        "analysis_days": model.analysis_days,
        "seeds": tuple(seeds),
        "target": model.target_percent,
        "confidence": model.confidence,
        "pipelines": model.writes_pipelines,
        "horizon_days": model.planning.horizon,
        "frequency_days": model.planning.frequency,
        "prediction": model.planning.prediction,
    }


def _shipping(records: Records, model: Model) -> tuple[dict[str, Values], list[Values]]:
    """Times that hold for every depot go in the place's own row, and the rest are routes."""
    by_place: defaultdict[str, list[Card]] = defaultdict(list)
    for card in records[cards.TRNS]:
        by_place[card["location"]].append(card)
    shipping, routes = {}, []
    for place, links in by_place.items():
        times = [{key: card[key] for key in ("to_depot_days", "from_depot_days")} for card in links]
        has_window = any(any(model.transport[place, card["depot"]].window) for card in links)
        if not has_window and times == times[:1] * len(model.depots):
            shipping[place] = times[0]
        else:
            for card, each in zip(links, times, strict=True):
                ends = {"location": place, "depot": card["depot"]}
                routes.append(ROUTES.values_on(card) | each | ends)
    return shipping, routes


def _place(card: Card, shipping: dict[str, Values]) -> Values:
    name = card["name"]
    return {"name": name, "deploys": card["deployment"] >= DEPLOYS, **shipping.get(name, {})}


def _bases(records: Records, model: Model, shipping: dict[str, Values]) -> Iterator[Values]:
    for card, base in zip(records[cards.BASE], model.bases, strict=True):
        most: Any = base.maximum_sortie_rate.steps
        if not most and base.sortie_rate.peak:
            most = sheets.NO_RECORD
        yield BASES.values_on(card) | _place(card, shipping) | {
            "cirf": base.cirf,
            "theater": base.theater,
            "acft": _steps(base.aircraft),
            "srts": _steps(base.sortie_rate),
            "turn": most or None,
            "attr": _steps(base.attrition),
            "flhr": _steps(base.sortie_hours),
        }  # fmt: skip


def _steps(schedule: Schedule) -> tuple[tuple[int, float], ...]:
    return schedule.steps or ((0, 0),)


def _parts(records: Records, model: Model) -> Iterator[Values]:
    variances = {name_in(card, "lru"): card for card in records[cards.VTM]}
    ranks = {name_in(card, "lru"): rank for rank, card in enumerate(records[cards.TPRT])}
    pairs = iter(zip(records[cards.LRU], records[cards.LRU_REPAIR], strict=True))
    is_sustained = any(base.sustained_from for base in model.bases)
    for resource in model.resources:
        order = [ranks[lru.name.upper()] for lru in resource.lrus]
        is_in_order, first_rank = order == sorted(order), min(order)
        for lru, rank in zip(resource.lrus, order, strict=True):
            first, second = next(pairs)
            variance = variances.get(lru.name.upper())
            row = PARTS.values_on(first, second, *filter(None, [variance]))
            for key in ("onshore_sustained_rate", "offshore_sustained_rate"):
                row[key] = variance[key] if variance and is_sustained else None
            yield row | _repair(first, second, lru, bool(model.cirfs)) | {
                "name": lru.name if is_no_keyword(lru.name) else first["name"],
                "offshore_rate": first["offshore_rate"],
                "shop": resource.name,
                "depot": None if lru.depot and len(model.depots) == 1 else lru.depot or "",
                "order": None if is_in_order else rank - first_rank + 1,
            }  # fmt: skip


def _repair(first: Card, second: Card, lru: Lru, has_cirfs: bool) -> Values:
    """Figures for CIRFs and the bases that they serve are left out where there are none."""
    base, repair = lru.at_lone_base, second["depot_repair_days"] or first["lone_repair_days"]
    resupply = second.punched["peacetime_resupply_days"]

    def unless(value: Any, usual: Any) -> Any:
        return value if has_cirfs and value != usual else None

    return {
        "repair": repair,
        "repair_level": None if first["repair_level"] == BASE else first["repair_level"],
        "cirf_reparable": unless(first["cirf_reparable"], 1),
        "cirf_repair_days": unless(second["cirf_repair_days"], repair),
        "cirf_nrts": unless(second["cirf_nrts"], 0),
        "served_repair_days": unless(first["served_repair_days"], base.days),
        "served_nrts": unless(first["served_nrts"], base.nrts),
        "lone_contractor": base.contractor_share,
        "served_contractor": unless(lru.at_served_base.contractor_share, 0),
        "cirf_contractor": unless(lru.at_cirf.contractor_share, 0),
        "wartime_resupply_days": second["wartime_resupply_days"] or (resupply and 0.0),
    }


def _shop(resource: Resource) -> Iterator[Values]:
    availability = None if set(resource.availability) == {1} else resource.availability
    if not resource.shops:
        yield {"name": resource.name, "location": ""}
    for location, shop in resource.shops.items():
        is_ample = shop.scheduling == Scheduling.UNCONSTRAINED and not shop.servers.peak
        yield {
            "name": resource.name,
            "location": location,
            "stands": Stated(sheets.UNLIMITED if is_ample else shop.servers.steps),
            "scheduling": None if is_ample else int(shop.scheduling),
            "availability": availability,
            "backorder_rate": shop.backorder_rate,
            "resupply_days": shop.module_resupply_days,
            "cutoff": shop.module_resupply.cutoff,
            "cutoff_days": shop.module_resupply.duration,
        }


def _stock(lru: Lru) -> Iterator[Values]:
    by_day: defaultdict[int, Values] = defaultdict(dict)
    for location, levels in lru.stock.items():
        for day, level in levels.steps:
            by_day[day][location] = level
    for day in sorted(by_day):
        yield {"name": lru.name, "day": day, OTHERS: by_day[day]}
