"""Left shifts: take needless idle time and remounts out of a schedule. No level of its rank gets worse."""

from dataclasses import dataclass
from itertools import pairwise

from app.domain.problem import Machine, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.tool_holds import Hold, copies_in_use
from app.solvers.exact.cp_sat.settings import SETTINGS

Key = tuple[str, str]


@dataclass(eq=False, slots=True)
class _Load:
    machine: Machine
    before: "_Load | None"
    members: list[Key]
    family: str
    tools: frozenset[str]  # only the scarce ones
    setup: int
    start: int
    length: int
    remount: bool

    @property
    def end(self) -> int:
        return self.start + self.length

    @property
    def machine_free(self) -> int:
        return self.before.end if self.before else self.machine.available_from

    @property
    def mounted(self) -> frozenset[str]:
        """Its tools that the machine already has."""
        return self.tools.intersection(self.before.tools if self.before else self.machine.mounted_tools)

    def hold(self, tool: str) -> Hold:
        stays = not self.remount and tool in self.mounted
        return Hold(self.machine.id, self.machine_free if stays else self.start - self.setup, self.end)


def tidy(problem: Problem, schedule: Schedule, scarce_tools: frozenset[str]) -> Schedule:
    shifter = _Shifter(problem, schedule, scarce_tools)
    for _ in range(SETTINGS.shift_passes):
        moved = [shifter.shift_left(load) for load in sorted(shifter.loads, key=lambda load: load.start)]
        if not any(moved):
            break
    for load in shifter.loads:
        shifter.keep_tools_mounted(load)
    return Schedule(
        tuple(
            Placement(*key, load.machine.id, load.start - load.setup, load.start, load.end, load.remount)
            for load in shifter.loads
            for key in load.members
        )
    )


class _Shifter:
    def __init__(self, problem: Problem, schedule: Schedule, scarce_tools: frozenset[str]) -> None:
        self.problem = problem
        self.loads: list[_Load] = []
        for machine in problem.machines:
            load = None
            for members in schedule.loads_on(machine.id):
                first, keys = members[0], [member.key for member in members]
                steps = [problem.operation_by_key[key] for key in keys]
                tools = scarce_tools.intersection(tool for step in steps for tool in step.tools)
                times = (first.start - first.setup_start, first.start, first.end - first.start)
                load = _Load(machine, load, keys, steps[0].family, tools, *times, first.remount)
                self.loads.append(load)
        self.load_of = {key: load for load in self.loads for key in load.members}
        self.users = {tool: [load for load in self.loads if tool in load.tools] for tool in scarce_tools}
        self.next = {
            (job.id, step.id): (job.id, then.id)
            for job in problem.jobs
            for step, then in pairwise(job.operations)
        }
        self.previous = {then: step for step, then in self.next.items()}

    def shift_left(self, load: _Load) -> bool:
        earliest = max(load.machine_free + load.setup, *(self._earliest(load, key) for key in load.members))
        if earliest < load.start:
            for tool in load.tools if load.remount else load.tools - load.mounted:
                earliest = max(earliest, self._free_since(tool, load.start - load.setup) + load.setup)
        start = load.machine.first_gap(earliest - load.setup, load.setup + load.length) + load.setup
        if start >= load.start:
            return False
        load.start = start
        return True

    def keep_tools_mounted(self, load: _Load) -> None:
        """Drop the load's remount if its tools are not wanted elsewhere in between."""
        if not load.remount:
            return
        before = load.before.family if load.before else load.machine.initial_family
        if self.problem.setup_time(load.machine, before, load.family) == load.setup:
            taken = load.start - load.setup
            load.remount = any(self._free_since(tool, taken) > load.machine_free for tool in load.mounted)

    def _earliest(self, load: _Load, key: Key) -> int:
        """What one member's pin, route and next wait limit allow."""
        step = self.problem.operation_by_key[key]
        if step.pin and step.pin.start is not None:
            return step.pin.start
        previous = self.previous.get(key)
        arrival = self.load_of[previous].end if previous else self.problem.job_by_id[key[0]].release
        earliest = arrival + step.min_wait + (load.setup if load.machine.setups.needs_job else 0)
        if (then := self.next.get(key)) and (
            limit := self.problem.operation_by_key[then].max_wait
        ) is not None:
            earliest = max(earliest, self.load_of[then].start - limit - load.length)
        return earliest

    def _free_since(self, tool: str, until: int) -> int:
        """The time from which a copy of the tool is free without a break."""
        holds = [load.hold(tool) for load in self.users[tool]]
        holds += [Hold(m.id, 0, m.available_from) for m in self.problem.machines if tool in m.mounted_tools]
        since = 0
        for (time, held), (next_time, _) in pairwise(copies_in_use(holds)):
            if time < until and time < next_time and held >= self.problem.tools[tool]:
                since = min(next_time, until)
        return since
