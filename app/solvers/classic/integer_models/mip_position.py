"""The position model for unrelated machines (Wang, Wang and Chen 2012, section 3). Numbers are the paper's.

X: a job has a position on a machine. Y: the position's recipe. Z: its pair of recipes with the one before.
"""

from collections.abc import Mapping
from itertools import product

from ortools.math_opt.python.mathopt import Variable  # type: ignore[import-untyped]

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.classic.integer_models.model import IntegerModel, Linear, Values, total
from app.solvers.classic.integer_models.position_estimate import estimate_positions
from app.solvers.classic.integer_models.solving import solve_model
from app.solvers.classic.parameters import PositionParameters
from app.solvers.incumbent import Incumbent


def run(incumbent: Incumbent, budget: Budget, parameters: PositionParameters) -> None:
    problem, reduced = incumbent.problem, parameters.reduce_positions
    positions = estimate_positions(problem) if reduced else len(problem.jobs)
    solve_model(
        incumbent,
        budget,
        lambda problem: PositionModel(problem, budget, positions),
        "mip_position",
        exact=not reduced,
    )


class PositionModel(IntegerModel):
    """The tardy jobs (9) and the makespan (10) come with the objective (1), from each job's end."""

    def __init__(self, problem: Problem, budget: Budget, positions: int) -> None:
        super().__init__(problem, budget)
        self.ends = [self.new_time() for _ in self.lots]
        self._x = [self._add_machine(machine, positions) for machine in range(len(problem.machines))]
        for lot, x in enumerate(self.runs_on):
            self.require(total(x.values()) == 1)  # 12
            self.starts.append(self.ends[lot] - self.length(lot))
            self.require(self.starts[lot] >= self.ready[lot])

    def _add_machine(self, machine: int, positions: int) -> list[dict[int, Variable]]:
        host, jobs = self.problem.machines[machine], self.lengths[machine]
        xs: list[dict[int, Variable]] = []
        setups: list[Linear] = []
        lengths: list[Linear] = []
        finish: Linear = self.ticks(host.available_from)
        recipes_before: Mapping[str | None, Linear] = {host.initial_family: 1}
        for _ in range(min(positions, len(jobs))):
            self.budget.check()
            x = {job: self.model.add_binary_variable() for job in jobs}
            self.require(total(x.values()) <= (total(xs[-1].values()) if xs else 1))  # 7 and 11
            y: dict[str, Linear] = {}
            for recipe in dict.fromkeys(self.family[job] for job in jobs):
                y[recipe] = self.model.add_variable(lb=0, ub=1)
                self.require(total(x[job] for job in jobs if self.family[job] == recipe) == y[recipe])  # 3
            setup = self._add_changeover(machine, recipes_before, y)
            start, ready = self.new_time(), total(self.ready[job] * x[job] for job in jobs)
            self.require(start >= finish + setup)  # 5 and 6
            self.require(start >= (ready + setup if host.setups.needs_job else ready))  # 8
            lengths.append(total(jobs[job] * x[job] for job in jobs))
            finish = self.new_time()
            self.require(finish == start + lengths[-1])  # 2
            for job, here in x.items():
                self.require(self.ends[job] >= finish - self.horizon * (1 - here))
            xs.append(x)
            setups.append(setup)
            recipes_before = dict(y.items())
        for job in jobs:
            self.runs_on[job][machine] = total(x[job] for x in xs)
        self.setups += setups
        self.workloads.append(total([*setups, *lengths]))
        return xs

    def _add_changeover(
        self, machine: int, before: Mapping[str | None, Linear], after: Mapping[str, Linear]
    ) -> Linear:
        """The setup time between two positions."""
        times = []
        for old, new in product(before, after):
            z = self.model.add_variable(lb=0, ub=1)
            self.require(z >= before[old] + after[new] - 1)  # 4
            times.append(self.setup(machine, old, new) * z)
            if old not in (new, None):
                self.changeovers.append(z)
        return total(times)

    def sequences(self, values: Values) -> list[list[int]]:
        return [[job for x in xs for job, here in x.items() if values[here] > 0.5] for xs in self._x]
