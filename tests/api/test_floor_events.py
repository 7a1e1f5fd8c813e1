"""What an MES sends a floor and reads back, over HTTP."""

import io
import json
import zipfile

import anyio
import pytest

from app.api.floor_turns import FloorTurns
from app.floors.events.wire import MODELS
from tests.api.test_floors import PATH, TWO_TESTERS, Mes, ends, faults, step
from tests.floors.working import inline_runner

pytestmark = pytest.mark.usefixtures("compiled")


@pytest.fixture
def mes(client, service):
    mes = Mes(client, service)
    mes.put(TWO_TESTERS | {"origin": "2026-03-02T06:00:00Z"}, now=0)
    return mes


def test_a_partial_list_loses_only_its_bad_events_and_those_that_need_them(mes, client):
    events = [
        {"type": "job_added", "job": {"id": "N1", "duration": {"T7": 5}}},
        {"type": "job_held", "job_id": "N1"},
        {"type": "job_added", "job": {"id": "N2", "duration": 5}},
        {"type": "machine_down", "machine": "T1"},
        dict.fromkeys(map(str, range(1001))) | {"type": "job_held"},
        {"type": "floor_changed", "products": [{"id": "P", "operations": [{"duration": {"T8": 1}}]}]},
        {"type": "floor_changed", "machines": [{"id": "T9"}]},
        *({"type": "job_held", "job_id": f"ENG{number}"} for number in range(150)),
    ]
    events = [{"id": number, **each} for number, each in enumerate(events)]
    answer = client.post(f"{PATH}/events?partial=true", json=[*events, events[3]]).json()
    assert (answer["accepted"], answer["ignored"]) == (3, 1)
    assert [each["pointer"] for each in answer["refused"] if not each["pointer"].startswith("/4/")] == [
        "/0/job/duration/T7",
        "/1/job_id",
        "/4",
        "/5/products/0/operations/0/duration/T8",
        *(f"/{index}/job_id" for index in range(7, 157)),
    ]
    assert [each["id"] for each in client.get(f"{PATH}/events").json()["events"]] == ["2", "3", "6"]
    assert mes.report(events[0] | {"job": {"id": "N1", "duration": 5}})["accepted"] == 1


def test_events_are_read_back_by_pages_as_they_came_and_keep_their_time_under_a_new_origin(mes, client):
    sent = [
        {"id": "z", **step("started", "L1", 5, "T1"), "sequence": 7, "meta": {"by": "<b>", "lot": [1]}},
        {"id": "a", "type": "machine_down", "machine": "T1", "at": 4, "until": 4.5, "pauses": True},
        {"id": "m", "type": "floor_changed", "at": 1, "machines": [{"id": "T3"}]},
        {"id": "b", "type": "tool_changed", "at": 0, "tool": "card", "count": 0},
    ]
    mes.report(*sent)
    first = client.get(f"{PATH}/events?limit=3").json()
    rest = client.get(f"{PATH}/events", params={"cursor": first["next_cursor"]}).json()
    found = first["events"] + rest["events"]
    assert [{k: v for k, v in each.items() if k not in ("number", "received_at")} for each in found] == sent
    assert rest["next_cursor"] is None
    mes.put(TWO_TESTERS | {"origin": "2026-03-02T06:10:00Z"})
    assert [each["at"] for each in client.get(f"{PATH}/events").json()["events"]] == [-5, -6, -9, -10]


def test_a_floors_own_snapshot_changes_neither_its_lots_nor_its_plan_and_makes_a_copy(mes, client):
    pinned = {"id": "N", "duration": 20, "pin": {"machine": "bay/2", "start": 2}}
    mes.report(
        {"type": "job_added", "at": 1, "job": pinned},
        step("started", "N", 2, "bay/2"),
        step("started", "L3", 20, "bay/2"),
        step("started", "L1", 20, "T1"),
        {"id": "jam", "type": "machine_down", "machine": "T1", "at": 25, "until": 40, "pauses": True},
        {"type": "operation_pinned", "job_id": "L2", "machine": "T1", "start": 100},
    )
    plan, lots = mes.replan(30), client.get(f"{PATH}/lots").json()
    assert (ends(plan), lots["lots"][-1]["presumed"]) == ({"L1": 65, "L2": 130, "L3": 50}, ["1"])
    snapshot = client.get(f"{PATH}/snapshot").json()
    assert client.put(PATH, json=snapshot).status_code == 200
    assert client.put(f"{PATH}-copy", json=snapshot).status_code == 201
    assert client.get(f"{PATH}/lots").json() == client.get(f"{PATH}-copy/lots").json() == lots
    assert mes.replan(30)["machines"] == plan["machines"]
    mes.report({"type": "machine_up", "machine": "T1", "outage": "jam"})
    assert ends(mes.replan(30))["L1"] == 55


def test_a_pin_that_cannot_hold_is_refused_in_a_what_if_and_warned_of_as_an_event(mes, client):
    mes.report(step("started", "L1", 0, "T1"))
    pin = {"type": "operation_pinned", "job_id": "L2", "machine": "T1", "start": 10}
    assert faults(client.post(f"{PATH}/what-if", json={"events": [pin]})) == {
        ("/events/0/start", "pin_too_early")
    }
    assert faults(mes.post(pin | {"machine": "bay/2"}, pin | {"job_id": "L1"})) == {
        ("/0/machine", "pin_ineligible"),
        ("/1/operation", "pin_too_late"),
    }
    assert [each["code"] for each in mes.report(pin)["warnings"]] == ["pin_too_early"]
    plan = mes.replan(0)
    assert plan["unpinned"] == [{"job": "L2", "operation": "1"}]
    assert plan["machines"][0]["operations"][1]["pin"]["start"] == 10
    run = mes.solve("what-if", {"events": [pin | {"start": 90}], "time_limit": 0.1})
    assert client.get(run).json()["options"]["time_limit"] == 0.1
    assert client.get(mes.solve("runs", {"time_limit": 0.05})).json()["options"]["time_limit"] == 0.05
    assert ends(client.get(f"{run}/schedule").json())["L2"] == 120


def test_the_plan_is_read_as_every_dispatch_list_as_reasons_and_as_a_workbook(mes, client):
    assert {client.get(PATH + part).status_code for part in ("/dispatch", "/reasons", "/schedule.xlsx")} == {
        409
    }
    plan = mes.replan(10)
    run, late = plan["plan"]["run"], {job["id"] for job in plan["jobs"] if job["tardiness"]}
    assert "L1" in late  # L2 is too, unless it goes first
    mes.report(
        step("started", "L1", 10, "T1"), {"type": "operation_progress", "job_id": "L1", "remaining": 5}
    )
    lists = client.get(f"{PATH}/dispatch?limit=1").json()["machines"]
    assert [(each["machine"], [(o["job"], o["end"]) for o in each["operations"]]) for each in lists] == [
        ("T1", [("L1", 15)]),
        ("bay/2", [("L3", 40)]),
    ]
    assert {each["id"] for each in client.get(f"{PATH}/reasons").json()["late_jobs"]} == late
    with zipfile.ZipFile(io.BytesIO(client.get(f"{PATH}/schedule.xlsx").content)) as book:
        assert any(b"bay/2" in book.read(name) for name in book.namelist())
    client.delete(f"/v1/runs/{run}")
    assert client.get(f"{PATH}/reasons").status_code == 409


@pytest.mark.parametrize(
    ("method", "path"), [("PUT", "fab%2F1"), ("PUT", "fab/1"), ("PUT", "fab%2Flots"), ("GET", "a%2Fb/lots")]
)
def test_an_id_with_a_slash_is_refused_with_the_cause(client, method, path):
    assert faults(client.request(method, f"/v1/floors/{path}", json={})) == {("/path/id", "invalid_value")}


def test_with_a_timer_downtime_that_is_announced_ahead_is_planned(mes, client):
    mes.put(TWO_TESTERS | {"origin": None}, every=600)
    now = client.get(PATH).json()["now"]
    mes.report(*({"type": "machine_down", "machine": "T1", "at": now + ahead} for ahead in (3, 60)))
    assert [each.get("planned") for each in client.get(f"{PATH}/events").json()["events"]] == [None, True]


def test_a_floors_requests_take_turns_while_another_floors_pass():
    turns, log = FloorTurns(), []

    async def work(floor):
        async with turns.take(floor, 0):
            log.append(f"{floor} begins")
            await anyio.sleep(0.01)
            log.append(f"{floor} ends")

    async def together():
        async with anyio.create_task_group() as group:
            for floor in "aab":
                group.start_soon(work, floor)

    anyio.run(together)
    assert log[:3] == ["a begins", "b begins", "a ends"]


def test_every_request_that_swagger_prefills_works_in_the_order_of_its_page(client, application, service):
    routes = [
        (path, method, route)
        for path, methods in application.openapi()["paths"].items()
        for method, route in methods.items()
        if path.startswith("/v1/floors")
    ]
    headings = list(dict.fromkeys(route["tags"][0] for *_, route in routes))
    kinds = set()
    for path, method, route in sorted(routes, key=lambda each: headings.index(each[2]["tags"][0])):
        named = (each for each in route["parameters"] if each["in"] == "path")
        url = path.format(**{each["name"]: next(iter(each["examples"].values()))["value"] for each in named})
        content = route.get("requestBody", {}).get("content", {}).get("application/json", {})
        for example in content.get("examples", {"": {"value": None}}).values():
            answer = client.request(method, url, json=example["value"])
            assert answer.is_success, (method, url, answer.text)
            if answer.status_code == 202:
                inline_runner(service).run(answer.json()["id"])
                assert client.get(answer.headers["Location"]).json()["status"] == "completed"
            elif (method, path) == ("post", "/v1/floors/{id}/events"):
                assert (answer.json()["accepted"], answer.json()["warnings"]) == (1, []), json.dumps(example)
                kinds.add(example["value"][0]["type"])
    assert kinds == set(MODELS)
