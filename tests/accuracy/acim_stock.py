"""ACIM's lists, by its own search and by `--optimal`, against the exact optimum."""

from accuracy import Row
from support.acim_decks import random_deck
from support.acim_errors import excesses

MODEL = "ACIM stock lists"
KINDS = (  # the shape, the indentures and the most parts in an assembly
    ("one site", 3, 2),
    ("one kind of base", 1, 0),
    ("one kind of base", 2, 1),
    ("depot and bases", 1, 0),
    ("hub", 1, 0),
)
FIGURES = (
    "Excess cost for a goal, 20 items",
    "The same, `--optimal`",
    "Excess backorders for a budget, `--optimal`",
)


def rows():
    decks = [
        (random_deck(seed, shape, 20, indentures, 10, most_parts), goal)
        for shape, indentures, most_parts in KINDS
        for seed, goal in enumerate((0.85, 0.9, 0.95))
    ]
    default, corrected = (
        zip(*(excesses(*deck, corrected) for deck in decks), strict=True)
        for corrected in (False, True)
    )
    for figure, *errors in zip(FIGURES, default, corrected, strict=True):
        yield Row(figure, "Dynamic programming", *errors, style="z.2%")
