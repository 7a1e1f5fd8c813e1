"""Left shifts: take needless idle time and remounts out of a schedule. No level of its rank gets worse."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from itertools import pairwise

from app.domain.problem import Machine, Maintenance, Problem
from app.domain.schedule import Load, PlacedMaintenance, Placement, Schedule
from app.domain.tool_holds import Hold, copies_in_use
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.model.timing import first_start
from app.solvers.model.waits import wait_limits

Key = tuple[str, str]


@dataclass(eq=False, slots=True)
class _Load:
    """Or a maintenance, which has no members."""

    machine: Machine
    before: "_Load | None"
    start: int
    length: int  # this and `setup` are work, without pauses
    setup: int = 0
    members: list[Key] = field(default_factory=list)
    family: str | None = None
    tools: Counter[str] = field(default_factory=Counter)  # only the scarce ones
    remount: bool = False
    maintenance: Maintenance | None = None

    @property
    def setup_start(self) -> int:
        return self.machine.start_of(self.start, self.setup)

    @property
    def end(self) -> int:
        return self.machine.end_of(self.start, self.length)

    @property
    def machine_free(self) -> int:
        return self.before.end if self.before else self.machine.available_from

    def mounted(self, tool: str) -> int:
        """Its copies of the tool that the machine already has."""
        had = self.before.tools[tool] if self.before else self.machine.mounted_tools.count(tool)
        return min(had, self.tools[tool])

    def kept(self, tool: str) -> int:
        return 0 if self.remount else self.mounted(tool)

    def holds(self, tool: str) -> list[Hold]:
        kept, name, end = self.kept(tool), self.machine.id, self.end
        return [
            Hold(name, self.machine_free if copy < kept else self.setup_start, end)
            for copy in range(self.tools[tool])
        ]

    def changeover(self) -> list[Hold]:
        """When it takes a member of its crew."""
        machine, begin = self.machine, self.setup_start
        if self.setup <= machine.load_time:
            return []
        end = machine.end_of(begin, self.setup - machine.load_time)
        return [
            Hold(machine.id, *span)
            for span in (machine.up_in(begin, end) if machine.pauses else [(begin, end)])
        ]

    def first_start(self, setup_start: int, ready: int) -> int:
        """If it may set up and start from those times on."""
        earliest = max(ready, self.machine.end_of(setup_start, self.setup))
        return first_start(self.machine, earliest, self.setup, self.length)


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
            Placement(*key, load.machine.id, load.setup_start, load.start, load.end, load.remount)
            for load in shifter.loads
            for key in load.members
        ),
        tuple(
            PlacedMaintenance(load.machine.id, load.maintenance.id, load.start, load.end)
            for load in shifter.loads
            if load.maintenance
        ),
    )


class _Shifter:
    def __init__(self, problem: Problem, schedule: Schedule, scarce_tools: frozenset[str]) -> None:
        self.problem, self.scarce_tools = problem, scarce_tools
        self.loads: list[_Load] = []
        for machine in problem.machines:
            load = None
            for placed in schedule.sequence_on(machine.id):
                self.loads.append(load := self._as_load(machine, load, placed))
        self.load_of = {key: load for load in self.loads for key in load.members}
        self.users = {tool: [load for load in self.loads if tool in load.tools] for tool in scarce_tools}
        self.previous: dict[Key, Key] = {}
        self.limits_after: dict[Key, list[tuple[Key, int]]] = defaultdict(list)
        for job in problem.jobs:
            route = [(job.id, step.id) for step in job.operations]
            self.previous.update(zip(route[1:], route, strict=False))
            for earlier, later, most in wait_limits(job):
                if earlier is not None:
                    self.limits_after[route[earlier]].append((route[later], most))

    def _as_load(self, machine: Machine, before: _Load | None, placed: Load | PlacedMaintenance) -> _Load:
        if isinstance(placed, PlacedMaintenance):
            task = next(task for task in machine.maintenance if task.id == placed.id)
            return _Load(machine, before, placed.start, task.duration, maintenance=task)
        first, keys = placed[0], [member.key for member in placed]
        steps = [self.problem.operation_by_key[key] for key in keys]
        needs = self.problem.tools_needed(machine, steps)
        tools = Counter({tool: needs[tool] for tool in needs.keys() & self.scarce_tools})
        work = (
            machine.work_between(first.start, first.end),
            machine.work_between(first.setup_start, first.start),
        )
        return _Load(machine, before, first.start, *work, keys, steps[0].family, tools, first.remount)

    def shift_left(self, load: _Load) -> bool:
        machine, begin = load.machine, load.machine_free
        ready = load.maintenance.earliest if load.maintenance else 0
        for key in load.members:
            arrival = self._ready(key, machine)
            begin = max(begin, arrival) if machine.setups.needs_job else begin
            ready = max(ready, arrival, self._held_back_until(load, key))
        if load.first_start(begin, ready) >= load.start:
            return False
        for tool, copies in load.tools.items():
            begin = max(begin, self._free_since(tool, copies - load.kept(tool), load.setup_start))
        start = self._start_with_crew(load, begin, ready)
        if start >= load.start:
            return False
        load.start = start
        return True

    def keep_tools_mounted(self, load: _Load) -> None:
        """Drop the load's remount if its tools are not wanted elsewhere in between."""
        if not load.remount or load.family is None:
            return
        before = load.before.family if load.before else load.machine.initial_family
        if self.problem.setup_time(load.machine, before, load.family) == load.setup:
            taken = load.setup_start
            load.remount = any(
                self._free_since(tool, load.mounted(tool), taken) > load.machine_free for tool in load.tools
            )

    def _ready(self, key: Key, machine: Machine) -> int:
        problem, job = self.problem, self.problem.job_by_id[key[0]]
        if previous := self.previous.get(key):
            arrival, source = self.load_of[previous].end, self.load_of[previous].machine.id
        else:
            arrival, source = job.release, job.arrives_from or ""
        return arrival + problem.least_wait(
            problem.operation_by_key[key], problem.machine_by_id.get(source), machine
        )

    def _held_back_until(self, load: _Load, key: Key) -> int:
        """The first start that one member's pin and the wait limits after it allow."""
        pin = self.problem.operation_by_key[key].pin
        if pin and pin.start is not None:
            return pin.start
        ends = (self.load_of[then].start - most for then, most in self.limits_after.get(key, ()))
        # A second after the last start that ends too soon, because the end jumps where work pauses.
        return max((load.machine.start_of(end - 1, load.length) + 1 for end in ends), default=0)

    def _free_since(self, tool: str, copies: int, until: int) -> int:
        """The time from which that many copies of the tool are free without a break."""
        if not copies:
            return 0
        holds = [hold for load in self.users[tool] for hold in load.holds(tool)]
        for machine in self.problem.machines:
            holds += [Hold(machine.id, 0, machine.available_from)] * machine.mounted_tools.count(tool)
        since = 0
        for (time, held), (next_time, _) in pairwise(copies_in_use(holds)):
            if time < until and time < next_time and held + copies > self.problem.tools[tool]:
                since = min(next_time, until)
        return since

    def _start_with_crew(self, load: _Load, begin: int, ready: int) -> int:
        """The first start whose changeover finds a member free; no sooner than its own if there is none."""
        start, crew = load.first_start(begin, ready), load.machine.setups.crew
        if crew is None or load.setup <= load.machine.load_time:
            return start
        others = [each for each in self.loads if each is not load and each.machine.setups.crew == crew]
        busy = dict(copies_in_use([hold for each in others for hold in each.changeover()]))
        on_duty = dict(self.problem.crews[crew].on_duty(0, load.start))
        needed = present = 0
        for time, next_time in pairwise(sorted({*busy, *on_duty, load.start})):
            needed, present = busy.get(time, needed), on_duty.get(time, present)
            while needed >= present and time < start < load.start:
                wanted = replace(load, start=start).changeover()
                if not any(hold.start < next_time and time < hold.end for hold in wanted):
                    break
                start = load.first_start(next_time, ready)
        return start
