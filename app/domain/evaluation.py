"""A schedule's metrics, the limits it misses, and its rank among others."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from app.domain.objective import Exact, Metric
from app.domain.problem import Job, Machine, Problem
from app.domain.schedule import PlacedMaintenance, Schedule


class Limit(StrEnum):
    DEADLINE = "deadline"
    MAX_WORKLOAD = "max_workload"
    MAX_WAIT = "max_wait"
    MAINTENANCE = "maintenance"


@dataclass(frozen=True, slots=True)
class Violation:
    kind: Limit
    excess: int
    job: str | None = None
    operation: str | None = None
    machine: str | None = None
    after: str | None = None  # for `max_wait_after`, the earlier operation
    maintenance: str | None = None


@dataclass(frozen=True, slots=True)
class MachineFigures:
    workload: int
    setup_time: int
    changeovers: int


@dataclass(frozen=True, slots=True)
class JobFigures:
    end: int
    tardiness: int


@dataclass(frozen=True, slots=True)
class Evaluation:
    metrics: Mapping[Metric, Exact]  # times in seconds
    violations: tuple[Violation, ...]
    goals: tuple[Fraction, ...]  # in the user's unit, one for each goal of the objective
    machines: Mapping[str, MachineFigures]
    jobs: Mapping[str, JobFigures]

    @property
    def excess(self) -> int:
        """The seconds by which limits are missed, added up: the measure of "least bad"."""
        return sum(violation.excess for violation in self.violations)

    @property
    def rank(self) -> tuple[Exact, ...]:
        """Smaller is better. Level 0 is the excess, and level k is the k-th goal."""
        return (self.excess, *self.goals)


def evaluate(problem: Problem, schedule: Schedule) -> Evaluation:
    """Score a schedule that holds every operation exactly once."""
    machines = {machine.id: _machine_figures(problem, machine, schedule) for machine in problem.machines}
    jobs = {job.id: _job_figures(job, schedule) for job in problem.jobs}
    late = [(job.weight, tardiness) for job in problem.jobs if (tardiness := jobs[job.id].tardiness)]
    metrics: dict[Metric, Exact] = {
        Metric.WORKLOAD: sum(figures.workload for figures in machines.values()),
        Metric.SETUP_TIME: sum(figures.setup_time for figures in machines.values()),
        Metric.CHANGEOVERS: sum(figures.changeovers for figures in machines.values()),
        Metric.MAKESPAN: max((figures.end for figures in jobs.values()), default=0),
        Metric.TARDY_JOBS: len(late),
        Metric.WEIGHTED_TARDY_JOBS: sum(weight for weight, _ in late),
        Metric.TOTAL_TARDINESS: sum(tardiness for _, tardiness in late),
        Metric.WEIGHTED_TARDINESS: sum(weight * tardiness for weight, tardiness in late),
        Metric.MAX_TARDINESS: max((tardiness for _, tardiness in late), default=0),
        Metric.FLOW_TIME: sum(jobs[job.id].end - job.release for job in problem.jobs),
        Metric.WEIGHTED_FLOW_TIME: sum(job.weight * (jobs[job.id].end - job.release) for job in problem.jobs),
        Metric.MOVES: sum(
            operation.planned_machine != schedule.by_key[key].machine
            for key, operation in problem.operation_by_key.items()
            if operation.planned_machine is not None
        ),
    }
    goals = [goal.value(metrics, problem.unit_seconds) for goal in problem.objective]
    if (surcharge := problem.surcharge) and goals:
        loads = ((machine, load[0]) for machine in problem.machines for load in schedule.loads_on(machine.id))
        seconds = sum(surcharge.seconds(p.end, m.work_between(p.setup_start, p.end)) for m, p in loads)
        goals[0] += Fraction(surcharge.price * seconds, problem.unit_seconds)
    return Evaluation(
        metrics=metrics,
        violations=tuple(_violations(problem, schedule, machines, jobs)),
        goals=tuple(goals),
        machines=machines,
        jobs=jobs,
    )


def _machine_figures(problem: Problem, machine: Machine, schedule: Schedule) -> MachineFigures:
    workload = setup_time = changeovers = 0
    operations, before = problem.operation_by_key, machine.initial_family
    for load in schedule.sequence_on(machine.id):
        if isinstance(load, PlacedMaintenance):
            before = None
            continue
        job, operation, _, setup_start, start, end, _ = load[0]
        family = operations[job, operation].family
        workload += machine.work_between(setup_start, end)
        setup_time += machine.work_between(setup_start, start)
        changeovers += before is not None and before != family
        before = family
    return MachineFigures(workload, setup_time, changeovers)


def _job_figures(job: Job, schedule: Schedule) -> JobFigures:
    end = schedule.by_key[job.id, job.operations[-1].id].end if job.operations else job.release
    late_after = job.late_after
    return JobFigures(end, 0 if late_after is None else max(0, end - late_after))


def _violations(
    problem: Problem,
    schedule: Schedule,
    machines: Mapping[str, MachineFigures],
    jobs: Mapping[str, JobFigures],
) -> Iterator[Violation]:
    for machine in problem.machines:
        workload = machines[machine.id].workload
        if machine.max_workload is not None and workload > machine.max_workload:
            yield Violation(Limit.MAX_WORKLOAD, workload - machine.max_workload, machine=machine.id)
        latest = {task.id: task.latest for task in machine.maintenance}
        for task in schedule.maintenance_on(machine.id):
            if (excess := task.start - latest.get(task.id, task.start)) > 0:
                yield Violation(Limit.MAINTENANCE, excess, machine=machine.id, maintenance=task.id)
    placed = schedule.by_key
    for job in problem.jobs:
        before = None
        for operation in job.operations:
            if operation.max_wait is not None:
                arrival = placed[job.id, before.id].end if before else job.release
                if (excess := placed[job.id, operation.id].start - arrival - operation.max_wait) > 0:
                    yield Violation(Limit.MAX_WAIT, excess, job=job.id, operation=operation.id)
            for earlier, most in operation.max_wait_after:
                if (excess := placed[job.id, operation.id].start - placed[job.id, earlier].end - most) > 0:
                    yield Violation(Limit.MAX_WAIT, excess, job=job.id, operation=operation.id, after=earlier)
            if operation.start_by is not None and (
                (excess := placed[job.id, operation.id].start - operation.start_by) > 0
            ):
                yield Violation(Limit.MAX_WAIT, excess, job=job.id, operation=operation.id)
            before = operation
        if job.deadline is not None and (excess := jobs[job.id].end - job.deadline) > 0:
            yield Violation(Limit.DEADLINE, excess, job=job.id)
