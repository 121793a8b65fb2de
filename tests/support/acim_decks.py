"""Random ACIM decks of the shapes that users bring."""

import random

from support.acim import deck, depot, equipment, item, site

SHAPES = ("one site", "one kind of base", "depot and bases", "hub", "tenders")


def random_sites(draw, shape):
    def ship(name, level, **values):
        usual = {"lead_time": draw.randint(2, 15), "equipments": draw.randint(1, 4)}
        return site(
            name, level=level, operating_factor=draw.choice([0.5, 1, 1.5]), **usual | values
        )

    def shop():
        return {"echelon": "G", "repairs": "X", "repair_cycle": draw.randint(2, 12)}

    if shape == "one site":
        return [ship("SHIP", 1, lead_time=30, **shop())]
    if shape == "one kind of base":
        return [depot(), ship("BASE", 2, locations=draw.randint(2, 6), **shop())]
    if shape == "depot and bases":
        return [depot(), ship("EAST", 2, **shop()), ship("WEST", 2, locations=draw.randint(1, 4))]
    if shape == "hub":
        return [depot(), ship("HUB", 2, **shop()), ship("OUTPOST", 3, locations=draw.randint(2, 6))]
    tender = ship("TENDER", 2, equipments=None, locations=2, **shop())
    return [depot(), tender, ship("FRIGATE", 3, locations=4), ship("CARRIER", 2, **shop())]


def random_items(draw, count, indentures, failures, most_parts=3):
    """About `failures` a year in all. The parts of an assembly account for 30 to 100% of its."""
    cards = []

    def add(indenture, cost, factor):
        codes = ["OG", "OG", "OD", "OZ"] if indenture == 2 else ["GG", "GD", "GZ"]
        codes, factor = draw.choice(codes), max(int(factor * 1000) / 1000, 0.001)
        values = {"cost": round(cost), "replacement_factor": factor, "indenture": indenture}
        cognizance = "9C" if codes[1] == "Z" else "7H"
        cards.append(item(f"ITEM {len(cards)}", codes, cognizance=cognizance, **values))
        if indenture <= indentures and codes[1] != "Z" and factor > 0.05:
            shares = [draw.uniform(0.2, 1) for _ in range(draw.randint(0, most_parts))]
            covered = draw.choice([1, draw.uniform(0.3, 1)])
            for share in shares:
                if len(cards) < count:
                    part_factor = factor * covered * share / sum(shares)
                    add(indenture + 1, cost * draw.uniform(0.05, 0.4), part_factor)

    while len(cards) < count:
        factor = failures * indentures / count * draw.lognormvariate(-0.5, 1)
        add(2, 10 ** draw.uniform(2.5, 4.7), min(factor, 99))
    return cards


def random_deck(seed, shape, count=20, indentures=2, failures=40, most_parts=3, **values):
    draw = random.Random(f"{seed} {shape}")
    usual = {
        "mttr": draw.choice([0, 0.05]),
        "procurement_lead_time": draw.randint(90, 270),
        "depot_repair_cycle": draw.randint(20, 70),
        "scrap_rate": draw.choice([0, 0.05, 0.15]),
    }
    sites = random_sites(draw, shape)
    items = random_items(draw, count, indentures, failures, most_parts)
    return deck(sites, items, head=equipment(replacement_factor=0), **usual | values)
