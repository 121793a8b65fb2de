"""Generated shops against the reference, and the properties that need none."""

import random

import numpy as np
import pytest
from pytest import approx

from references.repair_shop import first_stand, simulated_waits
from support.preprocessor import generated, report, run, shop

FIGURES = ("backorder_rate", "resupply_time", "availability", "lru_probabilities")


def figures(stands, modules):
    stand = run(shop(stands, modules), corrected=True)["stands"][0]
    return np.hstack([stand[name] for name in FIGURES])


@pytest.mark.parametrize("seed", range(6))
def test_right_or_says_that_it_is_not(seed):
    stands, modules = generated(seed, (3, 150)[seed % 2])
    truth = np.hstack([first_stand(stands, modules)[name] for name in FIGURES])
    assert figures(stands, modules) == approx(truth)
    default = report(shop(stands, modules))
    found = np.hstack([default.data()["stands"][0][name] for name in FIGURES])
    assert default.notes() or found == approx(truth, rel=0.01, abs=0.01)


@pytest.mark.parametrize("stock", [1, 3])
def test_a_module_against_a_simulation(stock):
    """Three servers with two units each: 0.15 failures a day."""
    (module,) = run(shop([(3, 0.5, 0)], [(40, stock, 14, [2], [])]), corrected=True)["modules"]
    batches = np.reshape(simulated_waits(0.15, stock, 14, 40_000, seed=0), (20, -1))
    short = (batches > 0).mean(axis=1)
    for found, simulated in [
        (40 / module["mtbb"], short),
        (module["resupply_time"], batches.mean(axis=1) / short),
    ]:
        assert found == approx(simulated.mean(), abs=4 * simulated.std(ddof=1) / 20**0.5)


@pytest.mark.parametrize("seed", range(4))
def test_properties(seed):
    stands, modules = generated(seed, 30)
    before = figures(stands, modules)
    assert figures(stands, random.Random(seed).sample(modules, 30)) == approx(before)

    (mtbf, stock, *rest), *others = modules
    assert figures(stands, [(mtbf, stock + 1, *rest), *others])[0] < before[0]

    alike = [(*module[:3], [*module[3][:2], module[3][1]], module[4]) for module in modules]
    split = figures([stands[0], (2, 0.5, 0), (3, 0.5, 0)], alike)
    assert split == approx(figures([stands[0], (5, 0.5, 0), (0, 0.5, 0)], alike))
