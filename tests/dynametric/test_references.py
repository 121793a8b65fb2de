"""The corrected arithmetic against independent models, on generated decks."""

import math

import pytest

from sparedeck.engines.estimates import Estimate

from support import dynametric_shops as shops
from support.dynametric import Outcome, agrees, report
from support.dynametric_networks import Network


def nfmc(text, trials):
    return [day.nfmc for day in report(text, trials=trials, corrected=True).result.days]


@pytest.mark.parametrize("exponential", [False, True])
def test_every_segment_holds_a_unit_for_its_punched_time(exponential):
    network, trials = Network(1, 200, exponential=exponential), 100
    segments = network.segments(Outcome(network.deck((80,)), trials=trials, corrected=True))
    assert {echelon for echelon, _ in segments} == set("BCD")
    for kind, (found, units) in segments.items():
        assert agrees(Estimate(found, math.sqrt(units / trials)), units), kind


@pytest.mark.parametrize("exponential", [False, True])
def test_steady_nfmc_follows_palms_theorem(exponential):
    network = Network(2, 100, exponential=exponential, stock_above=not exponential)
    assert agrees(nfmc(network.deck((70,)), 500)[0], network.steady_nfmc())


def test_nfmc_in_a_surge_follows_palms_theorem():
    network, days = Network(3, 40, stock_above=False), (1, 11, 12, 16)
    for day, found in zip(days, nfmc(network.deck(days, war=11), 2000), strict=True):
        assert agrees(found, network.surge_nfmc(day, 11)), day


@pytest.mark.parametrize("exponential", [False, True])
def test_queues_at_every_echelon_agree_with_an_event_simulation(exponential):
    network = Network(4, 5, exponential=exponential, queues=True)
    (found,), expected = nfmc(network.deck((25,)), 3000), network.simulated_nfmc((25,), 700)
    error = math.hypot(found.standard_error, expected.standard_error)
    assert agrees(Estimate(found.value, error), expected.value)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    "deck",
    [
        shops.several_servers,
        shops.one_server_for_many,
        shops.servers_withdrawn_in_a_surge,
        shops.unreliable_server,
    ],
)
def test_a_shop_holds_what_queueing_theory_says(deck, seed):
    text, expected = deck(seed)
    outcome = Outcome(text, trials=3000, corrected=True)
    by_lru = [outcome("DPT", "pipeline", lru=lru.name) for lru in outcome.result.model.lrus]
    # The LRUs share a queue, so the sum of their errors is the bound on that of their sum.
    total = Estimate(sum(x.value for x in by_lru), sum(x.standard_error for x in by_lru))
    assert agrees(total, expected)
