"""What a study's sheets mean, against closed forms and against decks punched apart from them."""

import math

import pytest

from sparedeck.engines.dynametric.model import Scheduling

from support import DECKS, parse, run_report
from support.studies import AIRFIELDS, PLANT, opened, refusal, remarks, starter
from support.tiger import agrees

UNITS = "Part,Quantity,MTBF (hours),MTTR (hours)\nPump,3,100,never\nValve,2,400,never\n"


def reliability(groups, phases="Phase,Hours\nRun,50", **sheets):
    study = opened({"parts": UNITS, "groups": groups, "phases": phases, **sheets})
    return run_report(study, {"missions": 20_000, "jobs": 1}).data()["timelines"][0]["reliability"]


PUMP, VALVE = math.exp(-50 / 100), math.exp(-50 / 400)


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        (None, PUMP**3 * VALVE**2),
        ("Group,Needs,Of\nAll,2,Pump", 3 * PUMP**2 - 2 * PUMP**3),
        ("Group,Needs,Of\nAll,any,Pump #1-2", 1 - (1 - PUMP) ** 2),
        (  # two trains that share a valve
            'Group,Needs,Of\nA,all,Pump #1; Valve #1\nB,all,"Pump #2, Valve #1"\nTop,1,A; B',
            VALVE * (1 - (1 - PUMP) ** 2),
        ),
        # Cold standbys make the failures a Poisson stream, of which so many can be borne.
        ("Group,Needs,Of,Standby\nAll,1,Pump,yes", PUMP * (1 + 0.5 + 0.5**2 / 2)),
        ("Group,Needs,Of,Standby\nAll,2,Pump #1-2,Pump #3", math.exp(-1) * (1 + 1)),
    ],
)
def test_block_diagrams(groups, expected):
    assert agrees(reliability(groups), expected)


def test_a_group_for_one_phase_replaces_the_general_one_and_idles_the_rest():
    groups = "Group,Needs,Of,Phase\nTop,all,Pumps; Valve,\nPumps,all,Pump,\nTop,all,Valve,Port"
    expected = math.exp(-3 * 20 / 100 - 2 * 60 / 400)
    phases = "Phase,Hours\nSea,5\nPort,10"
    assert agrees(reliability(groups, phases, settings="Mission length (days),2.5"), expected)


def test_the_plant_against_its_markov_chain():
    """Each group is a birth-and-death chain in its units in resupply; swaps are short."""
    parts = PLANT["parts"].replace(",4,", ",0,").replace(",12,", ",0,").replace("4000,2", "4000,0")
    study = opened(PLANT, parts=parts, phases="Phase,Years\nRunning,50")

    def availability(units, needed, mtbf):
        weights = [1.0]
        for away in range(units + 1):
            weights.append(weights[-1] * min(units, units + 1 - away) / mtbf * 720 / (away + 1))
        return sum(weights[: units + 2 - needed]) / sum(weights)

    expected = availability(3, 2, 900) * availability(2, 1, 1500) * availability(1, 1, 4000)
    found = run_report(study, {"missions": 40, "jobs": 1}).data()["timelines"][0]["ava"]
    assert agrees(found, expected)


@pytest.mark.parametrize(
    ("groups", "says"),
    [
        ("A,1,Pump\nB,1,Valve", "the system, but 'A', 'B' are in none"),
        ("A,1,B; Pump\nB,1,A; Valve", "no group within itself"),
        ("A,4,Pump", "cell B2, Needs: found '4', expected at most 3, the number of members"),
        ("A,1,Pump #4", "found 'Pump #4', expected units that the part has"),
        ("A,1,Pumpp; Valve", "found 'Pumpp', expected a part or a group; did you mean 'Pump'?"),
        ("A,1,Pump 2; Valve", "one unit is written 'Pump #2'"),
        ("Pump,1,Valve", "a name that no part has"),
    ],
)
def test_a_diagram_that_cannot_be(groups, says):
    assert says in refusal(PLANT, parts=UNITS, groups=f"Group,Needs,Of\n{groups}")


def test_a_part_outside_the_diagram_is_named():
    said = remarks(PLANT, parts=UNITS, groups="Group,Of\nA,Pump")
    assert "cell A3, Part: a unit of this part is in no group" in said


def test_limits_of_the_cards_that_a_study_does_not_have():
    study = opened(
        {
            "parts": "Part,Quantity,MTBF (h),MTTR (h),Spares\nLamp,1200,9000,1,250\nSet,2,90,1,0",
            "groups": "Group,Needs,Of,Standby\nAll,all,Lights; Power\n"
            "Lights,1100,Lamp\nPower,1,Set,yes",
            "phases": "Phase,Hours\n" + "Day,14\nNight,10\n" * 3,
            "settings": "Cycles,5000\nMissions,50000\nSeed,20240131",
        }
    )
    model = study.model.model
    assert (len(model.parts), model.stocking.levels) == (1202, (250, 0))
    assert model.timelines[0].hours == 5000 * 72
    assert study.study.options.items() >= {"missions": 50000, "seed": 20240131}.items()


def test_what_a_dyna_metric_study_leaves_out():
    model = opened(AIRFIELDS, stock=None, shops=None, settings=None).model
    (depot,) = model.depots
    assert model.first_day_of_war > max(model.analysis_days)
    assert (model.trials, set(model.admin_days)) == (1000, {0})
    assert model.transport[model.bases[1].name, depot.name][:2] == (6, 6)
    for lru in model.lrus:
        assert (lru.stock, lru.variance_ratio, lru.at_depot.nrts) == ({}, 1, 0)
    assert {each.shops[depot.name].scheduling for each in model.resources} == {
        Scheduling.UNCONSTRAINED
    }


@pytest.mark.parametrize(
    ("columns", "days"),
    [
        ("Repair (days)\nA,10,5", 3 + 5 + 3),
        ("Base repair (days),NRTS (%),Depot repair (days)\nA,10,2,25,9", 2 + 0.25 * (3 + 9 + 3)),
    ],
)
def test_with_no_stock_the_pipeline_is_palms(columns, days):
    sheets = {
        "parts": f"Part,Removals per 1000 hours,{columns}",
        "bases": "Base,Aircraft,Flying hours per aircraft per day,Shipping (days)\nHome,50,2,3",
        "settings": "Days of analysis,40",
    }
    (day,) = run_report(opened(sheets), {"jobs": 1}).data()["days"]
    assert agrees(day["nfmc"], 50 * 2 * 0.01 * days)


def test_names_that_collide_or_are_keywords_are_kept_apart():
    parts = [f"Hydraulic actuator, left wing, station {n}" for n in range(60)]
    parts += ["Base plate", "TEST SET", "Hydraulic actuator, right wing, station 1", "Ærø ß"]
    bases = [f"Northern air station {letter}{n}" for letter in "AB" for n in range(30)]
    bases += ["BASE", "TEST", "北京", "上海"]
    study = opened(
        {
            "parts": "Part,Removals per hour,Repair (days)\n"
            + "".join(f'"{p}",1e-4,1\n' for p in parts),
            "bases": "Base,Aircraft,Sorties\n" + "".join(f"{base},1,1\n" for base in bases),
        }
    )
    full = study.study.names.full
    assert [full(lru.name) for lru in study.model.lrus] == parts
    assert [full(base.name) for base in study.model.bases] == bases


def test_stock_may_be_listed_a_row_to_a_place_and_the_depot_named():
    stock = "Part,Location,Stock\nInertial navigation unit,Ogden depot,4"
    study = opened(AIRFIELDS, stock=stock, shops="Shop,Stands\nAvionics,1\nHydraulics,2")
    ((place, levels),) = study.model.lrus[2].stock.items()
    assert (study.study.names.full(place), levels.peak) == ("Ogden depot", 4)


def test_acim_trees_may_be_typed_in_any_order():
    sheets = starter("acim")

    def upside_down(text):
        header, *rows = text.splitlines()
        return "\n".join([header, *rows[::-1]])

    turned = opened(sheets, sites=upside_down(sheets["sites"]), parts=upside_down(sheets["parts"]))
    assert [item.indenture for item in turned.model.items] == [2, 2, 3, 2, 3, 3]
    costs = [run_report(study, {}).data()["cost"] for study in (turned, opened(sheets))]
    assert costs[0] == costs[1] > 0


def test_acim_stock_and_a_parts_own_times_become_item_data():
    study = opened(
        {
            "parts": "Part,MTBF (days),Unit cost,Repair (days)\n"
            f"{'A very long name ' * 3},{365 / 23.2!r},1000,9.23815",
            "sites": "Site,Echelon,Locations,Equipments\n"
            "Base,,5,1\nThe one depot there is,depot,1,",
            "stock": f"Part,Base,The one depot there is\n{'A very long name ' * 3},1,2",
            "settings": "Goal,0.9995",
        }
    )
    (item,) = study.model.items
    assert item.replacement_factor == 23.2
    assert [(t.repair_cycle, t.stock) for _, t in sorted(item.terms.items())] == [
        (9.23815, 2),
        (9.23815, 1),
    ]
    assert study.study.options["goal"] == 0.9995


def test_the_float_pamphlets_table_b_1_as_a_study():
    parts = "Part,Cost,Resupply (days),MTBF (days)\n" + "".join(
        f"FSN XXXXX.XX{n},{row}\n"
        for n, row in enumerate(["1000,5,245", "2000,6,194", "5000,5,445", "500,5,120"], 1)
    )
    settings = "End items,50\nGoals,99%; 95%\nStock limit,10"
    deck = parse("amc-float", (DECKS / "amc-float" / "b1.dat").read_text())
    assert opened({"parts": parts, "settings": settings}).model == deck.model
