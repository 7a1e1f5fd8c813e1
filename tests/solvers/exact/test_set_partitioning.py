from dataclasses import replace

import pytest

from app.domain.solution import Outcome
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat, set_partitioning
from app.solvers.exact.set_partitioning import enumeration, master
from app.solvers.exact.set_partitioning.levels import can_settle
from app.solvers.exact.set_partitioning.settings import Settings
from app.solvers.incumbent import Incumbent
from tests.solvers.brute_force import best_rank, best_schedule
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import INDEPENDENT, random_problem


def solved(problem, start=None, solver=set_partitioning):
    incumbent = Incumbent(problem)
    if start:
        incumbent.offer(start, "test")
    solver.improve(incumbent, Budget.of(300))
    return incumbent


def independent_problem(seed, features=INDEPENDENT, operations=None):
    problem = random_problem(seed, features, operations=operations)
    return replace(problem, objective=tuple(goal for goal in problem.objective if can_settle(goal, problem)))


@pytest.mark.parametrize("seed", range(90))
def test_set_partitioning_equals_brute_force_on_every_level(seed):
    """Every other run starts from the best schedule for another objective."""
    real = {"transfers", "arrives_from", "start_by", "max_duration", "step_sizes", "ramps"}
    problem = independent_problem(seed, INDEPENDENT if seed % 3 else INDEPENDENT | real)
    assert set_partitioning.applies(problem)
    incumbent = solved(problem, best_schedule(replace(problem, objective=())) if seed % 2 else None)
    if (rank := best_rank(problem)) is None:
        assert incumbent.best is None
    else:
        assert incumbent.best.evaluation.rank == incumbent.bounds == rank
        assert incumbent.best.outcome is (Outcome.INFEASIBLE if rank[0] else Outcome.OPTIMAL)


@pytest.mark.parametrize("seed", range(12))
def test_short_lists_lose_no_optimum_of_the_interval_model(seed, monkeypatch):
    monkeypatch.setattr(master, "SETTINGS", Settings(first_shortlist=2))
    problem = independent_problem(seed, INDEPENDENT - {"pins"}, operations=6)
    assert solved(problem).bounds == solved(problem, solver=cp_sat).best.evaluation.rank


@pytest.mark.parametrize(("name", "value"), [("probe-10", 9_486), ("probe-20", 13_310), ("probe-35", 27_199)])
def test_the_papers_probe_cases_are_proven(name, value):
    best = solved(known_case(name)).best
    assert (best.outcome, best.evaluation.goals, best.solved_by) == (Outcome.OPTIMAL, (value,), "loads")


@pytest.mark.parametrize("name", ["probe-random-100", "rules/oven", "rules/card-remounted", "mixed-120"])
def test_it_leaves_large_or_coupled_problems_alone(name):
    assert not set_partitioning.applies(known_case(name))
    assert solved(known_case(name)).best is None


def test_giving_up_on_a_long_list_claims_nothing(monkeypatch):
    monkeypatch.setattr(enumeration, "SETTINGS", Settings(most_labels=100))
    assert solved(known_case("probe-20")).bounds == (0, None)
