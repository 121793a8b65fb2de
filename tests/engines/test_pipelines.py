import numpy as np
import pytest
from scipy import stats

from sparedeck.engines import pipelines


def distribution(mean, ratio):
    return stats.poisson(mean) if ratio == 1 else stats.nbinom(mean / (ratio - 1), 1 / ratio)


@pytest.mark.parametrize("ratio", [1.0, 4.0])
@pytest.mark.parametrize("mean", [1e-4, 0.7, 30.0, 5000.0])
def test_tails_and_backorders_match_term_by_term_sums(mean, ratio):
    counts = np.arange(int(mean + 40 * np.sqrt(mean * ratio)) + 400)
    chances = distribution(mean, ratio).pmf(counts)
    for stock in (0, 1, int(mean), int(mean + 6 * np.sqrt(mean * ratio)) + 3):
        excess = counts - stock
        expected = chances[excess <= 0].sum(), chances[excess > 0].sum(), chances @ excess.clip(0)
        functions = pipelines.protection, pipelines.shortage, pipelines.backorders
        assert [f(stock, mean, ratio) for f in functions] == pytest.approx(expected, 1e-8, 1e-300)
    assert pipelines.least_stock(0.99, mean, ratio) == distribution(mean, ratio).ppf(0.99)


@pytest.mark.parametrize("ratio", [1.0, 4.0])
def test_an_empty_pipeline(ratio):
    assert pipelines.protection(0, 0.0, ratio) == pytest.approx(1, abs=1e-15)
    assert pipelines.backorders(np.array([0, 3]), 0.0, ratio).tolist() == [0, 0]
    assert pipelines.least_stock(0.99, 0.0, ratio) == 0
