"""Generalised assignment: no machine and no tool is held for longer than the makespan allows.

It chooses a machine for each operation, and with it a kit of tools. It knows no setups and no clock.
"""

from collections import Counter, defaultdict

from ortools.sat.python import cp_model

from app.domain.problem import Problem
from app.solvers.bounds.grid import horizon, time_grid
from app.solvers.bounds.linear.settings import Settings
from app.solvers.budget import Budget, GaveUpError
from app.solvers.rules import scarce_tools


def tool_load_bound(problem: Problem, budget: Budget, settings: Settings) -> int:
    """A bound on the makespan. Operations that an oven may run are left out. May give up."""
    if len(problem.operation_by_key) * len(problem.machines) > settings.most_assignments:
        raise GaveUpError
    model, tick, scarce = cp_model.CpModel(), time_grid(problem), scarce_tools(problem)
    busy: dict[str, list[cp_model.LinearExpr]] = defaultdict(list)
    held: dict[str, list[cp_model.LinearExpr]] = defaultdict(list)
    for options, count in _classes(problem).items():
        shares = [model.new_int_var(0, count, "") for _ in options]
        model.add(sum(shares) == count)
        for share, (machine, time, tools) in zip(shares, options, strict=True):
            busy[machine].append(time // tick * share)
            for tool, copies in tools:
                held[tool].append(copies * time // tick * share)
    if not busy:
        raise GaveUpError
    length = model.new_int_var(0, horizon(problem) // tick, "")
    for work in busy.values():
        model.add(sum(work) <= length)
    for tool in sorted(scarce):
        model.add(sum(held[tool]) <= problem.tools[tool] * length)
    model.minimize(length)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.catch_sigint_signal = 1, False
    solver.parameters.max_deterministic_time = settings.assignment_effort
    with budget.interrupting(solver.stop_search):
        if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            raise GaveUpError
    first = min(problem.machine_by_id[machine].available_from for machine in busy)
    return first + round(solver.best_objective_bound) * tick


def _classes(problem: Problem) -> Counter[tuple[tuple[str, int, tuple[tuple[str, int], ...]], ...]]:
    """Operations, counted by their options: each a machine, the time that it takes, and its tools."""
    return Counter(
        tuple(
            (machine.id, machine.load_time + time, tuple(problem.tools_needed(machine, (step,)).items()))
            for machine, time in options
        )
        for job in problem.jobs
        for step in job.operations
        if (options := problem.options(job, step)) and not any(machine.batch_size for machine, _ in options)
    )
