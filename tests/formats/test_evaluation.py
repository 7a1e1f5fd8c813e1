import pytest

from app.formats.evaluation import EvaluationOut, evaluate_request
from app.formats.limits import Limits
from tests.formats.plans import case, document, faults_of, floor, full_floor, on_days, places

ORIGIN = "2026-03-02T06:00:00+08:00"
ODD_TIMES = floor(
    *({"id": k, "duration": k * 0.00123} for k in range(1, 30)), time_unit="hour", origin=ORIGIN
)


def plan(*operations, machine="T1"):
    return {"machines": [{"id": machine, "operations": list(operations)}]}


@pytest.mark.parametrize(
    "given", [full_floor(), (case("mixed-120"),), (ODD_TIMES,), (case("rules/no-jobs"),)]
)
def test_our_own_schedule_comes_back_with_the_same_scores(given):
    schedule = document(*given)
    answer = evaluate_request({"problem": given[0], "schedule": schedule | {"outcome": "optimal"}})
    scores = {key: schedule[key] for key in ("outcome", "objective", "metrics", "violations")}
    assert answer == {"valid": True, "broken_rules": [], "warnings": answer["warnings"], **scores}
    assert EvaluationOut.model_validate(answer).model_dump(mode="json", exclude_unset=True) == answer


def test_setups_and_ends_are_worked_out_for_a_bare_plan():
    schedule = plan(
        {"job": "L3", "start_at": "2026-03-02T07:10:00+08:00"},
        {"job": "L1", "start": 10},
        {"job": "L2", "start": "2026-03-02T06:10:00+08:00"},
        machine="O1",
    )
    answer = evaluate_request({"problem": case("rules/oven") | {"origin": ORIGIN}, "schedule": schedule})
    assert (answer["valid"], answer["metrics"]["makespan"], answer["metrics"]["setup_time"]) == (True, 90, 20)


def test_a_complete_plan_that_breaks_a_rule_is_still_scored():
    answer = evaluate_request(
        {"problem": case("rules/downtime"), "schedule": plan({"job": "L1", "start": 20})}
    )
    assert (answer["valid"], answer["outcome"], answer["metrics"]["makespan"]) == (False, None, 50)
    assert [(rule["rule"], rule["job"]) for rule in answer["broken_rules"]] == [("downtime", "L1")]


def test_an_incomplete_plan_is_not_scored():
    answer = evaluate_request(
        {"problem": case("rules/downtime"), "schedule": plan({"job": "L9", "start": 0})}
    )
    assert [rule["rule"] for rule in answer["broken_rules"]] == ["unknown_operation", "missing_operation"]
    assert answer["metrics"] is None


def test_without_a_schedule_only_the_problem_is_checked():
    answer = evaluate_request({"problem": case("probe-10")})
    assert (answer["valid"], answer["metrics"]) == (True, None)
    assert places(faults_of({"problem": {"jobs": []}, "schedul": {}}, evaluate_request)) == {
        ("/problem/machines", "missing_field"),
        ("/schedul", "unknown_field"),
    }


@pytest.mark.parametrize(
    ("operation", "field", "code"),
    [
        ({"job": "L1", "start": 0}, "operation", "missing_field"),
        ({"job": "L3"}, "start", "missing_field"),
        ({"job": "L3", "start": 0, "ned": 5}, "ned", "unknown_field"),
        ({"job": "L3", "start": 1, "start_at": ORIGIN}, "start_at", "invalid_time"),
    ],
)
def test_an_operation_that_cannot_be_read_is_a_fault(operation, field, code):
    body = {"problem": full_floor()[0] | {"origin": ORIGIN}, "schedule": plan(operation)}
    assert places(faults_of(body, evaluate_request)) == {(f"/schedule/machines/0/operations/0/{field}", code)}


def test_a_plan_in_another_unit_is_refused():
    body = {"problem": floor(), "schedule": plan() | {"time_unit": "hour"}}
    assert places(faults_of(body, evaluate_request)) == {("/schedule/time_unit", "invalid_value")}


def test_a_plan_that_runs_through_centuries_of_shifts_is_refused_unchecked():
    problem = on_days(*({"id": n, "duration": 5} for n in range(20)), pauses=True)
    rows = [{"job": n, "start": n, "end": 50_000_000} for n in range(20)]
    body = {"problem": problem, "schedule": {"machines": [{"id": "T1", "operations": rows}]}}
    assert places(faults_of(body, lambda body: evaluate_request(body, Limits(50_000)))) == {
        ("/schedule", "too_large")
    }
