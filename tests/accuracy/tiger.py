"""TIGER's missions against Markov chains."""

from accuracy import Row
from support.tiger import fly
from support.tiger_systems import generate, punched

MODEL = "TIGER"
REFERENCE = "Markov chains"
SIZES = (1, 2, 3, 5, 8, 12, 20, 50, 150, 300)
SHIPS = ("plant", "ship", "patrol")
SORTIES = ("sorties", "sorties, repair on deck")


def errors(shapes, figure):
    default, corrected = [], []
    for shape in shapes:
        for types in SIZES:
            system = generate(types, shape, types)
            text, exact = punched(system), getattr(system, figure)()
            options = {"seed": len(default), "repair_at_once": system.mission.at_once, "jobs": 1}
            for column, flag in ((default, False), (corrected, True)):
                column.append(fly(text, 20_000, corrected=flag, **options)[figure].value - exact)
    return default, corrected


def rows():
    yield Row("AVA of ships and plants, `--repair-at-once`", REFERENCE, *errors(SHIPS, "ava"))
    yield Row("AVMUP of sorties", REFERENCE, *errors(SORTIES, "avmup"))
    yield Row("Reliability without repair", REFERENCE, *errors(["no repair"], "reliability"))
