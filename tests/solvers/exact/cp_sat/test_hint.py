import pytest

from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.hint import add_hint
from app.solvers.exact.cp_sat.model.build import build
from app.solvers.exact.cp_sat.model.redundant import break_symmetry
from tests.solvers.brute_force import best_schedule
from tests.solvers.random_problems import random_problem


@pytest.mark.parametrize("first_seed", range(0, 80, 20))
def test_a_schedule_is_a_complete_hint_that_the_symmetry_breaks_allow(first_seed):
    for problem in map(random_problem, range(first_seed, first_seed + 20)):
        if schedule := best_schedule(problem):
            variables, _ = build(problem, Budget.of(300))
            model = variables.model
            break_symmetry(variables, model, schedule)
            assert add_hint(variables, model, schedule, Budget.of(300))
            assert len(model.proto.solution_hint.vars) == len(model.proto.variables)
