"""The kernel's group states and its sharing of downtime, against direct evaluation."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sparedeck.engines.compiled import kernel
from sparedeck.engines.monitor import SILENT
from sparedeck.engines.tiger.kernel import records
from sparedeck.engines.tiger.kernel.downtime import pass_time
from sparedeck.engines.tiger.kernel.status import move_blame, set_down
from sparedeck.engines.tiger.model import Options
from sparedeck.engines.tiger.simulator import Simulator

from support import parse
from support.tiger import configuration, deck, group, part_type, report, timeline


@kernel
def _fail_in_turn(world, times):
    mission = world.mission[0]
    move_blame(world.tree, mission, world.figures.parts, world.phases[0, 0].root)
    for part in range(len(times)):
        pass_time(world, mission, times[part])
        set_down(world.tree, mission, world.figures.parts, part, True)
    pass_time(world, mission, world.segments[0].end)
    move_blame(world.tree, mission, world.figures.parts, records.NONE)


def test_table_i_critical_equipment():
    system_y = configuration(group(1, 502, 1, 2) + group(2, 501, 502, 3))
    text = deck(parts=[(1, 2, 3)], configurations=[system_y], timelines=[timeline([(1, 90)])])
    model = parse("tiger", text).model.model
    world = Simulator(model, model.timelines[0], Options(), SILENT).arguments(None, 0, 0, 1)[0]
    _fail_in_turn(world, np.array([8.96, 34.04, 61.02]))
    shares = world.figures.parts[:, records.DOWNTIME_SHARE]
    assert shares == pytest.approx([23.15, 23.15, 9.66])
    assert (100 * shares / shares.sum()).round(2).tolist() == [41.37, 41.37, 17.26]


@st.composite
def trees(draw):
    """Groups may share members, and come in any order."""
    items, cards = list(range(1, 7)), []
    for number in range(501, 501 + draw(st.integers(1, 6))):
        members = draw(st.lists(st.sampled_from(items), min_size=1, max_size=9, unique=True))
        cards.append(group(draw(st.integers(1, len(members))), number, *members))
        items.append(number)
    return configuration([c for each in draw(st.permutations(cards)) for c in each], items[-1])


def blamed(phase_type, down_parts):
    down = phase_type.with_down_groups(down_parts)
    members = {each.number: each.members for each in phase_type.groups}

    def reach(item):
        if item not in down:
            return set()
        return set().union(*map(reach, members[item])) if item in members else {item}

    return reach(phase_type.system.group)


@given(st.lists(trees(), min_size=1, max_size=3), st.booleans())
def test_downtime_and_its_shares_match_a_replay_of_the_events(configurations, at_once):
    phases = [(index % len(configurations) + 1, 25) for index in range(4)]
    text = deck(
        types=[part_type(mtbf=40, mttr=15)],
        parts=[range(1, 7)],
        configurations=configurations,
        flags=[0] * len(configurations),
        timelines=[timeline(phases, days=3)],
        printout=(2,),
    )
    run = report(text, missions=1, repair_at_once=at_once)
    trace = run.result.timelines[0].checkpoints[0].trace
    events = trace[trace["event"] <= records.PART_RESTORED][["time", "subject"]].tolist()
    shares, down, now = np.zeros(7), set(), 0.0
    for time, part in sorted([*events, *((end, -1) for end in range(25, 301, 25))]):
        culprits = blamed(run.job.model.phase_types[phases[int(now // 25) % 4][0] - 1], down)
        shares[list(culprits)] += (time - now) / max(len(culprits), 1)
        down, now = down ^ {part + 1} - {0}, time
    figures = run.data()["timelines"][0]
    assert figures["ava"].value == pytest.approx(1 - shares.sum() / 300)
    assert [p["unavailability"].value for p in figures["parts"]] == pytest.approx(shares[1:] / 300)
