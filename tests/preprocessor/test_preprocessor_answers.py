"""The preprocessor against Appendix H, and against sums taken term by term."""

import random
import re

import pytest
from pytest import approx

from references.repair_shop import first_stand, poisson_tail
from support import invoke
from support.preprocessor import SHOP, report, run, shop

NUMBER = re.compile(r"\d+\.\d+")
MOVED_ROW = "     ACAF0/ADAF0        8524.624  0.0001173      7.129"


def test_appendix_h():
    result = invoke("dyna-metric", "preprocess", SHOP)
    assert result.stderr == ""
    ours, printed = result.stdout.splitlines(), SHOP.with_suffix(".txt").read_text().splitlines()
    printed.insert(ours.index(MOVED_ROW), printed.pop(printed.index(MOVED_ROW)))
    assert [NUMBER.sub("", line) for line in ours] == [NUMBER.sub("", line) for line in printed]

    start = ours.index("Results for stand PP  :")
    assert ours[:start] == printed[:start]
    numbers = [NUMBER.findall("\n".join(lines[start:])) for lines in (ours, printed)]
    matches = [one == other for one, other in zip(*numbers, strict=True)]
    assert len(matches) == 851
    assert sum(matches) >= 838
    assert ours[-8:] == printed[-8:]  # Fig. 19


@pytest.mark.parametrize("seed", range(5))
def test_corrected_is_section_vi(seed):
    draw = random.Random(seed)
    modules = [
        (
            draw.randint(50, 3000),
            draw.randint(0, 9),
            draw.randint(1, 40),
            [q, draw.randint(0, 3)],
            n,
        )
        for q, n in [(3, [3, 1]), (1, [0, 1]), (2, [1, 0]), (1, [0, 0])]
    ]
    stands = [(2, 0.5, 2), (3, 0.25, 0)]
    data = run(shop(stands, modules), corrected=True)
    for (mtbf, stock, days, (own, other), _), found in zip(modules, data["modules"], strict=True):
        installed = 2 * own + 3 * other
        empty, backorders = poisson_tail(stock, installed * days / mtbf)
        assert found["mtbb"] == approx(mtbf / empty)
        assert found["resupply_time"] == approx(backorders * mtbf / (installed * empty))
    for name, expected in first_stand(stands, modules).items():
        assert data["stands"][0][name] == approx(expected)


@pytest.mark.parametrize("corrected", [False, True])
def test_a_pipeline_of_five_thousand(corrected):
    stand = run(shop([(50, 0.1, 0)], [(1, 5000, 100, [1], [])]), corrected=corrected)["stands"][0]
    empty, backorders = poisson_tail(5000, 5000)
    assert stand["backorder_rate"] == approx(empty)
    assert stand["resupply_time"] == approx(backorders / 50 / empty)


def test_ample_stock_has_a_floor_only_in_the_original():
    text = shop([(1, 0.1, 1)], [(1000, 999, 10, [1], [1])])
    assert run(text)["modules"][0]["mtbb"] == 100_000
    module = run(text, corrected=True)["modules"][0]
    assert module["backorder_rate"] == 0
    assert module["resupply_time"] == approx(10 / 1000, rel=1e-4)  # the first of S + 1 orders


def test_a_capped_module_blocks_no_lru_and_the_run_says_so():
    text = shop([(1, 0.1, 1)], [(200_000, 0, 10, [9], [9]), (22_000, 0, 10, [1], [0])])
    assert run(text)["stands"][0]["lru_probabilities"] == (1,)
    assert "--corrected" in report(text).notes()[0]
    share = (9 / 200_000) / (9 / 200_000 + 1 / 22_000)
    assert run(text, corrected=True)["stands"][0]["lru_probabilities"] == approx([1 - share])


@pytest.mark.parametrize("corrected", [False, True])
def test_stands_with_no_spares_no_modules_or_no_servers(corrected):
    stands = [(2, 0.5, 0), (2, 0.5, 1), (0, 0.5, 0)]
    modules = [(100, 0, 14, [1, 0, 0], [0]), (50, 0, 7, [0, 0, 1], [0])]
    found = report(shop(stands, modules), corrected=corrected)
    unspared, empty, absent = found.data()["stands"]
    assert (unspared["availability"], unspared["resupply_time"]) == approx((1, 14))
    assert (empty["backorder_rate"], empty["lru_probabilities"]) == (0, (1,))
    assert (absent["backorder_rate"], absent["resupply_time"]) == approx((0.02, 7))
    assert "finds a spare" in found.notes()[0]
