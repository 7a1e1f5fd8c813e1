"""Setups at and past 32 bits, which the API refuses but the Python interface does not."""

import pytest

from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import Family, ProbeRule, SetupTable
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat, set_partitioning
from app.solvers.incumbent import Incumbent
from tests.solvers.brute_force import best_rank, best_schedule


@pytest.mark.parametrize("part", [(2**31 - 1) // 3, 2**30])
@pytest.mark.parametrize("metric", [Metric.WORKLOAD, Metric.FLOW_TIME])
def test_bounds_hold_and_exact_methods_are_exact(part, metric):
    machine = Machine("M", load_time=5, setups=SetupTable(rule=ProbeRule(part, part, part)))
    jobs = tuple(Job(name, (Operation("1", name, 7),)) for name in "ABC")
    families = {name: Family(name, hot=name != "C") for name in "ABC"}
    problem = Problem((machine,), jobs, families, objective=(Goal.of(metric),), unit_seconds=1)
    optimum, bounded = best_rank(problem), Incumbent(problem)
    bounded.offer(best_schedule(problem), "test")
    raise_cheap_bounds(bounded)
    raise_strong_bounds(bounded, Budget.of(300))
    assert 2**31 < bounded.bounds[1] <= optimum[1]
    for method in (cp_sat, set_partitioning):
        incumbent = Incumbent(problem)
        method.improve(incumbent, Budget.of(300))
        assert incumbent.bounds == incumbent.best.evaluation.rank == optimum
