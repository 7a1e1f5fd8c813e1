"""Tolls and breeding, held against the checker and against exact answers."""

from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise

import numpy as np
import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.objective import Metric
from app.domain.problem import Downtime, Machine
from app.solvers.budget import Budget
from app.solvers.model.timetable import to_schedule
from app.solvers.search.annealing.clock import Clock
from app.solvers.search.annealing.special_methods import special_methods_by_level
from app.solvers.search.flow_shop.lagrangian.specialist import Tolls
from app.solvers.search.initial_solution import initial_solution, time_and_rank
from app.solvers.search.instance import Instance
from app.solvers.search.single_machine.specialist import Breeder
from app.solvers.solve import solve
from tests.solvers.search.special_problems import flow_shop, goals, one_tester


def specialists(problem, seed=0):
    clock = Clock(Budget.of(600), steps=10**9)
    return special_methods_by_level(Instance.of(problem), clock, np.random.default_rng(seed))


def least_weighted_tardiness(problem):
    """By dynamic programming over sets of jobs."""
    tester, jobs = problem.machines[0], problem.jobs
    states = {(frozenset(), tester.initial_family, tester.available_from): 0}
    for _ in jobs:
        following = {}
        for (done, family, free), cost in states.items():
            for job in (job for job in jobs if job.id not in done):
                step = job.operations[0]
                end = free + problem.setup_time(tester, family, step.family) + step.duration
                total = cost + (0 if job.due is None else int(4 * job.weight) * max(0, end - job.due))
                key = (done | {job.id}, step.family, end)
                following[key] = min(total, following.get(key, total))
        states, least = {}, {}
        for key, cost in sorted(following.items(), key=lambda state: state[0][2]):
            if cost < least.get(key[:2], cost + 1):
                states[key] = least[key[:2]] = cost
    return Fraction(min(states.values()), 4)


@pytest.mark.parametrize("seed", range(40))
def test_every_plan_from_tolls_is_valid_and_shorter_than_the_last(seed):
    longest = (3, 99, 20_000)[seed % 3]
    problem = flow_shop(seed, 2 + seed, 2 + seed % 4, longest=longest, dated=seed % 2)
    start = initial_solution(Instance.of(problem)).timetable
    start.placed["start"] += longest  # so that there is always something to gain
    start.placed["end"] += longest
    schedules = [
        to_schedule(problem, timetable)
        for timetable in specialists(problem, seed)[2].improve(start, 0.02)
        if timetable
    ]
    assert [check(problem, schedule) for schedule in schedules] == [[]] * len(schedules)
    makespans = [evaluate(problem, schedule).metrics[Metric.MAKESPAN] for schedule in schedules]
    assert makespans
    assert all(a > b for a, b in pairwise([start.placed["end"].max(), *makespans]))


def test_tolls_bring_a_long_line_close_to_its_bound():
    best = solve(flow_shop(1, 60, 6), Budget.of(600), algorithm="search", parameters={"steps": 500_000})
    assert best.evaluation.goals[0] <= Fraction(103, 100) * best.bounds[1]


@pytest.mark.parametrize("seed", range(20))
def test_breeding_finds_the_best_order(seed):
    problem = one_tester(seed, 8 + seed % 2)
    instance = Instance.of(problem)
    timetables = [
        timetable for timetable in islice(specialists(problem, seed)[2].improve(None, 1e3), 150) if timetable
    ]
    found = time_and_rank(instance, instance.new_engine(np.random.default_rng(0)), timetables[-1])
    schedule = to_schedule(problem, found.timetable)
    assert check(problem, schedule) == []
    assert evaluate(problem, schedule).metrics[Metric.WEIGHTED_TARDINESS] == least_weighted_tardiness(problem)


@pytest.mark.parametrize("problem", [flow_shop(0, 20, 4), one_tester(0, 30)], ids=["tolls", "breeding"])
def test_a_run_with_a_specialist_is_repeatable(problem):
    one, other = (solve(problem, Budget.of(600), parameters={"steps": 150_000}) for _ in range(2))
    assert one.schedule == other.schedule


def with_first_job(problem, **changes):
    return replace(problem, jobs=(replace(problem.jobs[0], **changes), *problem.jobs[1:]))


LINE, TESTER = flow_shop(0, 6, 3), one_tester(0, 10)
LATER_MAKESPAN = replace(LINE, objective=goals(Metric.WEIGHTED_TARDINESS, Metric.MAKESPAN))


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (LINE, {2: Tolls}),
        (LATER_MAKESPAN, {3: Tolls}),
        (with_first_job(LATER_MAKESPAN, due=50), {}),
        (with_first_job(LINE, deadline=500), {}),
        (replace(LINE, objective=goals(Metric.FLOW_TIME, Metric.MAKESPAN)), {}),
        (TESTER, {2: Breeder}),
        (replace(TESTER, objective=goals(Metric.TOTAL_TARDINESS, Metric.WORKLOAD)), {2: Breeder}),
        (replace(TESTER, objective=goals(Metric.TARDY_JOBS)), {}),
        (with_first_job(TESTER, release=100), {}),
        (with_first_job(TESTER, deadline=100), {}),
        (replace(TESTER, machines=(replace(TESTER.machines[0], downtime=(Downtime(50, 60),)),)), {}),
        (replace(TESTER, machines=(*TESTER.machines, Machine("T2"))), {}),
    ],
)
def test_a_specialist_is_used_only_where_it_sees_all_that_counts(problem, expected):
    assert {level: type(each) for level, each in specialists(problem).items()} == expected
