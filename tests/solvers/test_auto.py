"""`auto` proves what can be proven, and then ends. A test that waited for its time limit would hang."""

import pytest

from app.domain.evaluation import evaluate
from app.domain.solution import Outcome
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError
from app.solvers.solve import solve
from tests.solvers.brute_force import best_rank, settled
from tests.solvers.known_cases import CASES, known_case
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize(
    ("case", "goals"),
    [("probe-10", (9486,)), ("probe-20", (13310,)), ("hot-lot", (0, 45)), ("groups-s1-40", (0, 102))],
)
def test_it_proves_the_papers_cases(case, goals, threads):
    solution = solve(known_case(case), Budget.of(120, threads))
    assert (solution.outcome, solution.evaluation.goals) == (Outcome.OPTIMAL, goals)


@pytest.mark.parametrize("seed", range(30))
def test_it_proves_what_brute_force_finds(seed):
    problem, budget = random_problem(seed), Budget.of(120, threads=1 + seed % 2)
    if (best := best_rank(problem)) is None:
        with pytest.raises(NoScheduleError, match="pin"):
            solve(problem, budget)
    else:
        solution = solve(problem, budget)
        assert solution.evaluation.rank == best
        assert solution.outcome == (Outcome.INFEASIBLE if best[0] else Outcome.OPTIMAL)


@pytest.mark.parametrize("first_seed", [100, 110])
def test_it_proves_what_brute_force_finds_under_the_rules_of_a_real_floor(first_seed):
    features, seeds = EVERYTHING | REAL_RULES - {"clock_changes"}, range(first_seed, first_seed + 10)
    for problem, best in settled(random_problem(seed, features, operations=3) for seed in seeds):
        if best is None:
            with pytest.raises(NoScheduleError):
                solve(problem, Budget.of(120))
        else:
            solution = solve(problem, Budget.of(120))
            assert solution.evaluation.rank == solution.bounds == evaluate(problem, best).rank


@pytest.mark.parametrize("name", sorted(path.stem for path in CASES.glob("real-rules/*.json")))
def test_it_proves_the_case_of_each_rule_of_a_real_floor(name):
    assert solve(known_case(f"real-rules/{name}"), Budget.of(120)).outcome is Outcome.OPTIMAL


def test_improvements_come_in_order_and_a_stop_keeps_the_last():
    heard = []

    def searched():
        return any(solution.solved_by == "search" for solution in heard)

    solution = solve(known_case("mixed-120"), Budget.of(600, 2, stop_requested=searched), heard.append)
    ranks = [each.evaluation.rank for each in heard]
    assert heard[0].solved_by == "constructor"
    assert ranks == sorted(ranks, reverse=True)
    assert solution is heard[-1]
