"""The search as its callers see it. Steps, not seconds, limit it, so the results hold on any machine."""

import random
from dataclasses import replace

import numpy as np
import pytest

from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Operation, Pin, Problem
from app.domain.solution import Outcome
from app.solvers.budget import Budget
from app.solvers.construct.list_scheduling.loop import follow_sequences
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.model.encode import encode
from app.solvers.search.run import Search
from app.solvers.solve import solve
from tests.solvers.brute_force import best_rank
from tests.solvers.known_cases import known_case
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, random_problem


def search(problem, steps, seed=0, **more):
    return solve(problem, Budget.of(600, seed=seed), algorithm="search", parameters={"steps": steps}, **more)


def with_operations(problem, change):
    jobs = (replace(job, operations=tuple(change(job, o) for o in job.operations)) for job in problem.jobs)
    return replace(problem, jobs=tuple(jobs))


@pytest.mark.parametrize("features", [INDEPENDENT, EVERYTHING], ids=["independent", "coupled"])
@pytest.mark.parametrize("seed", range(40))
def test_it_finds_what_brute_force_finds(seed, features):
    problem = random_problem(seed, features)
    if (best := best_rank(problem)) is None:
        with pytest.raises(NoScheduleError):
            search(problem, 10_000)
    else:
        assert search(problem, 10_000).evaluation.rank == best


@pytest.mark.parametrize(
    ("case", "steps", "goals"),
    [("probe-10", 50_000, (9486,)), ("probe-35", 2_000_000, (27199,)), ("groups-s1-40", 500_000, (0, 102))],
)
def test_it_reaches_the_known_optima(case, steps, goals):
    assert search(known_case(case), steps).evaluation.rank == (0, *goals)


def test_it_beats_the_papers_best_on_final_test():
    excess, workload = search(known_case("final-test-d"), 400_000).evaluation.rank
    assert excess == 0
    assert workload < 51925


@pytest.mark.parametrize("case", ["probe-35", "mixed-120"])
def test_the_seed_and_the_steps_decide_the_schedule(case):
    first, again, other = (search(known_case(case), 20_000, seed).schedule for seed in (1, 1, 2))
    assert first == again
    assert first != other


def test_a_first_schedule_is_built_even_with_no_time():
    solution = solve(known_case("mixed-120"), Budget.of(0), algorithm="search")
    assert solution.solved_by == "constructor"


def test_each_thread_runs_a_chain(monkeypatch):
    chains = []
    monkeypatch.setattr(
        "app.solvers.search.annealing.chain.Chain.run", lambda chain, *_: chains.append(chain)
    )
    Search(Incumbent(known_case("probe-35")), Budget.of(600)).improve(Budget.of(600, threads=3))
    assert len(set(chains)) == 3


def test_a_wait_limit_delays_every_step_before_it():
    route = tuple(
        Operation(name, "A", {name: 10}, max_wait=None if name == "T1" else 0) for name in ("T1", "T2", "O1")
    )
    machines = (Machine("T1"), Machine("T2"), Machine("O1", available_from=100))
    solution = solve(Problem(machines, (Job("L1", route),)), Budget.of(0), algorithm="search")
    assert [placement.start for placement in solution.schedule.placements] == [80, 90, 100]


def test_the_pin_that_cannot_be_kept_is_named():
    early = Operation("1", "A", 30)
    jobs = tuple(
        Job(name, (early, Operation("2", "A", 5, pin=Pin(tester, 30))))
        for name, tester in (("L1", "T2"), ("L2", "T3"))
    )
    machines = (Machine("T1"), Machine("T2", available_from=10), Machine("T3", available_from=10))
    with pytest.raises(NoScheduleError, match=r"late for operation '2' of job 'L[12]' on 'T[23]'\."):
        search(Problem(machines, jobs), 5_000)


@pytest.mark.parametrize("case", ["mixed-120", "final-test-d", "groups-s1-40"])
def test_the_constructor_works_around_frozen_and_scattered_pins(case):
    problem = known_case(case)
    timetable = search(problem, 20_000).schedule
    frozen_until, draw = (
        sorted(p.start for p in timetable.placements)[len(timetable.placements) // 5],
        random.Random(0),
    )

    def pin(job, operation):
        placed = timetable.by_key[job.id, operation.id]
        pinned = placed.start < frozen_until or draw.random() < 0.01
        return replace(operation, pin=Pin(placed.machine, placed.start)) if pinned else operation

    assert solve(with_operations(problem, pin), Budget.of(0), algorithm="search").solved_by == "constructor"


def test_an_outdated_plan_is_repaired_without_moving_the_other_lots():
    problem = known_case("probe-35")
    earlier = search(problem, 100_000).schedule
    broken = next(machine for machine in problem.machines if earlier.loads_on(machine.id))
    down = replace(broken, downtime=(Downtime(0, 10**8),))
    problem = replace(problem, machines=tuple(down if m is broken else m for m in problem.machines))
    problem = replace(problem, machines=tuple(replace(m, max_workload=None) for m in problem.machines))
    repaired = solve(problem, Budget.of(0), algorithm="search", start_from=earlier).schedule
    moved = {key for key, placed in earlier.by_key.items() if repaired.by_key[key].machine != placed.machine}
    assert moved == {key for key, placed in earlier.by_key.items() if placed.machine == broken.id}


def test_lots_with_families_of_their_own_make_no_matrix():
    jobs = tuple(Job(f"L{n}", (Operation("1", f"F{n}", 60),)) for n in range(4000))
    problem = Problem((Machine("T1"), Machine("T2")), jobs, objective=(Goal.of(Metric.MAKESPAN),))
    solution = search(problem, 1000)
    assert (solution.outcome, solution.evaluation.goals) == (Outcome.OPTIMAL, (2000,))
    assert Search(Incumbent(problem), Budget.of(600))._real.instance.shop.setups.size == 0


def test_a_constructor_that_samples_its_machines_still_keeps_an_earlier_plans():
    machines = tuple(Machine(f"T{n}") for n in range(1500))
    jobs = tuple(Job(f"L{n}", (Operation("1", "A", 10),)) for n in range(6000))
    problem, draw = Problem(machines, jobs), random.Random(0)
    shop = encode(problem)
    wanted = np.array([draw.randrange(len(machines)) for _ in jobs])
    assert (follow_sequences(shop, np.arange(len(jobs)), wanted).placed["machine"] == wanted).all()
    assert follow_sequences(shop, np.arange(len(jobs)), np.full(len(jobs), -1)).placed["end"].max() <= 50
