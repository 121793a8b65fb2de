"""The event-by-event printouts of card 8. Numbers in comments are the listing's FORMAT labels."""

from collections import deque
from itertools import groupby
from operator import itemgetter

from ...engines.arrays import Records
from ...engines.errors import enforce_limit
from ...engines.tiger.kernel import records
from ...engines.tiger.model import Model
from ...engines.tiger.structure import limited_systems
from ..cards.fortran import fmt_a, fmt_f, fmt_i
from ..cards.listing import Listing, incidental
from . import switches as ks

MAX_PRINTED_LINES = 2_000_000

Entry = tuple[int, int, int, int, float]  # as in records.TRACE
_PART_EVENTS = (records.PART_FAILED, records.PART_RESTORED)


def print_events(
    listing: Listing, model: Model, switches: frozenset[int], trace: Records, phases: Records
) -> None:
    for mission, entries in groupby(trace.tolist(), itemgetter(0)):
        _Mission(listing, model, switches, phases, mission + 1, list(entries)).print()


class _Mission:
    """Replays one mission's trace."""

    def __init__(
        self,
        listing: Listing,
        model: Model,
        switches: frozenset[int],
        phases: Records,
        number: int,
        entries: list[Entry],
    ) -> None:
        self.listing, self.model, self.switches, self.phases = listing, model, switches, phases
        self.number, self.entries = number, entries
        self.part_numbers = list(model.parts)
        self.down: set[int] = set()
        self.down_since: float | None = None
        self.last_event = 0.0
        self.segment = 0
        # Each part's events to come, signed as the original's ETIME: negative for a restoration.
        self.coming: dict[int, deque[float]] = {part: deque() for part in model.parts}
        for _, event, subject, _, time in entries:
            if event in _PART_EVENTS:
                signed = time if event == records.PART_FAILED else -time
                self.coming[self.part_numbers[subject]].append(signed)

    def print(self) -> None:
        for _, event, subject, segment, time in self.entries:
            self._end_phases_before(segment)
            if event in _PART_EVENTS:
                self._part_event(self.part_numbers[subject], time)
            elif event == records.MISSION_ABORTED:
                self._abort(subject, time)
            elif event == records.SYSTEM_DOWN:
                self.down_since = time
            else:
                self._recovery(time)
        self._end_phases_before(len(self.phases))

    @property
    def _phase_type(self) -> int:
        return int(self.phases["kind"][self.segment])

    def _line(self, switch: int, template: str, *fields: str) -> None:
        if switch in self.switches:
            enforce_limit("lines of events to print", len(self.listing.lines), MAX_PRINTED_LINES)
            self.listing.line(template.format(*map(incidental, fields)), by_chance=True)

    def _part_event(self, part: int, time: float) -> None:
        self._line(ks.CLOCKS, "{}", fmt_f(self.last_event, 12, 4))  # 430
        for other, times in self.coming.items() if ks.CLOCKS in self.switches else ():
            if times:
                numbers = fmt_i(other, 5), fmt_i(self.model.parts[other] + 1, 5)
                self._line(ks.CLOCKS, "{} {}     {}", *numbers, fmt_f(times[0], 22, 4))  # 420
        fields = fmt_i(part, 5), fmt_f(self.coming[part].popleft(), 12, 4), fmt_i(self.number, 10)
        self._line(ks.EVENTS, "         EQUIP{}{}     MISSION{}", *fields)  # 460
        self.down ^= {part}
        self.last_event = time
        if self.switches & {ks.GROUPS, ks.SUBSYSTEMS}:
            self._status()

    def _status(self) -> None:
        phase_type = self.model.phase_types[self._phase_type]
        down = phase_type.with_down_groups(self.down)
        for group in phase_type.groups:
            state = fmt_f(-1 if group.number in down else 1, 10, 5)
            self._line(ks.GROUPS, "KK={} ETIME={}", fmt_i(group.number, 5), state)  # 120
        for system in (*phase_type.subsystems, phase_type.system):
            status = "DOWN" if system.group in down else "UP"
            self._line(ks.SUBSYSTEMS, "{} IS {}", fmt_a(system.name, 4), status)

    def _abort(self, limit: int, time: float) -> None:
        name, scope = self.model.phase_types[self._phase_type].system.name, "MISSION"
        allowed = self.model.allowed_downtime
        if limit != records.NONE:
            system = [s for kind in self.model.phase_types for s in limited_systems(kind)][limit]
            name, scope, allowed = system.name, "PHASE", system.allowed_downtime
        self._line(  # 1009, 1010
            ks.ABORTS,
            "IN PHASE {} SEQ{}    MISSION{}    ABORTED AT TIME{}  BECAUSE {} EXCEEDED {}"
            " ALLOWABLE DOWNTIME  {} HRS.",
            *(fmt_i(self._phase_type + 1, 2), fmt_i(self.segment + 1, 3), fmt_i(self.number, 6)),
            *(fmt_f(time, 10, 4), fmt_a(name, 4), scope, fmt_f(allowed, 10, 3)),
        )
        for part in sorted(self.down):
            up = fmt_f(-self.coming[part][0] if self.coming[part] else 99999, 16, 4)
            template = f"{'':16}EQUIPMENT{{}} DOWN IT WILL COME UP AT{{}}"
            self._line(ks.DOWN_AT_ABORT, template, fmt_i(part, 5), up)  # 1100

    def _recovery(self, time: float) -> None:
        since, self.down_since = self.down_since or 0.0, None
        self._line(  # 920
            ks.OUTAGES,
            "DURING PHASE{} SYSTEM WENT DOWN AT {} DOWNTIME IS {}   MISSION{}",
            *(fmt_i(self._phase_type + 1, 6), fmt_f(since, 14, 4), fmt_f(time - since, 14, 4)),
            fmt_i(self.number, 6),
        )

    def _end_phases_before(self, segment: int) -> None:
        if self.down_since is not None and ks.DOWN_AT_PHASE_END in self.switches:
            starts = self.phases["start"]
            for index in range(self.segment, segment):
                if index + 1 == len(starts) or starts[index + 1] != starts[index]:
                    phase = self.phases[index]
                    hours = phase["end"] - max(self.down_since, phase["start"])
                    self._line(  # 1200
                        ks.DOWN_AT_PHASE_END,
                        "SYSTEM DOWN AT END OF PHASE{} FOR DURATION{}      MISSION{}",
                        *(fmt_i(phase["kind"] + 1, 6), fmt_f(hours, 10, 4), fmt_i(self.number, 6)),
                    )
        self.segment = segment
