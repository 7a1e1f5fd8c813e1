"""Floors over HTTP, solved in this process."""

from itertools import count
from xml.etree import ElementTree

import pytest

from tests.floors.working import inline_runner
from tests.runs.samples import case

pytestmark = pytest.mark.usefixtures("compiled")

PATH = "/v1/floors/probe"
QUICK = {"algorithm": "search", "time_limit": 0.15}
TWO_TESTERS = {
    "machines": [{"id": "T1"}, {"id": "bay/2"}],
    "families": [{"id": "A", "probe_card": "C7", "temperature": "high", "tools": ["card"]}],
    "tools": [{"id": "card", "count": 1}],
    "jobs": [
        {"id": "L1", "family": "A", "duration": {"T1": 30}, "due": 30},
        {"id": "L2", "family": "B", "duration": {"T1": 30}, "due": 60},
        {"id": "L3", "family": "B", "duration": {"bay/2": 30}},
    ],
}


class Mes:
    def __init__(self, client, service):
        self.client, self.runner, self._ids = client, inline_runner(service), count()

    def put(self, problem=TWO_TESTERS, **body):
        return self.client.put(PATH, json={"problem": problem, "every": None, "options": QUICK, **body})

    def post(self, *events):
        return self.client.post(f"{PATH}/events", json=[{"id": next(self._ids), **each} for each in events])

    def report(self, *events):
        answer = self.post(*events)
        assert answer.status_code == 200, answer.text
        return answer.json()

    def solve(self, route, body):
        answer = self.client.post(f"{PATH}/{route}", json=body)
        assert answer.status_code == 202, answer.text
        self.runner.run(answer.json()["id"])
        run = self.client.get(answer.headers["Location"]).json()
        assert (run["status"], run["error"]) == ("completed", None)
        return answer.headers["Location"]

    def replan(self, now):
        self.solve("runs", {"now": now})
        return self.client.get(f"{PATH}/schedule").json()

    def dispatch(self, machine):
        operations = self.client.get(f"{PATH}/machines/{machine}/dispatch").json()["operations"]
        return [(each["job"], each["running"]) for each in operations]


@pytest.fixture
def mes(client, service):
    return Mes(client, service)


def step(what, job, at, machine="M1"):
    return {"type": f"operation_{what}", "job_id": job, "operation": "1", "machine": machine, "at": at}


def ends(plan):
    return {job["id"]: job["end"] for job in plan["jobs"]}


def faults(answer):
    assert answer.status_code == 422, answer.text
    return {(fault["pointer"], fault["code"]) for fault in answer.json()["errors"]}


def test_the_hot_lot_is_fitted_in_behind_the_running_one_and_the_plan_then_stands(mes):
    problem = case("hot-lot")
    *jobs, hot = problem["jobs"]
    assert mes.put(problem | {"jobs": jobs}, options={}).status_code == 201
    assert mes.replan(0)["metrics"]["makespan"] == 35
    mes.report(step("started", "J1", 0), step("finished", "J1", 10), step("started", "J3", 10))
    mes.report({"type": "job_added", "job": hot, "at": 19})

    plan = mes.replan(19)
    assert ends(plan) == {"J3": 20, "J4": 30, "J2": 45}
    assert (plan["outcome"], plan["changes"]["added"]) == ("optimal", ["J4"])
    assert mes.dispatch("M1") == [("J3", True), ("J4", False), ("J2", False)]

    again = mes.replan(19)
    assert again["machines"] == plan["machines"]
    assert not any(again["changes"].values())
    assert (again["plan"]["number"], again["metrics"]["moves"]) == (3, 0)


def test_floors_are_listed_replaced_and_deleted(mes, client):
    assert [mes.put().status_code, mes.put(freeze="PT1H").status_code] == [201, 200]
    client.put("/v1/floors/another", json={"problem": TWO_TESTERS})
    first = client.get("/v1/floors?limit=1").json()
    [second] = client.get("/v1/floors", params={"cursor": first["next_cursor"]}).json()["floors"]
    assert (first["floors"][0]["every"], second["id"], second["freeze"]) == (600, "probe", 60)
    assert client.get("/v1/floors/another/schedule").headers["Retry-After"]
    assert client.get(f"{PATH}/schedule").status_code == 409

    waiting = client.post(f"{PATH}/runs").headers["Location"]
    assert client.delete(PATH).status_code == 204
    assert client.get(waiting).json()["status"] == "cancelled"
    assert {client.get(PATH + part).status_code for part in ("", "/schedule", "/plans", "/lots")} == {404}


def test_a_bad_event_refuses_its_whole_list_and_every_cause_is_named(mes, client):
    mes.put()
    answer = mes.post(
        step("started", "L1", 0, "T1"),
        step("started", "L2", 0, "T9"),
        {"type": "job_hold", "job_id": "L1"},
        {"type": "job_added", "job": {"id": "L4", "duration": {"T3": 5}}},
        {"type": "job_added", "job": {"id": "L2", "duration": 5}},
        {"type": "job_changed", "job_id": "L3", "changes": {"due": "soon"}},
        {"type": "machine_down", "machine": "T1", "at": 10, "until": 5},
        {"type": "operation_finished", "job_id": "L3", "operation": "bake"},
        {"type": "tool_changed", "tool": "card", "count": -1, "id": None},
    )
    assert faults(answer) == {
        ("/1/machine", "unknown_reference"),
        ("/2/type", "invalid_value"),
        ("/3/job/duration/T3", "unknown_reference"),
        ("/4/job/id", "duplicate_id"),
        ("/5/changes/due", "invalid_time"),
        ("/6/until", "out_of_range"),
        ("/7/operation", "unknown_reference"),
        ("/8/count", "out_of_range"),
    }
    assert faults(mes.post({"type": "job_held", "job_id": "L9"})) == {("/0/job_id", "unknown_reference")}
    assert faults(mes.post({"type": "job_held", "job_id": "L1", "id": None})) == {("/0/id", "missing_field")}
    assert faults(client.post(f"{PATH}/events", json={})) == {("", "wrong_type")}
    assert {lot["status"] for lot in client.get(f"{PATH}/lots").json()["lots"]} == {"waiting"}


def test_a_bad_snapshot_leaves_the_floor_as_it_was(mes, client):
    mes.put()
    answer = mes.put({"machines": [], "jobs": []}, evry=5, options={"seed": -1})
    assert {pointer for pointer, _ in faults(answer)} == {"/evry", "/problem/machines", "/options/seed"}
    answer = mes.put(progress=[{"type": "job_held", "job_id": "L9"}], every=5)
    assert faults(answer) == {("/progress/0/job_id", "unknown_reference")}
    assert client.get(PATH).json()["every"] is None


def test_an_id_seen_before_is_ignored_even_after_a_new_snapshot(mes):
    mes.put()
    hold = {"id": "h", "type": "job_held", "job_id": "L1"}
    assert mes.report(hold, hold) == {
        "accepted": 1,
        "ignored": 1,
        "urgent": False,
        "warnings": [],
        "refused": [],
    }
    mes.put()
    assert mes.report(hold)["accepted"] == 0
    assert mes.replan(0)["blocked"] == []


def test_events_without_a_time_keep_the_order_in_which_they_came(mes):
    mes.put(now=0)
    for kind in ("job_held", "job_resumed", "job_held"):
        mes.report({"type": kind, "job_id": "L1"})
    assert [(each["job"], each["reason"]) for each in mes.replan(0)["blocked"]] == [("L1", "held")]


def test_a_floor_with_a_timer_keeps_to_the_wall_clock(mes, client):
    mes.put(every=600)
    assert faults(client.post(f"{PATH}/runs", json={"now": 500})) == {("/now", "out_of_range")}
    assert faults(mes.post(step("started", "L1", 500, "T1"))) == {("/0/at", "out_of_range")}
    mes.report({"type": "machine_down", "machine": "T1", "at": 500, "until": 560})


def test_a_dispatch_list_says_what_to_prepare_and_follows_events_at_once(mes, client):
    mes.put()
    mes.replan(0)
    first = client.get(f"{PATH}/machines/T1/dispatch?limit=1").json()["operations"]
    assert [(each["probe_card"], each["temperature"], each["tools"]) for each in first] == [
        ("C7", "high", ["card"])
    ]
    mes.report(step("started", "L1", 2, "T1"), step("started", "L2", 2, "bay/2"))
    mes.report({"type": "job_held", "job_id": "L3"})
    assert (mes.dispatch("T1"), mes.dispatch("bay/2")) == ([("L1", True)], [("L2", True)])
    assert client.get(PATH).json()["plan"]["overtaken"]
    assert "T1" in client.get(f"{PATH}/machines/t1/dispatch").json()["detail"]


def test_a_snapshot_with_its_own_origin_goes_on_from_the_previous_plan(mes):
    mes.put(TWO_TESTERS | {"origin": "2026-03-02T06:00:00+08:00"})
    mes.replan(0)
    later = [job | {"due": job["due"] - 10} if "due" in job else job for job in TWO_TESTERS["jobs"]]
    progress = [step("started", "L1", -10, "T1"), step("started", "L3", -10, "bay/2")]
    mes.put(TWO_TESTERS | {"origin": "2026-03-02T06:10:00+08:00", "jobs": later}, progress=progress)
    plan = mes.replan(0)
    assert ends(plan) == {"L1": 20, "L2": 50, "L3": 20}
    assert not any(plan["changes"].values())


def test_a_machine_keeps_its_setup_through_a_snapshot_that_gives_null(mes, client):
    mes.put()
    mes.report(step("started", "L1", 0, "T1"))
    mes.put(TWO_TESTERS | {"machines": [{"id": "T1", "initial_family": None}, {"id": "bay/2"}]})
    first = client.get(f"{PATH}/snapshot").json()["problem"]["machines"][0]
    assert (first["initial_family"], first["mounted_tools"]) == ("A", ["card"])


def test_a_what_if_says_who_would_be_late_and_changes_nothing(mes, client):
    mes.put(options={"parameters": {"steps": 2000}})  # a time limit could pass unused on a busy host
    before = mes.replan(0)
    rush = {"id": "rush", "duration": {"T1": 20}, "due": 20, "weight": 9}
    run = mes.solve("what-if", {"events": [{"type": "job_added", "job": rush}]})
    changes = client.get(f"{run}/schedule").json()["changes"]
    assert {job["id"]: job["end"] for job in changes["jobs"]} == {"rush": 20, "L1": 50, "L2": 80}
    assert changes["newly_late"] == ["L1", "L2"]
    assert client.get(PATH).json()["plan"]["number"] == 1
    assert ends(mes.replan(0)) == ends(before)


def test_a_replan_is_a_run_like_any_other(mes, client):
    mes.put()
    mes.report(step("started", "L1", 0, "T1"), {"type": "machine_down", "machine": "bay/2"})
    run = mes.solve("runs", {"now": 10})
    body = {"problem": client.get(f"{run}/problem").json(), "schedule": client.get(f"{run}/schedule").json()}
    assert client.post("/v1/evaluations", json=body).json()["valid"]
    [listed] = client.get("/v1/runs?floor=probe").json()["runs"]
    assert (listed["floor"], listed["trigger"]) == ("probe", "request")
    keyed = [client.post(f"{PATH}/what-if", json={}, headers={"Idempotency-Key": "k"}) for _ in range(2)]
    assert keyed[0].json()["id"] == keyed[1].json()["id"]


def test_plans_are_kept_and_drawn_from_their_own_time(mes, client):
    mes.put(TWO_TESTERS | {"origin": "2026-03-02T06:00:00Z"})
    first = mes.replan(0)
    mes.replan(100 * 1440)
    page = client.get(f"{PATH}/plans?limit=1").json()
    rest = client.get(f"{PATH}/plans", params={"cursor": page["next_cursor"]}).json()
    assert [each["number"] for each in page["plans"] + rest["plans"]] == [2, 1]
    assert client.get(f"{PATH}/plans/1").json()["machines"] == first["machines"]
    assert client.get(f"{PATH}/plans/3").status_code == 404
    chart = "".join(ElementTree.fromstring(client.get(f"{PATH}/gantt.svg").text).itertext())
    assert "2026-06-10" in chart
    assert "06:30" in chart
    assert "L3" in client.get(f"{PATH}/schedule.csv").text
