"""Generates systems of the kinds that users bring, and punches each as a TIGER deck."""

import math
import random
from dataclasses import replace
from itertools import count

from references.tiger import Equipment, Mission, System
from support.tiger import configuration, deck, group, part_type, rule, timeline

# Phases of a day, days, and IFLAG by phase type.
SHAPES = {
    "plant": (((0, 4000),), 1, (0,)),
    "ship": (((0, 6), (1, 6), (0, 6), (1, 6)), 30, (0, 0)),
    "patrol": (((0, 300), (1, 24), (0, 300), (1, 24)), 3, (1, 2)),
    "no repair": (((0, 100), (1, 200)), 1, (1, 1)),
    "sorties": (((0, 3), (1, 9), (0, 3), (1, 9)), 60, (0, 2)),
    "sorties, repair on deck": (((0, 4), (1, 8), (0, 4), (1, 8)), 45, (1, 2)),
}


def _plant_item(count, needed, mtbf, mttr, cost):
    supply = {"spares": 1, "off_ship": 1, "resupply_hours": 720, "cost": cost}
    return (Equipment(count, needed, (1 / mtbf,), (mttr,), **supply),)


PUMP_PLANT = System(
    (
        _plant_item(3, 2, 900, 4, 3500),
        _plant_item(2, 1, 1500, 12, 42000),
        _plant_item(1, 1, 4000, 2, 18000),
    ),
    Mission(((0, 8760),), 1, at_once=True),
    flights=(0,),
)


def generate(seed, shape, types, *, strain=1.0, backups=False, repaired_share=None):
    """`strain` scales the failure rates, which are set so that availability is middling.

    With `backups`, some stages have a second type that can stand in for the first.
    """
    generator = random.Random(f"{seed} {shape}")
    phases, days, flags = SHAPES[shape]
    at_once = not shape.startswith("sorties")
    flights = tuple(kind for kind, flag in enumerate(flags) if flag != 2)
    if repaired_share is None:
        repaired_share = 0.9 if types <= 5 and generator.random() < 0.2 else 1.0
    mission = Mission(phases, days, at_once, repaired_share)
    flown = days * sum(hours for kind, hours in phases if kind in flights)
    failures = {"plant": 16, "patrol": 6, "no repair": 0.8}.get(shape, 8) * strain
    mtbf = flown / failures * types**0.85
    kits = [_equipment(generator, flags, mtbf, at_once, few=types <= 20) for _ in range(types)]
    stages = []
    while kits:
        size = 2 if backups and generator.random() < 0.4 else 1
        stages, kits = [*stages, tuple(kits[:size])], kits[size:]
    return System(tuple(stages), mission, flights)


def _equipment(generator, flags, typical_mtbf, at_once, few):
    pick = generator.choice
    parts, needed = pick([(1, 1), (1, 1), (2, 2), (2, 1), *([(3, 2)] if few and at_once else [])])
    mtbf = round(typical_mtbf * 3 ** generator.uniform(-1, 1) * (0.4 if needed < parts else parts))
    varies = generator.random() < 0.4
    duties = [pick([0.25, 0.5, 1, 2]) if varies else 1 for _ in flags]
    usual = pick([0.5, 2, 4, 12])
    mttrs = [pick([1, 8, 60]) if varies else usual for _ in flags]
    return Equipment(
        parts,
        needed,
        tuple(0 if flag == 2 else duty / mtbf for duty, flag in zip(duties, flags, strict=True)),
        tuple(math.inf if flag == 1 else mttr for mttr, flag in zip(mttrs, flags, strict=True)),
        spares=pick([0, 1, 1, 2]),
        off_ship=pick(
            [0, 1, 0.2, 0.8] if parts == 1 or (few and at_once and parts == 2) else [0, 1]
        ),
        shop_hours=pick([24, 100, 250]),
        resupply_hours=pick([150, 400, 720]),
        standby=at_once and needed < parts and generator.random() < 0.5,
        cost=100 * round(10 * 20 ** generator.random()),
    )


def with_stock(system, stock):
    levels = iter(stock)
    stages = [[replace(kit, spares=next(levels)) for kit in stage] for stage in system.stages]
    return replace(system, stages=tuple(map(tuple, stages)))


def punched(system, **settings):
    kits, mission = system.kits, system.mission
    part_numbers, group_numbers = count(1), count(5001)
    parts, matrix, tops = [], [], []
    for stage in system.stages:
        members = []
        for kit in stage:
            parts.append([next(part_numbers) for _ in range(kit.count)])
            members.append(next(group_numbers))
            matrix += group(kit.needed, members[-1], *parts[-1])
            *primaries, last = parts[-1]
            matrix += [card for part in primaries if kit.standby for card in rule(-last, part)]
        tops.append(next(group_numbers))
        matrix += group(1, tops[-1], *members)
    phase_types = range(len(kits[0].mttrs))
    repairs = [any(kit.mttrs[kind] < math.inf for kit in kits) for kind in phase_types]
    unlimited = kits[0].spares is None
    return deck(
        [_type_cards(number, kit) for number, kit in enumerate(kits, 1)],
        parts,
        [configuration(matrix + group(len(tops), 5000, *tops), 5000)],
        flags=[int(not repairs[kind]) if kind in system.flights else 2 for kind in phase_types],
        timelines=[timeline([(kind + 1, hours) for kind, hours in mission.phases], mission.days)],
        spares=("UNLM",) if unlimited else ("", *(f"{kit.spares:4}" for kit in kits)),
        policy=(mission.repaired_share, 0, 1, 1),
        supplies=[(kit.cost, kit.resupply_hours, kit.off_ship) for kit in kits],
        **settings,
    )


def _type_cards(number, kit):
    highest = max(kit.failure_rates)
    duties = [f"{rate / highest:.3f}"[-4:] if rate < highest else 1 for rate in kit.failure_rates]
    mttrs = [min(mttr, 9999) for mttr in kit.mttrs]
    return part_type(number, 1 / highest, shop=kit.shop_hours, duties=duties, mttrs=mttrs)
