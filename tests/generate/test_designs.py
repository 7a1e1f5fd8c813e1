from functools import partial

import pytest

from app.formats.examples import examples
from app.formats.problem import parse_problem
from app.generate.final_test import final_test
from app.generate.groups import groups, long_lists
from app.generate.probing import probing
from tests.solvers.classic.samples import solved

DESIGNS = [probing, groups, long_lists, final_test, partial(final_test, scenario="g")]
DESIGNS += [partial(design, machines=count) for design in (probing, groups) for count in (1, 50)]


@pytest.mark.parametrize("design", DESIGNS)
def test_every_size_gives_a_problem_of_that_size_that_parses(design):
    for seed, jobs in enumerate((1, 2, 3, 7, 49, 121, 250)):
        assert len(parse_problem(design(jobs, seed=seed)).jobs) == jobs


@pytest.mark.parametrize("design", DESIGNS)
def test_the_seed_decides_the_problem(design):
    assert design(40, seed=1) == design(40, seed=1) != design(40, seed=2)


@pytest.mark.parametrize(
    ("scenario", "machines", "setup", "window"),
    [
        (1, 400, 5, 450),
        (2, 400, 5, 225),
        (3, 400, 10, 450),
        (4, 400, 10, 225),
        (5, 200, 5, 450),
        (6, 200, 5, 225),
        (7, 200, 10, 450),
        (8, 200, 10, 225),
    ],
)
def test_the_scenarios_are_those_of_table_4(scenario, machines, setup, window):
    problem = groups(2000, scenario=scenario)
    setups = [
        time for table in problem["setups"] for row in table["between"].values() for time in row.values()
    ]
    assert (len(problem["machines"]), max(setups)) == (machines, setup)
    assert window - 5 < max(job["due"] - job["release"] for job in problem["jobs"]) <= window
    assert all(job["due"] > job["release"] + min(job["duration"].values()) for job in problem["jobs"])


def test_long_lists_have_fifty_jobs_a_machine():
    assert [len(long_lists(jobs)["machines"]) for jobs in (100, 150, 200)] == [2, 3, 4]


def test_final_test_at_the_papers_size_is_the_papers_case():
    assert final_test() | {"name": "final-test-d"} == examples()["final-test-d"].problem


@pytest.mark.parametrize("machines", [None, 1, 2])
def test_probing_limits_can_be_kept(machines, compiled):
    for seed in range(3):
        assert not solved(
            parse_problem(probing(6, machines=machines, seed=seed)), "cp_sat"
        ).evaluation.violations
