import numpy as np
from scipy import stats

from sparedeck.engines.compiled import kernel
from sparedeck.engines.streams import exponential, open_stream, seed_key, uniform


@kernel
def _fill(streams, key, uniforms, exponentials):
    for trial in range(uniforms.shape[0]):
        for purpose in range(uniforms.shape[1]):
            streams[0] = open_stream(key, trial, purpose)
            uniforms[trial, purpose] = uniform(streams, 0)
            exponentials[trial, purpose] = exponential(streams, 0)


def draws(seed, trials=100_000, purposes=10):
    uniforms, exponentials = np.empty((2, trials, purposes))
    _fill(np.zeros(1, np.uint64), seed_key(seed), uniforms, exponentials)
    return uniforms, exponentials


def test_draws_have_their_distributions_far_into_the_tail():
    uniforms, exponentials = draws(1)
    assert stats.kstest(uniforms.ravel(), "uniform").pvalue > 1e-4
    assert stats.kstest(exponentials.ravel(), "expon").pvalue > 1e-4
    for edge in (5, 7.7, 10):
        expected = exponentials.size * np.exp(-edge)
        assert abs((exponentials > edge).sum() - expected) < 4 * np.sqrt(expected)


def test_neighbouring_trials_purposes_seeds_and_draws_are_uncorrelated():
    uniforms, exponentials = draws(1)
    pairs = [
        (uniforms[1:], uniforms[:-1]),
        (uniforms[:, 1:], uniforms[:, :-1]),
        (uniforms, exponentials),
        (uniforms, draws(2)[0]),
    ]
    for one, other in pairs:
        assert abs(np.corrcoef(one.ravel(), other.ravel())[0, 1]) < 4 / np.sqrt(one.size)


def test_a_trial_does_not_depend_on_how_many_are_run():
    assert np.array_equal(draws(7, trials=5)[1], draws(7, trials=50)[1][:5])
