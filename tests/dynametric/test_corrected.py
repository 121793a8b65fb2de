"""Where the two arithmetics part, and what the default says about it."""

import pytest
from scipy import stats

from support import invoke
from support.dynametric import (
    CASE1,
    FOLDER,
    Outcome,
    agrees,
    ample,
    build,
    levels,
    lru,
    report,
    route,
    shop,
    simulate,
    stock,
    vtm,
)

STEADY = {"vtm": [vtm(variance_ratio=0)]}  # exactly two removals a day

FIXED_DELAYS = build(
    cirf=[{"name": "CRF"}],
    base=[{"name": "BAS1", "cirf": "CRF", "to_cirf_days": 2, "from_cirf_days": 2}],
    trns=[route("CRF", 3, 3)],
    lrus=[
        lru(cirf_reparable=1, served_repair_days=2, served_nrts=0.5)
        | {"cirf_repair_days": 2, "cirf_nrts": 0.5, "depot_repair_days": 5}
    ],
    tbed=ample("BAS1", "CRF", "DPT"),
    stk=[stock(BAS1=14)],
)


def test_fixed_delays_give_palms_answer_only_if_corrected():
    """Two removals a day are away for 2 + (6 + 11 / 2) / 2 days, or a day less on each leg."""
    for corrected, pipeline in ((True, 15.5), (False, 9)):
        expected = stats.poisson(pipeline).sf(range(14, 34)).sum()
        run = report(FIXED_DELAYS, trials=4000, corrected=corrected)
        assert agrees(run.result.days[0].nfmc, expected)
        assert len(run.notes()) == (not corrected)


def test_the_command_takes_the_flag_and_names_it():
    deck = FOLDER / "case2.dat"
    default, corrected = invoke("dyna-metric", deck), invoke("dyna-metric", deck, "--corrected")
    assert "--corrected" in default.stderr
    assert "Corrected arithmetic" not in default.stdout
    assert (corrected.stderr, "Corrected arithmetic" in corrected.stdout) == ("", True)


@pytest.mark.parametrize(
    ("deck", "matters"),
    [
        ({"trns": [route(up=1)]}, True),  # though the default finds every pipeline empty
        ({"trns": [route(up=1)], "stk": [stock(BAS1=2)]}, True),
        ({"trns": [route(up=1)], "stk": [stock(BAS1=12)]}, False),
        ({"trns": [route(up=1)], "stk": [stock(DPT=12)]}, False),
        ({"trns": [route(down=1)], "stk": [stock(DPT=12)]}, True),
        ({"control": {"base_admin_days": 0.9}}, True),
        ({"lrus": [lru(offshore_rate=0.01, depot_repair_days=40)]}, False),
        ({"lrus": [lru(condemnation=1, peacetime_resupply_days=2)]}, True),
        ({}, False),
    ],
)
def test_the_note_on_lost_days_comes_when_they_matter(deck, matters):
    notes = report(build(**deck), trials=100).notes()
    assert ["a day early" in note for note in notes] == [True] * matters


WITHDRAWN = {
    "days": (4, 5, 6, 9, 10, 11),
    "lrus": [lru(depot_repair_days=3)],
    "srts": [levels("BAS1", 0, 1, 0, days=(4, 5))],
    "tbed": [shop("DPT", 0, 2, 0, 2, days=(6, 10))],
    **STEADY,
}


def test_withdrawn_servers_stop_only_if_corrected():
    """Two repairs start in day 4, and have had between one day and two by the dawn of day 6."""

    def depot(outcome, figure):
        return [outcome("DPT", figure, day).value for day in WITHDRAWN["days"]]

    corrected = simulate(20, corrected=True, **WITHDRAWN)
    assert depot(corrected, "in_work") == [2, 2, 0, 0, 2, 0]
    assert depot(corrected, "queue_unserved") == [0, 0, 2, 2, 0, 0]
    assert depot(simulate(20, **WITHDRAWN), "pipeline") == [2, 2, 0, 0, 0, 0]
    assert "about 2 repairs go on" in report(build(**WITHDRAWN), trials=5).notes()[-1]


def test_a_queue_left_behind_stays_missing_only_if_corrected():
    text = build(
        war=11,
        days=(10, 11, 60),
        base=[{"name": "BAS1", "deployment": 2}],
        tbed=[shop("BAS1", 0, 0, 1, days=(11,))],
        **STEADY,
    )
    default, corrected = (report(text, trials=2, corrected=each) for each in (False, True))
    assert [day.nfmc.value for day in default.result.days] == [20, 0, 0]
    assert [day.nfmc.value for day in corrected.result.days] == [20, 20, 20]
    assert "writes off about 20 queued units" in default.notes()[-1]


@pytest.mark.parametrize(("corrected", "nights"), [(False, 2), (True, 3)])
def test_lateral_shipments_have_a_segment_and_no_unit_is_made(corrected, nights):
    text = build(
        days=(10,),
        opt=[{"option": 25, "first": 3}],
        base=[{"name": "BAS1"}, {"name": "BAS2"}],
        srts=[levels("BAS1", 1)],
        trns=[route(up=99)],
        stk=[stock(BAS2=50)],
        **STEADY,
    )
    outcome = Outcome(text, trials=2, corrected=corrected)
    figures = ("pipeline", "lateral", "borrowed", "backorders")
    on_the_way = 2 * nights
    assert [outcome("BAS1", each).value for each in figures] == [
        20, on_the_way, 20 - on_the_way, on_the_way,
    ]  # fmt: skip
    assert outcome("BAS2", "borrowed").value == -20
    file = report(text, trials=2, corrected=corrected, pipelines=True).attachments()[".pipeline"]
    assert ("LTRL 12  BAS1" in file) == corrected


@pytest.mark.parametrize("corrected", [False, True])
def test_a_cutoff_freezes_a_unit_for_just_its_length(corrected):
    trns = [route(down=2, cutoff=20, cutoff_days=5)]
    outcome = simulate(2, corrected, days=(19, 24, 27), trns=trns, stk=[stock(DPT=99)], **STEADY)
    usual = 4 if corrected else 2
    assert [outcome("BAS1", "shipped", day).value for day in (19, 24, 27)] == [
        usual, usual + 10, usual,
    ]  # fmt: skip


def test_a_batch_of_removals_keeps_its_variance_if_corrected():
    outcome = simulate(4000, True, days=(9,), trns=[route(up=3)], vtm=[vtm(variance_ratio=4)])
    assert agrees(outcome("BAS1", "pipeline"), 6)
    assert agrees(outcome("BAS1", "pipeline_variance"), 24)


def test_corrected_bytes_do_not_depend_on_the_jobs():
    text = CASE1.replace("     15\n", "     25  2151.\n")
    one, three = (report(text, trials=300, corrected=True, jobs=n).render("json") for n in (1, 3))
    assert one == three
