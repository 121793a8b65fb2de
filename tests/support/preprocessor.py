"""Shop decks for the preprocessor's tests."""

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
