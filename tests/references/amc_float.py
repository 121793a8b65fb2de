"""The float model from its definitions: Poisson and Bayes' rule, and the least cost by dollars."""

import numpy as np
from scipy import integrate, stats


def estimated_curves(items, end_items, limit):
    """Method 1: each item's availability at each stock. An item is (cost, resupply time, MTBF)."""
    levels = np.arange(limit + 1)
    return [stats.poisson.cdf(levels, end_items * time / mtbf) for _, time, mtbf in items]


def from_history(demands, stock, prior, projection=1):
    """Method 2: the float availability of a stock, under a prior with the demands' moments."""
    mean, variance = np.mean(demands), np.var(demands, ddof=1)
    covered = _gamma if prior == "gamma" else _lognormal
    pairs = zip(demands, stock, strict=True)
    return np.prod([covered(demand, level, mean, variance, projection) for demand, level in pairs])


def _gamma(demand, level, mean, variance, projection):
    scale = variance / mean
    success = 1 / (1 + projection * scale / (1 + scale))
    return stats.nbinom.cdf(level, mean / scale + demand, success)


def _lognormal(demand, level, mean, variance, projection):
    """Simpson's rule over the logarithm of the mean demand, wherever the posterior has weight."""
    log_variance = np.log1p(variance / mean**2)

    def log_posterior(logs):
        from_centre = logs - np.log(mean) + log_variance / 2
        return demand * logs - np.exp(logs) - from_centre**2 / (2 * log_variance)

    wide = np.linspace(-25, 12, 4001)
    weighty = wide[log_posterior(wide) > log_posterior(wide).max() - 50]
    logs = np.linspace(weighty[0], weighty[-1], 2001)
    posterior = np.exp(log_posterior(logs) - log_posterior(logs).max())
    covered = posterior * stats.poisson.cdf(level, projection * np.exp(logs))
    return integrate.simpson(covered) / integrate.simpson(posterior)


def best_by_dollar(costs, curves, most):
    """The highest availability that each whole sum of money buys, from 0 to `most`."""
    best = np.ones(most + 1)
    for cost, curve in zip(costs, curves, strict=True):
        before, best = best, np.zeros(most + 1)
        for level, availability in enumerate(curve[: most // cost + 1]):
            spent = level * cost
            best[spent:] = np.maximum(best[spent:], availability * before[: most + 1 - spent])
    return best
