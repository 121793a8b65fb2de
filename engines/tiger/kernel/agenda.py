"""A binary heap of the restorations and pipeline returns to come."""

import math

from ...arrays import Records
from ...compiled import inlined


@inlined
def next_time(agenda: Records, mission: Records) -> float:
    return agenda[0].time if mission.agenda_size else math.inf


@inlined
def schedule(agenda: Records, mission: Records, time: float, subject: int) -> None:
    place = mission.agenda_size
    # The agenda is sized ten standard deviations above the mission's failures.
    if not time < mission.end or place == len(agenda):
        return
    mission.agenda_size += 1
    while place > 0 and time < agenda[(place - 1) >> 1].time:
        agenda[place] = agenda[(place - 1) >> 1]
        place = (place - 1) >> 1
    agenda[place].time, agenda[place].subject = time, subject


@inlined
def take_next(agenda: Records, mission: Records) -> int:
    subject: int = agenda[0].subject
    mission.agenda_size -= 1
    last = mission.agenda_size
    place, child = 0, 1
    while child < last:
        child += agenda[child + 1].time < agenda[child].time
        if agenda[last].time <= agenda[child].time:
            break
        agenda[place] = agenda[child]
        place, child = child, 2 * child + 1
    agenda[place] = agenda[last]
    return subject
