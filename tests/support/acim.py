"""ACIM decks for tests and benchmarks, and an evaluation that shares no code with the engine."""

import math
import random
from functools import cache

from sparedeck.formats.acim.cards import DEFAULTS, ITEM, SITE

from support import DECKS, parse, run_report

E2C = DECKS / "acim" / "e2c.dat"
RADAR = DECKS / "acim" / "radar.dat"
FIVE_BASE = DECKS / "acim" / "five-base.dat"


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


def report(text, **options):
    read = parse("acim", text)
    return run_report(read, options)


def run(text, **options):
    return report(text, **options).data()


def by_place(data, key):
    return {(level["item"], level["site"]): level[key] for level in data["levels"]}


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


@cache
def summed_backorders(stock, mean, ratio=1):
    """Equation c term by term, from the recurrence of the probabilities."""
    chance = math.exp(-mean) if ratio == 1 else ratio ** (-mean / (ratio - 1))
    total, count = 0.0, 0
    while count < mean or chance > 1e-20:
        total += max(count - stock, 0) * chance
        chance *= (mean + count * (ratio - 1)) / (ratio * (count + 1))
        count += 1
    return total


class SmallSystem:
    """A random depot and two bases, with two assemblies of two parts each, by equations b to g."""

    BASES = ("EAST", "WEST")
    SITES = ("DEPOT", *BASES)
    ITEMS = ("A", "A1", "A2", "B", "B1", "B2")
    MTTR, PROCUREMENT, DEPOT_CYCLE, SCRAP, FAILURES = 0.25, 60, 20, 0.1, 30

    def __init__(self, seed, ratio=1):
        draw = random.Random(seed)
        self.ratio = ratio
        self.demand = cache(self.demand)
        self.cost = {name: draw.randint(50, 900) for name in self.ITEMS}
        self.factor = {name: draw.randint(10, 90) / 10 for name in self.ITEMS}
        self.fraction = {name: draw.randint(1, 9) / 10 for name in self.ITEMS}
        self.lead = {base: draw.randint(2, 15) for base in self.BASES}
        self.cycle = {base: draw.randint(1, 8) for base in self.BASES}
        self.equipments = {base: draw.randint(1, 4) for base in self.BASES}
        self.locations = {"DEPOT": 1, "EAST": 1, "WEST": draw.randint(1, 3)}

    def text(self):
        sites = [depot()] + [
            site(
                base,
                level=2,
                repairs="X",
                lead_time=self.lead[base],
                repair_cycle=self.cycle[base],
                equipments=self.equipments[base],
                locations=self.locations[base],
            )
            for base in self.BASES
        ]
        items = [
            item(n, indenture=1 + len(n), cost=self.cost[n], replacement_factor=self.factor[n])
            for n in self.ITEMS
        ]
        rows = [
            f"{name},{base},{self.fraction[name]}" for name in self.ITEMS for base in self.BASES
        ]
        return deck(
            sites,
            items,
            ["item,site,repair_fraction", *rows],
            equipment(replacement_factor=self.FAILURES),
            mttr=self.MTTR,
            procurement_lead_time=self.PROCUREMENT,
            depot_repair_cycle=self.DEPOT_CYCLE,
            scrap_rate=self.SCRAP,
            report_units=1,
        )

    def loss(self, name, place):
        return self.SCRAP if place == "DEPOT" else 1 - self.fraction[name]

    def demand(self, name, place):
        if len(name) == 2:
            repairs = self.demand(name[0], place) * (1 - self.loss(name[0], place))
            own = repairs * self.factor[name] / self.factor[name[0]]
        else:
            own = self.equipments.get(place, 0) * self.factor[name] / 365
        customers = self.BASES if place == "DEPOT" else ()
        sent = [self.locations[b] * self.demand(name, b) * self.loss(name, b) for b in customers]
        return own + sum(sent)

    def response_times(self, stock):
        @cache
        def delay(name, place):
            if place == "DEPOT":
                lead, cycle = self.PROCUREMENT, self.DEPOT_CYCLE
            else:
                lead, cycle = self.lead[place] + delay(name, "DEPOT"), self.cycle[place]
            if len(name) == 1:
                cycle += mean_delay([name + "1", name + "2"], place)
            loss, demand = self.loss(name, place), self.demand(name, place)
            mean = demand * (loss * lead + (1 - loss) * cycle)
            return summed_backorders(stock[name, place], mean, self.ratio) / demand

        def mean_delay(names, place):
            waiting = sum(self.demand(name, place) * delay(name, place) for name in names)
            return waiting / sum(self.demand(name, place) for name in names)

        return {base: mean_delay(["A", "B"], base) for base in self.BASES}

    def availabilities(self, stock):
        times = self.response_times(stock).values()
        return [1 / (1 + self.FAILURES / 365 * (self.MTTR + time)) for time in times]

    def best_buy(self, stock):
        """Try a unit of every item at every site."""

        def delay(levels):
            times = self.response_times(levels)
            return sum(self.locations[b] * self.equipments[b] * times[b] for b in self.BASES)

        def worth(key):
            name, place = key
            saved = now - delay(stock | {key: stock[key] + 1})
            return saved / (self.cost[name] * self.locations[place])

        now = delay(stock)
        return max(stock, key=worth)
