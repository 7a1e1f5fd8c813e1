import pytest

from app.solvers.budget import Budget
from app.solvers.exact.cp_sat.hint import add_hint
from app.solvers.exact.cp_sat.model.build import build
from app.solvers.exact.cp_sat.model.redundant import break_symmetry
from app.solvers.exact.cp_sat.windows import windows
from tests.solvers.brute_force import best_schedule, settled
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem


def assert_is_a_complete_hint(problem, schedule):
    last_end = max(placement.end for placement in schedule.placements)
    variables, _ = build(problem, Budget.of(300), windows(problem, last_end)[0])
    model = variables.model
    break_symmetry(variables, model, schedule)
    assert add_hint(variables, model, schedule, Budget.of(300))
    assert len(model.proto.solution_hint.vars) == len(model.proto.variables)


@pytest.mark.parametrize("first_seed", range(0, 60, 20))
def test_a_schedule_is_a_complete_hint_that_the_symmetry_breaks_allow(first_seed):
    for problem in map(random_problem, range(first_seed, first_seed + 20)):
        if schedule := best_schedule(problem):
            assert_is_a_complete_hint(problem, schedule)


def test_so_is_one_under_the_rules_of_a_real_floor():
    for problem, schedule in settled(
        random_problem(s, EVERYTHING | REAL_RULES, operations=3) for s in range(25)
    ):
        if schedule:
            assert_is_a_complete_hint(problem, schedule)
