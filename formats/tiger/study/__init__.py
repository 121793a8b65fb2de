"""TIGER studies: parts, a block diagram and the phases of a mission."""

from ...tables.study import Form
from .punching import punch
from .sheets import SETTINGS, SHEETS
from .tabulating import tabulate

_WORDING = {
    r"part \d+ is in no group": "a unit of this part is in no group",
    r"^\d+ is listed again": "a member is listed again",
    r"a part that is not yet listed": "a number that no other unit has",
    r"at most NMAX,": "at most the number of missions,",
    r"KOPT( on card 8)?": "the Printout setting",
    r"as card 9 has IFLAG 2 for every phase": "as no phase of the mission has Failures",
    r"no card 13 lists a part of this type": "its Quantity is 0",
    r"the ship's shop": "shop repair",
    r"the time off ship": "the resupply time",
    r"each number from 1": "each type number from 1",
}

FORM = Form(
    SETTINGS,
    SHEETS,
    punch,
    tabulate,
    _WORDING,
    only_as_typed=("quantity", "required", "members", "standbys"),
)
