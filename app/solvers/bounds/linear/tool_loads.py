"""Generalised assignment: no machine and no tool is held for longer than the makespan allows.

It chooses a machine for each operation, and with it a kit of tools. It knows no setups and no clock.
"""

from collections import defaultdict

from ortools.sat.python import cp_model

from app.domain.problem import Problem
from app.solvers.bounds.linear.settings import Settings
from app.solvers.budget import Budget, GaveUpError
from app.solvers.model.grid import horizon, time_grid
from app.solvers.rules import scarce_tools

Key = tuple[str, str]
_Options = tuple[tuple[str, int, tuple[tuple[str, int], ...]], ...]  # each a machine, a time and its tools


class ToolLoads:
    """Solved when it is made, which may give up. Operations that an oven may run are left out."""

    def __init__(self, problem: Problem, budget: Budget, settings: Settings) -> None:
        if len(problem.operation_by_key) * len(problem.machines) > settings.most_assignments:
            raise GaveUpError
        self._budget, self._settings, self._classes = budget, settings, _classes(problem)
        self._model = model = cp_model.CpModel()
        self._shares: list[list[cp_model.IntVar]] = []
        tick = time_grid(problem)
        busy: dict[str, list[cp_model.LinearExpr]] = defaultdict(list)
        held: dict[str, list[cp_model.LinearExpr]] = defaultdict(list)
        for options, keys in self._classes.items():
            self._shares.append(shares := [model.new_int_var(0, len(keys), "") for _ in options])
            model.add(sum(shares) == len(keys))
            for share, (machine, time, tools) in zip(shares, options, strict=True):
                busy[machine].append(time // tick * share)
                for tool, copies in tools:
                    held[tool].append(copies * time // tick * share)
        if not busy:
            raise GaveUpError
        self._length = length = model.new_int_var(0, horizon(problem) // tick, "")
        for work in busy.values():
            model.add(sum(work) <= length)
        for tool in sorted(scarce_tools(problem)):
            model.add(sum(held[tool]) <= problem.tools[tool] * length)
        model.minimize(length)
        self._work, self._solver = sum(map(sum, busy.values())), self._solve()
        first = min(problem.machine_by_id[machine].available_from for machine in busy)
        self.bound = first + round(self._solver.best_objective_bound) * tick  # on the makespan

    def machines(self) -> dict[Key, str]:
        """Of the assignments with the least loads, one with little work in all."""
        self._model.add(self._length <= self._solver.value(self._length))
        for shares in self._shares:
            for share in shares:
                self._model.add_hint(share, self._solver.value(share))
        self._model.minimize(self._work)
        solver = self._solve()
        chosen: dict[Key, str] = {}
        for (options, keys), shares in zip(self._classes.items(), self._shares, strict=True):
            pairs = zip(options, map(solver.value, shares), strict=True)
            chosen.update(
                zip(keys, (option[0] for option, count in pairs for _ in range(count)), strict=True)
            )
        return chosen

    def _solve(self) -> cp_model.CpSolver:
        solver = cp_model.CpSolver()
        solver.parameters.num_workers, solver.parameters.catch_sigint_signal = 1, False
        solver.parameters.max_deterministic_time = self._settings.assignment_effort
        with self._budget.interrupting(solver.stop_search):
            if solver.solve(self._model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
                raise GaveUpError
        return solver


def _classes(problem: Problem) -> dict[_Options, list[Key]]:
    classes: dict[_Options, list[Key]] = defaultdict(list)
    for job in problem.jobs:
        for step in job.operations:
            if (options := problem.options(job, step)) and not any(m.batch_size for m, _ in options):
                needs = (tuple(problem.tools_needed(machine, (step,)).items()) for machine, _ in options)
                key = tuple(
                    (m.id, m.load_time + time, kit) for (m, time), kit in zip(options, needs, strict=True)
                )
                classes[key].append((job.id, step.id))
    return classes
