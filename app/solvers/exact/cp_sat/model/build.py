"""The interval model, put together."""

from app.domain.objective import Metric
from app.domain.problem import Problem
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.model import redundant
from app.solvers.exact.cp_sat.model.batches import add_batches
from app.solvers.exact.cp_sat.model.crews import add_crews
from app.solvers.exact.cp_sat.model.machines import add_machines
from app.solvers.exact.cp_sat.model.objective import Objective
from app.solvers.exact.cp_sat.model.pauses import add_pauses
from app.solvers.exact.cp_sat.model.routes import add_routes
from app.solvers.exact.cp_sat.model.tools import add_tools
from app.solvers.exact.cp_sat.model.variables import Variables
from app.solvers.exact.cp_sat.size import uses
from app.solvers.exact.cp_sat.windows import Window


def build_rules(problem: Problem, budget: Budget, window: Window) -> Variables:
    """A model of the rules alone. Raises `GaveUpError` once the budget is spent."""
    variables = Variables(problem, budget, window)
    add_pauses(variables)
    add_batches(variables)
    add_machines(variables)
    add_routes(variables)
    add_tools(variables)
    add_crews(variables)
    return variables


def build(problem: Problem, budget: Budget, window: Window) -> tuple[Variables, Objective]:
    """The whole model, for a problem with at least one operation or maintenance."""
    variables = build_rules(problem, budget, window)
    objective = Objective(variables)
    redundant.pools_are_not_overfull(variables)
    redundant.families_are_entered(variables)
    if variables.tasks and uses(problem, Metric.MAKESPAN):
        redundant.machines_finish_their_work(variables, objective.makespan)
    return variables, objective
