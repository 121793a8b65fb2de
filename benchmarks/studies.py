"""Loading a large study, against reading the deck that it becomes."""

import random
import tempfile
from pathlib import Path

import sparedeck

from .harness import Measure, best_times

PARTS, BASES = 2000, 20


def large_study():
    dice = random.Random(1)
    parts = [f"Hydraulic actuator assembly, type {number}" for number in range(PARTS)]
    bases = [f"Air station {number}" for number in range(BASES)]
    return sparedeck.study(
        parts={
            "Part": parts,
            "Removals per 1000 flying hours": [round(dice.uniform(0.1, 3), 3) for _ in parts],
            "Repair (days)": [round(dice.uniform(0.2, 9), 2) for _ in parts],
            "Unit cost": [dice.randint(100, 200_000) for _ in parts],
            "Shop": [f"Shop {dice.randint(1, 30)}" for _ in parts],
        },
        bases=[{"Base": b, "Aircraft": 24, "Sorties": 1, "Shipping (days)": 3} for b in bases],
        stock={"Part": parts} | {base: [dice.randint(0, 5) for _ in parts] for base in bases},
    )


def measures():
    with tempfile.TemporaryDirectory() as name:
        study, paths = large_study(), [Path(name, each) for each in ("csv", "a.xlsx", "a.dat")]
        study.write_tables(paths[0])
        study.write(paths[1])
        study.write(paths[2])
        *studies, deck = best_times(
            *(lambda p=path: sparedeck.read(p) for path in paths), repeats=2
        )
    for form, seconds in zip(("CSV files", "a workbook"), studies, strict=True):
        name = f"Loading 2,000 parts at 20 bases from {form}, over reading their deck"
        yield Measure(name, seconds / deck, f"{seconds:.3g} s / {deck:.3g} s", at_most=8)
