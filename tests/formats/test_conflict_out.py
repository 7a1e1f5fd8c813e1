"""The search for a conflict, with brute force as its solver so that every claim can be checked."""

import pytest

from app.domain.evaluation import evaluate
from app.domain.solution import Solution
from app.formats.conflict_out import find_conflict
from app.formats.problem import parse_problem
from app.formats.reasons_models import ConflictOut
from app.formats.schedule_out import render_schedule
from tests.formats.plans import MONDAY, document, floor
from tests.solvers.brute_force import best_schedule

ONE_TESTER = [{"id": "T1"}]
CLASH = floor(
    {"id": "A", "duration": 60, "deadline": 70},
    {"id": "B", "duration": 30, "deadline": 80},
    {"id": "far", "duration": 10, "deadline": 500},
    {"id": "free", "duration": 10},
    machines=ONE_TESTER,
)


def exactly(body, proves=True):
    problem = parse_problem(body["problem"])
    schedule = best_schedule(problem)
    evaluation = evaluate(problem, schedule)
    bounds = (evaluation.excess * proves, *[None] * len(problem.objective))
    return render_schedule(problem, Solution(schedule, evaluation, "test", bounds))


def conflict(data, solve=exactly):
    answer = find_conflict(data, document(data), solve, 600)
    ConflictOut.model_validate(answer)
    return answer


def mends(answer):
    return [
        mend["remove_job"] or [(each["job"] or each["machine"], each["by"]) for each in mend["relax"]]
        for mend in answer["mends"]
    ]


def test_only_the_lots_that_clash_are_named_with_the_least_that_mends_each():
    answer = conflict(CLASH)
    assert (answer["status"], answer["minimal"], sorted(answer["jobs"])) == ("confirmed", True, ["A", "B"])
    assert [(limit["job"], limit["value"]) for limit in answer["limits"]] == [("A", 70), ("B", 80)]
    assert mends(answer) == [[("B", 10)], [("A", 20)], "B", "A"]
    assert all(mend["mends_whole_problem"] for mend in answer["mends"])


def test_a_mend_does_not_claim_the_whole_problem_while_another_conflict_remains():
    jobs = [{"id": "A", "duration": 60, "deadline": 10}, {"id": "B", "duration": 30, "deadline": 25}]
    answer = conflict(floor(*jobs))
    assert (answer["jobs"], mends(answer)) == (["A"], [[("A", 50)], "A"])
    assert not any(mend["mends_whole_problem"] for mend in answer["mends"])


def detour_floor(*jobs):
    """Changing from X to A takes 100 minutes, and 12 by way of the lot of B."""
    setups = [{"between": {"X": {"A": 100, "B": 1}, "B": {"A": 1}}}]
    machines = [{"id": "T1", "initial_family": "X"}, {"id": "T2"}]
    helper = {"id": "B", "family": "B", "duration": {"T1": 10}}
    return floor(*jobs, helper, machines=machines, setups=setups)


@pytest.mark.parametrize("other_conflict", [[], [{"id": "C", "duration": {"T2": 11}, "deadline": 10}]])
def test_a_mend_asks_for_no_more_than_a_detour_through_a_third_family_needs(other_conflict):
    late = {"id": "A", "family": "A", "duration": {"T1": 10}, "deadline": 20}
    answer = conflict(detour_floor(late, *other_conflict))
    assert mends(answer) == [[("A", 2)], "A"]
    assert answer["mends"][0]["mends_whole_problem"] == (not other_conflict)


def test_a_lot_that_is_in_time_by_a_detour_is_no_conflict():
    punctual = {"id": "A", "family": "A", "duration": {"T1": 10}, "deadline": 22}
    pair = [{"id": name, "duration": {"T2": 30}, "deadline": 50} for name in "CD"]
    pair[0]["duration"]["T1"] = 90  # so that A is the next suspect
    assert conflict(detour_floor(*pair, punctual))["jobs"] == ["C", "D"]


def test_a_wait_on_a_shared_route_is_a_limit_of_one_lot():
    route = [{"id": 0, "duration": 30, "max_wait": 10}]
    jobs = [{"id": 1, "product": 7}, {"id": 2, "product": 7}]
    answer = conflict(floor(*jobs, machines=ONE_TESTER, products=[{"id": 7, "operations": route}]))
    assert [(limit["job"], limit["operation"]) for limit in answer["limits"]] == [("1", "0"), ("2", "0")]
    assert sorted(mends(answer)[:2]) == [[("1", 20)], [("2", 20)]]


def test_lots_without_limits_of_their_own_can_overfill_a_tester():
    jobs = [{"id": name, "duration": length} for name, length in (("A", 50), ("B", 40), ("C", 5))]
    answer = conflict(floor(*jobs, machines=[{"id": "T1", "max_workload": 80}]))
    assert (answer["jobs"], mends(answer)[0]) == (["A", "B"], [("T1", 10)])


def test_nothing_is_confirmed_without_a_proof():
    answer = conflict(CLASH, lambda body: exactly(body, proves=False))
    assert (answer["status"], answer["minimal"], sorted(answer["jobs"])) == ("unconfirmed", False, ["A", "B"])
    silent = conflict(CLASH, lambda _: None)
    assert (silent["status"], silent["solves"], mends(silent)) == ("unconfirmed", 0, [[("B", 10)]])


def test_a_miss_that_a_better_schedule_avoids_is_no_conflict():
    jobs = [{"id": "A", "duration": 60}, {"id": "B", "duration": 30, "deadline": 30}]
    assert conflict(floor(*jobs, machines=ONE_TESTER))["status"] == "avoidable"
    assert conflict(floor(*jobs))["status"] == "none"


def upkept(*jobs, latest):
    tasks = [{"id": name, "duration": 20, "latest": time} for name, time in latest.items()]
    return floor(*jobs, machines=[{"id": "T1", "maintenance": tasks}], origin=MONDAY)


def test_maintenance_conflicts_with_a_deadline():
    answer = conflict(
        upkept({"id": "A", "duration": 30, "deadline": 40}, {"id": "B", "duration": 5}, latest={"PM": 25})
    )
    assert (answer["status"], answer["minimal"], answer["jobs"]) == ("confirmed", True, ["A"])
    assert mends(answer) == [[("T1", 5)], [("A", 10)], "A"]
    (later,) = answer["mends"][0]["relax"]
    assert (later["field"], later["maintenance"], later["value_at"]) == (
        "latest",
        "PM",
        "2026-03-02T08:30:00+01:00",
    )


@pytest.mark.parametrize("jobs", [[], [{"id": "A", "duration": 5, "deadline": 999}]])
def test_maintenance_can_conflict_without_any_lot(jobs):
    answer = conflict(upkept(*jobs, latest={"clean": 5, "calibrate": 10}))
    assert (answer["status"], answer["minimal"], answer["jobs"]) == ("confirmed", True, [])
    assert answer["mends"][0]["message"].startswith(
        "Extend the latest start of maintenance calibrate on T1 by 10"
    )


@pytest.mark.parametrize(
    ("limit", "field", "by"),
    [({"max_wait_after": {"1": 25}}, "max_wait_after", 5), ({"start_by": 32}, "start_by", 8)],
)
def test_each_wait_limit_of_a_step_is_a_limit_of_its_own(limit, field, by):
    route = [{"duration": 10}, {"duration": 30}, {"duration": 10, "max_wait": 0} | limit]
    answer = conflict(floor({"id": "A", "product": "P"}, products=[{"id": "P", "operations": route}]))
    assert [each["field"] for each in answer["limits"]] == [field]
    assert (answer["status"], mends(answer)) == ("confirmed", [[("A", by)], "A"])
