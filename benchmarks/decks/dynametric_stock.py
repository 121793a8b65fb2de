"""A Dyna-METRIC deck with many priced LRUs and no stock."""

import random

from .dynametric import build, levels, lru, resource, route, shop

LRUS_A_RESOURCE = 25


def priced_fleet(lrus, constrained=False):
    """Four bases and a depot for 30 days. Constrained, the depot's shops are about 90% busy."""
    pick, bases = random.Random(1), ["B1", "B2", "B3", "B4"]
    hours_a_day = len(bases) * 24 * 3

    def one_resource(number):
        parts = [
            lru(f"PART {number}-{each}", cost=round(pick.lognormvariate(9.3, 1)))
            | {"offshore_rate": round(pick.lognormvariate(-7.1, 1), 5)}
            | {"depot_repair_days": round(pick.uniform(5, 20) / (20 if constrained else 1), 2)}
            for each in range(LRUS_A_RESOURCE)
        ]
        work = hours_a_day * sum(
            each["offshore_rate"] * each["depot_repair_days"] for each in parts
        )
        servers = [shop("DPT", 0, max(round(work / 0.9), 1))] if constrained else [shop("DPT", 5)]
        return resource(f"R{number}", parts, tbed=servers)

    return build(
        control={"exponential": 1, "depot_distribution": int(constrained)},
        days=(7, 15, 30),
        base=[{"name": name} for name in bases],
        trns=[route(name, 3, 3) for name in bases],
        acft=[levels(name, 24) for name in bases],
        srts=[levels(name, 3) for name in bases],
        resources=[one_resource(number) for number in range(lrus // LRUS_A_RESOURCE)],
    )
