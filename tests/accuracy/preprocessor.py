"""The preprocessor's figures for one stand, in shops of 5 to 300 modules."""

from accuracy import Row
from references.repair_shop import first_stand
from support.preprocessor import generated, run, shop

MODEL = "Preprocessor"


def errors(stands, modules, corrected):
    found = run(shop(stands, modules), corrected=corrected)["stands"][0]
    truth = first_stand(stands, modules)
    lrus = zip(found["lru_probabilities"], truth["lru_probabilities"], strict=True)
    return {
        "Backorder rate": found["backorder_rate"] / truth["backorder_rate"] - 1,
        "Resupply time": found["resupply_time"] / truth["resupply_time"] - 1,
        "Server availability": found["availability"] - truth["availability"],
        "The worst LRU probability": max((one - other for one, other in lrus), key=abs),
    }


def rows():
    shops = [generated(seed, (5, 30, 100, 300)[seed % 4]) for seed in range(40)]
    default, corrected = ([errors(*each, flag) for each in shops] for flag in (False, True))
    for figure, style in zip(default[0], ["z.2%", "z.2%", "z.4f", "z.4f"], strict=True):
        columns = ([by_figure[figure] for by_figure in side] for side in (default, corrected))
        yield Row(figure, "Poisson sums", *columns, style=style)
