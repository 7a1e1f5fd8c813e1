"""Starting from an earlier plan that no longer fits."""

import random
from dataclasses import replace

import pytest

from app.domain.checker import check
from app.domain.schedule import Schedule
from app.solvers.budget import Budget
from app.solvers.incumbent import NoScheduleError
from app.solvers.solve import solve
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import random_problem

pytestmark = pytest.mark.usefixtures("compiled")


def repaired(problem, earlier):
    return solve(problem, Budget.of(0), algorithm="search", start_from=earlier)


def test_a_plan_whose_times_are_off_loses_nothing():
    problem = known_case("floor-200")
    found = solve(problem, Budget.of(60), algorithm="search", parameters={"steps": 60_000})
    early = Schedule(tuple(each._replace(end=each.end - 1) for each in found.schedule.placements))
    assert check(problem, early)
    assert repaired(problem, early).evaluation.rank <= found.evaluation.rank


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_with_steps_missing_or_on_other_machines_gives_a_valid_start(seed):
    draw, problem = random.Random(seed), random_problem(seed, operations=12)
    try:
        whole = repaired(problem, None).schedule
        moved = (each._replace(machine=draw.choice(problem.machines).id) for each in whole.placements[:2])
        kept = (each for each in whole.placements[2:] if draw.random() < 0.8)
        found = repaired(problem, replace(whole, placements=(*moved, *kept)))
    except NoScheduleError:
        assert any(step.pin for step in problem.operation_by_key.values())
    else:
        assert check(problem, found.schedule) == []
