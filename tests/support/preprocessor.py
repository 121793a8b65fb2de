"""Shop decks for the preprocessor's tests."""

import random

from sparedeck.formats.preprocessor.cards import ESSENTIALITY, MODULE, STAND

from support import DECKS, parse, run_report

SHOP = DECKS / "preprocessor" / "f16-shop.dat"


def shop(stands, modules, names=("CI", "RF", "DI")):
    """Stands are (servers, diagnosis, LRUs); modules (MTBF, stock, days, quantities, needs)."""
    cards = [
        STAND.punch(dict(zip(STAND.named, (name, *stand), strict=True)))
        for name, stand in zip(names, stands, strict=False)
    ]
    cards.append("MOD")
    for number, (*values, _) in enumerate(modules):
        cards.append(MODULE.punch(dict(zip(MODULE.named, (f"M{number}", *values), strict=True))))
    cards.append("MTRX")
    for number, (*_, needs) in enumerate(modules):
        cards.append(ESSENTIALITY.punch({"name": f"M{number}", "needs": needs}))
    return "\n".join(cards) + "\n"


def report(text, **options):
    deck = parse("preprocessor", text)
    return run_report(deck, options)


def run(text, **options):
    return report(text, **options).data()


def generated(seed, module_count):
    """Stands and modules. Only the first stand has LRUs. Stock is from none to ample."""
    draw = random.Random(seed)
    lrus, ample = draw.randint(1, 12), draw.choice([1, 3, 8])
    stands = [(draw.randint(1, 6), draw.randint(1, 9) / 10, count) for count in (lrus, 0, 0)]
    modules = []
    for number in range(module_count):
        quantities = [draw.randint(int(number == 0), 4), draw.randint(1, 3), draw.randint(0, 3)]
        needs = [draw.randint(0, quantities[0]) for _ in range(lrus)]
        mtbf, days = round(10 ** draw.uniform(2, 4), 1), draw.randint(1, 120) / 2
        modules.append((mtbf, draw.randint(0, ample), days, quantities, needs))
    return stands, modules
