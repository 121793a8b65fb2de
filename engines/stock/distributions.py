"""A check on VARI-METRIC that carries whole distributions in place of two moments.

Backorders are often none and sometimes many, a shape that a negative binomial can miss. Here each
pipeline is known by its generating function at the roots of unity: exp(m (z - 1)) for its own
Poisson part, times G(1 - f + f z) for each share f of some backorders whose function is G.
"""

import numpy as np
from numpy.typing import NDArray

from ..arrays import Floats, Integers
from .forecast import Forecast
from .network import NONE, Network
from .runs import batches

LONGEST = 2048  # counts in a distribution; a family that needs more keeps its two moments
_DEVIATIONS = 8
_NUMBERS_AT_ONCE = 1_000_000
_NEGLIGIBLE = 1e-12


def whole_backorders(network: Network, found: Forecast) -> Floats:
    """The mean backorders of a stock list, by item and site. Demand must be Poisson."""
    mean, excess = found.pipelines
    reach = (mean + _DEVIATIONS * (np.sqrt(mean + excess) + 1)).max(axis=1)
    lengths = 2 ** np.ceil(np.log2(np.maximum.reduceat(reach, network.tops))).astype(np.int64)
    backorders = found.backorders.mean.copy()
    for length in np.unique(lengths[lengths <= LONGEST]).tolist():
        families = np.flatnonzero(lengths == length)
        sizes = network.family_sizes[families] * network.sources.size * length
        for batch in batches(families, sizes, _NUMBERS_AT_ONCE):
            items = network.members(batch)
            backorders[items] = _backorders(network.of_families(batch), found.stock[items], length)
    return backorders


def _backorders(network: Network, stock: Integers, length: int) -> Floats:
    roots = np.exp(-2j * np.pi * np.fft.rfftfreq(length))
    pipelines = np.exp(network.least_pipelines[..., None] * (roots - 1))
    means = np.zeros(stock.shape)
    for items in reversed(network.indentures):
        assemblies = network.assemblies[items]
        for site in range(network.sources.size):
            chances = _beyond(stock[items, site], np.fft.irfft(pipelines[items, site], length))
            means[items, site] = chances @ np.arange(chances.shape[1])
            for customer in network.customers[site]:
                shares = network.supply_shares[items, customer]
                pipelines[items, customer] *= _thinned(chances, shares, roots)
            if assemblies[0] != NONE:
                held_up = _thinned(chances, network.assembly_shares[items, site], roots)
                np.multiply.at(pipelines[:, site], assemblies, held_up)
    return means.clip(0)


def _beyond(stock: Integers, chances: Floats) -> Floats:
    """From the chances of each count in pipelines to those of each count of backorders."""
    counts = stock[:, None] + np.arange(length := chances.shape[1])
    shifted = np.take_along_axis(chances, counts.clip(max=length - 1), axis=1) * (counts < length)
    shifted[:, 0] = 1 - shifted[:, 1:].sum(axis=1)
    return np.asarray(shifted[:, : 1 + np.flatnonzero((shifted > _NEGLIGIBLE).any(axis=0))[-1]])


def _thinned(
    chances: Floats, shares: Floats, roots: NDArray[np.complex128]
) -> NDArray[np.complex128]:
    points = 1 + shares[:, None] * (roots - 1)
    return np.asarray(np.polynomial.polynomial.polyval(points, chances.T[..., None], tensor=False))
