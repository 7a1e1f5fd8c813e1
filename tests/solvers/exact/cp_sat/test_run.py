import pytest

from app.domain.solution import Outcome
from app.solvers.budget import Budget
from app.solvers.solve import solve
from tests.solvers.known_cases import known_case

OPTIMA = {
    "initial-family": 70,
    "only-neighbours-pay": 50,
    "skipped-step": 120,
    "card-held-in-setup": 80,
    "card-remounted": 90,
    "downtime": 110,
    "setup-ahead": 60,
    "setup-needs-job": 80,
    "oven": 90,
    "overdue": 450,
    "wait-limit-delays-start": 60,
    "pinned": 70,
    "per-wafer": 60,
    "no-jobs": 0,
}


@pytest.mark.parametrize(("name", "value"), OPTIMA.items())
def test_each_rule_case_is_proven(name, value):
    solution = solve(known_case(f"rules/{name}"), Budget.of(300), algorithm="cp_sat")
    assert (solution.outcome, solution.evaluation.goals) == (Outcome.OPTIMAL, (value,))


def test_an_impossible_deadline_is_proven_infeasible():
    solution = solve(known_case("rules/impossible-deadline"), Budget.of(300), algorithm="cp_sat")
    assert solution.outcome is Outcome.INFEASIBLE


def test_a_problem_too_large_for_the_model_gets_a_heuristic_schedule_and_a_bound():
    solution = solve(known_case("floor-200"), Budget.of(0.3), algorithm="cp_sat")
    assert solution.solved_by != "cp_sat"
    assert solution.goal_bounds[0] is not None
