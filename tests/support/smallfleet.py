"""Small fleets for the tests. Run this file to print the docs' table of errors."""

import random
from dataclasses import replace
from itertools import product

import numpy as np

from sparedeck.engines.smallfleet.fleet import Fleet
from sparedeck.engines.smallfleet.model import Model, Options, Part, SparesOptions
from sparedeck.engines.smallfleet.solve import choose_spares, solve

from references.fleet_chain import markov_chain
from references.fleet_simulation import simulated
from support import DECKS, parse

HOURS = 8
RADIOS = DECKS / "small-fleet" / "radios.csv"


def radios():
    return parse("small-fleet", RADIOS.read_text()).model.parts


def computed(parts, fleet, hours, **options):
    return solve(Model(tuple(parts)), Options(fleet, hours, **options)).availability


def chosen(parts, fleet, **options):
    return choose_spares(Model(tuple(parts)), SparesOptions(fleet, HOURS, **options))


def generated(seed, types, fleets=(1, 2, 3, 5, 8, 12), most_spares=(0, 1, 3, 5)):
    """Parts and a fleet size. With grounded units failing, 45% to 95% of the units would be up."""
    draw = random.Random(seed)
    fleet, stock = draw.choice(fleets), most_spares[seed % len(most_spares)]
    redundant, spread = draw.choice([0, 0.3, 1]), draw.choice([0.3, 1, 1.5])
    parts = []
    for number in range(types):
        installed = draw.choice([1, 1, 2, 2, 3, 4, 6])
        required = draw.randint(1, installed) if draw.random() < redundant else installed
        times = draw.lognormvariate(0, spread), draw.randint(3, 20)
        price = round(10 ** draw.uniform(2, 4))
        parts.append(Part(f"p{number}", installed, required, draw.randint(0, stock), *times, price))
    share_up, short, long = draw.uniform(0.45, 0.95), 1.0, 1e7
    for _ in range(10):
        hours = (short * long) ** 0.5
        scaled = [replace(part, mtbf_hours=part.mtbf_hours * hours) for part in parts]
        is_short = (
            computed(scaled, fleet, HOURS, no_interaction=True).mean_units_up < share_up * fleet
        )
        short, long = (hours, long) if is_short else (short, hours)
    return scaled, fleet


def simulated_for(parts, fleet, strikes):
    """A(k) and its standard error, from a run long enough for about so many failures."""
    daily = sum(fleet * part.installed * HOURS / part.mtbf_hours for part in parts)
    return simulated(parts, fleet, HOURS, strikes / daily)


def every_list(parts, fleet, funds, **options):
    """The cost and availability of each list within the funds, of up to 12 spares a type."""
    model, prices = Model(tuple(parts)), [part.cost for part in parts]
    stocks = np.array(list(product(*(range(min(int(funds // p), 12) + 1) for p in prices))))
    stocks = stocks[stocks @ prices <= funds]
    evaluator = Fleet(model, fleet, Options(**options).method(model))
    return stocks @ prices, evaluator.enough_up(HOURS, stocks)


def error_table():
    """A(M - 1), or A(M) under 3 units, by the chain, and each method's error."""
    variants = {
        "as given": radios(),
        "no spares": [replace(part, spares=0) for part in radios()],
        "no redundancy": [replace(part, required=part.installed) for part in radios()],
    }
    cases = [("as given", fleet, 7.2) for fleet in (1, 2, 3, 4)]
    cases += [("as given", 3, 2), ("as given", 3, 16), ("no spares", 3, 7.2)]
    rows = []
    for name, fleet, hours in [*cases, ("no redundancy", 3, 7.2)]:
        k = fleet - 1 if fleet >= 3 else fleet
        exact = markov_chain(variants[name], fleet, hours)[k]
        found = computed(variants[name], fleet, hours)
        corrected = computed(variants[name], fleet, hours, corrected=True).at_least
        methods = corrected, found.at_least, found.first_pass, found.infinite_at_least
        errors = " | ".join(f"{method[k] - exact:+.4f}" for method in methods)
        rows.append(f"| {name} | {k} of {fleet} | {hours:g} | {exact:.4f} | {errors} |")
    return "\n".join(rows)


if __name__ == "__main__":
    print(error_table())
