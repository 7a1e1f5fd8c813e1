import random

import pytest
from ortools.sat.python import cp_model

from app.domain.checker import check
from app.domain.crews import Crew
from app.domain.evaluation import evaluate
from app.domain.problem import Job, Machine, Maintenance, Operation, Problem
from app.domain.schedule import PlacedMaintenance, Placement, Schedule
from app.domain.setups import SetupTable
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat import read_back
from app.solvers.exact.cp_sat.model.build import build_rules
from app.solvers.exact.cp_sat.solver import new_solver
from app.solvers.exact.cp_sat.tidy import tidy
from app.solvers.exact.cp_sat.windows import Window, windows
from app.solvers.model.grid import horizon
from tests.solvers.random_problems import EVERYTHING, REAL_RULES, random_problem


@pytest.mark.parametrize("seed", range(70))
def test_tidying_keeps_the_rules_and_loses_on_no_level(seed, monkeypatch):
    real = REAL_RULES - {"clock_changes"} if seed % 2 else set()
    problem = random_problem(seed, EVERYTHING - {"pins"} | real, operations=5 if real else 7)
    window = Window(windows(problem)[0].end, is_whole=True)
    variables, solver, draw = (
        build_rules(problem, Budget.of(300), window),
        new_solver(Budget.of(300)),
        random.Random(seed),
    )
    for task in (*variables.tasks, *variables.maintenance):
        variables.model.add(task.start >= draw.randint(0, horizon(problem) // variables.tick // 4))
    if solver.solve(variables.model) != cp_model.OPTIMAL:
        pytest.skip("the late starts do not fit in the window")
    monkeypatch.setattr(read_back, "tidy", lambda problem, schedule, tools: schedule)
    loose = read_back.read_schedule(variables, list(solver.response_proto.solution))
    neat = tidy(problem, loose, variables.scarce_tools)
    assert not check(problem, neat)
    ranks = zip(evaluate(problem, neat).rank, evaluate(problem, loose).rank, strict=True)
    assert all(after <= before for after, before in ranks)


def test_idle_time_and_a_needless_remount_go_but_a_wait_for_the_tool_stays():
    jobs = tuple(Job(name, (Operation("1", "F", 10, ("card",)),)) for name in "ABC")
    problem = Problem((Machine("M"), Machine("N")), jobs, tools={"card": 1})
    loose = Schedule(
        (
            Placement("A", "1", "M", 5, 5, 15),
            Placement("B", "1", "M", 30, 30, 40, remount=True),
            Placement("C", "1", "N", 70, 70, 80),
        )
    )
    neat = tidy(problem, loose, frozenset({"card"}))
    assert [(placed.start, placed.remount) for placed in neat.placements] == [
        (0, False),
        (10, False),
        (20, False),
    ]


def test_a_changeover_moves_up_to_where_its_crew_is_free_and_maintenance_to_its_earliest_start():
    table = SetupTable(default=10, crew="techs")
    machines = (
        Machine("M", setups=table),
        Machine("N", setups=table, maintenance=(Maintenance("PM", 5, 99, 45),)),
    )
    jobs = tuple(Job(name, (Operation("1", name, 20),)) for name in "AB")
    loose = Schedule(
        (Placement("A", "1", "M", 3, 13, 33), Placement("B", "1", "N", 30, 40, 60)),
        (PlacedMaintenance("N", "PM", 80, 85),),
    )
    neat = tidy(Problem(machines, jobs, crews={"techs": Crew(1)}), loose, frozenset())
    assert [placed.start for placed in (*neat.placements, *neat.maintenance)] == [10, 20, 45]
