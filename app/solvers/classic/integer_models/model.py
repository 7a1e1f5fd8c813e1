"""What the two integer models have in common: their units, and the figures that an objective is made of."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TypeAlias

from ortools.math_opt.python import mathopt  # type: ignore[import-untyped]

from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.model.grid import time_grid

Linear: TypeAlias = mathopt.LinearTypes
Values = Mapping[mathopt.Variable, float]
total = mathopt.fast_sum


class IntegerModel(ABC):
    """Times are in ticks. A figure may be above its true value, since all are to be made small."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem, self.budget, self.model = problem, budget, mathopt.Model()
        self.tick = time_grid(problem)
        self.lots = [(job, job.operations[0]) for job in problem.jobs if job.operations]
        self.family = [operation.family for _, operation in self.lots]  # by lot
        self.ready = [self.ticks(max(0, job.release + operation.min_wait)) for job, operation in self.lots]
        self.number_of = {machine.id: number for number, machine in enumerate(problem.machines)}
        self.lengths: list[dict[int, int]] = [{} for _ in problem.machines]  # by machine and eligible lot
        for lot, (job, operation) in enumerate(self.lots):
            for machine, length in problem.options(job, operation):
                self.lengths[self.number_of[machine.id]][lot] = self.ticks(length)
        self.longest_setup = max(map(self._longest_setup, range(len(problem.machines))))
        last = max(*self.ready, *(self.ticks(machine.available_from) for machine in problem.machines))
        longest = (max(each.get(lot, 0) for each in self.lengths) for lot in range(len(self.lots)))
        # The papers' Q and H: no schedule without needless waiting ends later.
        self.horizon = last + sum(longest) + len(self.lots) * self.longest_setup
        self.starts: list[Linear] = []  # by lot
        self.ends: list[Linear] = []
        self.runs_on: list[dict[int, Linear]] = [{} for _ in self.lots]  # by lot and machine
        self.workloads: list[Linear] = []  # by machine
        self.setups: list[Linear] = []
        self.changeovers: list[Linear] = []

    @abstractmethod
    def sequences(self, values: Values) -> list[list[int]]:
        """Each machine's lots in a solution."""

    def ticks(self, seconds: int) -> int:
        return seconds // self.tick

    def setup(self, machine: int, before: str | None, after: str) -> int:
        return self.ticks(self.problem.setup_time(self.problem.machines[machine], before, after))

    def length(self, lot: int) -> Linear:
        return total(self.lengths[machine][lot] * there for machine, there in self.runs_on[lot].items())

    def _longest_setup(self, machine: int) -> int:
        families = {self.family[lot] for lot in self.lengths[machine]}
        befores = {*families, self.problem.machines[machine].initial_family}
        return max((self.setup(machine, old, new) for old in befores for new in families), default=0)

    def new_time(self) -> mathopt.Variable:
        return self.model.add_variable(lb=0, ub=self.horizon)

    def require(self, constraint: bool | mathopt.BoundedLinearTypes) -> None:
        self.model.add_linear_constraint(constraint)
