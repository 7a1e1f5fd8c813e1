from collections import Counter

import numpy as np
import pytest

from app.formats.problem import parse_problem
from app.solvers.budget import Budget
from app.solvers.classic.constructions.stage import Stage
from app.solvers.classic.constructions.weighted_savings import weighted_savings
from app.solvers.classic.lookups import job_dates
from app.solvers.classic.partial_schedule import PartialSchedule
from app.solvers.model.encode import encode
from app.solvers.model.shop import NEVER
from tests.solvers.classic.samples import example, solved, workload

# Table 6, problem D1.
PAPER = {"sequential_savings": 52265, "matching_savings": 51925, "parallel_insertion": 52445}


def test_weighted_savings_reaches_the_papers_workload():
    solution = solved(example("probe-35"), "weighted_savings")
    assert (solution.solved_by, solution.evaluation.violations) == ("weighted_savings", ())
    assert workload(solution) <= 27949


def test_the_weighted_saving_of_a_pair_follows_the_formula():
    """A hot lot of 1200 minutes, then one of 262 at room temperature, on another card, due at 1440."""
    shop, lots = encode(example("probe-10")), np.array([2, 0])
    stage = Stage(PartialSchedule(shop), lots, job_dates(shop)[0][lots], {0: NEVER}, Budget.of(1e6))
    saving, slack = 80 + 40 - 80, (1440 - 262) - 70 - 1200 - 80
    assert weighted_savings(stage, 0.75, 0)[1, 0] / 60 == 0.75 * saving + 0.25 * slack


@pytest.mark.parametrize("method", PAPER)
def test_final_test_has_the_papers_oven_workloads_and_about_its_total(method):
    problem = example("final-test-d")
    solution = solved(problem, method, slack_share=0.3)
    by_group = Counter()
    for machine in problem.machines:
        by_group[machine.group] += solution.evaluation.machines[machine.id].workload / 60
    assert [by_group[ovens] for ovens in ("cycling", "burn-in", "bake")] == [6040, 20580, 2545]
    assert (solution.solved_by, solution.evaluation.violations) == (method, ())
    assert workload(solution) <= 1.02 * PAPER[method]


@pytest.mark.parametrize("method", [*PAPER, "weighted_savings"])
def test_stranded_lots_are_placed_and_reported(method):
    jobs = [{"id": n, "duration": 10, "deadline": 20} for n in range(3)]
    solution = solved(parse_problem({"machines": [{"id": "M"}], "jobs": jobs}), method)
    assert solution.solved_by == method
    assert [(miss.kind, miss.excess) for miss in solution.evaluation.violations] == [("deadline", 600)]


def test_parallel_insertion_first_places_the_lot_with_most_to_lose():
    """Each machine has room for one lot. Both prefer M1, but B's second choice is far worse."""
    problem = parse_problem(
        {
            "machines": [{"id": name, "max_workload": 150} for name in ("M1", "M2")],
            "setups": [{"on": "M1", "default": 1}, {"on": "M2", "initial": {"A": 2, "B": 40}}],
            "jobs": [{"id": "A", "duration": 100, "due": 200}, {"id": "B", "duration": 100, "due": 300}],
        }
    )
    assert workload(solved(problem, "parallel_insertion")) == 203
