"""The print switches KS(1) to KS(13) of card 8."""

from ..cards.card import Card
from ..cards.reader import CardReader

INPUT = 1
DOWN_AT_ABORT = 2
DOWN_AT_PHASE_END = 3
ABORTS = 4
EVENTS = 5
CLOCKS = 6
SUBSYSTEMS = 10
MANNING = 11
GROUPS = 12
OUTAGES = 13

# The 1984 listing has commented out the WRITE statements of these.
DISABLED = frozenset({DOWN_AT_ABORT, DOWN_AT_PHASE_END, ABORTS, SUBSYSTEMS, GROUPS, OUTAGES})
EVENT_SWITCHES = DISABLED | {EVENTS, CLOCKS}

_ENGINEERING = frozenset({INPUT, DOWN_AT_ABORT, DOWN_AT_PHASE_END, ABORTS, EVENTS})
_DETAILS = _ENGINEERING | {CLOCKS, SUBSYSTEMS, GROUPS}
_BY_OPTION = {2: _ENGINEERING, 3: _DETAILS, 4: frozenset[int](), 6: _DETAILS | {MANNING}}


def read_switches(reader: CardReader, card: Card) -> frozenset[int]:
    switches = frozenset(number for number, on in enumerate(card["switches"], 1) if on)
    if card["option"] != 5:
        if switches:
            reader.warn(card, "switches", "these count only when KOPT is 5", min(switches) - 1)
        switches = _BY_OPTION.get(card["option"], frozenset({INPUT}))
    if MANNING in switches:
        reader.note(card, "option", "the 1984 program has no TIGER/MANNING printout")
    return switches
