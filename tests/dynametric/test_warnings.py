"""Decks that cannot mean what they say."""

import pytest

from support import parse
from support.dynametric import FOLDER, ample, build, levels, lru, route, shop, stock, vtm

SERVED = {"name": "BAS1", "cirf": "CRF", "to_cirf_days": 1, "from_cirf_days": 1}
CIRF = {"cirf": [{"name": "CRF"}], "base": [SERVED], "trns": [route("CRF")]}
TWO_BASES = {"base": [{"name": "BAS1"}, {"name": "BAS2"}], "trns": [route(), route("BAS2")]}
IDLE = TWO_BASES | {"srts": [levels("BAS1", 1), levels("BAS2", 0)], "stk": [stock(BAS2=1)]}
UNRELIABLE = {"backorder_rate": 0.1, "resupply_days": 5}


def part(name="PART", **fields):
    return lru(name, **{"depot_repair_days": 2, **fields})


def text_of(deck):
    return build(**{"lrus": [part()], "trns": [route()], **deck})


def warnings(text):
    return [remark.message for remark in parse("dyna-metric", text).remarks]


CASES = [
    # Fields with no effect.
    ({"control": {"reserved": 5}}, "no effect"),
    ({"days": (5, 0, 9)}, "are ignored"),
    ({"opt": [{"option": 15, "first": 1}]}, "no parameters"),
    ({"opt": [{"option": 24, "first": 30}]}, "contracts have no effect"),
    ({"opt": [{"option": 25, "first": 1}]}, "none can lend"),
    ({"base": [{"name": "BAS1", "to_cirf_days": 1}]}, "no CIRF named"),
    ({"base": [{"name": "BAS1", "deployment": 0.02}]}, "takes 2.0 to deploy"),
    ({"dept": [{"name": "DPT"}, {"name": "DPT2", "horizon_days": 4}]}, "first depot"),
    ({"availability": (0.5,)}, "availability: this has no effect"),
    ({"tbed": [shop("DPT", 5, **UNRELIABLE)]}, "backorder_rate: this has no effect"),
    ({"lrus": [part(depot="", peacetime_resupply_days=9)]}, "no depot named"),
    ({"control": {"contractor_base_days": 3}, "lrus": [part(lone_contractor=25)]}, "percentage"),
    # Blanks that take away the removals.
    ({"lrus": [part(offshore_rate=None, onshore_rate=0.1)]}, "no removals at offshore bases"),
    ({"base": [{"name": "BAS1", "onshore": 1}]}, "no removals at onshore bases"),
    ({"lrus": [part(offshore_rate=0)]}, "there are no removals"),
    ({"srts": [levels("BAS1", 0, 1, days=(61,))]}, "there are no removals"),
    (TWO_BASES | {"srts": [levels("BAS1", 1)]}, "no SRTS record"),
    (TWO_BASES | {"acft": [levels("BAS1", 9)]}, "no ACFT record"),
    (TWO_BASES | {"turn": [levels("BAS1", 9)]}, "no TURN record"),
    ({"flhr": [levels("BAS1", None, 2, days=(9,))]}, "sorties of no length"),
    ({"acft": [levels("BAS1", 9, days=(30,))]}, "a blank is zero, from day 30"),
    (TWO_BASES | {"appl": [{"lru": "PART", "bases": ["BAS2"]}]}, "no aircraft at this base"),
    ({"vtm": [vtm(offshore_multiplier=None)]}, "war brings no removals"),
    ({"vtm": [vtm(variance_ratio=None)]}, "Poisson"),
    ({"vtm": [vtm()], "base": [{"name": "BAS1", "sustained_start": 9}]}, "removals stop"),
    # Blank times that units pass through.
    ({"lrus": [lru()]}, "depot_repair_days: a blank"),
    ({"tbed": [], "lrus": [part(peacetime_resupply_days=9)]}, "depot DPT has no servers"),
    ({"tbed": ample("BAS1", "DPT")}, "lone_repair_days: a blank"),
    (CIRF | {"tbed": ample("BAS1", "DPT")}, "served_repair_days: a blank"),
    (CIRF | {"lrus": [part(cirf_reparable=1)], "tbed": ample("CRF", "DPT")}, "cirf_repair_days"),
    ({"lrus": [part(condemnation=0.1)]}, "peacetime_resupply_days: a blank"),
    ({"lrus": [part(condemnation=0.1)], "war": 1}, "wartime_resupply_days: a blank"),
    ({"lrus": [part(lone_contractor=0.5)]}, "contractor_base_days: a blank"),
    (CIRF | {"lrus": [part(cirf_reparable=1, cirf_contractor=0.5)]}, "contractor_cirf_days"),
    ({"trns": [route(down=None)]}, "from_depot_days: a blank"),
    (
        CIRF | {"base": [SERVED | {"to_cirf_days": None}], "lrus": [part(cirf_reparable=1)]},
        "to_cirf_days: a blank",
    ),
    (TWO_BASES | {"opt": [{"option": 25}]}, "lateral shipments take no time"),
    ({"trns": []}, "no TRNS record"),
    (CIRF | {"lrus": [part(repair_level=3)]}, "its CIRF cannot repair go straight to depot 'DPT'"),
    # Blanks that undo another field.
    ({"trns": [route(cutoff=9)]}, "there is no cutoff"),
    ({"dept": [{"name": "DPT", "resupply_cutoff_days": 9}]}, "runs from day 0"),
    ({"tbed": [shop("BAS1"), *ample("DPT")]}, "nothing is repaired here"),
    ({"tbed": [shop("DPT", 0, 1, days=(9,))]}, "servers: a blank is zero, from day 9"),
    ({"tbed": [shop("DPT", 0, 1, backorder_rate=0.1)]}, "end at once"),
    (
        {"tbed": [shop("DPT", 0, 1, **UNRELIABLE)], "vtm": [vtm(partial_reparability=None)]},
        "every module backorder bars",
    ),
    (CIRF | {"trns": [route()], "lrus": [part(repair_level=2)]}, "no CIRF repairs it"),
    # Stock that can never be issued.
    (CIRF | {"trns": [route()], "stk": [stock(CRF=5)]}, "straight between base and depot"),
    (IDLE, "the base has no removals"),
    (
        {"lrus": [part(lone_repair_days=1)], "tbed": ample("BAS1", "DPT"), "stk": [stock(DPT=1)]},
        "no location orders",
    ),
]


@pytest.mark.parametrize(("deck", "message"), CASES, ids=[message for _, message in CASES])
def test_each_doubt_gets_one_warning(deck, message):
    (warning,) = warnings(text_of(deck))
    assert message in warning


def test_a_day_without_its_point():
    text = text_of({"trns": [route(start=151)]}).replace(" 151.", "  151")
    assert warnings(text) == [
        "transportation record (TRNS), field start: with no point this is day 1.51; punch the point"
    ]


@pytest.mark.parametrize(
    "deck",
    [
        {},
        {"lrus": [part(depot_repair_days=0, condemnation=0.1, peacetime_resupply_days=0)]},
        {"lrus": [part(), part("RARE", offshore_rate=0)]},
        {"lrus": [lru(lone_repair_days=1)], "tbed": ample("BAS1", "DPT"), "trns": []},
        IDLE | {"opt": [{"option": 25, "first": 2}]},
        IDLE | {"srts": [levels("BAS1", 1), levels("BAS2", 0, 1, days=(99,))]},
    ],
)
def test_a_punched_zero_or_a_blank_that_no_unit_meets_gets_none(deck):
    assert warnings(text_of(deck)) == []


def test_thirty_cards_make_one_warning():
    lrus = [part(f"PART {n}", offshore_rate=None, onshore_rate=0.1) for n in range(30)]
    (warning,) = warnings(text_of({"lrus": lrus}))
    assert "30 such cards" in warning


@pytest.mark.parametrize("deck", sorted(FOLDER.glob("*.dat")), ids=lambda path: path.name)
def test_the_published_decks_get_none(deck):
    assert warnings(deck.read_text()) == []
