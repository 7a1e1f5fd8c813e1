from dataclasses import replace

import pytest

from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Operation, Problem
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.bounds.linear import setup_flow
from app.solvers.budget import Budget
from app.solvers.exact import set_partitioning
from app.solvers.incumbent import Incumbent
from app.solvers.search.run import Search
from tests.solvers.brute_force import best_schedule
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import EVERYTHING, random_problem

# Without what delays a lone job, the arguments from capacity are the ones that bind.
CROWDED = EVERYTHING - {"pins", "downtime", "releases", "max_wait", "min_wait"}


def cheap_bounds(problem):
    incumbent = Incumbent(problem)
    raise_cheap_bounds(incumbent)
    return incumbent.bounds


@pytest.mark.parametrize("first_seed", range(0, 210, 30))
def test_no_bound_is_above_the_optimum(first_seed, monkeypatch):
    """Each metric takes its turn as the first goal, and the schedule that it gives tests all the others."""
    monkeypatch.setattr(setup_flow, "_MOST_CHANGES", 0)
    for seed in range(first_seed, first_seed + 30):
        monkeypatch.setattr(setup_flow, "_FEWEST_WAYS_IN", seed % 3)
        problem = random_problem(seed, CROWDED if seed % 2 else EVERYTHING)
        goals = (Goal.of(list(Metric)[seed % len(Metric)]), *problem.objective)
        if schedule := best_schedule(replace(problem, objective=goals)):
            incumbent = Incumbent(replace(problem, objective=(*goals, *map(Goal.of, Metric))))
            rank = evaluate(incumbent.problem, schedule).rank
            raise_cheap_bounds(incumbent)
            raise_strong_bounds(incumbent, Budget.of(300))
            incumbent.offer(schedule, "test")
            raise_strong_bounds(incumbent, Budget.of(300))
            assert all(bound <= value for bound, value in zip(incumbent.bounds, rank, strict=True)), seed


@pytest.mark.parametrize(
    ("metric", "value"),
    [
        (Metric.WORKLOAD, 40),
        (Metric.MAKESPAN, 20),
        (Metric.CHANGEOVERS, 2),
        (Metric.FLOW_TIME, 60),
        (Metric.TARDY_JOBS, 2),
        (Metric.WEIGHTED_TARDY_JOBS, 6),
        (Metric.TOTAL_TARDINESS, 20),
        (Metric.WEIGHTED_TARDINESS, 60),
        (Metric.MAX_TARDINESS, 10),
    ],
)
def test_four_lots_crowding_two_machines_are_bounded_exactly(metric, value):
    jobs = tuple(Job(name, (Operation("1", name, 10),), due=10, weight=3) for name in "ABCD")
    problem = Problem((Machine("M"), Machine("N")), jobs, objective=(Goal.of(metric),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, value)


def test_too_much_work_for_the_limits_is_proven_excess():
    jobs = tuple(Job(name, (Operation("1", name, 10),), deadline=25) for name in "ABC")
    assert cheap_bounds(Problem((Machine("M", max_workload=18),), jobs, objective=())) == (5 + 12,)


def test_an_oven_pays_for_whole_loads():
    jobs = tuple(Job(str(at), (Operation("1", "F", time),)) for at, time in enumerate((9, 8, 7, 3, 2)))
    oven = Machine("O", batch_size=2, load_time=1)
    problem = Problem((oven,), jobs, objective=(Goal.of(Metric.WORKLOAD),), unit_seconds=1)
    assert cheap_bounds(problem) == (0, 10 + 8 + 3)


def test_the_release_bound_closes_a_lightly_loaded_floor():
    assert cheap_bounds(known_case("groups-s1-40")) == (0, 0, 102)


@pytest.mark.parametrize("name", ["probe-10", "probe-20"])
def test_the_linear_bound_lies_between_the_cheap_one_and_the_optimum(name):
    problem = known_case(name)
    proven, incumbent = Incumbent(problem), Incumbent(problem)
    set_partitioning.improve(proven, Budget.of(300))
    incumbent.offer(proven.best.schedule, "test")
    raise_strong_bounds(incumbent, Budget.of(300))
    assert cheap_bounds(problem)[1] < incumbent.bounds[1] <= proven.bounds[1]


def test_the_bound_on_setup_time_is_within_15_percent_on_100_lots(capfd):
    """The lots take 42,588 minutes, and a schedule of 43,668 is known. Standard output is the user's."""
    incumbent = Incumbent(known_case("probe-random-100"))
    Search(incumbent).improve(Budget.of(300).until(lambda: not incumbent.best.evaluation.excess))
    raise_strong_bounds(incumbent, Budget.of(300))
    assert 0.85 * (43_668 - 42_588) <= incumbent.bounds[1] - 42_588 <= 43_668 - 42_588
    assert not capfd.readouterr().out
