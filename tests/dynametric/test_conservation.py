"""On random decks with every feature, no unit is created or lost."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from sparedeck.engines.dynametric.diagnosis import FIGURES, contents

from support.dynametric import Outcome, agrees, lru, random_deck, report, route, simulate, vtm


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("corrected", [False, True])
def test_every_requisition_open_is_a_backorder_above(seed, corrected):
    outcome = Outcome(random_deck(seed), trials=1, corrected=corrected)
    model = outcome.result.model
    for each in contents(outcome.result):
        assert (each.means[..., : len(FIGURES)] >= 0).all()
        for place, supplier in enumerate(model.locations[len(model.bases) :], len(model.bases)):
            customers = [model.supplier(each.lru, one) == supplier.name for one in model.locations]
            owed = each.means[:, customers, FIGURES.index("unshipped")].sum(axis=1)
            backorders = each.means[:, place, FIGURES.index("backorders")]
            # A unit once shipped stays shipped, even if its supplier's stock level is then cut.
            assert (owed[:2] == backorders[:2]).all()
            assert (owed <= backorders).all()


@pytest.mark.parametrize("seed", range(40, 80))
def test_every_unit_comes_back_once_flying_stops(seed):
    for each in contents(Outcome(random_deck(seed, quiet_from=20), trials=3).result):
        assert not each.means[-1, :, FIGURES.index("pipeline")].any()


@pytest.mark.parametrize("seed", range(40, 80))
def test_if_corrected_only_a_queue_left_behind_stays_missing(seed):
    outcome = Outcome(random_deck(seed, quiet_from=20), trials=3, corrected=True)
    deploys = np.array([location.deploys for location in outcome.result.model.locations])
    for each in contents(outcome.result):
        last = dict(zip(FIGURES, each.means[-1].T, strict=False))
        assert last["pipeline"] == pytest.approx(last["queue_unserved"] + last["unshipped"])
        assert not last["queue_unserved"][~deploys].any()


@pytest.mark.parametrize("seed", range(80, 90))
def test_every_rendering_is_free_of_nan(seed):
    run = report(random_deck(seed), trials=5, problem_parts=True, pipelines=True)
    assert '"se": null' not in run.render("json")
    assert "nan" not in run.render("csv")
    assert "*" not in run.render()


def test_a_rare_flood_of_removals_outgrows_its_buffers_harmlessly():
    part = {"lrus": [lru(offshore_rate=0.01)], "vtm": [vtm(variance_ratio=999)]}
    assert agrees(simulate(9000, days=(5,), trns=[route(up=99)], **part)("BAS1", "pipeline"), 1)


def test_the_kernels_stay_within_their_arrays():
    """Interpreted, they raise IndexError wherever compiled code would stray."""
    code = (
        "from support.dynametric import random_deck, report\n"
        "for seed in range(100, 130):\n"
        "    report(random_deck(seed), trials=1, pipelines=True, corrected=seed % 2 == 0)"
    )
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1", "PYTHONPATH": "tests"}
    command = [sys.executable, "-W", "ignore", "-c", code]
    subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, check=True)
