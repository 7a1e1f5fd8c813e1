import random
from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest

from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.setups import SetupTable
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.bounds.combinatorial.metrics import Least
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.lagrangian import hub_setups, subgradient
from app.solvers.bounds.lagrangian.dual import Market
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.linear.setup_flow import TooLargeError
from app.solvers.budget import Budget
from app.solvers.incumbent import Incumbent
from app.solvers.solve import solve
from tests.solvers.brute_force import best_schedule
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import EVERYTHING, random_problem

# Limits would make the best schedule later than it need be, and so hide a bound that is too high.
UNLIMITED = EVERYTHING - {"deadlines", "max_wait", "max_workload"}
PLAIN = UNLIMITED - {"pins", "downtime", "ovens", "tools", "mounted_tools", "needs_job"}


def searched(problem, steps=200_000):
    incumbent = Incumbent(problem)
    solution = solve(problem, Budget.of(600), algorithm="search", parameters={"steps": steps})
    incumbent.offer(solution.schedule, "search")
    raise_cheap_bounds(incumbent)
    return incumbent


@pytest.mark.parametrize("metric", subgradient.METRICS)
def test_no_grid_and_no_horizon_lifts_the_bound_above_the_optimum(metric, monkeypatch):
    """Cells may be longer than jobs, and the horizon may cut the schedule short."""
    tight = 0
    for seed in range(60):
        draw = random.Random(seed)
        problem = random_problem(seed, PLAIN if seed % 3 else UNLIMITED, operations=4)
        problem = replace(problem, objective=(Goal.of(metric),))
        if not (schedule := best_schedule(problem)):
            continue
        incumbent, least = Incumbent(problem), Least(problem)
        incumbent.offer(schedule, "test")
        if not (optimum := evaluate(problem, schedule).metrics[metric]):
            continue
        cells = draw.choice((1, least.tick, least.tick, 2 * least.tick + 1)), least.tick
        monkeypatch.setattr(hub_setups, "_MOST_SHORTCUTS", draw.choice((0, 1, 8)))
        monkeypatch.setattr(subgradient, "_HORIZON", draw.choice((0.4, 1.2, 1.2)))
        monkeypatch.setattr(subgradient, "_cells", lambda *_, cells=cells: cells)
        bound = max(subgradient.path_bounds(incumbent, least, metric, Budget.of(300)), default=0)
        assert bound <= optimum, seed
        tight += bound == optimum
    assert tight >= 5


@pytest.mark.parametrize("seed", range(20))
def test_a_machine_earns_what_its_best_sequence_of_jobs_does(seed):
    """Every sequence with repeats is tried. None of more than four jobs starts within the horizon."""
    draw, names, horizon = random.Random(seed), "ABC", 24
    table = SetupTable({}, {a: {b: draw.randint(1, 5) for b in names if a != b} for a in names})
    machine = Machine("M", initial_family="A", available_from=draw.randint(0, 3), setups=table)
    jobs = [
        Job(str(at), (Operation("1", draw.choice(names), draw.randint(6, 9)),), draw.randint(0, 9), due)
        for at, due in enumerate(draw.choices(range(20), k=4))
    ]
    problem = Problem((machine,), tuple(jobs), unit_seconds=1)
    relaxation = Relaxation(Work(problem), Metric.TOTAL_TARDINESS)
    market = Market(relaxation, cell=1, seconds=horizon - 1 - machine.available_from)
    offered = market.allowed(np.array([draw.uniform(0, 15) for _ in jobs]))

    def earnings(sequence):
        family, free, total = "A", machine.available_from, 0
        for job in (jobs[index] for index in sequence):
            step = job.operations[0]
            start = max(job.release, free + problem.setup_time(machine, family, step.family))
            family, free = step.family, start + step.duration
            total += offered[int(job.id)] - max(0, free - job.due) if start < horizon else 0
        return total

    most = max(earnings(each) for length in range(5) for each in product(range(4), repeat=length))
    assert market.clear(offered, cut=1.0)[0] == pytest.approx(offered.sum() - most, abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_hub_and_shortcuts_never_overstate_a_way_between_two_families(seed):
    generator = np.random.default_rng(seed)
    setups, shortest = generator.integers(0, 100, (14, 14)), generator.integers(1, 40, 14)
    hub = hub_setups.through_a_hub(hub_setups.with_detours(setups, shortest))
    times = hub.matrix()
    assert hub.leave.min() >= 0
    assert hub.enter.min() >= 0
    for length in (2, 3, 4):
        for way in map(list, product(range(0, 14, length - 1), repeat=length)):
            taken = sum(setups[pair] for pair in pairwise(way)) + shortest[way[1:-1]].sum()
            assert times[way[0], way[-1]] <= taken


def test_changes_of_card_and_temperature_go_through_the_hub_exactly():
    card, hot = np.arange(40) // 2, np.arange(40) % 2
    new_card = 40 * hot[:, None] + 40 + 30 * hot
    setups = np.where(card[:, None] == card, 40 * (hot[:, None] > hot) + 30 * (hot[:, None] < hot), new_card)
    hub = hub_setups.through_a_hub(setups)
    times = hub.matrix()
    assert (times == setups).all()
    assert len(hub.shortcuts) <= 2 * len(setups)


def test_most_of_the_tardiness_that_setups_cause_is_proven():
    """A schedule with a weighted tardiness of 14,031 is known."""
    incumbent = searched(known_case("floor-200"))
    assert incumbent.bounds[1] < 100
    raise_strong_bounds(incumbent, Budget.of(300))
    assert 0.75 * 14_031 < incumbent.bounds[1] < 14_031


def test_a_route_is_bounded_by_its_busiest_step():
    """An hour of packing on ample machines follows, and the lots are due an hour later."""
    floor = known_case("floor-200")
    packing = Operation("pack", "box", {"packers": 3600})
    jobs = [replace(job, operations=(*job.operations, packing), due=job.due + 3600) for job in floor.jobs]
    packers = [Machine(f"P{number}", "packers") for number in range(15)]
    incumbent = searched(replace(floor, jobs=tuple(jobs), machines=(*floor.machines, *packers)))
    raise_strong_bounds(incumbent, Budget.of(300))
    assert 0.7 * 14_031 < incumbent.bounds[1] < 14_031


def test_a_floor_that_has_run_for_a_year_is_bounded_as_well_as_a_new_one():
    floor, year = known_case("groups-s5-200"), 365 * 86_400
    jobs = [replace(job, release=job.release + year, due=job.due + year) for job in floor.jobs]
    machines = [replace(machine, available_from=machine.available_from + year) for machine in floor.machines]
    incumbent = searched(replace(floor, jobs=tuple(jobs), machines=tuple(machines)))
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds[1] == 2


def test_a_schedule_without_lateness_needs_no_paths():
    """The search may reach one at any moment, and the steps of the rewards are measured by its lateness."""
    incumbent = searched(known_case("groups-s1-40"))
    assert not list(
        subgradient.path_bounds(incumbent, Least(incumbent.problem), Metric.TARDY_JOBS, Budget.of(300))
    )


def test_a_far_horizon_does_not_make_a_small_problem_long():
    jobs = [Job(str(at), (Operation("1", str(at), 7),), at * 10**7, at * 10**7) for at in range(5)]
    least = Least(Problem((Machine("M"),), tuple(jobs), unit_seconds=1))
    cell, _ = subgradient._cells(Relaxation(least.work, Metric.FLOW_TIME), least, 5 * 10**7, 600)
    assert 5 * 10**7 / cell <= 2000


def test_the_fewest_late_jobs_of_a_crowded_floor_are_proven():
    incumbent = searched(known_case("groups-s5-200"))
    assert incumbent.bounds[1] == 0
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds[1] == 2


def test_a_budget_too_short_for_a_useful_bound_is_left_to_the_search():
    incumbent = searched(known_case("groups-s5-200"), steps=1)
    with pytest.raises(TooLargeError):
        next(
            subgradient.path_bounds(incumbent, Least(incumbent.problem), Metric.TARDY_JOBS, Budget.of(0.001))
        )
