"""Writes TIGER decks, column by column."""

import random


def numbers(*values):
    return "".join(f"{value:4}" for value in values)


def part_type(number=1, mtbf=100, mttr=2, duty=1, shop=0, admin=0, duties=None, mttrs=None):
    main = f"{number:4}{f'TYPE {number}':16}{mtbf:8.7g}"
    main += numbers(-1 if mttrs else mttr, duty, shop, admin, int(bool(duties)))
    extra = [numbers(1, *duties)] if duties else []
    return [main, *extra, *([numbers(*mttrs)] if mttrs else [])]


def group(required, number, *members):
    return [numbers(required, number, *members[i : i + 7]) for i in range(0, len(members), 7)]


def rule(part, *watched):
    return [numbers(part, *watched).ljust(40) + "   1"]


def configuration(matrix, top=501, subsystems=None, allowed=100000):
    """Cards 17 to 20, given the phase type."""
    subsystems = subsystems or {top: 100000}
    return lambda phase: [
        f"SYST{numbers(phase, len(subsystems), top)}{allowed:8}",
        *(
            f"SS{index:<2}{phase:4}    {number:4}{hours:8}"
            for index, (number, hours) in enumerate(subsystems.items(), 1)
        ),
        *matrix,
        "",
    ]


def timeline(phases=((1, 100),), days=1, wartime=0, planned=0, factors=(1, 1)):
    return [
        "".join(f"{kind:2}{hours:6}" for kind, hours in phases),
        numbers(days, wartime, 1, planned) + "".join(f"{factor:5.1f}" for factor in factors),
    ]


def deck(
    types=None,
    parts=((1,),),
    configurations=None,
    flags=(0,),
    timelines=None,
    spares=("UNLM",),
    statistics=(25, 25, 1.0, 1.28),
    printout=(1,),
    policy=(1, 0, 1, 1),
    supply=(420, 0),
    supplies=None,
    output="SPRSAPPL",
):
    """`parts` lists the part numbers of each type. The default tree has them all in series.

    `supply` is the hours off ship and the BCM rate of every type; `supplies` has the cost and those
    two for each.
    """
    supplies = supplies or [(1000, *supply)] * len(parts)
    types, timelines = types or [part_type()], timelines or [timeline()]
    everything = [part for of_type in parts for part in of_type]
    configurations = configurations or [configuration(group(len(everything), 501, *everything))]
    share, allowed, mtbf_factor, mttr_factor = policy
    cards = [
        f"{len(types):4} 0.0",
        *(
            f"{cost:7}.{hours:8}{len(of_type):4} {bcm:7.4f}"
            for of_type, (cost, hours, bcm) in zip(parts, supplies, strict=True)
        ),
        "     540",
        f"{len(timelines):4} TEST",
        numbers(*statistics, 1234, len(flags)),
        *timelines[0],
        numbers(*printout),
        numbers(*flags),
        f"{share:4}{allowed:8.1f}{numbers(mtbf_factor, mttr_factor)}",
        *(card for cards in types for card in cards),
        "",
        *(
            numbers(kind, *of_type[start : start + 19])
            for kind, of_type in enumerate(parts, 1)
            for start in range(0, len(of_type), 19)
        ),
        "",
        *spares,
        *(
            card
            for phase in range(len(flags))
            for card in configurations[phase % len(configurations)](phase + 1)
        ),
        output,
        *(card for later in timelines[1:] for card in later),
    ]
    return "\n".join(cards) + "\n"


def stocked(*levels):
    texts = ["".join(f"{n:2}" for n in levels[i : i + 35]) for i in range(0, len(levels), 35)]
    return (f"{'':20}999.", *texts)


def ship_system(parts=42, required=None, phases=((1, 2160),), days=1):
    """MTBFs evenly spaced from 200 to 1100 h, in series or in consecutive k-of-3 groups."""
    members = range(1, parts + 1)
    matrix = group(parts, 9000, *members)
    if required:
        trios = {5000 + i: members[i : i + 3] for i in range(0, parts, 3)}
        matrix = [card for number, trio in trios.items() for card in group(required, number, *trio)]
        matrix += group(len(trios), 9000, *trios)
    return deck(
        types=[part_type(n, mtbf=200 + 900 * (n - 1) / (parts - 1)) for n in members],
        parts=[(n,) for n in members],
        configurations=[configuration(matrix, top=9000)],
        flags=[0] * max(kind for kind, _ in phases),
        timelines=[timeline(phases, days)],
    )


def large_fleet(types=200):
    """Sorties, with two parts of each type: every fourth pair is redundant, the rest in series."""
    generator, numbers = random.Random(1), range(1, types + 1)
    matrix = [card for n in numbers for card in group(2 - (n % 4 == 0), 5000 + n, n, types + n)]
    return deck(
        [part_type(n, generator.randint(1500, 20000) * types // 200, shop=420) for n in numbers],
        [(n, types + n) for n in numbers],
        [configuration(matrix + group(types, 5000, *(5000 + n for n in numbers)), 5000)],
        flags=(0, 2),
        timelines=[timeline([(1, 3), (2, 9)] * 2, days=90)],
        spares=stocked(*[0] * types),
        supplies=[(generator.randint(500, 40000), 420, 0.15) for _ in numbers],
    )
