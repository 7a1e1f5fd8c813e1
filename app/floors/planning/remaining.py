"""The remaining problem: the work that has not begun, on the machines as they will be."""

import math
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace

from app.domain.crews import Crew
from app.domain.problem import Downtime, Job, Machine, Operation, Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.domain.spans import Spans
from app.floors.as_problem import read_problem
from app.floors.planning.blocking import Blocked, Gate, Key, stalled
from app.floors.planning.carried import RestOfRoute
from app.floors.planning.crews import has_a_member, less_members, runs_out
from app.floors.planning.fitness import Caution, Fitness
from app.floors.planning.goals import DEFAULT_GOAL, floor_objective
from app.floors.planning.idle import free_moves
from app.floors.planning.maintenance import maintenance_notices, to_place
from app.floors.planning.notices import Notice
from app.floors.planning.situation import Situation
from app.floors.planning.under_way import (
    Changeover,
    is_stalled,
    planned_changeover,
    reported_changeover,
    running_maintenance,
    running_steps,
)
from app.floors.routes import Routes
from app.floors.state import FloorState, Lot, Outage

# A problem's downtime needs an end. An outage to come that has none gets this length, and no work after it.
# Likewise, a crew that runs out of members gets one back after this long, and no work with that member.
NO_END = 365 * 24 * 3600


@dataclass(frozen=True, slots=True)
class RemainingWork:
    problem: Problem  # nothing is frozen in it yet
    whole: Problem  # every machine, and every unfinished lot with all its steps
    running: tuple[Placement, ...]  # with the lots that are being loaded to join them
    running_maintenance: tuple[PlacedMaintenance, ...]
    changeovers: Mapping[str, Changeover]  # by machine
    blocked: tuple[Blocked, ...]
    notices: tuple[Notice, ...]
    closing: Mapping[str, int]  # when machines will go down with no end known
    unmanned: Mapping[str, int]  # by machine, from when its crew has a member only so that a schedule exists
    previous: Schedule  # what is left of the previous plan
    passed_over: frozenset[str]  # machines whose changeover the previous plan knew, and could not follow
    free_moves: Mapping[Key, str]  # queued steps whose move has no price, and the idle machine for each

    def passed_over_by(self, schedule: Schedule) -> list[str]:
        """The machines on which the schedule does not follow the changeover with its lot."""
        return [machine for machine in self.changeovers if not self._follows(schedule, machine)]

    def too_late_in(self, schedule: Schedule) -> list[Placement]:
        """Work on a machine that will have gone down by then with no end known, or have no crew left."""
        late = []
        for machine, closing in self.closing.items():
            loads = schedule.loads_on(machine)
            late += [each for load in loads for each in load if each.end > closing]
            if any(
                each.end > closing for each in schedule.maintenance_on(machine)
            ):  # which work gives way to
                late += [each for load in loads[-1:] for each in load if each.end <= closing]
        loads = tuple(load for machine in self.unmanned for load in schedule.loads_on(machine))
        unmanned = [each for load in loads for each in load if each.start > self.unmanned[each.machine]]
        # A lot's later steps may be late only because of its first such step.
        firsts = {each.job: each for each in sorted([*late, *unmanned], key=lambda each: -each.start)}
        return list(dict.fromkeys([*late, *firsts.values()]))

    def _follows(self, schedule: Schedule, machine: str) -> bool:
        begun, first = self.changeovers[machine].load, next(iter(schedule.loads_on(machine)), ())
        if {each.key for each in begun}.isdisjoint(each.key for each in first):
            return False
        there = self.problem.machine_by_id[machine]
        sets_up_again = there.work_between(first[0].setup_start, first[0].start) > there.load_time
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
        crews={name: replace(crew, count=state.crews[name]) for name, crew in whole.crews.items()},
        objective=floor_objective(whole, layout["objective"]),
    )


def remaining_work(
    situation: Situation,
    whole: Problem,
    doubted: Container[str] = (),
    barred: Iterable[Placement] = (),
    caution: Caution = Caution.NONE,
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
    running, maintained = tuple(running_steps(state, now)), tuple(running_maintenance(state, now))
    ends = {each.machine: each.end for each in running} | {each.machine: each.end for each in maintained}
    # The problem leaves out the machines that are down, so it must also lack the tools that run on them.
    in_use = Counter(
        tool for name in down if state.machines[name].lots for tool in state.machines[name].tools
    )
    whole_now = replace(
        whole, tools={tool: max(0, count - in_use[tool]) for tool, count in state.tools.items()}
    )
    before = situation.previous.schedule if situation.previous else Schedule(())
    gate = Gate(whole_now, Fitness(whole_now, situation, down, closing, caution), barred)
    jobs, blocked, notices = _jobs(whole, situation, running, gate, before, down)
    waiting = replace(whole_now, jobs=jobs)
    for index, each in enumerate(working):
        tasks = to_place(each, state.machines[each.id], ends.get(each.id, now), closing.get(each.id))
        working[index] = replace(each, maintenance=tasks)
    notices += tuple(maintenance_notices(situation, whole.machines, {each.id: each for each in working}))
    previous = _left_of(before, waiting, working, closing)
    changeovers = _changeovers(waiting, situation, working, previous, doubted)
    listed = working or [
        replace(each, maintenance=()) for each in whole.machines
    ]  # a problem needs a machine
    problem = replace(
        waiting,
        machines=_machines(listed, waiting.tools, situation, ends, changeovers),
        crews={name: _crew_left(whole, name, changeovers, now) for name in whole.crews},
    )
    unmanned = {
        each.id: now + NO_END
        for each in working
        if each.setups.crew and runs_out(whole.crews[each.setups.crew])
    }
    known = situation.previous.passed_over if situation.previous else ()
    passed_over = frozenset(at for at, each in changeovers.items() if (at, each.load[0].setup_start) in known)
    free = free_moves(problem, previous, now)
    problem = with_steps(
        problem, {key: replace(problem.operation_by_key[key], planned_machine=None) for key in free}
    )
    return RemainingWork(
        problem,
        whole,
        running,
        maintained,
        changeovers,
        blocked,
        notices,
        closing,
        unmanned,
        previous,
        passed_over,
        free,
    )


def _left_of(
    before: Schedule, waiting: Problem, working: list[Machine], closing: Mapping[str, int]
) -> Schedule:
    last_end = {machine.id: closing.get(machine.id, math.inf) for machine in working}
    tasks = {(machine.id, task.id) for machine in working for task in machine.maintenance}
    return Schedule(
        tuple(
            each
            for each in before.placements
            if each.key in waiting.operation_by_key and each.end <= last_end.get(each.machine, -math.inf)
        ),
        tuple(
            each for each in before.maintenance if each[:2] in tasks and each.end <= last_end[each.machine]
        ),
    )


def _changeovers(
    waiting: Problem,
    situation: Situation,
    working: list[Machine],
    previous: Schedule,
    doubted: Container[str],
) -> dict[str, Changeover]:
    """One that only the previous plan tells of is under way only if a member of its crew is left for it."""
    now, reported, planned = situation.now, {}, {}
    for machine in working:
        if situation.state.machines[machine.id].setup:
            if found := reported_changeover(waiting, situation, machine, previous, machine.id in doubted):
                reported[machine.id] = found
        elif machine.id not in doubted and (
            found := planned_changeover(waiting, situation, machine, previous)
        ):
            planned[machine.id] = found
    for name, found in sorted(planned.items(), key=lambda item: item[1].load[0].setup_start):
        crew = waiting.machine_by_id[name].setups.crew
        if crew is None or has_a_member(_less_changeovers(waiting, crew, reported, now), found.attended, now):
            reported[name] = found
    return {machine.id: reported[machine.id] for machine in working if machine.id in reported}


def _less_changeovers(problem: Problem, crew: str, changeovers: Mapping[str, Changeover], now: int) -> Crew:
    machines = problem.machine_by_id
    holds = (each.attended for name, each in changeovers.items() if machines[name].setups.crew == crew)
    return less_members(problem.crews[crew], holds, now)


def _crew_left(whole: Problem, name: str, changeovers: Mapping[str, Changeover], now: int) -> Crew:
    crew = _less_changeovers(whole, name, changeovers, now)
    return replace(crew, count=1, busy_until=(*crew.busy_until, now + NO_END)) if runs_out(crew) else crew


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
    return replace(step, duration=duration, min_wait=0, max_wait=None, max_wait_after=(), start_by=None)


def _downtime(outages: Iterable[Outage], now: int) -> tuple[Downtime, ...]:
    spans = [(max(0, each.start), each.end) for each in outages if each.end is not None and each.end > now]
    spans += [(each.start, each.start + NO_END) for each in outages if each.end is None and each.start > now]
    return tuple(Downtime(*span) for span in Spans(spans))


def _jobs(
    whole: Problem,
    situation: Situation,
    running: Iterable[Placement],
    gate: Gate,
    before: Schedule,
    down: frozenset[str],
) -> tuple[tuple[Job, ...], tuple[Blocked, ...], tuple[Notice, ...]]:
    """A lot on its last step stays as a job without operations, so that its end still counts."""
    state, under_way = situation.state, {each.job: each for each in running}

    def planned_again(job: Job, step: Operation) -> Operation:
        placed = before.by_key.get((job.id, step.id))
        machine = placed.machine if placed else step.planned_machine
        usable = machine in whole.machine_by_id and machine not in down
        pin = None if step.pin and state.machines[step.pin.machine].removed else step.pin
        return replace(step, planned_machine=machine if usable else None, pin=pin)

    jobs, blocked, notices = [], [], []
    for job in whole.jobs:
        lot, runs = state.lots[job.id], under_way.get(job.id)
        begun = {*lot.finished, runs and runs.operation}
        route = tuple(step if step.id in begun else planned_again(job, step) for step in job.operations)
        rest = RestOfRoute(whole, job, route, lot, runs, down)
        job, left = rest.job, rest.job.operations
        notices += rest.notices
        steps, obstacle = gate.passable(job, lot.held, rest.dedicated)
        if runs and is_stalled(state.machines[runs.machine], situation.now):
            steps, obstacle = (), stalled(runs)
        if obstacle:
            blocked.append(obstacle)
        if steps or runs:
            jobs.append(job if steps == left else replace(job, operations=steps))
    return tuple(jobs), tuple(blocked), tuple(notices)


def _machines(
    machines: Iterable[Machine],
    counts: Mapping[str, int],
    situation: Situation,
    ends: Mapping[str, int],
    changeovers: Mapping[str, Changeover],
) -> tuple[Machine, ...]:
    found = []
    for machine in machines:
        machine_state = situation.state.machines[machine.id]
        family, tools, used_at = machine_state.family, machine_state.tools, machine_state.used_at
        free = max(
            situation.now, ends.get(machine.id, machine.available_from if used_at is None else used_at)
        )
        if begun := changeovers.get(machine.id):  # before now, if loading has begun
            family, tools, free = (
                begun.family,
                begun.tools,
                machine.start_of(begun.load[0].start, machine.load_time),
            )
        found.append(replace(machine, available_from=free, initial_family=family, mounted_tools=tools))
    # Where there are fewer copies than machines that have one, those that are busy longest keep theirs.
    taken: Counter[str] = Counter()
    for index in sorted(range(len(found)), key=lambda index: -found[index].available_from):
        machine = found[index]
        mounted = Counter(machine.mounted_tools)
        kept = Counter({tool: min(mounted[tool], counts.get(tool, 0) - taken[tool]) for tool in mounted})
        taken += kept
        if kept != mounted:
            found[index] = replace(machine, mounted_tools=tuple(kept.elements()), initial_family=None)
    return tuple(found)
