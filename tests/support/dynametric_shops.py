"""Generated decks with one constrained shop, each with its exact mean number of units there."""

import random

import numpy as np

from references import dynametric as theory
from support.dynametric import FLEET, build, levels, lru, shop, vtm

_TIMES = (0.1, 0.25, 0.5, 1, 1.5)


def _rate(removals_a_day):
    return round(removals_a_day / FLEET, 5)


def _mean(chances):
    return chances @ np.arange(len(chances))


def several_servers(seed):
    pick = random.Random(seed)
    servers, days, availability = pick.randint(1, 5), pick.choice(_TIMES), pick.choice((0.8, 1))
    rate = _rate(pick.uniform(0.3, 0.7) * servers * availability / days)
    text = build(
        control={"exponential": 1},
        days=(round(80 * days),),
        lrus=[lru(offshore_rate=rate, depot_repair_days=days)],
        availability=(availability,),
        tbed=[shop("DPT", pick.choice((0, 1)), servers)],
    )
    return text, theory.erlang_units(FLEET * rate * days / availability, servers)


def one_server_for_many(seed):
    pick = random.Random(seed)
    exponential, times = seed % 2, [pick.choice(_TIMES) for _ in range(pick.randint(2, 8))]
    rates = [_rate(pick.uniform(0.4, 0.7) / len(times) / days) for days in times]
    text = build(
        control={"exponential": exponential},
        days=(100,),
        lrus=[
            lru(f"PART {number}", offshore_rate=rate, depot_repair_days=days)
            for number, (rate, days) in enumerate(zip(rates, times, strict=True))
        ],
        tbed=[shop("DPT", 1, 1)],
    )
    return text, theory.one_server_units(FLEET * np.array(rates), times, exponential).sum()


def servers_withdrawn_in_a_surge(seed):
    pick = random.Random(seed)
    days, availability = pick.choice((0.5, 2, 6)), (1, 0.9, 0.8, 0.7, 0.6)
    rate, servers = _rate(2 / days), (5, pick.randint(0, 2), pick.randint(1, 4))
    text = build(
        control={"exponential": 1},
        days=(16,),
        srts=[levels("BAS1", 1, 2, 1, days=(11, 15))],
        lrus=[lru(offshore_rate=rate, depot_repair_days=days)],
        availability=availability,
        tbed=[shop("DPT", 1, *servers, days=(11, 15))],
    )
    spells = [
        (length, sorties * FLEET * rate, count, days / availability[count - 1])
        for length, sorties, count in zip((10, 4, 2), (1, 2, 1), servers, strict=True)
    ]
    return text, _mean(theory.shop_chain(spells))


def unreliable_server(seed):
    pick = random.Random(seed)
    days, failures, outage = pick.choice((0.5, 1)), pick.choice((0.01, 0.03)), pick.choice((4, 12))
    rate = _rate(0.4 / days)
    text = build(
        control={"exponential": 1},
        lrus=[lru(offshore_rate=rate, depot_repair_days=days)],
        vtm=[vtm(partial_reparability=0)],
        tbed=[shop("DPT", 1, 1, backorder_rate=failures, resupply_days=outage)],
    )
    return text, _mean(theory.unreliable_shop_chain(60, FLEET * rate, days, failures, outage))
