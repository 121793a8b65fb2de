"""Runs ACIM decks, hands on the functions that write them, and works one system out by hand."""

import random
from functools import cache

from benchmarks.decks.acim import deck, defaults, depot, equipment, item, large_deck, site  # noqa: F401
from references.varimetric import backorder_moments
from support import DECKS, parse, run_report

E2C = DECKS / "acim" / "e2c.dat"
RADAR = DECKS / "acim" / "radar.dat"
FIVE_BASE = DECKS / "acim" / "five-base.dat"


def report(text, **options):
    read = parse("acim", text)
    return run_report(read, options)


def run(text, **options):
    return report(text, **options).data()


def by_place(data, key):
    return {(level["item"], level["site"]): level[key] for level in data["levels"]}


def summed_backorders(stock, mean, ratio=1):
    """Equation c term by term."""
    return backorder_moments(stock, mean, ratio * mean)[0]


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
