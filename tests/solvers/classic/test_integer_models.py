import pytest

from app.formats.problem import parse_problem
from app.solvers.classic.integer_models.position_estimate import estimate_positions
from tests.solvers.classic.samples import example, refusal, solved, workload
from tests.solvers.random_problems import INDEPENDENT, random_problem

MODELS = ("mip_precedence", "mip_position")


def test_the_papers_position_estimate():
    """Five machines, eight short jobs, and eight that take four times as long."""
    jobs = [{"id": n, "duration": 40 if n < 8 else 10} for n in range(16)]
    machines = [{"id": n, "group": "tools"} for n in range(5)]
    assert estimate_positions(parse_problem({"machines": machines, "jobs": jobs})) == 8


def test_the_precedence_model_proves_the_papers_optimum():
    solution = solved(example("probe-10"), "mip_precedence")
    assert (workload(solution), solution.outcome, solution.solved_by) == (9486, "optimal", "mip_precedence")


@pytest.mark.parametrize("seed", range(30))
def test_both_models_agree_with_cp_sat(seed, compiled):
    problem = random_problem(seed, INDEPENDENT - {"downtime", "pins"})
    assert not any(refusal(problem, model) for model in MODELS)
    exact = solved(problem, "cp_sat")
    assert exact.open_level is None
    for model in MODELS:
        solution = solved(problem, model)
        assert (solution.evaluation.rank, solution.open_level) == (exact.evaluation.rank, None)
        assert solution.solved_by == model


def test_the_reduced_model_can_cut_off_the_optimum_and_does_not_claim_it():
    """Two positions a machine force the setup that one machine running all four lots would avoid."""
    problem = parse_problem(
        {
            "machines": [{"id": "M1", "initial_family": "A"}, {"id": "M2"}],
            "setups": [{"default": 5}],
            "jobs": [{"id": n, "family": "A", "duration": 10} for n in range(4)],
            "objective": ["workload"],
        }
    )
    full, reduced = (solved(problem, "mip_position", reduce_positions=reduce) for reduce in (False, True))
    assert (workload(full), full.outcome) == (40, "optimal")
    assert (workload(reduced), reduced.outcome, reduced.goal_bounds) == (45, "feasible", (40,))
