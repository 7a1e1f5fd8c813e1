"""A problem as a PyJobShop model, solved by its CP-SAT back end."""

from itertools import permutations

from ortools.sat.python import cp_model
from pyjobshop import MAX_VALUE, Model, ProblemData, Task
from pyjobshop.solvers.ortools.CPModel import CPModel

from app.domain.objective import Metric
from app.domain.problem import Job, Machine, Problem
from app.solvers.budget import Budget
from app.solvers.model.grid import time_grid
from benchmarks.peers.translation import OnSchedule, refuse, refuse_floor_rules, with_setups

_WEIGHT_OF = {
    Metric.MAKESPAN: "weight_makespan",
    Metric.TARDY_JOBS: "weight_tardy_jobs",
    Metric.WEIGHTED_TARDY_JOBS: "weight_tardy_jobs",
    Metric.TOTAL_TARDINESS: "weight_total_tardiness",
    Metric.WEIGHTED_TARDINESS: "weight_total_tardiness",
    Metric.FLOW_TIME: "weight_total_flow_time",
    Metric.SETUP_TIME: "weight_total_setup_time",
    Metric.WORKLOAD: "weight_total_setup_time",
}
_WEIGHTED = {Metric.WEIGHTED_TARDY_JOBS, Metric.WEIGHTED_TARDINESS}
_UNWEIGHTED = {Metric.TARDY_JOBS, Metric.TOTAL_TARDINESS, Metric.FLOW_TIME}

# For each machine, the tasks that may run there, with their families.
Visitors = dict[str, list[tuple[Task, str]]]


def solve(problem: Problem, budget: Budget, on_schedule: OnSchedule) -> None:
    """`budget.threads` is the number of CP-SAT's workers."""
    _refuse_inexpressible(problem)
    tick = time_grid(problem)
    data = _model(problem, tick).data()
    compiled = CPModel(data)
    on_schedule(None)
    # `Model.solve` would do the same, but it reports only its last schedule.
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = budget.remaining
    solver.parameters.num_workers, solver.parameters.random_seed = budget.threads, budget.seed
    solver.solve(compiled.model, _Reporter(problem, data, compiled, on_schedule))


def _metrics(problem: Problem) -> list[Metric]:
    return [metric for goal in problem.objective for metric, _ in goal.terms]


def _refuse_inexpressible(problem: Problem) -> None:
    refuse_floor_rules(problem)
    metrics = _metrics(problem)
    refuse(
        {
            "these goals": len(metrics) > len(problem.objective)
            or not _WEIGHT_OF.keys() >= set(metrics)
            or (_WEIGHTED.intersection(metrics) and _UNWEIGHTED.intersection(metrics))
            or any(metric is not Metric.MAKESPAN for metric in metrics[1:]),
            "fractional weights": any(job.weight % 1 for job in problem.jobs),
            "times in the past": any(
                min(job.release, job.due or 0, job.deadline or 0) < 0 for job in problem.jobs
            ),
            "workload that depends on the machine": Metric.WORKLOAD in metrics
            and any(
                len({duration for _, duration in problem.options(job, operation)}) > 1
                for job in problem.jobs
                for operation in job.operations
            ),
        }
    )


def _model(problem: Problem, tick: int) -> Model:
    """Its first tasks are the problem's operations, and its resources the machines, both in order."""
    model = Model()
    for machine in problem.machines:
        model.add_machine(name=machine.id)
    visitors: Visitors = {machine.id: [] for machine in problem.machines}
    for job in problem.jobs:
        if job.operations:
            _add_job(model, problem, job, tick, visitors)
    for index, machine in enumerate(problem.machines):
        _add_setups(model, problem, index, machine, tick, visitors[machine.id])
    first, *later = _metrics(problem)
    horizon = _horizon(model, problem, tick)
    model.set_objective(
        **{_WEIGHT_OF[metric]: 1 for metric in later} | {_WEIGHT_OF[first]: horizon + 1 if later else 1}
    )
    return model


def _add_job(model: Model, problem: Problem, job: Job, tick: int, visitors: Visitors) -> None:
    resources = {resource.name: resource for resource in model.resources}
    lot = model.add_job(
        weight=int(job.weight) if _WEIGHTED.intersection(_metrics(problem)) else 1,
        release_date=job.release // tick,
        deadline=MAX_VALUE if job.deadline is None else job.deadline // tick,
        due_date=MAX_VALUE if job.late_after is None else job.late_after // tick,
    )
    before = None
    for step in job.operations:
        earliest, latest = (job.release + step.min_wait) // tick, MAX_VALUE
        if before is None and step.max_wait is not None:
            latest = (job.release + step.max_wait) // tick
        if step.pin and step.pin.start is not None:
            earliest = latest = step.pin.start // tick
        task = model.add_task(lot, earliest_start=earliest, latest_start=latest)
        for machine, duration in problem.options(job, step):
            model.add_mode(task, resources[machine.id], duration // tick)
            visitors[machine.id].append((task, step.family))
        if before is not None:
            model.add_end_before_start(before, task, step.min_wait // tick)
            if step.max_wait is not None:
                model.add_start_before_end(task, before, -step.max_wait // tick)
        before = task


def _add_setups(
    model: Model, problem: Problem, index: int, machine: Machine, tick: int, visitors: list[tuple[Task, str]]
) -> None:
    """A task fixed at time 0 stands for the machine's first state, where that matters."""
    resource, families = model.resources[index], {family for _, family in visitors}
    times = {
        (before, after): problem.setup_time(machine, before, after) // tick
        for before in {*families, machine.initial_family}
        for after in families
    }
    if any(times.values()):
        for (one, before), (other, after) in permutations(visitors, 2):
            if times[before, after]:
                model.add_setup_time(resource, one, other, times[before, after])
    if machine.available_from or any(times[machine.initial_family, family] for family in families):
        opening = model.add_task(latest_start=0)
        model.add_mode(opening, resource, machine.available_from // tick)
        for task, family in visitors:
            if times[machine.initial_family, family]:
                model.add_setup_time(resource, opening, task, times[machine.initial_family, family])


def _horizon(model: Model, problem: Problem, tick: int) -> int:
    """No schedule without needless waits ends later, so this weight puts the first goal above a makespan."""
    longest_setup = max((setup.duration for setup in model.constraints.setup_times), default=0)
    longest: dict[int, int] = {}
    for mode in model.modes:
        longest[mode.task] = max(longest.get(mode.task, 0), mode.duration + longest_setup)
    waits = sum(step.min_wait for step in problem.operation_by_key.values()) // tick
    return max(task.earliest_start for task in model.tasks) + waits + sum(longest.values())


class _Reporter(cp_model.CpSolverSolutionCallback):
    def __init__(
        self, problem: Problem, data: ProblemData, compiled: CPModel, on_schedule: OnSchedule
    ) -> None:
        super().__init__()
        self._problem, self._data, self._variables = problem, data, compiled.variables
        self._on_schedule, self._tick = on_schedule, time_grid(problem)

    def on_solution_callback(self) -> None:
        starts = []
        for task, key in enumerate(self._problem.operation_by_key):
            mode = next(m for m in self._data.task2modes(task) if self.value(self._variables.mode_vars[m]))
            machine = self._problem.machines[self._data.modes[mode].resources[0]]
            starts.append((key, machine, self.value(self._variables.task_vars[task].start) * self._tick))
        self._on_schedule(with_setups(self._problem, starts))
