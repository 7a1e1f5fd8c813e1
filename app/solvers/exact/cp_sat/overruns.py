"""The schedules that end after the model's window. There it takes every calendar as open.

That is a relaxation: it gives no schedules, but a bound must hold for it too.
"""

from dataclasses import dataclass

from ortools.sat.python import cp_model

from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.model.variables import Amount, Variables
from app.solvers.exact.cp_sat.settings import SETTINGS
from app.solvers.exact.cp_sat.solver import new_solver, solve_within


@dataclass(frozen=True)
class Overruns:
    model: cp_model.CpModel
    total: Amount
    budget: Budget

    @classmethod
    def split_off(
        cls, variables: Variables, model: cp_model.CpModel, total: Amount, budget: Budget
    ) -> "Overruns":
        """Leaves `model` with the schedules that end within the window."""
        beyond = model.clone()
        ends = [task.end for task in (*variables.last_tasks.values(), *variables.maintenance)]
        beyond.add_max_equality(beyond.new_int_var(variables.window_end + 1, variables.horizon, ""), ends)
        for end in ends:
            model.add(end <= variables.window_end)
        return cls(beyond, total, budget)

    def have_at_least(self, least: int | None) -> bool:
        """Whether it is proven that none has a smaller total; with None, that there is none at all."""
        model, budget = self.model.clone(), self.budget.share(SETTINGS.overrun_share)
        if least is not None:
            model.add(self.total < least)
        return solve_within(new_solver(budget), model, budget) == cp_model.INFEASIBLE
