import random

import pytest
from ortools.sat.python import cp_model

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.domain.problem import Job, Machine, Operation, Problem
from app.domain.schedule import Placement, Schedule
from app.solvers.budget import Budget
from app.solvers.exact.cp_sat import read_back
from app.solvers.exact.cp_sat.model.build import build_rules
from app.solvers.exact.cp_sat.solver import new_solver
from app.solvers.exact.cp_sat.tidy import tidy
from tests.solvers.random_problems import EVERYTHING, random_problem


@pytest.mark.parametrize("seed", range(60))
def test_tidying_keeps_the_rules_and_loses_on_no_level(seed, monkeypatch):
    problem = random_problem(seed, EVERYTHING - {"pins"}, operations=7)
    variables, solver, draw = (
        build_rules(problem, Budget.of(300)),
        new_solver(Budget.of(300)),
        random.Random(seed),
    )
    for task in variables.tasks:
        variables.model.add(task.start >= draw.randint(0, variables.horizon // 4))
    if solver.solve(variables.model) != cp_model.OPTIMAL:
        pytest.skip("the late starts do not fit in the horizon")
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
