import json
import threading

import pytest

from app.api import runs as routes
from app.runs.attempts import Attempt
from app.storage.records import Ending, StopReason
from app.storage.runs import RunFilter
from tests.runs.samples import ONE_LOT, complete, eventually, snapshot

BODY = {"problem": ONE_LOT}


def test_a_run_is_stored_and_found_at_its_location(client):
    answer = client.post("/v1/runs", json=BODY)
    assert answer.status_code == 202
    assert (answer.json()["status"], answer.json()["name"]) == ("queued", "one lot")
    assert client.get(answer.headers["Location"]).json() == answer.json()
    assert client.get(answer.headers["Location"] + "/problem").json() == ONE_LOT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_body_is_json_whatever_it_is_called(client, encoding):
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    assert (
        client.post("/v1/runs", content=json.dumps(BODY).encode(encoding), headers=headers).status_code == 202
    )


def test_wait_answers_with_the_schedule_but_get_never_does(client, service):
    def work():
        complete(service, eventually(lambda: service.runs.newest(RunFilter(), 1))[0].id)

    threading.Thread(target=work).start()
    run = client.post("/v1/runs?wait=90", json=BODY).json()
    assert run["status"] == "completed"
    assert run.pop("schedule")["metrics"] == run["metrics"]
    assert client.get(f"/v1/runs/{run['id']}?wait=90").json() == run


def test_wait_gives_up_with_the_run_as_it_is(client):
    answer = client.post("/v1/runs?wait=0.05", json=BODY)
    assert (answer.status_code, answer.json()["status"]) == (202, "queued")


def test_a_key_repeats_its_run_and_refuses_another_body(client):
    def post(body):
        return client.post("/v1/runs", json=body, headers={"Idempotency-Key": "shift-1"})

    first = post(BODY)
    assert post({"problem": dict(reversed(ONE_LOT.items()))}).json() == first.json()
    other = post({**BODY, "options": {"seed": 1}})
    assert (other.status_code, other.json()["errors"][0]["code"]) == (422, "idempotency_key_reused")
    assert len(client.get("/v1/runs").json()["runs"]) == 1


def test_pages_hold_each_run_once_while_runs_come_and_go(client):
    ids = [client.post("/v1/runs", json=BODY).json()["id"] for _ in range(4)]
    first = client.get("/v1/runs?limit=2").json()
    client.delete(f"/v1/runs/{first['runs'][-1]['id']}")
    client.post("/v1/runs", json=BODY)
    second = client.get("/v1/runs", params={"limit": 2, "cursor": first["next_cursor"]}).json()
    assert [run["id"] for run in first["runs"] + second["runs"]] == ids[::-1]
    assert second["next_cursor"] is None


def test_the_list_is_filtered(client, run_id):
    body = {"problem": {**ONE_LOT, "name": "50% 'hot'"}, "options": {"algorithm": "search"}}
    other = client.post("/v1/runs", json=body).json()
    first = client.post(f"/v1/runs/{run_id}/stop").json()

    def listed(**filters):
        return [run["id"] for run in client.get("/v1/runs", params=filters).json()["runs"]]

    assert listed(status="cancelled") == listed(created_before=other["created_at"]) == [run_id]
    assert listed(algorithm="search") == listed(name="50% 'hot'") == [other["id"]]
    assert listed(created_after=first["created_at"]) == [other["id"]]
    assert listed(created_after=other["created_at"].replace("Z", "+01:00")) == [other["id"], run_id]
    assert listed(status=["queued", "cancelled"]) == [other["id"], run_id]
    assert listed(name="50%") == listed(name="\0") == []


def test_stopping_a_queued_run_cancels_it_for_good(client, service, run_id):
    run = client.post(f"/v1/runs/{run_id}/stop").json()
    assert (run["status"], run["stop_reason"]) == ("cancelled", "stopped")
    assert Attempt.claim(service.runs, run_id) is None
    assert client.post(f"/v1/runs/{run_id}/stop").json() == run


def test_stop_waits_for_the_workers_last_schedule(client, service, run_id, monkeypatch):
    monkeypatch.setattr(routes, "_STOP_PATIENCE", 90)
    attempt = Attempt.claim(service.runs, run_id)
    attempt.save(snapshot(start=5))

    def work():
        eventually(lambda: not attempt.is_wanted())
        attempt.end(Ending(StopReason.STOPPED), snapshot(start=1))

    threading.Thread(target=work).start()
    run = client.post(f"/v1/runs/{run_id}/stop").json()
    assert (run["status"], run["metrics"]["makespan"]) == ("completed", 31)


def test_stop_ends_a_run_whose_worker_is_silent(client, service, run_id, monkeypatch):
    monkeypatch.setattr(routes, "_STOP_PATIENCE", 0.05)
    Attempt.claim(service.runs, run_id).save(snapshot(start=5))
    run = client.post(f"/v1/runs/{run_id}/stop").json()
    assert (run["status"], run["metrics"]["makespan"]) == ("completed", 35)


def test_deleting_a_running_run_leaves_nothing_for_its_worker_to_revive(client, service, run_id):
    attempt = Attempt.claim(service.runs, run_id)
    attempt.save(snapshot())
    assert client.delete(f"/v1/runs/{run_id}").status_code == 204
    attempt.save(snapshot())
    assert not attempt.is_wanted()
    assert service.runs.schedule(run_id) is None
    for path in ("", "/problem", "/schedule", "/gantt.svg", "/schedule.csv", "/events"):
        assert client.get(f"/v1/runs/{run_id}{path}").status_code == 404
