"""Dyna-METRIC against the textbooks and a plain simulation. Errors are relative."""

from statistics import fmean

from accuracy import Row
from support import dynametric_shops as shops
from support.dynametric import Outcome, report
from support.dynametric_networks import Network

MODEL = "Dyna-METRIC"

_DECKS = 8


def _row(figure, reference, errors):
    """`errors` has, for each deck, a function from the arithmetic to that deck's error."""
    both = [(error(False), error(True)) for error in errors]
    return Row(figure, reference, *zip(*both, strict=True), style=".1%")


def _nfmc_error(text, expected, trials):
    def error(corrected):
        days = report(text, trials=trials, corrected=corrected).result.days
        return fmean(day.nfmc.value for day in days) / expected - 1

    return error


def _segment_error(seed):
    network = Network(seed, 200, exponential=seed % 2)

    def error(corrected):
        outcome = Outcome(network.deck((90,)), trials=400, corrected=corrected)
        kinds = network.segments(outcome).values()
        return sum(abs(found - units) for found, units in kinds) / sum(units for _, units in kinds)

    return error


def _steady_error(seed):
    network = Network(seed, 300, exponential=seed % 2, stock_above=not seed % 2)
    return _nfmc_error(network.deck(range(60, 101, 10)), network.steady_nfmc(), 250)


def _surge_error(seed):
    network = Network(seed, 200, stock_above=False)
    day = 11 + seed % 6
    return _nfmc_error(network.deck((day,), war=11), network.surge_nfmc(day, 11), 1500)


def _queueing_error(seed):
    network, days = Network(seed, 10, exponential=seed % 2, queues=True), range(20, 61, 4)
    return _nfmc_error(network.deck(days), network.simulated_nfmc(days, 400).value, 2000)


def _shop_error(text, expected):
    def error(corrected):
        result = report(text, trials=20_000, corrected=corrected, pipelines=True).result
        return result.tallies[0].pipeline[0, -1, :, -1].sum() / result.trials / expected - 1

    return error


def rows():
    seeds = range(_DECKS)
    yield _row(
        "Units in each kind of segment, 200 LRUs", "Little's law", map(_segment_error, seeds)
    )
    yield _row("NFMC in steady flying, 300 LRUs", "Palm's theorem", map(_steady_error, seeds))
    yield _row("NFMC in a surge, 200 LRUs", "Palm's theorem", map(_surge_error, seeds))
    yield _row("NFMC with queues at every echelon", "Event simulation", map(_queueing_error, seeds))
    for figure, reference, deck in (
        ("Units in a shop with several servers", "Erlang's formula", shops.several_servers),
        ("Units at one server for many LRUs", "Pollaczek-Khinchine", shops.one_server_for_many),
        ("Units in a shop that loses servers", "Markov chain", shops.servers_withdrawn_in_a_surge),
        ("Units at an unreliable server", "Markov chain", shops.unreliable_server),
    ):
        yield _row(figure, reference, (_shop_error(*deck(seed)) for seed in seeds))
