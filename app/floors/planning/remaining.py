"""The remaining problem: the work that has not begun, on the machines as they will be."""

import math
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace

from app.domain.problem import Downtime, Job, Machine, Operation, Problem
from app.domain.schedule import Placement, Schedule
from app.floors.as_problem import read_problem
from app.floors.planning.blocking import Blocked, Gate, Key, stalled
from app.floors.planning.goals import DEFAULT_GOAL, floor_objective
from app.floors.planning.idle import free_moves
from app.floors.planning.situation import Situation
from app.floors.planning.under_way import (
    Changeover,
    is_stalled,
    planned_changeover,
    reported_changeover,
    running_steps,
)
from app.floors.routes import Routes
from app.floors.state import FloorState, Lot, Outage

# A problem's downtime needs an end. An outage to come that has none gets this length, and no work after it.
NO_END = 365 * 24 * 3600


@dataclass(frozen=True, slots=True)
class RemainingWork:
    problem: Problem  # nothing is frozen in it yet
    whole: Problem  # every machine, and every unfinished lot with all its steps
    running: tuple[Placement, ...]  # with the lots that are being loaded to join them
    changeovers: Mapping[str, Changeover]  # by machine
    blocked: tuple[Blocked, ...]
    closing: Mapping[str, int]  # when machines will go down with no end known
    previous: Schedule  # what is left of the previous plan
    passed_over: frozenset[str]  # machines whose changeover the previous plan knew, and could not follow
    free_moves: Mapping[Key, str]  # queued steps whose move has no price, and the idle machine for each

    def passed_over_by(self, schedule: Schedule) -> list[str]:
        """The machines on which the schedule does not follow the changeover with its lot."""
        return [machine for machine in self.changeovers if not self._follows(schedule, machine)]

    def too_late_in(self, schedule: Schedule) -> list[Placement]:
        """Work on a machine that will have gone down by then, with no end known."""
        loads = (load for machine in self.closing for load in schedule.loads_on(machine))
        return [each for load in loads for each in load if each.end > self.closing[each.machine]]

    def _follows(self, schedule: Schedule, machine: str) -> bool:
        begun, first = self.changeovers[machine].load, next(iter(schedule.loads_on(machine)), ())
        if {each.key for each in begun}.isdisjoint(each.key for each in first):
            return False
        sets_up_again = first[0].start - first[0].setup_start > self.problem.machine_by_id[machine].load_time
        pins = (self.problem.operation_by_key[each.key].pin for each in first)
        return not sets_up_again and all(pin.start in (None, begun[0].start) for pin in pins if pin)


def whole_problem(state: FloorState, now: int) -> Problem:
    """Every machine, and every unfinished lot with all its steps, as events have left them."""
    routes = Routes(state)
    layout = state.layout | {"objective": state.layout.get("objective") or DEFAULT_GOAL}
    whole = read_problem(layout, (lot.job for lot in state.lots.values() if routes.left(lot)))
    return replace(
        whole,
        jobs=tuple(_as_it_stands(job, state.lots[job.id], whole) for job in whole.jobs),
        machines=tuple(
            replace(machine, downtime=_downtime(state.machines[machine.id].outages, now))
            for machine in whole.machines
        ),
        tools=state.tools,
        objective=floor_objective(whole, layout["objective"]),
    )


def remaining_work(
    situation: Situation, whole: Problem, doubted: Container[str] = (), barred: Iterable[Placement] = ()
) -> RemainingWork:
    """No plan can follow a `doubted` machine's changeover at once. `barred` steps avoid their machine."""
    state, now = situation.state, situation.now
    down = frozenset(name for name, each in state.machines.items() if each.is_down_for_good(now))
    working = [machine for machine in whole.machines if machine.id not in down]
    closing = {
        machine.id: min(starts)
        for machine in working
        if (starts := [each.start for each in state.machines[machine.id].outages if each.end is None])
    }
    running = tuple(running_steps(state, now))
    # The problem leaves out the machines that are down, so it must also lack the tools that run on them.
    in_use = Counter(
        tool for name in down if state.machines[name].lots for tool in state.machines[name].tools
    )
    whole_now = replace(
        whole, tools={tool: max(0, count - in_use[tool]) for tool, count in state.tools.items()}
    )
    before = Schedule(situation.previous.placements if situation.previous else ())
    jobs, blocked = _jobs(whole, situation, running, Gate(whole_now, down, barred), before, down)
    waiting = replace(whole_now, jobs=jobs)
    last_end = {machine.id: closing.get(machine.id, math.inf) for machine in working}
    previous = Schedule(
        tuple(
            each
            for each in before.placements
            if each.key in waiting.operation_by_key and each.end <= last_end.get(each.machine, -math.inf)
        )
    )
    changeovers = {}
    for machine in working:
        is_doubted = machine.id in doubted
        if state.machines[machine.id].setup:
            found = reported_changeover(waiting, situation, machine, previous, reload=is_doubted)
        else:
            found = None if is_doubted else planned_changeover(waiting, situation, machine, previous)
        if found:
            changeovers[machine.id] = found
    problem = replace(
        waiting, machines=_machines(working or whole.machines, waiting.tools, situation, running, changeovers)
    )
    known = situation.previous.passed_over if situation.previous else ()
    passed_over = frozenset(at for at, each in changeovers.items() if (at, each.load[0].setup_start) in known)
    free = free_moves(problem, previous, now)
    problem = with_steps(
        problem, {key: replace(problem.operation_by_key[key], planned_machine=None) for key in free}
    )
    return RemainingWork(problem, whole, running, changeovers, blocked, closing, previous, passed_over, free)


def with_steps(problem: Problem, steps: Mapping[Key, Operation]) -> Problem:
    if not (touched := {job for job, _ in steps}):
        return problem
    jobs = tuple(
        replace(job, operations=tuple(steps.get((job.id, step.id), step) for step in job.operations))
        if job.id in touched
        else job
        for job in problem.jobs
    )
    return replace(problem, jobs=jobs)


def _as_it_stands(job: Job, lot: Lot, problem: Problem) -> Job:
    if lot.job.get("release") is None and lot.arrived:
        job = replace(job, release=lot.arrived)
    if not lot.pins and lot.begun is None:
        return job
    steps = [replace(step, pin=lot.pins[step.id]) if step.id in lot.pins else step for step in job.operations]
    return replace(
        job, operations=tuple(_resumed(s, lot, problem) if s.id == lot.begun else s for s in steps)
    )


def _resumed(step: Operation, lot: Lot, problem: Problem) -> Operation:
    """A step that has begun once has had its wait, and may be partly done."""
    duration = step.duration
    if rest := lot.remainder:
        there = step.duration_on(problem.machine_by_id[rest.machine]) if rest.machine else None
        if isinstance(duration, int):
            duration = rest.scaled(duration, there)
        else:
            duration = {place: rest.scaled(time, there) for place, time in duration.items()}
    return replace(step, duration=duration, min_wait=0, max_wait=None)


def _downtime(outages: Iterable[Outage], now: int) -> tuple[Downtime, ...]:
    spans = [(max(0, each.start), each.end) for each in outages if each.end is not None and each.end > now]
    spans += [(each.start, each.start + NO_END) for each in outages if each.end is None and each.start > now]
    merged: list[Downtime] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1].end:
            merged[-1] = Downtime(merged[-1].start, max(merged[-1].end, end))
        elif start < end:
            merged.append(Downtime(start, end))
    return tuple(merged)


def _jobs(
    whole: Problem,
    situation: Situation,
    running: Iterable[Placement],
    gate: Gate,
    before: Schedule,
    down: frozenset[str],
) -> tuple[tuple[Job, ...], tuple[Blocked, ...]]:
    """A lot on its last step stays as a job without operations, so that its end still counts."""
    state, under_way = situation.state, {each.job: each for each in running}

    def planned_again(job: Job, step: Operation) -> Operation:
        placed = before.by_key.get((job.id, step.id))
        machine = placed.machine if placed else step.planned_machine
        usable = machine in whole.machine_by_id and machine not in down
        pin = None if step.pin and state.machines[step.pin.machine].removed else step.pin
        return replace(step, planned_machine=machine if usable else None, pin=pin)

    jobs, blocked = [], []
    for job in whole.jobs:
        lot, runs = state.lots[job.id], under_way.get(job.id)
        begun = {*lot.finished, runs and runs.operation}
        release = runs.end if runs else max(lot.finished.values(), default=job.release)
        left = tuple(planned_again(job, step) for step in job.operations if step.id not in begun)
        job = replace(job, release=release, operations=left)
        steps, obstacle = gate.passable(job, lot.held)
        if runs and is_stalled(state.machines[runs.machine], situation.now):
            steps, obstacle = (), stalled(runs)
        if obstacle:
            blocked.append(obstacle)
        if steps or runs:
            jobs.append(job if steps == left else replace(job, operations=steps))
    return tuple(jobs), tuple(blocked)


def _machines(
    machines: Iterable[Machine],
    counts: Mapping[str, int],
    situation: Situation,
    running: Iterable[Placement],
    changeovers: Mapping[str, Changeover],
) -> tuple[Machine, ...]:
    ends = {each.machine: each.end for each in running}
    found = []
    for machine in machines:
        machine_state = situation.state.machines[machine.id]
        family, tools, used_at = machine_state.family, machine_state.tools, machine_state.used_at
        free = max(
            situation.now, ends.get(machine.id, machine.available_from if used_at is None else used_at)
        )
        if begun := changeovers.get(machine.id):  # before now, if loading has begun
            family, tools, free = begun.family, begun.tools, begun.load[0].start - machine.load_time
        found.append(replace(machine, available_from=free, initial_family=family, mounted_tools=tools))
    # Where there are fewer copies than machines that have one, those that are busy longest keep theirs.
    taken: Counter[str] = Counter()
    for index in sorted(range(len(found)), key=lambda index: -found[index].available_from):
        machine = found[index]
        kept = tuple(tool for tool in machine.mounted_tools if taken[tool] < counts.get(tool, 0))
        taken.update(kept)
        if kept != machine.mounted_tools:
            found[index] = replace(machine, mounted_tools=kept, initial_family=None)
    return tuple(found)
