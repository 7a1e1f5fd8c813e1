"""The Lagrangian heuristic and the memetic algorithm, held against the checker and against exact answers."""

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
from app.solvers.search.flow_shop.lagrangian import LagrangianHeuristic
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Instance
from app.solvers.search.single_machine.memetic import MemeticAlgorithm
from app.solvers.solve import solve
from tests.solvers.search.special_problems import flow_shop, goals, one_tester


def special_methods(problem, seed=0):
    clock = Clock(Budget.of(600), steps=10**9)
    return special_methods_by_level(Instance.of(problem), clock, np.random.default_rng(seed))


def least_weighted_tardiness(problem):
    """By dynamic programming over sets of jobs, within the limits."""
    tester, jobs = problem.machines[0], problem.jobs
    states = {(frozenset(), tester.initial_family, tester.available_from): 0}
    for _ in jobs:
        following = {}
        for (done, family, free), cost in states.items():
            for job in (job for job in jobs if job.id not in done):
                step = job.operations[0]
                end = free + problem.setup_time(tester, family, step.family) + step.duration
                limits = [
                    (end, job.deadline),
                    (end - step.duration, step.max_wait),
                    (end - tester.available_from, tester.max_workload),
                ]
                if any(limit is not None and value > limit for value, limit in limits):
                    continue
                total = cost + (0 if job.due is None else int(4 * job.weight) * max(0, end - job.due))
                key = (done | {job.id}, step.family, end)
                following[key] = min(total, following.get(key, total))
        states, least = {}, {}
        for key, cost in sorted(following.items(), key=lambda state: state[0][2]):
            if cost < least.get(key[:2], cost + 1):
                states[key] = least[key[:2]] = cost
    return Fraction(min(states.values()), 4)


@pytest.mark.parametrize("seed", range(40))
def test_every_lagrangian_schedule_is_valid_and_shorter_than_the_last(seed):
    longest = (3, 99, 20_000)[seed % 3]
    problem = flow_shop(seed, 2 + seed, 2 + seed % 4, longest=longest, dated=seed % 2)
    start = InitialSolutions(Instance.of(problem)).best.timetable
    start.placed["start"] += longest  # so that there is always something to gain
    start.placed["end"] += longest
    schedules = [
        to_schedule(problem, timetable)
        for timetable in special_methods(problem, seed)[2].improve(start, 0.02)
        if timetable
    ]
    assert [check(problem, schedule) for schedule in schedules] == [[]] * len(schedules)
    makespans = [evaluate(problem, schedule).metrics[Metric.MAKESPAN] for schedule in schedules]
    assert makespans
    assert all(a > b for a, b in pairwise([start.placed["end"].max(), *makespans]))


def test_the_lagrangian_heuristic_brings_a_long_line_close_to_its_bound():
    best = solve(flow_shop(1, 60, 6), Budget.of(600), algorithm="search", parameters={"steps": 500_000})
    assert best.evaluation.goals[0] <= Fraction(103, 100) * best.bounds[1]


def memetic_evaluation(problem, seed):
    instance = Instance.of(problem)
    *_, last = filter(None, islice(special_methods(problem, seed)[2].improve(None, 1e3), 150))
    found = time_and_rank(instance, last)
    schedule = to_schedule(problem, found.timetable)
    assert check(problem, schedule) == []
    return evaluate(problem, schedule)


@pytest.mark.parametrize("seed", range(20))
def test_the_memetic_algorithm_finds_the_best_sequence(seed):
    problem = one_tester(seed, 8 + seed % 2)
    found = memetic_evaluation(problem, seed)
    assert found.metrics[Metric.WEIGHTED_TARDINESS] == least_weighted_tardiness(problem)


@pytest.mark.parametrize("seed", range(9))
def test_the_memetic_algorithm_finds_the_best_sequence_within_limits(seed):
    """The limits are those that the jobs' given order just keeps."""
    problem = one_tester(seed, 8)
    (tester,), jobs = problem.machines, list(problem.jobs)
    end, family = tester.available_from, tester.initial_family
    for number, job in enumerate(problem.jobs):
        (step,) = job.operations
        end, family = end + problem.setup_time(tester, family, step.family) + step.duration, step.family
        if seed % 3 == 0 and number % 2:
            jobs[number] = replace(job, deadline=end, due=end if job.due is None else job.due)
        elif seed % 3 == 1 and number % 2:
            jobs[number] = replace(job, operations=(replace(step, max_wait=end - step.duration),))
    if seed % 3 == 2:
        tester = replace(tester, max_workload=end - tester.available_from)
    problem = replace(problem, machines=(tester,), jobs=tuple(jobs))
    found = memetic_evaluation(problem, seed)
    assert (found.excess, found.metrics[Metric.WEIGHTED_TARDINESS]) == (0, least_weighted_tardiness(problem))


def test_outliers_leave_the_memetic_algorithms_scales_alone():
    """One lot weighs a million, and one changeover is never to be made."""
    problem = one_tester(5, 30)
    (tester,), table = problem.machines, problem.machines[0].setups
    never = replace(table, between={**table.between, "F0": {**table.between["F0"], "F1": 999_999 * 60}})
    odd = replace(with_first_job(problem, weight=10**6), machines=(replace(tester, setups=never),))
    usual, other = (special_methods(each)[2] for each in (problem, odd))
    usual_setup, other_setup = (next(each._generations).typical_setup for each in (usual, other))
    assert other_setup == pytest.approx(usual_setup, rel=0.2)
    assert other._jobs.rates[1:] == pytest.approx(usual._jobs.rates[1:], rel=0.4)


@pytest.mark.parametrize("problem", [flow_shop(0, 20, 4), one_tester(0, 30)], ids=["lagrangian", "memetic"])
def test_a_run_with_a_special_method_is_repeatable(problem):
    one, other = (solve(problem, Budget.of(600), parameters={"steps": 150_000}) for _ in range(2))
    assert one.schedule == other.schedule


def with_first_job(problem, **changes):
    return replace(problem, jobs=(replace(problem.jobs[0], **changes), *problem.jobs[1:]))


LINE, TESTER = flow_shop(0, 6, 3), one_tester(0, 10)
LATER_MAKESPAN = replace(LINE, objective=goals(Metric.WEIGHTED_TARDINESS, Metric.MAKESPAN))


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (LINE, {2: LagrangianHeuristic}),
        (LATER_MAKESPAN, {3: LagrangianHeuristic}),
        (with_first_job(LATER_MAKESPAN, due=50), {}),
        (with_first_job(LINE, deadline=500), {}),
        (replace(LINE, objective=goals(Metric.FLOW_TIME, Metric.MAKESPAN)), {}),
        (TESTER, {2: MemeticAlgorithm}),
        (replace(TESTER, objective=goals(Metric.TOTAL_TARDINESS, Metric.WORKLOAD)), {2: MemeticAlgorithm}),
        (replace(TESTER, objective=goals(Metric.TARDY_JOBS)), {}),
        (with_first_job(TESTER, release=100), {}),
        (with_first_job(TESTER, deadline=100), {2: MemeticAlgorithm}),
        (replace(TESTER, machines=(replace(TESTER.machines[0], downtime=(Downtime(50, 60),)),)), {}),
        (replace(TESTER, machines=(*TESTER.machines, Machine("T2"))), {}),
    ],
)
def test_a_special_method_is_used_only_where_it_sees_all_that_counts(problem, expected):
    assert {level: type(each) for level, each in special_methods(problem).items()} == expected
