"""The master problem with reduced cost fixing: a column for each machine, and every lot in one."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from ortools.sat.python import cp_model

from app.domain.schedule import Placement, Schedule
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.cp_sat.solver import new_solver, solve_within
from app.solvers.exact.set_partitioning.classes import Classes
from app.solvers.exact.set_partitioning.columns import Columns, solve_relaxation
from app.solvers.exact.set_partitioning.labels import Extension, Labels
from app.solvers.exact.set_partitioning.question import Question
from app.solvers.exact.set_partitioning.settings import SETTINGS
from app.solvers.model.kernel import Ints


def solve_master(
    classes: Classes,
    question: Question,
    budget: Budget,
    on_bound: Callable[[int], object] = lambda total: None,
) -> Iterator[Schedule]:
    """Ever better schedules within the caps. The last is the best; if there is none, none exists.

    A total near the relaxation's bound can use only columns of small reduced cost, so short lists settle the
    low totals first. `on_bound` hears of totals that none is below. Raises `GaveUpError`.
    """
    columns = Columns(classes, question, budget)
    relaxed = solve_relaxation(classes, question, columns, budget)
    least, most = max(0, math.ceil(relaxed.bound)), question.caps[-1]
    ascending, length = np.sort(relaxed.reduced), SETTINGS.first_shortlist
    while least <= most:
        on_bound(least)
        reach = (
            most
            if length >= len(ascending)
            else min(most, max(least, math.floor(relaxed.bound + ascending[length])))
        )
        shortlist = np.flatnonzero(relaxed.reduced <= reach - relaxed.bound)
        if len(shortlist) > SETTINGS.longest_shortlist:
            raise GaveUpError
        chosen = _best_choice(classes, question, columns, shortlist, reach, budget)
        if chosen is not None:
            yield _schedule(classes, question, columns, chosen)
            most = int(columns.costs[chosen, -1].sum()) - 1
        least, length = min(reach, most) + 1, 2 * max(length, len(shortlist))
    on_bound(most + 1)


def _best_choice(
    classes: Classes, question: Question, columns: Columns, shortlist: Ints, reach: int, budget: Budget
) -> Ints | None:
    model = cp_model.CpModel()
    lots, kinds = columns.lots[:, shortlist], columns.machine_kind[shortlist]
    machines = np.array([len(machines) for machines in classes.machines])
    copies = np.where(
        lots > 0, np.array(classes.counts)[:, None] // np.maximum(lots, 1), machines[kinds]
    ).min(axis=0)
    times = [model.new_int_var(0, most, "") for most in np.minimum(copies, machines[kinds]).tolist()]

    def total(weights: np.ndarray) -> cp_model.LinearExpr:
        used = np.flatnonzero(weights)
        return cp_model.LinearExpr.weighted_sum(
            [times[at] for at in used], weights[used].astype(int).tolist()
        )

    for row, count in zip(lots, classes.counts, strict=True):
        model.add(total(row) == count)
    for kind, count in enumerate(machines.tolist()):
        model.add(total(kinds == kind) == count)
    for costs, cap in zip(columns.costs[shortlist].T, (*question.caps[:-1], reach), strict=True):
        model.add(total(costs) <= cap)
    model.minimize(total(columns.costs[shortlist, -1]))
    solver = new_solver(budget)
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2
    status = solve_within(solver, model, budget)
    if status == cp_model.INFEASIBLE:
        return None
    if status != cp_model.OPTIMAL:
        raise GaveUpError
    return np.repeat(shortlist, list(solver.response_proto.solution))


def _schedule(classes: Classes, question: Question, columns: Columns, chosen: Ints) -> Schedule:
    placements = []
    machines, lots = [iter(machines) for machines in classes.machines], [iter(jobs) for jobs in classes.lots]
    for column in chosen:
        kind = columns.machine_kind[column]
        machine = next(machines[kind])
        label = Labels.empty(classes, question, machine)
        for lot in columns.enumerations[kind].order(column - columns.firsts[kind]):
            job, extension = next(lots[lot]), Extension(classes, question, machine, lot)
            before, label = label, extension.after(label)
            end, busy = int(label.end[0]), int(label.workload[0] - before.workload[0])
            setup_start, start, end = (classes.tick * t for t in (end - busy, end - extension.duration, end))
            placements.append(Placement(job.id, job.operations[0].id, machine.id, setup_start, start, end))
    return Schedule(tuple(placements))
