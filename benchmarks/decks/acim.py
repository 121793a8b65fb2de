"""Writes ACIM decks."""

import random

from sparedeck.formats.acim.cards import DEFAULTS, ITEM, SITE


def defaults(**values):
    usual = {"availability_target": 1, "navy_response_time": 20, "dla_response_time": 10}
    return DEFAULTS.punch({"format": "A", **usual, **values})


def site(name="SHIP", **values):
    usual = {"level": 1, "echelon": "O", "stocks": "X", "equipments": 1}
    return SITE.punch({"format": "L", "name": name, **usual, **values})


def depot(**values):
    return site("DEPOT", **{"echelon": "D", "repairs": "X", "equipments": None, **values})


def item(name="PUMP", codes="OD", **values):
    """By default, one demand in ten days."""
    usual = {"indenture": 2, "cost": 100, "replacement_factor": 36.5}
    maintenance = {"removal_code": codes[0], "repair_code": codes[1]}
    return ITEM.punch({"format": "I", "name": name, **maintenance, **usual, **values})


def equipment(**values):
    return item("SYSTEM", "OO", **{"indenture": 1, "cost": 0, "override": "Y", **values})


def deck(sites=None, items=None, table=(), head=None, **values):
    """With no investment target given, a run evaluates the provisioned stock and buys nothing."""
    cards = [defaults(**values), *(sites or [site()]), head or equipment(), *(items or [item()])]
    return "\n".join([*cards, *table]) + "\n"


def large_deck(items, parts_an_assembly, alike=False):
    """A depot, three tenders and six ships, with targets that stock most of the items."""
    draw = random.Random(items)
    sites = [depot()]
    for tender in range(3):
        shop = {"echelon": "G", "repairs": "X", "repair_cycle": 8, "equipments": None}
        sites.append(site(f"TENDER {tender}", level=2, **shop))
        sites += [site(f"SHIP {tender}{n}", level=3, lead_time=5, equipments=1 + n) for n in (0, 1)]
    cards = []
    for number in range(items):
        cost = 500 if alike else round(10 ** draw.uniform(1, 4.5), 2)
        factor = 1.0 if alike else round(10 ** draw.uniform(-1.5, 0.7), 3)
        if number % (parts_an_assembly + 1):
            values = {"codes": "GD", "indenture": 3, "cost": cost, "replacement_factor": factor}
        else:
            factor = float(f"{factor * max(parts_an_assembly, 1):.4g}")
            values = {"codes": "OG", "cost": cost, "replacement_factor": factor}
        cards.append(item(f"ITEM {number}", **values))
    depot_terms = {"procurement_lead_time": 180, "depot_repair_cycle": 45, "scrap_rate": 0.05}
    targets = {"availability_target": 0.95, "investment_target": 9999999}
    head = equipment(replacement_factor=100)
    return deck(sites, cards, head=head, report_availability=0.01, **targets, **depot_terms)
