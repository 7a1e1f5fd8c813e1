import random
from dataclasses import replace
from functools import partial
from itertools import count, islice, pairwise, product
from unittest.mock import patch

import numpy as np
import pytest

from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Job, Machine, Operation, Pin, Problem
from app.domain.setups import SetupTable
from app.solvers.bounds import raise_cheap_bounds, raise_strong_bounds
from app.solvers.bounds.combinatorial.work import Work
from app.solvers.bounds.lagrangian import subgradient
from app.solvers.bounds.lagrangian.dual import DualFunction
from app.solvers.bounds.lagrangian.hub_setups import through_a_hub, with_detours
from app.solvers.bounds.lagrangian.relaxation import Relaxation
from app.solvers.bounds.lagrangian.settings import Settings
from app.solvers.budget import Budget, GaveUpError
from app.solvers.incumbent import Incumbent
from app.solvers.model.grid import time_grid
from app.solvers.rules import LAGRANGIAN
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


def bounds_on(metric, problem, schedule, seconds=300, **settings):
    relaxation = Relaxation(Work(problem), metric, Settings(**settings))
    return list(subgradient.lagrangian_bounds(relaxation, schedule, Budget.of(seconds)))


def raise_bounds_sooner(incumbent, on_guide=None):
    """With the iterations and the grid of a short run, whatever the speed of this host."""
    with patch(f"{Settings.__module__}.Settings", partial(Settings, most_iterations=600, finest=100)):
        raise_strong_bounds(incumbent, Budget.of(300), on_guide)


def as_matrix(hub):
    times = hub.leave[:, None] + hub.enter
    times[hub.shortcuts[:, 0], hub.shortcuts[:, 1]] = hub.shortcuts[:, 2]
    return times


def costly_problems(metric):
    """Those whose optimum is not 0. Three machines seldom leave a lot late, and take longest to try."""
    for seed in count():
        features = (UNLIMITED, PLAIN, PLAIN, PLAIN | {"maintenance", "ramps"})[seed % 4]
        problem = random_problem(seed, features, operations=3 if "maintenance" in features else 4)
        problem = replace(problem, objective=(Goal.of(metric),))
        if len(problem.machines) == 3 or all(job.due is None for job in problem.jobs):
            continue
        if (schedule := best_schedule(problem)) and (optimum := evaluate(problem, schedule).metrics[metric]):
            yield seed, problem, schedule, optimum


@pytest.mark.parametrize("metric", LAGRANGIAN.metrics)
def test_no_grid_and_no_horizon_lifts_the_bound_above_the_optimum(metric, monkeypatch):
    """Periods may be longer than jobs, and the horizon may cut the schedule short."""
    tight = 0
    for tried, (seed, problem, schedule, optimum) in enumerate(islice(costly_problems(metric), 50), 1):
        draw = random.Random(seed)
        tick = time_grid(problem)
        last_end = max(placement.end for placement in schedule.placements)
        # The step size is given, since a schedule with nothing to gain would lead to no bound at all.
        reach = int(draw.choice((0.4, 1.2, 1.2)) * last_end), float(optimum)
        monkeypatch.setattr(subgradient, "_horizon_and_scale", lambda *_, reach=reach: reach)
        periods = draw.choice((1, tick, tick, 2 * tick + 1)), tick
        monkeypatch.setattr(subgradient, "_periods", lambda *_, periods=periods: periods)
        bound = max(bounds_on(metric, problem, schedule, shortcuts=draw.choice((0, 1, 8))), default=0)
        assert bound <= optimum, seed
        tight += bound == optimum
        if tried >= 16 and tight >= 5:
            break
    assert tight >= 5


@pytest.mark.parametrize("seed", range(20))
def test_the_longest_path_is_that_of_the_best_sequence_of_jobs(seed):
    """Every sequence with repeats is tried. None of more than four jobs starts within the horizon."""
    draw, names, horizon = random.Random(seed), "ABC", 24
    table = SetupTable({}, {a: {b: draw.randint(1, 5) for b in names if a != b} for a in names})
    machine = Machine("M", initial_family="A", available_from=draw.randint(0, 3), setups=table)
    jobs = [
        Job(str(at), (Operation("1", draw.choice(names), draw.randint(6, 9)),), draw.randint(0, 9), due)
        for at, due in enumerate(draw.choices(range(20), k=4))
    ]
    problem = Problem((machine,), tuple(jobs), unit_seconds=1)
    relaxation = Relaxation(Work(problem), Metric.TOTAL_TARDINESS, Settings())
    dual = DualFunction(relaxation, period=1, seconds=horizon - 1 - machine.available_from)
    multipliers = dual.project(np.array([draw.uniform(0, 15) for _ in jobs]))

    def path_length(sequence):
        family, free, total = "A", machine.available_from, 0
        for job in (jobs[index] for index in sequence):
            step = job.operations[0]
            start = max(job.release, free + problem.setup_time(machine, family, step.family))
            family, free = step.family, start + step.duration
            total += multipliers[int(job.id)] - max(0, free - job.due) if start < horizon else 0
        return total

    most = max(path_length(each) for length in range(5) for each in product(range(4), repeat=length))
    assert dual.evaluate(multipliers)[0] == pytest.approx(multipliers.sum() - most, abs=1e-5)


@pytest.mark.parametrize("seed", range(10))
def test_hub_and_shortcuts_never_overstate_a_way_between_two_families(seed):
    generator = np.random.default_rng(seed)
    setups, shortest = generator.integers(0, 100, (14, 14)), generator.integers(1, 40, 14)
    hub = through_a_hub(with_detours(setups, shortest), 8)
    times = as_matrix(hub)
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
    hub = through_a_hub(setups, 8)
    times = as_matrix(hub)
    assert (times == setups).all()
    assert len(hub.shortcuts) <= 2 * len(setups)


def test_most_of_the_tardiness_that_setups_cause_is_proven():
    """A schedule with a weighted tardiness of 14,031 is known."""
    incumbent = searched(known_case("floor-200"))
    assert incumbent.bounds[1] < 100
    raise_bounds_sooner(incumbent)
    assert 0.75 * 14_031 < incumbent.bounds[1] < 14_031


def test_a_route_is_bounded_by_its_busiest_step():
    """An hour of packing on ample machines follows, and the lots are due an hour later."""
    floor = known_case("floor-200")
    packing = Operation("pack", "box", {"packers": 3600})
    jobs = [replace(job, operations=(*job.operations, packing), due=job.due + 3600) for job in floor.jobs]
    packers = [Machine(f"P{number}", "packers") for number in range(15)]
    incumbent = searched(replace(floor, jobs=tuple(jobs), machines=(*floor.machines, *packers)))
    raise_bounds_sooner(incumbent)
    assert 0.7 * 14_031 < incumbent.bounds[1] < 14_031


def test_a_floor_that_has_run_for_a_year_is_bounded_as_well_as_a_new_one():
    floor, year = known_case("groups-s5-200"), 365 * 86_400
    jobs = [replace(job, release=job.release + year, due=job.due + year) for job in floor.jobs]
    machines = [replace(machine, available_from=machine.available_from + year) for machine in floor.machines]
    incumbent = searched(replace(floor, jobs=tuple(jobs), machines=tuple(machines)))
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds[1] == 2


def test_a_schedule_without_lateness_needs_no_multipliers():
    """The search may reach one at any moment, and the step size is measured by its lateness."""
    incumbent = searched(known_case("groups-s1-40"))
    assert not bounds_on(Metric.TARDY_JOBS, incumbent.problem, incumbent.best.schedule)


def test_a_far_horizon_does_not_make_a_small_problem_long():
    jobs = [Job(str(at), (Operation("1", str(at), 7),), at * 10**7, at * 10**7) for at in range(5)]
    work = Work(Problem((Machine("M"),), tuple(jobs), unit_seconds=1))
    period, _ = subgradient._periods(Relaxation(work, Metric.FLOW_TIME, Settings()), 5 * 10**7, 600)
    assert 5 * 10**7 / period <= 2000


FLOOR = known_case("floor-200")
SMALL_FLOOR = replace(FLOOR, jobs=FLOOR.jobs[:60], machines=FLOOR.machines[:5])


def guided(problem):
    """From a first schedule, which takes no care of outliers."""
    incumbent, guides = searched(problem, steps=1), []
    raise_bounds_sooner(incumbent, guides.append)
    return incumbent, guides[0]


def with_job(problem, at, operation=None, **changes):
    job = replace(problem.jobs[at], operations=(replace(problem.jobs[at].operations[0], **operation or {}),))
    return replace(problem, jobs=(*problem.jobs[:at], replace(job, **changes), *problem.jobs[at + 1 :]))


def test_outliers_spoil_neither_the_bound_nor_the_guide():
    """A lot of a million that is late by a known hour, an arrival in a year, and setups that mean "never"."""
    plain, usual = guided(SMALL_FLOOR)
    year, table = 365 * 86_400, SMALL_FLOOR.machines[0].setups
    heavy = Job("heavy", (Operation("1", "F1", {"own": 3600}),), due=0, weight=10**6)
    far = replace(FLOOR.jobs[0], id="far", release=year, due=2 * year)
    table = replace(table, between={f"F{at}": {f"F{at + 1}": 999_999 * 60} for at in range(1, 16)})
    machines = (*(replace(machine, setups=table) for machine in SMALL_FLOOR.machines), Machine("own"))
    incumbent, guide = guided(replace(SMALL_FLOOR, jobs=(*SMALL_FLOOR.jobs, heavy, far), machines=machines))
    assert incumbent.bounds[1] - 60 * 10**6 > 0.95 * plain.bounds[1] > 0
    assert 0.7 < guide.scale / usual.scale < 1.5
    starts = sorted(start for _, _, start in guide.draw(np.random.default_rng(0)))
    assert starts[-5] < 999_999 * 60


def test_a_guide_keeps_pins_and_serves_deadlines_and_heavy_lots_in_time():
    problem = replace(SMALL_FLOOR, objective=(Goal(((Metric.MOVES, 5), (Metric.WEIGHTED_TARDINESS, 1))),))
    options = [problem.options(job, job.operations[0]) for job in problem.jobs]
    slowest = [max(each, key=lambda option: option[1])[0].id for each in options]
    problem = with_job(problem, 0, {"pin": Pin(slowest[0])})
    problem = with_job(problem, 1, {"pin": Pin(slowest[1], 36_000)}, release=0, due=None)
    problem = with_job(problem, 2, release=0, due=10**7, deadline=90_000)
    problem = with_job(problem, 3, release=0, due=90_000, weight=10**6)
    _, guide = guided(problem)
    assert guide.metric is Metric.WEIGHTED_TARDINESS
    for seed in range(5):
        plan = {guide.operations[at]: place for at, *place in guide.draw(np.random.default_rng(seed))}
        assert len(plan) == len(problem.jobs)
        assert [problem.machines[plan[at][0]].id for at in (0, 1)] == slowest[:2]
        assert plan[1][1] == 36_000
        for at in (2, 3):
            machine, start = plan[at]
            assert start + problem.jobs[at].operations[0].duration_on(problem.machines[machine]) <= 90_000


def test_the_fewest_late_jobs_of_a_crowded_floor_are_proven():
    incumbent = searched(known_case("groups-s5-200"))
    assert incumbent.bounds[1] == 0
    raise_strong_bounds(incumbent, Budget.of(300))
    assert incumbent.bounds[1] == 2


def test_a_budget_too_short_for_a_useful_bound_is_left_to_the_search():
    incumbent = searched(known_case("groups-s5-200"), steps=1)
    with pytest.raises(GaveUpError):
        bounds_on(Metric.TARDY_JOBS, incumbent.problem, incumbent.best.schedule, seconds=0.001)
