"""Choose a load for each machine, so that every lot is in one."""

import math
from collections.abc import Callable, Iterator

import numpy as np
from ortools.sat.python import cp_model

from app.domain.schedule import Placement, Schedule
from app.solvers.bounds.combinatorial.work import Ints
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.solver import new_solver, solve_within
from app.solvers.exact.set_partitioning.columns import Columns, price
from app.solvers.exact.set_partitioning.enumeration import GaveUpError
from app.solvers.exact.set_partitioning.instance import Floor
from app.solvers.exact.set_partitioning.question import Question

_FIRST_SHORTLIST = 300
_GROWTH = 2
_LONGEST_SHORTLIST = 60_000


def answer(
    floor: Floor, question: Question, budget: Budget, on_bound: Callable[[int], object] = lambda total: None
) -> Iterator[Schedule]:
    """Ever better schedules within the caps. The last is the best; if there is none, none exists.

    A total near the relaxation's bound can use only loads of little extra cost, so short lists settle the
    low totals first. `on_bound` hears of totals that none is below. Raises `GaveUpError`.
    """
    columns = Columns(floor, question, budget)
    prices = price(floor, question, columns, budget)
    least, most = max(0, math.ceil(prices.bound)), question.caps[-1]
    extras, length = np.sort(prices.extra), _FIRST_SHORTLIST
    while least <= most:
        on_bound(least)
        reach = (
            most
            if length >= len(extras)
            else min(most, max(least, math.floor(prices.bound + extras[length])))
        )
        shortlist = np.flatnonzero(prices.extra <= reach - prices.bound)
        if len(shortlist) > _LONGEST_SHORTLIST:
            raise GaveUpError
        chosen = _best_choice(floor, question, columns, shortlist, reach, budget)
        if chosen is not None:
            yield _schedule(floor, columns, chosen)
            most = int(columns.costs[chosen, -1].sum()) - 1
        least, length = min(reach, most) + 1, _GROWTH * max(length, len(shortlist))
    on_bound(most + 1)


def _best_choice(
    floor: Floor, question: Question, columns: Columns, shortlist: Ints, reach: int, budget: Budget
) -> Ints | None:
    model = cp_model.CpModel()
    lots, kinds = columns.lots[:, shortlist], columns.machine_kind[shortlist]
    machines = np.array([len(machines) for machines in floor.machines])
    copies = np.where(lots > 0, np.array(floor.counts)[:, None] // np.maximum(lots, 1), machines[kinds]).min(
        axis=0
    )
    times = [model.new_int_var(0, most, "") for most in np.minimum(copies, machines[kinds]).tolist()]

    def total(weights: np.ndarray) -> cp_model.LinearExpr:
        used = np.flatnonzero(weights)
        return cp_model.LinearExpr.weighted_sum(
            [times[at] for at in used], weights[used].astype(int).tolist()
        )

    for row, count in zip(lots, floor.counts, strict=True):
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


def _schedule(floor: Floor, columns: Columns, chosen: Ints) -> Schedule:
    problem, placements = floor.problem, []
    machines, lots = [iter(machines) for machines in floor.machines], [iter(jobs) for jobs in floor.lots]
    for load in chosen:
        kind = columns.machine_kind[load]
        machine = next(machines[kind])
        free, family = machine.available_from, machine.initial_family
        for lot in columns.listings[kind].order(load - columns.firsts[kind]):
            job = next(lots[lot])
            step = job.operations[0]
            setup, duration = problem.setup_time(machine, family, step.family), step.duration_on(machine) or 0
            ready = job.release + step.min_wait - (0 if machine.setups.needs_job else setup)
            pinned = ((step.pin and step.pin.start) or 0) - setup
            begin = machine.first_gap(max(free, ready, pinned), setup + duration)
            free, family = begin + setup + duration, step.family
            placements.append(Placement(job.id, step.id, machine.id, begin, begin + setup, free))
    return Schedule(tuple(placements))
