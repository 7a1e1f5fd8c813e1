from dataclasses import replace
from fractions import Fraction
from itertools import count

import pytest

from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Operation, Pin, Problem
from app.domain.schedule import Placement, Schedule
from app.domain.solution import Outcome
from app.solvers.budget import Budget
from app.solvers.exact import cp_sat
from app.solvers.incumbent import Incumbent, NoScheduleError
from tests.solvers.brute_force import best_rank, best_schedule
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import random_problem

MAKESPAN = (Goal.of(Metric.MAKESPAN),)


def solved(problem, start=None, threads=1):
    incumbent = Incumbent(problem)
    if start:
        incumbent.offer(start, "test")
    cp_sat.improve(incumbent, Budget.of(300, threads))
    return incumbent


def lot(name, duration, pin=None, **fields):
    return Job(name, (Operation("1", name, duration, pin=pin),), **fields)


@pytest.mark.parametrize("seed", range(90))
def test_the_model_equals_brute_force_on_every_level(seed):
    """Every other run starts from the best schedule for another objective."""
    problem = random_problem(seed)
    if (rank := best_rank(problem)) is None:
        with pytest.raises(NoScheduleError, match="pins"):
            solved(problem)
        return
    start = best_schedule(replace(problem, objective=())) if seed % 2 else None
    incumbent = solved(problem, start, threads=1 if seed % 10 else 2)
    assert incumbent.best.evaluation.rank == incumbent.bounds == rank
    assert incumbent.best.outcome is (Outcome.INFEASIBLE if rank[0] else Outcome.OPTIMAL)


def test_only_the_pins_that_clash_are_named():
    jobs = (lot("A", 600, Pin("M", 0)), lot("B", 600, Pin("M", 300)), lot("C", 60, Pin("M", 6000)))
    with pytest.raises(NoScheduleError) as error:
        solved(Problem((Machine("M"),), jobs))
    assert "job 'A' on 'M' at 0" in str(error.value)
    assert "job 'B' on 'M' at 5" in str(error.value)
    assert "'C'" not in str(error.value)


def test_the_horizon_reaches_past_years_of_downtime():
    years = 10 * 365 * 86_400
    problem = Problem((Machine("M", downtime=(Downtime(8, years),)),), (lot("A", 7), lot("B", 5)))
    assert solved(replace(problem, objective=MAKESPAN, unit_seconds=1)).bounds == (0, years + 5)


def test_a_start_that_is_late_and_off_the_grid_is_improved():
    problem = Problem((Machine("M"),), (lot("A", 60),), objective=MAKESPAN)
    start = Schedule((Placement("A", "1", "M", 9_001, 9_001, 9_061),))
    assert solved(problem, start).best.evaluation.rank == (0, 1)


def test_weights_too_fine_for_whole_numbers_give_a_close_bound_and_never_a_false_one():
    weights = (Fraction(1, 10**18 + 9), Fraction(10**9, 3), Fraction(1, 7))
    jobs = tuple(lot(f"J{at}", 1_000 + at, due=0, weight=weight) for at, weight in enumerate(weights))
    problem = Problem((Machine("M"),), jobs, objective=(Goal.of(Metric.WEIGHTED_TARDINESS),))
    value = best_rank(problem)[1]
    assert value * Fraction(999_999, 10**6) < solved(problem).bounds[1] <= value


@pytest.mark.parametrize("looks", [0, 30, 150])
def test_a_stop_ends_the_work_at_any_stage(looks):
    """The case is far too hard to prove, so only the stop can end the run."""
    incumbent, calls = Incumbent(known_case("probe-20")), count()
    budget = Budget.of(600, stop_requested=lambda: next(calls) >= looks)
    cp_sat.improve(incumbent, budget)
    assert budget.remaining > 0
    assert not incumbent.proven
    assert (incumbent.bounds[1] or 0) <= 13_310


def test_fits_depends_on_size_and_time():
    assert cp_sat.fits(known_case("rules/oven"), 0)
    assert not cp_sat.fits(known_case("probe-35"), 1)
    assert cp_sat.fits(known_case("probe-35"), 60)
    assert not cp_sat.fits(known_case("final-test-d"), 3_600)
