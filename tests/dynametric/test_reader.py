"""Appendix B's columns and restrictions."""

import pytest

from sparedeck.engines.dynametric.model import Repair, Transport, Window
from sparedeck.formats.dynametric.cards import recognise

from support import DECKS, deck_errors, parse
from support.dynametric import CASE1, FOLDER, build, levels, lru, resource, shop, stock, vtm


def model_of(text):
    return parse("dyna-metric", text).model


def case1(old, new):
    assert old in CASE1
    return CASE1.replace(old, new, 1)


def test_implied_decimals_in_the_manuals_columns():
    model = model_of(
        """Literal
10  250  350  450  Version 5.0                     1500      2500   12      1 0
   1
   9  30  10   0  20
DEPT
DPT 2                               100   200  300                           7 3
CIRF
CRF                                 400   500  600                       200
BASE
BAS1CRF   150  250  700   800  900 1000  1100 1200                 1300  200  21
TRNS
CRF  DPT    350   450    1400  1500  1600
ACFT
BAS1   1   2   2   3   3   4   4   5   5   6   6   7   7   8   8
SRTS
BAS1  15
TURN
BAS1  25
ATTR
BAS1   15   4   25
FLHR
BAS1   2
LRU
WIDGET           DPT  1 1  2         120    340  150   20   30  250   40   50
WIDGET            350   60   70  450        80  105  205     1234
APPL
WIDGET           BAS1   75
VTM
WIDGET              200  300  400   50          600    700
TEST
RES              500  750
TBED
DPT 1  115  12  5  6  1  2  3
TPRT
WIDGET
STK
WIDGET           BAS1    4 DPT     5                                           6
"""
    )
    (base,), (part,), bed = model.bases, model.lrus, model.resources[0].shops["DPT"]
    assert (model.admin_days, model.contractor_days) == ((2.5, 3.5, 4.5), (1.5, 2.5, 0))
    assert (model.trials, model.analysis_days, model.planning) == (12, (10, 30), (7, 3, 2))
    assert model.priority_distribution == (False, True, False)
    assert [each.resupply for each in model.locations] == [(10, 11, 12), (4, 5, 6), (1, 2, 3)]
    assert model.transport == {
        ("BAS1", "CRF"): Transport(1.5, 2.5, Window(7, 8, 9)),
        ("CRF", "DPT"): Transport(3.5, 4.5, Window(14, 15, 16)),
    }
    assert (base.sustained_from, base.deploys, base.theater, base.onshore) == (13, True, 2, True)
    assert base.aircraft.daily(9).tolist() == [0, 1, 2, 3, 4, 5, 6, 7, 8, 8]
    rates = base.sortie_rate, base.maximum_sortie_rate, base.attrition, base.sortie_hours
    assert [each.on(4) for each in rates] == [1.5, 2.5, 0.025, 2]
    assert part.onshore == pytest.approx((0.0012, 0.0024, 0.06))
    assert part.offshore == pytest.approx((0.0034, 0.0102, 0.07))
    assert (part.at_lone_base, part.at_served_base) == ((1.5, 0.2, 0.3), (2.5, 0.4, 0.5))
    assert (part.at_cirf, part.at_depot) == ((3.5, 0.6, 0.7), Repair(4.5, 0.8))
    assert (part.peacetime_resupply_days, part.wartime_resupply_days) == (10.5, 20.5)
    assert (part.cost, part.variance_ratio, part.partial_reparability) == (1234, 4, 0.5)
    assert (part.application, part.stock["DPT"].steps) == ({"BAS1": 0.75}, ((6, 5),))
    assert model.resources[0].availability == (0.5, 0.75)
    assert (bed.backorder_rate, bed.module_resupply_days) == (0.0115, 12)
    assert (bed.module_resupply, bed.servers.steps) == ((0, 5, 6), ((0, 1), (2, 3)))


def test_schedules_and_times_may_run_past_column_80():
    many = range(1, 31)
    model = model_of(build(days=tuple(many), acft=[levels("BAS1", *many, days=tuple(many[1:]))]))
    assert [model.bases[0].aircraft.on(day) for day in model.analysis_days] == list(many)


def test_blank_lines_mean_nothing_but_a_blank_heading_or_seed_record():
    lines = CASE1.splitlines()
    assert model_of("\n" + "\n\n".join(lines)) == model_of(CASE1)
    blank = model_of("\n".join(["", lines[1], "", *lines[3:]]))
    assert (blank.title, set(blank.seeds), blank.trials) == ("", {0}, 100)


def test_keywords_and_sites_in_lower_case():
    text = CASE1.replace("MOB", "mob").replace("TPRT", "tprt").replace("DPT1", "dpt1")
    assert model_of(text) == model_of(CASE1)


def test_recognition():
    ours = set(FOLDER.glob("*.dat"))
    for deck in DECKS.glob("*/*.dat"):
        assert recognise(deck.read_text().splitlines()) == (deck in ours), deck
    assert recognise(case1("Version 5.0", "Version 4.4").splitlines())


CIRF = {"cirf": [{"name": "CRF"}]}
TWICE = [resource("A"), resource("A", [lru("OTHER")])]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (case1("Version 5.0", "Version 4.4"), "expected Version 5.0"),
        (case1(" 100 ", "   0 "), "field trials"),
        (case1(" 151 150 153", "   0 150 153"), "field first_day_of_war"),
        (case1(" 151 150 153", " 151 150 150"), "not yet listed"),
        (case1(" 151 150", " 151   0"), "a day of at least 1"),
        (case1(" 151 150 153 157 160 165 180\n", ""), "expected the times record"),
        (case1("OPT\n", ""), "a header record"),
        (case1("     15", "     16"), "11, 15, 24 or 25"),
        (case1("     15", "     11"), "not yet selected"),
        (case1("     15", "     24"), "a period of at least 1 day"),
        (case1("11  0 .95", "11101 .95"), "a percentage"),
        (case1("11  0 .95", "11  0 95."), "a confidence level"),
        (case1("DEPT\nDPT1\n", "").replace("TRNS", "DEPT\nDPT1\nTRNS"), "before the BASE group"),
        (case1("ACFT\n", "ATTR\nACFT\n"), "the ACFT group before the ATTR group"),
        (case1("FLHR", "SRTS"), "one SRTS group"),
        (case1("STK\n", "ATTR\nSTK\n"), "before the first LRU group"),
        (case1("LRU\n", "VTM\nLRU\n"), "the LRU group first"),
        (case1("TEST\n", "STK\nTEST\n"), "the TEST group before the STK group"),
        (case1("TBED\nDPT1                  5\n", ""), "a TBED group"),
        (CASE1.split("LRU")[0], "an LRU group"),
        (build(turn=[]), "the TURN group"),
        (case1("CI              .790\n", ""), "at least one record"),
        (case1("TBED", "RF              .790\nTBED"), "one TEST record"),
        (case1(".790", "    "), "an availability above zero"),
        (case1(".790", "1.10"), "up to 1"),
        (build(base=[{"name": "DPT"}]), "a new name"),
        (build(base=[{"name": "BAS1", "cirf": "CRF"}]), "a CIRF named"),
        (build(lrus=[lru("BASE1 ENGINE")]), "starts with no keyword"),
        (build(lrus=[lru(), lru()]), "a new name"),
        (build(resources=[resource("A"), resource("B")]), "a new name"),
        (build(resources=TWICE), "field resource"),
        (build(lrus=[lru(depot="NONE")]), "a depot named"),
        (build(lrus=[lru(repair_level=4)]), "1, 2 or 3"),
        (build(lrus=[lru(per_aircraft=0)]), "field per_aircraft"),
        (build(lrus=[lru(lone_nrts=1.1)]), "up to 1"),
        (build(lrus=[lru(condemnation=-0.1)]), "at least 0"),
        (case1("74DD0                           0.09\n", ""), "as on the pair's first record"),
        (case1("14AF0                           0.15\n", ""), "a second record"),
        (case1("COB1 DPT1", "COB2 DPT1"), "one record for it"),
        (case1("COB1 DPT1", "DPT1 DPT1"), "a base or CIRF"),
        (case1("COB1 DPT1", "COB1 MOB "), "a depot named"),
        (case1("COB1  24", "COB9  24"), "a base named"),
        (case1("COB1  24", "COB2  24"), "one record for it"),
        (case1("COB1 0.0 151 3.0 158", "COB1 0.0 151 3.0 151"), "a day after day 151"),
        (case1("COB1 0.0 151", "COB1 0.0    "), "a day after day 0"),
        (case1("COB1 0.0 151 3.0 158", "COB1 0.0 151 3.0 159"), "TURN record's rate on day 158"),
        (build(vtm=[vtm(), vtm()]), "one record for it"),
        (build(vtm=[vtm("OTHER")]), "an LRU named"),
        (build(vtm=[vtm(partial_reparability=2)]), "up to 1"),
        (build(appl=[{"lru": "PART", "bases": ["DPT"], "fractions": [1]}]), "a base named"),
        (build(appl=[{"lru": "PART", "bases": ["BAS1"], "fractions": [2]}]), "up to 1"),
        (build(appl=[{"lru": "PART", "bases": ["BAS1"] * 2}]), "one fraction"),
        (build(tbed=[shop("NONE", 0, 1)]), "a location named"),
        (build(tbed=[shop("DPT", 6, 1)]), "up to 5"),
        (build(tbed=[shop("BAS1", 2, 1)]), "no depot"),
        (build(tbed=[shop("DPT", 2, 1)], **CIRF), "has a CIRF"),
        (build(tbed=[shop("DPT", 3, 1)]), "option 24"),
        (case1("TPRT\n74DD0\n", "TPRT\n"), "TPRT group lists"),
        (build(stk=[stock(day=5, BAS1=1), stock(day=4, DPT=1)]), "must ascend"),
        (build(stk=[stock(BAS1=1), stock(BAS1=2)]), "one level"),
        (build(stk=[stock(NONE=1)]), "a location named"),
        (build(stk=[stock("OTHER", BAS1=1)]), "an LRU named"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_restrictions(text, message):
    errors = deck_errors("dyna-metric", text)
    assert any(message in error.message and error.line for error in errors), errors


def test_all_errors_are_reported_with_their_columns():
    text = case1("COB1  24", "COB1  2O").replace("MOB     4", "MOD     4")
    assert [(each.line, each.columns) for each in deck_errors("dyna-metric", text)] == [
        (23, (5, 8)),
        (89, (48, 51)),
    ]
