"""What must hold whatever the right answer is."""

import random
from dataclasses import replace

import numpy as np
import pytest

from sparedeck.engines.dynametric.diagnosis import FIGURES, contents
from sparedeck.engines.estimates import Estimate

from support.dynametric import (
    Outcome,
    agrees,
    build,
    exceeds,
    levels,
    lru,
    report,
    resource,
    route,
    shop,
    stock,
    vtm,
)
from support.dynametric_networks import Network


def nfmc(network, trials, corrected):
    text = network.deck((25,))
    return report(text, trials=trials, corrected=corrected).result.days[0].nfmc


@pytest.mark.parametrize("corrected", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_another_spare_never_grounds_an_aircraft(seed, corrected):
    """On the same random numbers this holds in every trial, so it needs no tolerance."""
    network, pick = Network(seed, 4, exponential=seed % 2, queues=True), random.Random(seed)
    network.servers.clear()  # as the order of repairs would change with the stock
    found = [nfmc(network, 100, corrected).value]
    for _ in range(8):
        part = pick.choice(list(network.parts.values()))
        place = pick.choice(list(part))
        part[place] = replace(part[place], stock=part[place].stock + 1)
        found.append(nfmc(network, 100, corrected).value)
    assert found == sorted(found, reverse=True)
    assert found[-1] < found[0]


@pytest.mark.parametrize("corrected", [False, True])
def test_more_repair_never_grounds_an_aircraft(corrected):
    network = Network(5, 6, exponential=True, queues=True)
    first = before = nfmc(network, 300, corrected)
    for place in list(network.servers):
        del network.servers[place]  # which leaves its repair unconstrained
        after = nfmc(network, 300, corrected)
        assert not exceeds(after, before), place
        before = after
    assert exceeds(first, before)


def contested(bases, lrus, opt=(), **control):
    """Equal bases and LRUs that contend for a depot's servers and units, so that ties abound."""
    return build(
        control={"exponential": 1, **control},
        days=(20,),
        opt=opt,
        base=[{"name": name} for name in bases],
        trns=[route(name, 1, 1.5) for name in bases],
        lrus=[lru(name, offshore_rate=0.05, depot_repair_days=0.2) for name in lrus],
        vtm=[vtm(name, variance_ratio=2, partial_reparability=0.5) for name in lrus],
        tbed=[shop("DPT", 0, 2, backorder_rate=0.05, resupply_days=3)],
        stk=[stock(name, **dict.fromkeys(bases, 4)) for name in lrus],
    )


@pytest.mark.parametrize("priority", [0, 1])
@pytest.mark.parametrize("opt", [(), [{"option": 25, "first": 1}]], ids=["alone", "lateral"])
def test_if_corrected_the_order_of_the_cards_changes_nothing(opt, priority):
    def backorders(bases, lrus):
        text = contested(bases, lrus, opt, depot_distribution=priority)
        outcome = Outcome(text, trials=50, corrected=True)
        return {(b, each): outcome(b, "backorders", lru=each) for b in bases for each in lrus}

    assert backorders("XYZ", "ABC") == backorders("ZXY", "CBA")


@pytest.mark.parametrize("corrected", [False, True])
def test_splitting_a_base_in_two_changes_nothing(corrected):
    def pipelines(**fleets):
        text = build(
            control={"exponential": 1},
            days=(30,),
            base=[{"name": name} for name in fleets],
            acft=[levels(name, aircraft) for name, aircraft in fleets.items()],
            trns=[route(name, 1.5, 0.5) for name in fleets],
            lrus=[lru(depot_repair_days=0.6)],
            tbed=[shop("DPT", 1, 2)],
            stk=[stock(DPT=3)],
        )
        outcome = Outcome(text, trials=3000, corrected=corrected)
        return [outcome(name, "pipeline") for name in fleets]

    (whole,), (small, large) = pipelines(ALL=24), pipelines(FEW=6, MANY=18)
    error = np.hypot(whole.standard_error, small.standard_error + large.standard_error)
    assert agrees(Estimate(small.value + large.value, error), whole.value)
    if corrected:  # by default the larger of one day's orders goes first, as Section IV has it
        assert not exceeds(small.scaled(3), large)
        assert not exceeds(large, small.scaled(3))


PARTS = {name: lru(name, depot_repair_days=1.5, condemnation=0.2) for name in "ABC"}
CHANGES = {
    "rate": {"parts": PARTS | {"A": PARTS["A"] | {"offshore_rate": 0.3}}},
    "time": {"parts": PARTS | {"A": PARTS["A"] | {"depot_repair_days": 4}}},
    "stock": {"stk": [stock("A", DPT=3, BAS1=2)]},
    "servers": {"servers": 90},
    "appended": {"parts": PARTS | {"D": lru("D")}},
    "inserted": {"parts": {"D": lru("D")} | PARTS},
    "removed": {"parts": {name: PARTS[name] for name in "BC"}},
}


def pipelines_of_b_and_c(options, parts=PARTS, servers=60, stk=(), **bed):
    """With servers enough that the LRUs cannot hold each other up."""
    text = build(
        control={"exponential": 1},
        days=(10, 20),
        trns=[route(up=2, down=3)],
        resources=[
            resource(
                lrus=list(parts.values()),
                vtm=[vtm(name, variance_ratio=3, partial_reparability=0.5) for name in parts],
                tbed=[shop("DPT", 1, servers, **bed)],
                stk=stk,
            )
        ],
    )
    result = report(text, trials=20, pipelines=True, **options).result
    return [each.means for each in contents(result) if each.lru.name in "BC"]


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_to_one_lru_leaves_the_others_their_random_numbers(change):
    before, after = (pipelines_of_b_and_c({"corrected": True}, **x) for x in ({}, CHANGES[change]))
    assert np.array_equal(before, after)


@pytest.mark.parametrize("change", CHANGES)
def test_and_so_it_does_in_paired_runs_of_the_default(change):
    """All LRUs decide how a shop's day is cut up, so only the way there is the same to the unit."""
    before, after = (pipelines_of_b_and_c({"paired": True}, **x) for x in ({}, CHANGES[change]))
    retrograde = np.s_[..., FIGURES.index("retrograde")]
    assert np.array_equal(np.array(before)[retrograde], np.array(after)[retrograde])
    assert np.array(before)[retrograde].any()


def test_a_module_backorder_bars_an_lru_whatever_the_other_lrus():
    def queue(*idle):
        text = build(
            lrus=[*(lru(name, offshore_rate=0) for name in idle), lru(depot_repair_days=0.3)],
            vtm=[vtm(partial_reparability=0.5)],
            tbed=[shop("DPT", 0, 1, backorder_rate=0.1, resupply_days=5)],
        )
        return Outcome(text, trials=20, paired=True)("DPT", "queue_unserved", lru="PART")

    assert queue() == queue("A", "B")
    assert queue().value > 0
