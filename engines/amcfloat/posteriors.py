"""Method 2 as it is meant: each item's pipeline, given its past demand and a fitted prior."""

import math

from scipy import special

from .curves import NegativeBinomial, Pipeline, PoissonLognormal
from .model import History

_LEAST_EXCESS = 1e-8  # a variance-to-mean ratio nearer to 1 is lost in rounding


def posterior_pipelines(history: History, prior: str) -> list[Pipeline]:
    mean, variance = history.moments
    if not variance or not history.projection:
        # A prior without spread is certain of the mean, whatever its family.
        return [NegativeBinomial(mean * history.projection)] * len(history.demands)
    posterior = _gamma_poisson if prior == "gamma" else _poisson_lognormal
    return [posterior(demand, mean, variance, history.projection) for demand in history.demands]


def gamma_parameters(mean: float, variance: float) -> tuple[float, float]:
    """The shape and scale, by the method of moments (Eqs. 7 and 8)."""
    return mean**2 / variance, variance / mean


def lognormal_parameters(mean: float, variance: float) -> tuple[float, float]:
    """The mean and standard deviation of the logarithm, by the method of moments (Table D-1)."""
    log_variance = math.log1p(variance / mean**2)
    return math.log(mean) - log_variance / 2, math.sqrt(log_variance)


def _gamma_poisson(demand: float, mean: float, variance: float, projection: float) -> Pipeline:
    """Eqs. 13 to 19 in closed form.

    D demands turn a prior of shape a and scale b into one of shape a + D and scale b / (1 + b),
    and a Poisson distribution whose mean is gamma is negative binomial.
    """
    shape, scale = gamma_parameters(mean, variance)
    excess = projection * scale / (1 + scale)
    variance_ratio = 1 + excess if excess > _LEAST_EXCESS else 1.0
    return NegativeBinomial((shape + demand) * excess, variance_ratio)


def _poisson_lognormal(demand: float, mean: float, variance: float, projection: float) -> Pipeline:
    """The posterior mode c solves c + (ln c - mu) / s^2 = D, which Wright's omega inverts."""
    centre, deviation = lognormal_parameters(mean, variance)
    argument = demand * deviation**2 + centre + 2 * math.log(deviation)
    return PoissonLognormal(
        float(special.wrightomega(argument)) / deviation**2, deviation, projection
    )
