"""Problems and runs for the methods' tests."""

from app.formats.examples import examples
from app.formats.problem import parse_problem
from app.solvers.budget import Budget
from app.solvers.registry import ALGORITHMS
from app.solvers.solve import solve
from tests.runs.samples import PATIENCE


def example(name):
    return parse_problem(examples()[name].problem)


def solved(problem, algorithm, **parameters):
    return solve(problem, Budget.of(PATIENCE), algorithm=algorithm, parameters=parameters)


def refusal(problem, algorithm, **parameters):
    chosen = ALGORITHMS[algorithm]
    return chosen.refusal(problem, chosen.parameters(**parameters))


def ends(solution):
    """In minutes, in the order of the jobs."""
    return [figures.end / 60 for figures in solution.evaluation.jobs.values()]


def workload(solution):
    return solution.evaluation.metrics["workload"] / 60
