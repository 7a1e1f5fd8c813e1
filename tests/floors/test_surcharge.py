"""On a busy floor with routes, machine time costs more the later it is."""

import pytest

from app.domain.checker import check
from app.domain.evaluation import evaluate
from app.solvers.budget import Budget
from tests.floors.floor import OfflineFloor

pytestmark = pytest.mark.usefixtures("compiled")

# One tester keeps the packer busy, so a second one ends no lot sooner and costs a setup.
ROUTE = [{"id": "test", "duration": {"testers": 60}}, {"id": "pack", "duration": {"P1": 100}}]
PACKER_BOUND = {
    "machines": [
        {"id": "T1", "group": "testers", "initial_family": "A"},
        {"id": "T2", "group": "testers"},
        {"id": "P1"},
    ],
    "setups": [{"on": "testers", "default": 20}],
    "jobs": [{"id": f"L{n}", "family": "A", "operations": ROUTE, "due": 9000} for n in range(16)],
}


def improved(floor, algorithm, parameters=None):
    floor.replan(0, search=False)
    solution = floor.last.improve(Budget.of(60), algorithm, parameters)
    assert check(floor.last.problem, solution.schedule) == []
    return solution


@pytest.mark.parametrize(
    ("terms", "learning", "lots"),
    [({}, {}, 8), ({}, {"margin": 0}, 0), ({"objective": [{"flow_time": 0.1, "setup_time": 2}]}, {}, 0)],
)
def test_an_idle_tester_works_ahead_unless_the_floor_has_its_own_goal_or_no_margin(terms, learning, lots):
    solution = improved(OfflineFloor(PACKER_BOUND | terms, learning=learning), "auto", {"steps": 50_000})
    assert len(solution.schedule.loads_on("T2")) == lots


def test_the_reported_goal_has_no_surcharge():
    floor = OfflineFloor(PACKER_BOUND)
    solution = improved(floor, "search", {"steps": 5000})
    assert floor.last.problem.surcharge is None
    assert solution.evaluation == evaluate(floor.last.problem, solution.schedule)


def test_an_algorithm_that_knows_no_surcharge_still_plans_the_floor():
    floor = OfflineFloor(PACKER_BOUND)
    assert len(improved(floor, "edd").schedule.placements) == 32


@pytest.mark.parametrize(("min_gain", "is_kept"), [(0.05, False), (1, True)])
def test_with_no_news_a_fifth_of_the_least_gain_changes_the_plan(min_gain, is_kept):
    busy = {"id": "T2", "group": "testers", "available_from": 30}  # an idle one would take lots for free
    problem = PACKER_BOUND | {"machines": [PACKER_BOUND["machines"][0], busy, {"id": "P1"}]}
    floor = OfflineFloor(problem, min_gain=min_gain, learning={"margin": 0})
    first = improved(floor, "search", {"steps": 50_000})
    floor.memory = floor.last.plan(first).memory
    floor.put({"problem": problem, "min_gain": min_gain, "learning": {"margin": 0.3}})
    assert (improved(floor, "search", {"steps": 50_000}).schedule == first.schedule) == is_kept


def with_wait_limit(most):
    route = [ROUTE[0], ROUTE[1] | {"max_wait": most}]
    return PACKER_BOUND | {"jobs": [job | {"operations": route} for job in PACKER_BOUND["jobs"]]}


def test_working_ahead_stops_short_of_a_wait_limit():
    placed = improved(OfflineFloor(with_wait_limit(200)), "auto", {"steps": 50_000}).schedule.by_key
    waits = [placed[f"L{n}", "pack"].start - placed[f"L{n}", "test"].end for n in range(16)]
    assert max(waits) == (200 - 19) * 60


@pytest.mark.parametrize(("most", "missed"), [(100, 0), (95, 5)])
def test_a_wait_margin_that_cannot_be_kept_makes_no_limit_seem_missed(most, missed):
    waiting = [{"id": name, "operations": [ROUTE[1] | {"max_wait": most}]} for name in "ab"]
    problem = PACKER_BOUND | {"jobs": [*PACKER_BOUND["jobs"], *waiting]}
    solution = improved(OfflineFloor(problem), "auto", {"steps": 50_000})
    assert solution.bounds[0] <= solution.evaluation.excess == missed * 60


def test_a_deadline_comes_before_a_wait_margin():
    """To spare 4 minutes of a's margin, b would miss its deadline by 2."""
    jobs = [
        {"id": "a", "operations": [{"duration": {"P1": 10}, "max_wait": 100}]},
        {"id": "b", "duration": {"P1": 95}, "deadline": 103},
    ]
    problem = PACKER_BOUND | {"jobs": [*PACKER_BOUND["jobs"], *jobs]}
    solution = improved(OfflineFloor(problem), "auto", {"steps": 50_000})
    assert (solution.evaluation.excess, len(solution.schedule.loads_on("T2"))) == (0, 8)
