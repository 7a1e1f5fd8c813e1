"""The remaining problem: the work that has not begun, on the machines as they will be."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace

from app.domain.problem import Downtime, Job, Machine, Operation, Problem
from app.domain.schedule import Placement, Schedule
from app.floors.as_problem import read_problem
from app.floors.planning.blocking import Blocked, Gate
from app.floors.planning.goals import floor_objective
from app.floors.planning.situation import Situation
from app.floors.planning.under_way import Changeover, changeover, running_steps
from app.floors.routes import Routes
from app.floors.state import Outage


@dataclass(frozen=True, slots=True)
class RemainingWork:
    problem: Problem  # nothing is frozen in it yet
    whole: Problem  # every machine, and every unfinished lot with all its steps
    running: tuple[Placement, ...]
    changeovers: Mapping[str, Changeover]  # by machine
    blocked: tuple[Blocked, ...]
    down: frozenset[str]  # with no end known, and so not in the problem
    previous: Schedule  # what is left of the previous plan
    passed_over: frozenset[str]  # machines whose changeover the previous plan knew, and could not follow

    def passed_over_by(self, schedule: Schedule) -> list[str]:
        """The machines on which the schedule does not follow the changeover with its lot."""
        return [machine for machine in self.changeovers if not self._follows(schedule, machine)]

    def _follows(self, schedule: Schedule, machine: str) -> bool:
        begun, first = self.changeovers[machine].load, next(iter(schedule.loads_on(machine)), ())
        if {each.key for each in begun}.isdisjoint(each.key for each in first):
            return False
        sets_up_again = first[0].start - first[0].setup_start > self.problem.machine_by_id[machine].load_time
        pins = (self.problem.operation_by_key[each.key].pin for each in first)
        return not sets_up_again and all(pin.start in (None, begun[0].start) for pin in pins if pin)


def remaining_work(situation: Situation, not_changing: Container[str] = ()) -> RemainingWork:
    """The machines in `not_changing` are known not to be in the changeover that the previous plan had."""
    state, routes = situation.state, Routes(situation.state)
    whole = read_problem(state, (lot.job for lot in state.lots.values() if routes.left(lot)))
    whole = replace(
        whole,
        jobs=tuple(
            replace(job, release=state.lots[job.id].arrived)
            if state.lots[job.id].job.get("release") is None and state.lots[job.id].arrived
            else job
            for job in whole.jobs
        ),
        machines=tuple(
            replace(machine, downtime=_downtime(state.machines[machine.id].outages, situation.now))
            for machine in whole.machines
        ),
        tools=state.tools,
        objective=floor_objective(whole, own=state.layout.get("objective") is not None),
    )
    down = frozenset(
        name
        for name, machine_state in state.machines.items()
        if any(each.end is None for each in machine_state.outages)
    )
    running = tuple(running_steps(whole, situation))
    before = situation.previous.placements if situation.previous else ()
    jobs, blocked = _jobs(whole, situation, running, down, Schedule(before))
    left = {(job.id, step.id) for job in jobs for step in job.operations}
    working = [machine for machine in whole.machines if machine.id not in down]
    names = {machine.id for machine in working}
    previous = Schedule(tuple(each for each in before if each.key in left and each.machine in names))
    waiting = replace(whole, jobs=jobs)
    changeovers = {
        machine.id: found
        for machine in working
        if machine.id not in not_changing
        and (found := changeover(waiting, situation, machine, next(iter(previous.loads_on(machine.id)), ())))
    }
    machines = _machines(working or whole.machines, situation, running, changeovers)
    problem = replace(waiting, machines=machines)
    known = situation.previous.passed_over if situation.previous else ()
    passed_over = frozenset(at for at, each in changeovers.items() if (at, each.load[0].setup_start) in known)
    return RemainingWork(problem, whole, running, changeovers, blocked, down, previous, passed_over)


def _downtime(outages: Iterable[Outage], now: int) -> tuple[Downtime, ...]:
    merged: list[Downtime] = []
    for start, end in sorted((max(0, each.start), each.end) for each in outages if (each.end or 0) > now):
        assert end is not None
        if merged and start <= merged[-1].end:
            merged[-1] = Downtime(merged[-1].start, max(merged[-1].end, end))
        elif start < end:
            merged.append(Downtime(start, end))
    return tuple(merged)


def _jobs(
    whole: Problem, situation: Situation, running: Iterable[Placement], down: frozenset[str], before: Schedule
) -> tuple[tuple[Job, ...], tuple[Blocked, ...]]:
    """A lot on its last step stays as a job without operations, so that its end still counts."""
    gate, ends = Gate(whole, down), {each.job: each.end for each in running}

    def remembered(job: Job, step: Operation) -> Operation:
        placed = before.by_key.get((job.id, step.id))
        machine = placed.machine if placed else step.planned_machine
        usable = machine in whole.machine_by_id and machine not in down
        return replace(step, planned_machine=machine if usable else None)

    jobs, blocked = [], []
    for job in whole.jobs:
        lot = situation.state.lots[job.id]
        begun = {*lot.finished, lot.running and lot.running.operation}
        release = ends.get(job.id, max(lot.finished.values(), default=job.release))
        left = replace(job, operations=tuple(step for step in job.operations if step.id not in begun))
        steps, obstacle = gate.passable(left, lot.held)
        if obstacle:
            blocked.append(obstacle)
        if steps or job.id in ends:
            jobs.append(replace(job, release=release, operations=tuple(remembered(job, s) for s in steps)))
    return tuple(jobs), tuple(blocked)


def _machines(
    machines: Iterable[Machine],
    situation: Situation,
    running: Iterable[Placement],
    changeovers: Mapping[str, Changeover],
) -> tuple[Machine, ...]:
    state, ends = situation.state, {each.machine: each.end for each in running}
    found = []
    for machine in machines:
        machine_state = state.machines[machine.id]
        family, tools = machine_state.family, machine_state.tools
        free = ends.get(
            machine.id, machine.available_from if machine_state.used_at is None else machine_state.used_at
        )
        if begun := changeovers.get(machine.id):
            family, tools, free = begun.family, begun.tools, begun.load[0].start - machine.load_time
        found.append(
            replace(
                machine, available_from=max(free, situation.now), initial_family=family, mounted_tools=tools
            )
        )
    # Where there are fewer copies than machines that have one, those that are busy longest keep theirs.
    taken: Counter[str] = Counter()
    for index in sorted(range(len(found)), key=lambda index: -found[index].available_from):
        machine = found[index]
        kept = tuple(tool for tool in machine.mounted_tools if taken[tool] < state.tools.get(tool, 0))
        taken.update(kept)
        if kept != machine.mounted_tools:
            found[index] = replace(machine, mounted_tools=kept, initial_family=None)
    return tuple(found)
