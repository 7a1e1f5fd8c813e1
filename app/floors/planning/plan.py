"""A plan: the schedule of the remaining work, with the work that is under way put back."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from app.domain.evaluation import Limit, evaluate
from app.domain.objective import Metric
from app.domain.problem import Job, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Solution
from app.floors.planning.blocking import Key
from app.floors.planning.remaining import NO_END, RemainingWork
from app.floors.planning.situation import Memory, Promise, Situation


@dataclass(frozen=True, slots=True)
class Plan:
    problem: Problem  # for showing: running work obeys no rule
    solution: Solution
    memory: Memory
    moved: tuple[tuple[Placement, Placement], ...]  # as they were planned before, and as they are now
    unpinned: tuple[Key, ...]  # operations whose pin could not be kept
    frozen: frozenset[Key]
    chances: Mapping[str, float] = field(default_factory=dict)  # of being on time, by lot


def assemble(situation: Situation, remaining: RemainingWork, solved: Problem, solution: Solution) -> Plan:
    """`solved` is the remaining problem with its frozen work pinned."""
    began = {
        (machine, each.load[0].start): each.load[0].setup_start
        for machine, each in remaining.changeovers.items()
    }

    def with_its_changeover(placed: Placement) -> Placement:
        return placed._replace(setup_start=began.get((placed.machine, placed.start), placed.setup_start))

    schedule = Schedule(
        (*remaining.running, *map(with_its_changeover, solution.schedule.placements)),
        (*remaining.running_maintenance, *solution.schedule.maintenance),
    )
    problem = _shown(situation, remaining, schedule)
    before = Schedule(situation.previous.placements if situation.previous else ()).by_key
    moved = tuple(
        (before[each.key], each)
        for each in schedule.placements
        if each.key in before and before[each.key].machine != each.machine
    )
    # The figures differ from the solved problem's by what no schedule can change, so its bounds carry over.
    scored = evaluate(problem, schedule)
    metrics = {**scored.metrics, Metric.MOVES: len(moved) if before else scored.metrics[Metric.MOVES]}
    free = sum(now.key in remaining.free_moves for _, now in moved)
    priced = {**metrics, Metric.MOVES: metrics[Metric.MOVES] - free}
    goals = tuple(goal.value(priced, problem.unit_seconds) for goal in problem.objective)
    # Frozen maintenance was solved with a narrower window than its own.
    begun = {each[:2] for each in remaining.running_maintenance}
    violations = (
        *(
            v
            for v in scored.violations
            if v.kind is Limit.MAINTENANCE and (v.machine, v.maintenance) not in begun
        ),
        *(v for v in solution.evaluation.violations if v.kind is not Limit.MAINTENANCE),
    )
    evaluation = replace(scored, metrics=metrics, goals=goals, violations=violations)
    levels = zip(solution.bounds, evaluation.rank, solution.evaluation.rank, strict=True)
    bounds = tuple(None if bound is None else bound + shown - own for bound, shown, own in levels)
    if evaluation.excess != solution.evaluation.excess:
        bounds = (0, *(None for _ in goals))
    promises = {
        job.id: Promise(
            scored.jobs[job.id].end, scored.jobs[job.id].tardiness, job.due, job.deadline, float(job.weight)
        )
        for job in problem.jobs
    }
    unpinned = tuple(
        key
        for key, step in remaining.problem.operation_by_key.items()
        if (pin := remaining.whole.operation_by_key[key].pin)
        and (step.pin is None or pin.start not in (None, schedule.by_key[key].start))
    )
    own = remaining.problem.operation_by_key
    frozen = frozenset(
        key for key, step in solved.operation_by_key.items() if step.pin and step.pin != own[key].pin
    )
    passed_over = tuple(
        (machine, remaining.changeovers[machine].load[0].setup_start)
        for machine in remaining.passed_over_by(solution.schedule)
    )
    state = situation.state
    memory = Memory(
        state.origin,
        schedule.placements,
        promises,
        passed_over,
        state.terms_changed,
        maintenance=schedule.maintenance,
    )
    return Plan(
        problem,
        Solution(schedule, evaluation, solution.solved_by, bounds),
        memory,
        moved,
        unpinned,
        frozen.difference(unpinned),
    )


def _shown(situation: Situation, remaining: RemainingWork, schedule: Schedule) -> Problem:
    jobs = [shown for job in remaining.whole.jobs if (shown := _part_in(schedule, job, remaining)).operations]
    machines = []
    last_end = max((each.end for each in schedule.placements), default=0)
    for machine in remaining.whole.machines:
        if situation.state.machines[machine.id].removed:
            continue
        if (closing := remaining.closing.get(machine.id)) is not None:  # shown as far as the plan goes
            downtime = (
                replace(each, end=max(last_end, closing + 1)) if each.end >= closing + NO_END else each
                for each in machine.downtime
            )
            machine = replace(machine, downtime=tuple(downtime))
        machine_state, loads = situation.state.machines[machine.id], schedule.loads_on(machine.id)
        free = remaining.problem.machine_by_id.get(machine.id, machine).available_from
        placed = {each.id: each.start for each in schedule.maintenance_on(machine.id)}
        free = min([max(free, situation.now), *(load[0].setup_start for load in loads[:1]), *placed.values()])
        machine = replace(
            machine, maintenance=tuple(each for each in machine.maintenance if each.id in placed)
        )
        family = machine_state.setup.family_before if machine_state.setup else machine_state.family
        machines.append(
            replace(machine, available_from=max(0, free), initial_family=family, mounted_tools=())
        )
    return replace(remaining.whole, machines=tuple(machines), jobs=tuple(jobs))


def _part_in(schedule: Schedule, job: Job, remaining: RemainingWork) -> Job:
    """Its steps that are planned or running, which refer to no others."""
    steps = [step for step in job.operations if (job.id, step.id) in schedule.by_key]
    shown = {step.id for step in steps}
    for index, step in enumerate(steps):
        if step.max_wait_after:
            waits = tuple(wait for wait in step.max_wait_after if wait[0] in shown)
            steps[index] = replace(step, max_wait_after=waits)
    waiting = remaining.problem.job_by_id.get(job.id)
    source = waiting.arrives_from if waiting and len(waiting.operations) == len(steps) else None
    return replace(job, operations=tuple(steps), arrives_from=source)
