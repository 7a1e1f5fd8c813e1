"""The search and the dispatching rules under the rules of a real floor."""

import json
import math
from dataclasses import replace
from pathlib import Path

import pytest

from app.domain.checker import check
from app.domain.crews import Crew, Shift
from app.domain.evaluation import evaluate
from app.domain.objective import Goal, Metric
from app.domain.problem import Downtime, Job, Machine, Maintenance, Operation, Pin, Problem
from app.domain.schedule import Schedule
from app.domain.setups import SetupTable
from app.formats.problem import parse_problem
from app.solvers.budget import Budget
from app.solvers.classic.dispatching.dispatcher import dispatch
from app.solvers.classic.dispatching.eddlc import LeastChangeovers
from app.solvers.classic.dispatching.rule import DispatchingRule
from app.solvers.construct.insertion.loop import insert_jobs
from app.solvers.incumbent import Incumbent, NoScheduleError
from app.solvers.model.timetable import from_schedule, to_schedule
from app.solvers.search import run
from app.solvers.search.annealing.reduced_best import ClusteredBest
from app.solvers.search.initial_solution import InitialSolutions, time_and_rank
from app.solvers.search.instance import Instance
from app.solvers.search.reduction.assignment import with_machines_chosen
from app.solvers.search.reduction.bottleneck import find_bottleneck
from app.solvers.search.reduction.busy_tools import around, lots_of_busy_tools
from app.solvers.search.reduction.lot_aggregation import merge_similar_lots
from app.solvers.solve import solve
from tests.solvers.brute_force import settled
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, REAL_RULES, random_problem
from tests.solvers.search.accounts import assert_true_account

ALL = EVERYTHING | REAL_RULES
ROOT = Path(__file__).parents[3]
TECHNICIANS = SetupTable(default=20, crew="techs")


def search(problem, steps):
    return solve(problem, Budget.of(600), algorithm="search", parameters={"steps": steps})


def tri_temperature():
    return parse_problem(json.loads((ROOT / "app/examples/tri-temperature-150.json").read_text()))


def test_it_mostly_finds_what_brute_force_finds_and_never_better():
    tried = same = 0
    for problem, best in settled(random_problem(seed, ALL, operations=3) for seed in range(40)):
        if best is None:
            with pytest.raises(NoScheduleError):
                search(problem, 1000)
            continue
        found, least = search(problem, 5000).evaluation.rank, evaluate(problem, best).rank
        assert found >= least
        tried, same = tried + 1, same + (found == least)
    assert same >= 0.9 * tried > 20


@pytest.mark.parametrize("seed", range(30))
def test_the_dispatching_rules_and_insertion_keep_every_rule(seed):
    instance = Instance.of(random_problem(seed, ALL - {"pins", "calendars", "shifts"}, operations=5 + seed))
    for rule in (DispatchingRule(instance.shop), LeastChangeovers(instance.shop, Budget(math.inf))):
        assert check(instance.problem, to_schedule(instance.problem, dispatch(rule))) == []
    assert_true_account(instance, time_and_rank(instance, insert_jobs(instance.shop, 1.0)))


@pytest.mark.parametrize("algorithm", ["search", "edd", "eddlc"])
def test_a_technician_hands_over_to_the_next_shift_but_two_cannot_share_one(algorithm):
    shifts = Shift(1, start=0, end=10), Shift(1, start=10, end=100)
    machines = tuple(Machine(name, setups=TECHNICIANS) for name in ("T1", "T2"))
    jobs = tuple(
        Job(name, (Operation("1", name, {machine: 50}),)) for name, machine in (("A", "T1"), ("B", "T2"))
    )
    schedule = solve(
        Problem(machines, jobs, crews={"techs": Crew(0, shifts)}), Budget.of(0), algorithm=algorithm
    ).schedule
    assert sorted(placed.setup_start for placed in schedule.placements) == [0, 20]


def test_a_changeover_that_pauses_lets_go_of_its_technician():
    machines = (
        Machine("T1", setups=TECHNICIANS, downtime=(Downtime(10, 30),), pauses=True),
        Machine("T2", setups=TECHNICIANS),
    )
    jobs = (
        Job("A", (Operation("1", "A", {"T1": 5}),), due=45),
        Job("B", (Operation("1", "B", {"T2": 5}),), due=35),
    )
    placed = search(Problem(machines, jobs, crews={"techs": Crew(1)}), 2000).schedule.by_key
    assert (placed["A", "1"][3:6], placed["B", "1"][3:6]) == ((0, 40, 45), (10, 30, 35))


def test_the_technician_is_kept_free_for_a_pinned_start():
    machines = tuple(Machine(name, setups=TECHNICIANS) for name in ("T1", "T2"))
    jobs = (
        Job("urgent", (Operation("1", "A", {"T1": 5}),), due=0),
        Job("pinned", (Operation("1", "B", 5, pin=Pin("T2", 30)),)),
    )
    timetable = InitialSolutions(
        Instance.of(Problem(machines, jobs, crews={"techs": Crew(1)}))
    ).best.timetable
    assert timetable.placed["start"].tolist() == [50, 30]


@pytest.mark.parametrize("algorithm", ["search", "edd"])
def test_maintenance_goes_in_before_the_lot_that_would_make_it_late(algorithm):
    machine = Machine("T1", maintenance=(Maintenance("PM", 7, latest=25), Maintenance("later", 7, 999)))
    jobs = tuple(Job(f"L{n}", (Operation("1", "A", 10),), due=10 * n + 10) for n in range(5))
    solution = solve(Problem((machine,), jobs), Budget.of(0), algorithm=algorithm)
    assert [task[1:] for task in solution.schedule.maintenance] == [("PM", 20, 27), ("later", 57, 64)]
    assert solution.evaluation.metrics[Metric.MAKESPAN] == 57


def test_a_changeover_that_no_shift_has_time_for_is_named():
    crews = {"techs": Crew(0, (Shift(1, start=0, end=30),))}
    jobs = tuple(Job(name, (Operation("1", name, 50),)) for name in "AB")
    with pytest.raises(NoScheduleError, match=r"no time for operation '1' of job '[AB]'"):
        search(Problem((Machine("T1", setups=TECHNICIANS),), jobs, crews=crews), 500)


def test_calendars_pauses_and_maintenance_leave_machines_independent():
    features = INDEPENDENT | {"calendars", "pauses", "maintenance"}
    assert not any(Instance.of(random_problem(seed, features, operations=9)).coupled for seed in range(20))


@pytest.mark.parametrize("seed", range(20))
def test_the_bottleneck_with_kits_crews_and_maintenance_carries_over(seed):
    features = ALL - {"routes", "ovens", "pins", "calendars", "shifts"}
    real = Instance.of(random_problem(seed, features, operations=15))
    if bottleneck := find_bottleneck(real):
        relaxed = InitialSolutions(bottleneck.instance).best.timetable
        assert_true_account(real, time_and_rank(real, bottleneck.expand(relaxed)))
    assert bool(bottleneck) == real.coupled


def test_merged_lots_carry_over_to_a_valid_schedule_that_is_about_as_good():
    real = Instance.of(tri_temperature())
    merged = merge_similar_lots(real)
    first = InitialSolutions(merged.instance).best
    expanded = time_and_rank(real, merged.expand(first.timetable))
    assert_true_account(real, expanded)
    assert merged.instance.shop.size <= real.shop.size / 2
    assert expanded.rank[2] == pytest.approx(first.rank[2], rel=0.25)


def test_it_has_a_fraction_of_the_tardiness_of_the_dispatching_rules():
    problem = tri_temperature()
    rules = (solve(problem, Budget.of(600), algorithm=name).evaluation for name in ("edd", "eddlc"))
    found = search(problem, 30_000).evaluation
    assert found.excess == 0
    assert found.goals[0] < 0.2 * min(each.goals[0] for each in rules)


def test_machines_are_chosen_by_the_loads_of_their_tools():
    """Both quick testers need the one handler, so a third of the lots are better off on the slow one."""
    machines = Machine("T1", tools=("handler",)), Machine("T2", tools=("handler",)), Machine("T3")
    jobs = tuple(Job(f"L{n}", (Operation("1", "A", {"T1": 10, "T2": 10, "T3": 20}),)) for n in range(9))
    problem = Problem(machines, jobs, tools={"handler": 1}, objective=(Goal.of(Metric.MAKESPAN),))
    chosen = with_machines_chosen(Instance.of(problem), 90, Budget.of(600)).problem
    assert [step.pin.machine for step in chosen.operation_by_key.values()].count("T3") == 3
    assert with_machines_chosen(Instance.of(problem), 600, Budget.of(600)) is None
    assert with_machines_chosen(Instance.of(replace(problem, objective=())), 90, Budget.of(600)) is None


def floor_with_one_overloaded_card():
    """Two steps a lot. Product 0 has five times the lots of any other, and one card like each of them."""
    table = SetupTable(default=30, crew="techs")
    machines = tuple(Machine(f"T{n}", setups=table) for n in range(20))
    products = [0] * 50 + [1 + n % 45 for n in range(450)]
    routes = {p: tuple(Operation(step, f"{p}/{step}", 20, (f"card-{p}",)) for step in "12") for p in products}
    jobs = tuple(Job(f"L{n}", routes[p], due=1500 + n % 7) for n, p in enumerate(products))
    return Problem(machines, jobs, tools={f"card-{p}": 1 for p in routes}, crews={"techs": Crew(8)})


def test_the_others_are_planned_around_the_lots_of_an_overloaded_card():
    problem = floor_with_one_overloaded_card()
    busy = lots_of_busy_tools(Instance.of(problem))
    assert [job.id for job in busy.jobs] == [f"L{n}" for n in range(50)]
    first = search(busy, 2000).schedule
    others = search(around(problem, first), 2000).schedule
    instance = Instance.of(problem)
    both = from_schedule(problem, instance.shop, Schedule(first.placements + others.placements))
    joined = time_and_rank(instance, both)
    assert_true_account(instance, joined)
    assert (joined.timetable.placed["end"] <= both.placed["end"]).all()


def test_no_lots_go_first_if_every_card_has_time_for_its_own():
    problem = floor_with_one_overloaded_card()
    relaxed = replace(problem, jobs=tuple(replace(job, due=2100) for job in problem.jobs))
    assert lots_of_busy_tools(Instance.of(relaxed)) is None


def test_a_run_with_a_time_limit_joins_the_two_parts(monkeypatch):
    parts = []

    def solve_part(problem, budget):
        parts.append(len(problem.jobs))
        return search(problem, 20_000).schedule

    monkeypatch.setattr(run, "_solve_part", solve_part)
    incumbent = Incumbent(floor_with_one_overloaded_card())
    run.Search(incumbent, Budget(math.inf))
    assert parts == [50, 450, 50, 450]
    assert incumbent.best.solved_by == "search"


def test_lots_are_clustered_only_where_running_together_pays():
    def beginning(problem):
        return run.Search(Incumbent(problem), Budget.of(600), is_repeatable=True)._beginning

    machines = tuple(Machine(f"T{n}") for n in range(40))
    route = Operation("1", "A", 10), Operation("2", "A", 10, min_wait=1)
    side_by_side = Problem(machines, tuple(Job(f"L{n}", route, due=21, weight=n + 1) for n in range(40)))
    assert merge_similar_lots(Instance.of(side_by_side)) is not None
    assert beginning(side_by_side) is None
    assert isinstance(beginning(tri_temperature()), ClusteredBest)
