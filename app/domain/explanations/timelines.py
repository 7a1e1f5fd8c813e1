"""What each machine and tool was doing at any time of a schedule."""

from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise

from app.domain.problem import Machine
from app.domain.schedule import Load, Schedule
from app.domain.spans import Spans
from app.domain.tool_holds import Hold, copies_in_use

MOST_NAMED = 10
_HOLDS_SEARCHED = 200


class ToolTimeline:
    def __init__(self, holds: list[Hold], count: int, schedule: Schedule) -> None:
        self._holds = sorted(holds, key=lambda hold: hold.start)
        self._starts = [hold.start for hold in self._holds]
        self._schedule = schedule
        self._by_machine: dict[str, list[tuple[int, int]]] = {}
        for hold in holds:
            self._by_machine.setdefault(hold.machine, []).append((hold.start, hold.end))
        pairs = pairwise(copies_in_use(holds))
        self._all_out = Spans((time, later) for (time, held), (later, _) in pairs if held >= count)

    def denied(self, machine_id: str, times: Spans) -> Spans:
        """Those of the times in which other machines held every copy."""
        return (times & self._all_out) - Spans(self._by_machine.get(machine_id, ()))

    def holders(self, times: Spans, start: int, end: int) -> tuple[str, ...]:
        """The last lots that held it during those of the times that lie in the window."""
        lots: list[str] = []
        begun = bisect_left(self._starts, end)
        for hold in reversed(self._holds[max(0, begun - _HOLDS_SEARCHED) : begun]):
            if len(lots) < MOST_NAMED and times.within(max(start, hold.start), min(end, hold.end)):
                loads = self._schedule.loads_on(hold.machine)
                index = bisect_left(loads, hold.end, key=lambda load: load[0].end)
                if index < len(loads) and loads[index][0].end == hold.end:  # else mounted from the start
                    lots.extend(member.job for member in loads[index])
        return tuple(dict.fromkeys(reversed(lots[:MOST_NAMED])))


class MachineTimeline:
    """Its five kinds of time do not overlap, and fill all from time 0 to its last load's end."""

    def __init__(self, machine: Machine, loads: tuple[Load, ...]) -> None:
        self._id = machine.id
        self._loads = loads
        self._starts = [load[0].start for load in loads]
        self._ends = [load[0].end for load in loads]
        self._lots_before = [0, *accumulate(map(len, loads))]
        self._denied: dict[tuple[str, ...], list[Spans]] = {}
        self.working = Spans(zip(self._starts, self._ends, strict=True))
        self.setting_up = Spans((load[0].setup_start, load[0].start) for load in loads)
        self.down = Spans((down.start, down.end) for down in machine.downtime)
        self.unavailable = Spans([(0, machine.available_from)]) - self.down
        taken = Spans([*self.working, *self.setting_up, *self.down, *self.unavailable])
        self.idle = Spans([(0, max(self._ends, default=0))]) - taken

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

    def idle_for(self, needed: tuple[str, ...], tools: dict[str, ToolTimeline]) -> list[Spans]:
        """For each tool, the idle time in which it could not be had. Each moment goes to the first such."""
        if needed not in self._denied:
            left, self._denied[needed] = self.idle, []
            for tool in needed:
                denied = tools[tool].denied(self._id, left)
                self._denied[needed].append(denied)
                left = left - denied if denied else left
        return self._denied[needed]
