"""Each level of the rank as a sum that CP-SAT can make small.

A variable here may be above its true value, never below. Making the sum small closes the difference.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ortools.sat.python.cp_model import LinearExpr

from app.domain.objective import Exact, Metric
from app.domain.problem import Job
from app.solvers.exact.cp_sat.model.machines import family_before
from app.solvers.exact.cp_sat.model.variables import Amount, Variables
from app.solvers.exact.scaling import Scale, whole_weights
from app.solvers.model.waits import wait_limits

# A weight, and an expression that runs from 0 to the number given last. A constant is a weight on 1.
Term = tuple[Exact, Amount, int]


@dataclass(frozen=True)
class Level(Scale):
    total: Amount


class Objective:
    def __init__(self, variables: Variables) -> None:
        self._variables, self._model, self._tick = variables, variables.model, variables.tick
        problem = variables.problem
        goals = [goal.coefficients(problem.unit_seconds) for goal in problem.objective]
        used = dict.fromkeys(metric for goal in goals for metric in goal)
        self.makespan = self._model.new_int_var(0, variables.horizon, "")
        terms = {metric: list(self._terms(metric)) for metric in used}
        self.levels = [_level([(self._tick, excess, most) for _, excess, most in self._excesses()])]
        for goal in goals:
            weights = {
                metric: weight * (self._tick if metric.is_time else 1) for metric, weight in goal.items()
            }
            self.levels.append(_level([(weights[m] * w, x, most) for m in goal for w, x, most in terms[m]]))

    def _end(self, job: Job) -> Amount:
        return self._variables.last_tasks[job.id].end if job.operations else job.release // self._tick

    def _above(self, amount: Amount, limit: int, weight: Exact = 1) -> Term:
        """The ticks by which an amount, of at most the horizon, passes a limit in seconds."""
        most = max(0, self._variables.horizon - limit // self._tick)
        if most == 0:
            return weight, 0, 0
        excess = self._model.new_int_var(0, most, "")
        self._model.add(excess >= amount - limit // self._tick)
        return weight, excess, most

    def _excesses(self) -> Iterator[Term]:
        variables = self._variables
        for machine in variables.problem.machines:
            if machine.max_workload is not None:
                yield self._above(variables.workloads.get(machine.id, 0), machine.max_workload)
        for job in variables.problem.jobs:
            if job.deadline is not None:
                yield self._above(self._end(job), job.deadline)
        for task in variables.maintenance:
            assert task.maintenance is not None
            yield self._above(task.start, task.maintenance.latest)
        by_key = {task.key: task for task in variables.tasks}
        for job in variables.problem.jobs:
            route = [by_key[job.id, step.id] for step in job.operations]
            for earlier, later, most in wait_limits(job):
                yield self._above(route[later].start - (0 if earlier is None else route[earlier].end), most)

    def _terms(self, metric: Metric) -> Iterator[Term]:
        """The metric, with times in ticks."""
        variables, horizon = self._variables, self._variables.horizon
        jobs = variables.problem.jobs
        match metric:
            case Metric.WORKLOAD:
                yield from ((1, workload, horizon) for workload in variables.workloads.values())
            case Metric.SETUP_TIME:
                yield from ((1, task.setup, horizon) for task in variables.tasks)
            case Metric.CHANGEOVERS:
                for arc in (arc for arcs in variables.arcs_on.values() for arc in arcs):
                    before = family_before(arc.after.machine, arc.before)
                    if before not in (None, arc.after.task.family) and not arc.after.task.maintenance:
                        yield 1, arc.chosen, 1
            case Metric.MAKESPAN:
                if not variables.tasks:  # only maintenance is left, and a release may lie in the past
                    yield max((job.release // self._tick for job in jobs), default=0), 1, 1
                    return
                self._model.add_max_equality(self.makespan, [self._end(job) for job in jobs])
                yield 1, self.makespan, horizon
            case Metric.FLOW_TIME | Metric.WEIGHTED_FLOW_TIME:
                for task in variables.last_tasks.values():
                    weight = task.job.weight if metric.is_weighted else 1
                    yield weight, task.end, horizon
                    yield -weight * (task.job.release // self._tick), 1, 1
            case Metric.MOVES:
                for task in variables.tasks:
                    if (planned := task.operation.planned_machine) is not None:
                        yield 1, 1 - task.options[planned].runs if planned in task.options else 1, 1
            case _:
                yield from self._lateness(metric)

    def _lateness(self, metric: Metric) -> Iterator[Term]:
        model, horizon = self._model, self._variables.horizon
        dues = [(job, due) for job in self._variables.problem.jobs if (due := job.late_after) is not None]
        weighted = metric.is_weighted
        if metric is Metric.MAX_TARDINESS:
            most = max((max(0, horizon - due // self._tick) for _, due in dues), default=0)
            worst = model.new_int_var(0, most, "")
            model.add_max_equality(worst, [0, *(self._end(job) - due // self._tick for job, due in dues)])
            yield 1, worst, most
            return
        for job, due in dues:
            weight = job.weight if weighted else 1
            if metric.is_time:
                yield self._above(self._end(job), due, weight)
            else:
                late = model.new_bool_var("")
                model.add(self._end(job) <= due // self._tick).only_enforce_if(~late)
                yield weight, late, 1


def _level(terms: list[Term]) -> Level:
    offset = sum(weight * amount for weight, amount, _ in terms if isinstance(amount, int))
    varying = [term for term in terms if not isinstance(term[1], int)]
    weights, unit = whole_weights([weight for weight, _, _ in varying], [most for _, _, most in varying])
    return Level(unit, offset, LinearExpr.weighted_sum([amount for _, amount, _ in varying], weights))
