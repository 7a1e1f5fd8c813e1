"""What the two integer models have in common: their units, and the figures that an objective is made of."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import TypeAlias

from ortools.math_opt.python import mathopt  # type: ignore[import-untyped]

from app.solvers.bounds.grid import time_grid
from app.solvers.budget import Budget
from app.solvers.classic.shared.shop import Shop, Step

Linear: TypeAlias = mathopt.LinearTypes
Values = Mapping[mathopt.Variable, float]
total = mathopt.fast_sum


class IntegerModel(ABC):
    """Times are in ticks. A figure may be above its true value, since all are to be made small."""

    def __init__(self, shop: Shop, budget: Budget) -> None:
        self.shop, self.budget, self.model = shop, budget, mathopt.Model()
        self.tick = time_grid(shop.problem)
        tables, families = {machine.setups for machine in shop.machines}, range(shop.idle + 1)
        setup = max(int(shop.changeovers_from(table, each).max()) for table in tables for each in families)
        setup += max(machine.load_time for machine in shop.machines)
        self.longest_setup = self.ticks(setup)
        last = max(*map(self.ready, shop.steps), *(self.ticks(each.available_from) for each in shop.machines))
        # The papers' Q and H: no schedule without needless waiting ends later.
        self.horizon = last + self.ticks(sum(int(step.durations.max()) + setup for step in shop.steps))
        self.starts: list[Linear] = []  # by step
        self.ends: list[Linear] = []
        self.runs_on: list[dict[int, Linear]] = [{} for _ in shop.steps]  # by step and machine
        self.workloads: list[Linear] = []  # by machine
        self.setups: list[Linear] = []
        self.changeovers: list[Linear] = []

    @abstractmethod
    def sequences(self, values: Values) -> list[list[int]]:
        """Each machine's steps in a solution."""

    def ticks(self, seconds: int) -> int:
        return seconds // self.tick

    def ready(self, step: Step) -> int:
        return self.ticks(max(0, step.job.release + step.operation.min_wait))

    def eligible(self, machine: int) -> list[Step]:
        return [step for step in self.shop.steps if step.on(machine)]

    def new_time(self) -> mathopt.Variable:
        return self.model.add_variable(lb=0, ub=self.horizon)

    def require(self, constraint: bool | mathopt.BoundedLinearTypes) -> None:
        self.model.add_linear_constraint(constraint)
