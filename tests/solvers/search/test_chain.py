import pytest

from app.formats.problem import parse_problem
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.search.annealing.chain import Chain
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.shared_best import RealBest
from app.solvers.search.initial_solution import InitialSolutions
from app.solvers.search.instance import Instance
from app.solvers.search.settings import Strategy


@pytest.mark.usefixtures("compiled")
@pytest.mark.parametrize(("last", "left"), [(Strategy(0.12), 0), (None, 1)])
def test_a_short_run_tries_the_other_starts_only_if_no_later_cycle_will(last, left):
    jobs = [{"id": f"L{n}", "due": n, "operations": [{"duration": 5 + n}] * 2} for n in range(6)]
    problem = parse_problem({"machines": [{"id": "T1"}, {"id": "T2"}], "jobs": jobs})
    instance = Instance.of(problem)
    first = InitialSolutions(instance).best
    shared = RealBest(Incumbent(problem), instance, first)
    shared.other_starts = [first]
    Chain(shared, Clock(Budget.of(60), steps=40_000), 0, 0).run(last)
    assert len(shared.other_starts) == left
