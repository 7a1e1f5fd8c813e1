"""Deletion filter: names the pins that cannot be kept together."""

from collections.abc import Collection
from dataclasses import replace

from ortools.sat.python import cp_model

from app.domain.problem import Problem
from app.solvers.budget import Budget, GaveUpError
from app.solvers.exact.cp_sat.model.build import build_rules
from app.solvers.exact.cp_sat.solver import new_solver, solve_within
from app.solvers.exact.cp_sat.windows import Window
from app.solvers.incumbent import MOST_PINS_NAMED

_SECONDS_TO_NARROW = 2


def explain_pins(problem: Problem, budget: Budget, window: Window) -> str:
    """For a problem proven to have no schedule. Pins that play no part are left out while time allows."""
    budget = budget.at_most(_SECONDS_TO_NARROW)
    pins = {key: step.pin for key, step in problem.operation_by_key.items() if step.pin}
    for key in list(pins):
        if not budget.spent and _impossible(_with_only(problem, pins.keys() - {key}), budget, window):
            del pins[key]
    if not pins:
        return (
            "No schedule keeps the rules. Check that each operation has a machine and enough of its tools, "
            "and that with its setup it fits a shift of the machine and of its crew."
        )
    names = [
        f"operation {operation!r} of job {job!r} on {pin.machine!r}"
        + ("" if pin.start is None else f" at {pin.start / problem.unit_seconds:.10g}")
        for (job, operation), pin in pins.items()
    ]
    more = f"; and {len(names) - MOST_PINS_NAMED} more" if len(names) > MOST_PINS_NAMED else ""
    return f"No schedule can keep these pins: {'; '.join(names[:MOST_PINS_NAMED])}{more}. Move or remove one."


def _with_only(problem: Problem, pinned: Collection[tuple[str, str]]) -> Problem:
    jobs = []
    for job in problem.jobs:
        route = tuple(
            step if (job.id, step.id) in pinned else replace(step, pin=None) for step in job.operations
        )
        jobs.append(replace(job, operations=route))
    return replace(problem, jobs=tuple(jobs))


def _impossible(problem: Problem, budget: Budget, window: Window) -> bool:
    try:
        model = build_rules(problem, budget, window).model
    except GaveUpError:
        return False
    return solve_within(new_solver(budget), model, budget) == cp_model.INFEASIBLE
