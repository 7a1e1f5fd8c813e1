"""What each machine, tool and crew was doing at any time of a schedule."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise

from app.domain.problem import Machine
from app.domain.schedule import Load, Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import Hold, copies_in_use

MOST_NAMED = 10
_HOLDS_SEARCHED = 200


class SharedTimeline:
    """Of a tool's copies, or a crew's members."""

    def __init__(self, holds: list[Hold], counts: Iterable[tuple[int, int]], schedule: Schedule) -> None:
        """`counts` says how many there are, from each time on."""
        self._holds = sorted(holds, key=lambda hold: hold.start)
        self._starts = [hold.start for hold in self._holds]
        self._schedule = schedule
        self._by_machine: dict[str, list[Hold]] = defaultdict(list)
        for hold in holds:
            self._by_machine[hold.machine].append(hold)
        in_use, present = dict(copies_in_use(holds)), dict(counts)
        self._spare: list[tuple[int, int, int]] = []  # from when, until when, and how many
        held = count = 0
        for time, later in pairwise(sorted(in_use.keys() | present.keys())):
            held, count = in_use.get(time, held), present.get(time, count)
            self._spare.append((time, later, count - held))
        self._short: dict[int, Spans] = {}

    def denied(self, machine_id: str, copies: int, times: Spans) -> Spans:
        """Those of the times in which that machine could not have had so many, with its own."""
        if not (short := times & self._short_of(copies)):
            return short
        by_own: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for (time, own), (later, _) in pairwise(copies_in_use(self._by_machine[machine_id])):
            if own > 0:
                by_own[own].append((time, later))
        for own, spans in by_own.items():
            short -= Spans(spans) - self._short_of(copies - own)
        return short

    def holders(self, times: Spans, start: int, end: int) -> tuple[str, ...]:
        """The last lots that held it during those of the times that lie in the window."""
        lots: dict[str, None] = {}
        begun = bisect_left(self._starts, end)
        for hold in reversed(self._holds[max(0, begun - _HOLDS_SEARCHED) : begun]):
            if len(lots) < MOST_NAMED and times.within(max(start, hold.start), min(end, hold.end)):
                loads = self._schedule.loads_on(hold.machine)
                index = bisect_left(loads, hold.end, key=lambda load: load[0].end)
                if (
                    index < len(loads) and loads[index][0].setup_start < hold.end
                ):  # else mounted from the start
                    lots |= dict.fromkeys(member.job for member in loads[index])
        return tuple(reversed([*lots][:MOST_NAMED]))

    def _short_of(self, copies: int) -> Spans:
        if copies not in self._short:
            self._short[copies] = Spans((start, end) for start, end, spare in self._spare if spare < copies)
        return self._short[copies]


class MachineTimeline:
    """Its kinds of time do not overlap, and fill all from time 0 to the end of its work."""

    def __init__(self, machine: Machine, schedule: Schedule, closed: Spans) -> None:
        self._loads = loads = schedule.loads_on(machine.id)
        self._starts = [load[0].start for load in loads]
        self._ends = [load[0].end for load in loads]
        self._lots_before = [0, *accumulate(map(len, loads))]
        upkeep = [(placed.start, placed.end) for placed in schedule.maintenance_on(machine.id)]
        self.closed = closed
        self.down = Spans((down.start, down.end) for down in machine.downtime) - closed
        self.working = Spans(zip(self._starts, self._ends, strict=True))
        self.setting_up = Spans((load[0].setup_start, load[0].start) for load in loads)
        self.maintained = Spans(upkeep)
        if machine.pauses:
            self.working, self.setting_up, self.maintained = (
                spans - self.down - closed for spans in (self.working, self.setting_up, self.maintained)
            )
        self.unavailable = Spans([(0, machine.available_from)]) - self.down - closed
        taken = Spans([*self.working, *self.setting_up, *upkeep, *self.down, (0, machine.available_from)])
        last = max([0, *self._ends[-1:], *(end for _, end in upkeep)])
        self.idle = Spans([(0, last)]) - taken - closed

    def load_at(self, start: int) -> Load:
        return self._loads[bisect_left(self._starts, start)]

    def free_since(self, start: int) -> int:
        """The end of the load before the one that starts then."""
        index = bisect_left(self._starts, start)
        return self._ends[index - 1] if index else 0

    def ahead(self, ready: int, start: int) -> tuple[tuple[str, ...], int]:
        """The last of the lots that ran between the two times, and how many ran."""
        first, last = bisect_right(self._ends, ready), bisect_left(self._starts, start)
        lots = [member.job for load in self._loads[max(first, last - MOST_NAMED) : last] for member in load]
        return tuple(lots[-MOST_NAMED:]), self._lots_before[last] - self._lots_before[first]
