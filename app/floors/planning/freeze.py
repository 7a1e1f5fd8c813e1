"""The freeze window, as pins. Frozen work that reality has delayed keeps its machine and its turn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Machine, Maintenance, Operation, Pin, Problem
from app.domain.schedule import Load, PlacedMaintenance, Placement, Schedule
from app.domain.tool_holds import copies_in_use, tool_holds
from app.floors.planning.blocking import Key, tied_to_first
from app.floors.planning.crews import first_begin, held_by, less_members
from app.floors.planning.remaining import NO_END, RemainingWork, with_steps

Work = Load | PlacedMaintenance


def frozen_problems(remaining: RemainingWork, now: int, freeze: int) -> Iterator[Problem]:
    """The problem to solve, then looser ones in case no schedule keeps its pins. The last pins no start."""
    own = _without_conflicts(remaining.problem)
    begun = [each.load for name, each in remaining.changeovers.items() if name not in remaining.passed_over]
    under_way = {member.key for load in begun for member in load}
    work = [*begun, *_frozen_work(remaining, under_way, now, freeze)]
    timed = _Retimed(own, work, now, under_way, set())
    if short := _tools_short(own, timed.schedule()):  # a changeover that is under way has its tools already
        lacking = {key for key, pin in timed.pins.items() if short & _tools_of(own, key, pin)}
        timed = _Retimed(own, work, now, under_way, lacking - under_way)
    pins = timed.pins
    frozen = _without_conflicts(_pinned(own, pins))
    yield _with_maintenance_fixed(frozen, timed.maintenance)
    if under_way & pins.keys() and pins.keys() - under_way:
        yield _without_starts(frozen, pins.keys() - under_way)
    yield _pinned(own, {key: Pin(pin.machine) for key, pin in pins.items()})
    yield _without_starts(frozen, set(frozen.operation_by_key))
    if pins:  # the machines may not do either, where shifts are short
        yield _without_starts(own, set(own.operation_by_key))


def _frozen_work(remaining: RemainingWork, taken: set[Key], now: int, freeze: int) -> list[Work]:
    planned: list[Work] = [
        each if isinstance(each, PlacedMaintenance) else tuple(m for m in each if m.key not in taken)
        for machine in (remaining.problem.machines if freeze else ())
        for each in remaining.previous.sequence_on(machine.id)
        if _start(each) <= now + freeze
    ]
    return sorted(filter(None, planned), key=_start)


def _start(work: Work) -> int:
    return work.start if isinstance(work, PlacedMaintenance) else work[0].start


class _Retimed:
    """Each load at its planned start, or as soon after as it can. Those `lacking` a tool get no time."""

    def __init__(
        self, problem: Problem, work: list[Work], now: int, under_way: set[Key], lacking: set[Key]
    ) -> None:
        self.pins: dict[Key, Pin] = {}
        self.maintenance: list[PlacedMaintenance] = []
        self._problem, self._now, self._under_way, self._lacking = problem, now, under_way, lacking
        self._free = {each.id: (each.available_from, each.initial_family) for each in problem.machines}
        self._crews = dict(problem.crews)
        self._progress: dict[str, list[Placement]] = defaultdict(list)
        self._untimed: set[str] = set()  # machines on which an earlier load lost its time
        for each in work:
            if isinstance(each, PlacedMaintenance):
                self._add_maintenance(problem.machine_by_id[each.machine], each)
            elif members := self._still_possible(each):
                self._add_load(problem.machine_by_id[members[0].machine], members)

    def schedule(self) -> Schedule:
        return Schedule(
            tuple(e for placed in self._progress.values() for e in placed), tuple(self.maintenance)
        )

    def _add_maintenance(self, machine: Machine, planned: PlacedMaintenance) -> None:
        task = next(each for each in machine.maintenance if each.id == planned.id)
        start = max(planned.start, self._free[machine.id][0], task.earliest)
        if machine.id not in self._untimed and machine.first_gap(start, task.duration) == start:
            self.maintenance.append(planned._replace(start=start, end=machine.end_of(start, task.duration)))
            self._free[machine.id] = self.maintenance[-1].end, None

    def _add_load(self, machine: Machine, members: list[Placement]) -> None:
        steps = [self._problem.operation_by_key[member.key] for member in members]
        length = max(step.duration_on(machine) or 0 for step in steps)
        since, family = self._free[machine.id]
        remount = members[0].remount and bool(self._problem.tools_needed(machine, steps))
        setup = self._problem.setup_time(machine, family, steps[0].family, remount)
        ready = [self._ready(member) for member in members]
        lead = setup if machine.setups.needs_job else 0
        arrivals = (machine.end_of(time, lead) for time in ready if time is not None)
        wanted = max(members[0].start, machine.end_of(since, setup), *arrivals)
        if (start := self._start_from(machine, members[0], wanted, setup, length)) is None:
            return
        if None in ready or machine.id in self._untimed or any(each.key in self._lacking for each in members):
            self._untimed.add(machine.id)
            self.pins |= {member.key: Pin(machine.id) for member in members}
            return
        begin, end = machine.start_of(start, setup), machine.end_of(start, length)
        self._free[machine.id] = end, steps[0].family
        if crew := machine.setups.crew:
            hold = held_by(machine, begin, setup - machine.load_time)
            self._crews[crew] = less_members(self._crews[crew], [hold], self._now)
        for member in members:
            self.pins[member.key] = Pin(machine.id, start)
            self._progress[member.job].append(Placement(*member[:3], begin, start, end, remount))

    def _start_from(
        self, machine: Machine, planned: Placement, wanted: int, setup: int, length: int
    ) -> int | None:
        """Later, if it waits for a technician. None if its tester is down then, so it may go anywhere."""
        begin = machine.start_of(wanted, setup)
        if not machine.pauses and machine.first_gap(begin, setup + length) != begin:
            return None
        crew = self._crews.get(machine.setups.crew or "")
        found = first_begin(machine, crew, begin, setup - machine.load_time, length)
        if found is None or found >= self._now + NO_END:
            return None
        start = machine.end_of(found, setup)
        if not machine.pauses:
            return start
        start = machine.first_gap(start, length)
        end = machine.end_of(start, length)
        is_kept = (start, end) == (planned.start, planned.end) or planned.key in self._under_way
        outages = replace(machine, calendar=None).down_in(min(begin, planned.setup_start), end)
        return start if is_kept or not outages else None

    def _still_possible(self, load: Load) -> list[Placement]:
        """The members that may still run there, together. A lot may have changed since it was planned."""
        problem = self._problem
        machine = problem.machine_by_id[load[0].machine]
        members: dict[Placement, Operation] = {}
        for member in load:
            step = problem.operation_by_key.get(member.key)
            if (
                step
                and self._may_run(member, step)
                and _is_a_load(problem, machine, members | {member: step})
            ):
                members[member] = step
        return list(members)

    def _may_run(self, member: Placement, step: Operation) -> bool:
        first_of = tied_to_first(self._problem.job_by_id[member.job].operations)
        tied = [name for name, first in first_of.items() if first == first_of[step.id] and name != step.id]
        pins = (step.pin, *(self.pins.get((member.job, name)) for name in tied))
        return all(pin.machine == member.machine for pin in pins if pin)

    def _ready(self, member: Placement) -> int | None:
        """None if the step before it has no fixed time."""
        problem, earlier = self._problem, self._progress[member.job]
        job = problem.job_by_id[member.job]
        step = job.operations[len(earlier)] if len(earlier) < len(job.operations) else None
        if step is None or step.id != member.operation:
            return None
        arrival, source = (
            (earlier[-1].end, earlier[-1].machine) if earlier else (job.release, job.arrives_from)
        )
        machines = problem.machine_by_id
        return arrival + problem.least_wait(step, machines.get(source or ""), machines[member.machine])


def _is_a_load(problem: Problem, machine: Machine, members: Mapping[Placement, Operation]) -> bool:
    steps = list(members.values())
    lengths = [step.duration_on(machine) or 0 for step in steps]
    size = sum(problem.job_by_id[member.job].size_at(step) for member, step in members.items())
    return (
        all(lengths)
        and (size <= machine.batch_size if machine.batch_size else len(steps) == 1)
        and all(step.family == steps[0].family for step in steps)
        and all(step.max_duration is None or max(lengths) <= step.max_duration for step in steps)
        and problem.has_tools(machine, steps)
    )


def _tools_of(problem: Problem, key: Key, pin: Pin) -> set[str]:
    return set(problem.tools_needed(problem.machine_by_id[pin.machine], [problem.operation_by_key[key]]))


def _tools_short(problem: Problem, timed: Schedule) -> set[str]:
    return {
        tool
        for tool, holds in tool_holds(problem, timed).items()
        if any(held > problem.tools[tool] for _, held in copies_in_use(holds))
    }


def _with_maintenance_fixed(problem: Problem, timed: list[PlacedMaintenance]) -> Problem:
    """Its window shrinks to its start. One that is overdue starts as soon as it can anyway."""
    if not (starts := {each[:2]: each.start for each in timed}):
        return problem

    def fixed(machine: Machine, task: Maintenance) -> Maintenance:
        start = starts.get((machine.id, task.id))
        return task if start is None or start > task.latest else replace(task, earliest=start, latest=start)

    machines = (
        replace(m, maintenance=tuple(fixed(m, task) for task in m.maintenance)) for m in problem.machines
    )
    return replace(problem, machines=tuple(machines))


def _pinned(problem: Problem, pins: Mapping[Key, Pin]) -> Problem:
    """A start that the MES pinned wins."""
    steps = problem.operation_by_key
    return with_steps(
        problem, {key: replace(steps[key], pin=pin) for key, pin in pins.items() if not _is_timed(steps[key])}
    )


def _without_conflicts(problem: Problem) -> Problem:
    return _without_starts(problem, {(each.job, each.operation) for each in pin_conflicts(problem)})


def _without_starts(problem: Problem, keys: set[Key]) -> Problem:
    steps = ((key, problem.operation_by_key[key]) for key in keys)
    return with_steps(
        problem, {key: replace(step, pin=Pin(step.pin.machine)) for key, step in steps if step.pin}
    )


def _is_timed(step: Operation) -> bool:
    return step.pin is not None and step.pin.start is not None
