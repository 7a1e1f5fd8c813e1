from copy import deepcopy
from itertools import chain

import numpy as np
import pytest

from app.domain.evaluation import evaluate
from app.formats.problem import parse_problem
from app.generate.groups import groups
from app.solvers.budget import Budget
from app.solvers.classic.local_search.neighbourhoods import (
    across_machines,
    starting_sequences,
    within_machine,
)
from app.solvers.classic.local_search.sequences import Sequences
from app.solvers.incumbent import Incumbent
from tests.solvers.classic.samples import example, solved
from tests.solvers.random_problems import INDEPENDENT, random_problem

LONG = Budget.of(1e6)


def test_each_moves_predicted_change_is_the_checked_schedules():
    """For every metric, limit and kind of move."""
    moves = 0
    for seed in range(60):
        problem = random_problem(seed, INDEPENDENT - {"pins", "empty_routes"}, operations=6)
        start = starting_sequences(Incumbent(problem), LONG, "edd", "edd")
        before = np.array(evaluate(problem, start.schedule()).rank, float)
        segments = start.segments(start.machines, 0, 3)
        within = (within_machine(start, machine, LONG, interchanges=True) for machine in start.machines)
        for swaps, changes in chain(across_machines(start, segments, segments, LONG), *within):
            for which in range(seed % 3, changes.shape[1], 1 + changes.shape[1] // 5):
                moved = Sequences(problem, start.shop, deepcopy(start.jobs))
                moved.apply(swaps, which)
                after = np.array(evaluate(problem, moved.schedule()).rank, float)
                assert changes[:-1, which] == pytest.approx(after - before, abs=1e-4), seed
                moves += 1
    assert moves > 400


@pytest.mark.parametrize("method", ["effrop", "tabu"])
@pytest.mark.parametrize("rule", ["edd", "eddlc"])
def test_a_search_improves_on_its_starting_rule(method, rule):
    problem = parse_problem(groups(30, scenario=8))
    improved = solved(problem, method, starting_rule=rule)
    assert improved.solved_by == method
    assert improved.evaluation.rank < solved(problem, rule).evaluation.rank


def test_the_position_limit_bounds_the_segments_that_effrop_interchanges():
    """Only swapping two lots for two saves the setups, and the deadlines forbid any other move."""
    families = "AABB"
    problem = parse_problem(
        {
            "machines": [{"id": "M1", "initial_family": "B"}, {"id": "M2", "initial_family": "A"}],
            "setups": [{"default": 5}],
            "jobs": [
                {
                    "id": n,
                    "family": families[n],
                    "duration": 10,
                    "deadline": 25,
                    "due": 20 + n % 2 * 2 + n // 2,
                }
                for n in range(4)
            ],
            "objective": ["setup_time"],
        }
    )
    setups = [
        solved(problem, "effrop", starting_rule="edd", position_limit=limit).evaluation.goals[0]
        for limit in (1, 2, None)
    ]
    assert setups == [10, 0, 0]


def test_tabu_search_climbs_out_of_a_local_optimum():
    problem = example("probe-20")
    hasty, patient = (solved(problem, "tabu", patience=patience) for patience in (1, 20))
    assert patient.evaluation.rank < hasty.evaluation.rank
