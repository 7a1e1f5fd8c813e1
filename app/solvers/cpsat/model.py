"""The interval model, put together."""

from app.domain.objective import Metric
from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.cpsat import redundant
from app.solvers.cpsat.batches import add_batches
from app.solvers.cpsat.machines import add_machines
from app.solvers.cpsat.objective import Objective
from app.solvers.cpsat.routes import add_routes
from app.solvers.cpsat.size import uses
from app.solvers.cpsat.tools import add_tools
from app.solvers.cpsat.variables import Variables


def build_rules(problem: Problem, budget: Budget, at_least_until: int = 0) -> Variables:
    """A model of the rules alone. Raises `OutOfTimeError` once the budget is spent."""
    variables = Variables(problem, budget, at_least_until)
    add_batches(variables)
    add_machines(variables)
    add_routes(variables)
    add_tools(variables)
    return variables


def build(problem: Problem, budget: Budget, at_least_until: int = 0) -> tuple[Variables, Objective]:
    """The whole model, for a problem with at least one operation."""
    variables = build_rules(problem, budget, at_least_until)
    objective = Objective(variables)
    redundant.pools_are_not_overfull(variables)
    redundant.families_are_entered(variables)
    if uses(problem, Metric.MAKESPAN):
        redundant.machines_finish_their_work(variables, objective.makespan)
    return variables, objective
