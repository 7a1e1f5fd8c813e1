"""What holds for all ten methods."""

import subprocess
import sys
import threading

import pytest

from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from app.generate.groups import groups
from app.runs.request import parse_options
from app.solvers.budget import Budget
from app.solvers.classic.catalogue import CLASSIC
from app.solvers.solve import solve
from tests.solvers.classic.samples import example, refusal, solved
from tests.solvers.random_problems import EVERYTHING, INDEPENDENT, random_problem

METHODS = [algorithm.name for algorithm in CLASSIC]
HEURISTICS = [name for name in METHODS if not name.startswith(("mip", "edd"))]


@pytest.mark.parametrize("method", HEURISTICS)
def test_a_heuristic_schedules_whatever_it_does_not_refuse(method):
    """`solve` checks every schedule against the rules."""
    taken = 0
    for seed in range(40):
        problem = random_problem(seed, EVERYTHING - {"tools"} if seed % 2 else INDEPENDENT, operations=7)
        if not refusal(problem, method):
            assert solved(problem, method).solved_by == method, seed
            taken += 1
    assert taken >= 10


@pytest.mark.parametrize("method", METHODS)
def test_a_floor_without_lots_has_the_empty_schedule(method):
    problem = parse_problem({"machines": [{"id": "M"}], "jobs": []})
    assert not refusal(problem, method)
    solution = solved(problem, method)
    assert (solution.schedule.placements, solution.solved_by) == ((), method)


@pytest.mark.parametrize("method", METHODS)
def test_a_method_stopped_at_once_still_answers_and_names_the_true_author(method):
    solution = solve(example("probe-20"), Budget.of(1e6, stop_requested=lambda: True), algorithm=method)
    assert solution.solved_by == (method if method in ("eddlc", "effrop", "tabu") else "edd")


def test_a_stop_interrupts_the_mip_solver():
    """The time limit would outlast the test run."""
    stop = threading.Event()
    threading.Timer(1, stop.set).start()
    solution = solve(
        example("probe-20"), Budget.of(1e6, stop_requested=stop.is_set), algorithm="mip_position"
    )
    assert solution.outcome != "optimal"


@pytest.mark.parametrize(
    ("method", "name", "cause"),
    [
        ("effrop", "final-test-d", "does not take routes, and job"),
        ("tabu", "final-test-d", "job 'O1-P1-1' has 8 operations"),
        ("weighted_savings", "final-test-d", "routes"),
        ("matching_savings", "mixed-120", "does not take tools, and job"),
        ("mip_precedence", "mixed-120", "does not take routes, and job"),
        ("mip_position", None, "at most 30,000 variables"),
    ],
)
def test_a_refusal_names_the_cause_and_an_algorithm_that_can(method, name, cause):
    problem = example(name) if name else parse_problem(groups(200))
    with pytest.raises(InvalidInputError) as caught:
        parse_options({"algorithm": method}, problem, 60)
    (fault,) = caught.value.faults
    assert fault.code == "unsuitable_algorithm"
    assert cause in fault.message
    assert "Use auto" in fault.message


def test_refusing_loads_no_solver():
    script = (
        "import sys, app.solvers.registry; sys.exit(bool({'numba', 'numpy', 'ortools'} & sys.modules.keys()))"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0
