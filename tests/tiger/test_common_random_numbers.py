"""Under one seed, a change to one part leaves every other part's history as it was."""

import pytest

from sparedeck.engines.tiger.kernel.records import PART_RESTORED

from support.tiger import deck, part_type, report, stocked, timeline


def histories(mtbf=80, mttr=3, stock=1, parts=((1, 2), (3, 4), (5,)), **options):
    """Every failure and restoration of the types after the first, by type and time."""
    types = [part_type(1, mtbf, mttr, shop=60), part_type(2, 150, 2, shop=90)]
    types += [part_type(number, 60, 5, shop=40) for number in range(3, len(parts) + 1)]
    text = deck(
        types,
        parts,
        flags=(0, 2),
        timelines=[timeline([(1, 5), (2, 7)] * 2, 30)],
        spares=stocked(stock, *[1] * (len(parts) - 1)),
        supply=(200, 0.3),
        printout=(2,),
    )
    run = report(text, missions=20, seed=7, **options)
    kinds = list(run.job.model.parts.values())
    return [
        (mission, kinds[part], event, time)
        for mission, event, part, _, time in run.result.timelines[0].checkpoints[0].trace.tolist()
        if event <= PART_RESTORED and kinds[part] in (1, 2)
    ]


CHANGES = {
    "MTBF": {"mtbf": 30},
    "MTTR": {"mttr": 20},
    "stock": {"stock": 4},
    "one more of a type, and the rest renumbered": {"parts": ((1, 2, 3), (4, 5), (6,))},
    "a new type": {"parts": ((1, 2), (3, 4), (5,), (6, 7, 8, 9))},
}


@pytest.mark.parametrize("options", [{}, {"corrected": True, "repair_at_once": True}], ids=str)
@pytest.mark.parametrize("change", CHANGES)
def test_the_other_parts_fail_and_are_mended_at_the_same_times(change, options):
    base = histories(**options)
    assert len(base) > 200
    assert histories(**CHANGES[change], **options) == base
