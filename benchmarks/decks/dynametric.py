"""Writes Dyna-METRIC decks."""

import random

from sparedeck.formats.dynametric import cards

FLEET, RATE = 20, 0.1


def lru(name="PART", **fields):
    return {"name": name, "depot": "DPT", "repair_level": 1, "per_aircraft": 1} | {
        "offshore_rate": RATE,
        **fields,
    }


def vtm(name="PART", **fields):
    neutral = ("onshore_multiplier", "offshore_multiplier", "variance_ratio")
    return {"lru": name, **dict.fromkeys((*neutral, "partial_reparability"), 1), **fields}


def shop(location, scheduling=0, *servers, **fields):
    return {"location": location, "scheduling": scheduling, "servers": servers, **fields}


def route(location="BAS1", up=0, down=0, depot="DPT", **fields):
    times = {"to_depot_days": up, "from_depot_days": down}
    return {"location": location, "depot": depot, **times, **fields}


def stock(name="PART", day=None, **levels):
    return {"lru": name, "locations": list(levels), "levels": list(levels.values()), "day": day}


def levels(base, *values, days=()):
    return {"base": base, "levels": values, "days": days}


def _group(keyword, records):
    layout = cards.LAYOUT_OF_GROUP[keyword.upper()]
    return [keyword.upper(), *map(layout.punch, records)] if records else []


def resource(name="RES", lrus=None, availability=(1,), tbed=None, appl=(), vtm=(), stk=()):
    """The lines of one resource. An LRU holds the fields of both its records."""
    lrus = lrus or [lru()]
    lines = ["LRU"]
    for fields in lrus:
        for layout in (cards.LRU, cards.LRU_REPAIR):
            own = {key: value for key, value in fields.items() if key in layout.named}
            lines.append(layout.punch(own | {layout.fields[0].name: fields["name"]}))
    lines += _group("appl", appl) + _group("vtm", vtm)
    lines += _group("test", [{"resource": name, "availability": availability}])
    lines += _group("tbed", [shop("DPT", 5)] if tbed is None else tbed) or ["TBED"]
    return lines + _group("tprt", [{"lru": each["name"]} for each in lrus]) + _group("stk", stk)


def build(control=(), war=999, days=(60,), resources=None, **given):
    """By default one base flies one LRU, and one depot repairs it without constraint."""
    bases = given.setdefault("base", [{"name": "BAS1"}])
    groups = {
        "dept": [{"name": "DPT"}],
        **{
            keyword: [levels(base["name"], level) for base in bases]
            for keyword, level in (("acft", FLEET), ("srts", 1), ("turn", 9))
        },
        **given,
    }
    lines = [
        "Test deck",
        cards.CONTROL.punch({"version": "Version 5.0", "trials": 1000, **dict(control)}),
        "   1   2",
        cards.TIMES.punch({"first_day_of_war": war, "analysis_days": days}),
    ]
    for keyword in map(str.lower, cards.SCENARIO_GROUPS):
        lines += _group(keyword, groups.pop(keyword, ()))
    for each in resources or [resource(**groups)]:
        lines += each
    return "\n".join(lines) + "\n"


def air_force(resources, lrus_each=25):
    """20 bases with 2 CIRFs for 390 days, with constrained repair at every echelon."""
    pick = random.Random(1)
    bases, cirfs = [f"B{number}" for number in range(20)], ["CRF1", "CRF2"]

    def one_resource(number):
        names = [f"PART {number}-{each}" for each in range(lrus_each)]
        repair = {"served_repair_days": 0.2, "served_nrts": 0.6, "cirf_reparable": 1}
        repair |= {"cirf_repair_days": 0.2, "cirf_nrts": 0.4, "depot_repair_days": 0.3}
        repair |= {"condemnation": 0.05, "peacetime_resupply_days": 30, "wartime_resupply_days": 30}
        rates = [round(pick.uniform(0.0003, 0.004), 5) for _ in names]
        return resource(
            f"R{number}",
            [
                lru(name, offshore_rate=rate, **repair)
                for name, rate in zip(names, rates, strict=True)
            ],
            availability=(0.8,),
            vtm=[vtm(name, variance_ratio=2) for name in names],
            tbed=[shop(base, 0, 1) for base in bases]
            + [shop(place, 0, 6) for place in (*cirfs, "DPT")],
            stk=[
                stock(name, **dict.fromkeys(bases[first : first + 5], 4))
                for name in names
                for first in range(0, 20, 5)
            ],
        )

    return build(
        control={"exponential": 1, "trials": 100, "cirf_distribution": 1},
        war=361,
        days=(360, 363, 367, 370, 375, 380, 385, 390),
        cirf=[{"name": name} for name in cirfs],
        base=[
            {"name": name, "cirf": cirfs[number % 2], "to_cirf_days": 2, "from_cirf_days": 2}
            for number, name in enumerate(bases)
        ],
        trns=[route(name, 4, 4) for name in cirfs],
        acft=[levels(name, 24) for name in bases],
        srts=[levels(name, 1, 3, 1, days=(361, 368)) for name in bases],
        resources=[one_resource(number) for number in range(resources)],
    )
