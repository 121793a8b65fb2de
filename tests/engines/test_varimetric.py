"""The shared forecast and splits, against term-by-term sums and brute force."""

from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from sparedeck.engines.stock.forecast import forecast
from sparedeck.engines.stock.network import Network
from sparedeck.engines.stock.shortfall import Shortfall
from sparedeck.engines.stock.splits import best_splits

from references.varimetric import backorder_moments, pipeline_moments


def random_network(seed, sources, assemblies, locations=None, carries_variance=True):
    draw, shape = np.random.default_rng(seed), (len(assemblies), len(sources))
    is_top = np.array(assemblies)[:, None] < 0
    return Network(
        sources=np.array(sources),
        locations=np.array(locations or [1] * len(sources)),
        assemblies=np.array(assemblies),
        variance_ratios=np.ones(len(assemblies)),
        least_pipelines=draw.uniform(0, 1.5, shape),
        supply_shares=draw.uniform(0.1, 0.5, shape),
        assembly_shares=draw.uniform(0.2, 1, shape),
        weights=draw.uniform(0, 2, shape) * is_top * (np.arange(len(sources)) > 0),
        may_stock=draw.random(shape) < 0.9,
        carries_variance=carries_variance,
    )


def summed(network, stock, item, site):
    waits = [
        (network.assembly_shares[part, site], summed(network, stock, part, site))
        for part in np.flatnonzero(network.assemblies == item)
    ]
    if (source := network.sources[site]) >= 0:
        waits.append((network.supply_shares[item, site], summed(network, stock, item, source)))
    moments = pipeline_moments(network.least_pipelines[item, site], waits, network.carries_variance)
    return backorder_moments(stock[item, site], *moments)


def losses_of(network, family, lists):
    copies = network.of_families(np.full(len(lists), family))
    backorders = forecast(copies, np.reshape(lists, copies.weights.shape)).backorders.mean
    return (copies.weights * backorders).reshape(len(lists), -1).sum(axis=1)


@pytest.mark.parametrize("ratio", [1.0, 1.00001, 4.0])
@pytest.mark.parametrize("mean", [1e-4, 0.7, 30.0, 5000.0])
def test_both_moments_of_the_backorders(mean, ratio):
    law = stats.poisson(mean) if ratio == 1 else stats.nbinom(mean / (ratio - 1), 1 / ratio)
    counts = np.arange(int(mean + 40 * np.sqrt(mean * ratio)) + 400)
    stock = np.array([0, 1, int(mean), int(mean + 3 * np.sqrt(mean * ratio)) + 1])
    found = Shortfall.of(stock, np.full(4, mean), np.full(4, ratio))
    for shortfall in (found, found.with_one_more()):
        short = (counts - shortfall.stock[:, None]).clip(0)
        first, second = short @ law.pmf(counts), short**2 @ law.pmf(counts)
        assert shortfall.backorders == approx(first, rel=1e-5, abs=1e-15)
        assert shortfall.backorder_variance == approx(second - first**2, rel=1e-4, abs=1e-15)


@pytest.mark.parametrize("carries_variance", [False, True])
def test_three_echelons_and_three_indentures(carries_variance):
    network = random_network(
        1, [-1, 0, 1, 1, 0], [-1, 0, 1, 1, 0, -1, -1, 6], None, carries_variance
    )
    stock = np.random.default_rng(2).integers(0, 4, network.weights.shape)
    expected = [summed(network, stock, *point)[0] for point in np.ndindex(stock.shape)]
    assert forecast(network, stock).backorders.mean.ravel() == approx(expected, rel=1e-9)


@pytest.mark.parametrize("carries_variance", [False, True])
@pytest.mark.parametrize(
    ("sources", "locations"),
    [
        ([-1, 0, 0, 0], None),
        ([-1, 0, 1, 0, 3], None),
        ([-1, 0, 1, 0], [1, 2, 4, 1]),
        ([-1, -1, 1], [1, 1, 3]),
    ],
)
def test_the_best_split_of_n_units_is_that_of_brute_force(sources, locations, carries_variance):
    network, most = random_network(3, sources, [-1] * 3, locations, carries_variance), [7, 0, 5]
    every = np.array(list(product(range(8), repeat=len(sources))))
    for item, splits in enumerate(best_splits(network, np.array(most))):
        allowed = (every <= 9 * network.may_stock[item]).all(axis=1)
        lists = every[allowed & (every @ network.locations <= most[item])]
        losses, units = losses_of(network, item, lists), lists @ network.locations
        assert splits.losses == approx([losses[units <= n].min() for n in range(most[item] + 1)])
        assert losses_of(network, item, splits.stock) == approx(splits.losses)
        assert (splits.stock @ network.locations <= np.arange(most[item] + 1)).all()
