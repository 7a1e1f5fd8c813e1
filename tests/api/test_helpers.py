import os

import pytest
from fastapi import HTTPException

from app.api import context
from tests.runs.samples import ONE_LOT, complete


def pid_of(_service):
    return os.getpid()


def die(_service):
    os._exit(1)


def test_a_helper_process_answers_as_a_thread_would_and_its_death_is_a_503(
    application, client, service, monkeypatch
):
    monkeypatch.setattr(context, "LARGE", 1)
    compute = application.state.context.compute
    assert client.portal.call(compute, pid_of, 1) != os.getpid()
    key = {"Idempotency-Key": "k"}
    run_id = client.post("/v1/runs", json={"problem": ONE_LOT}, headers=key).json()["id"]
    complete(service, run_id)
    for form in ("gantt.svg", "schedule.csv", "schedule.xlsx", "reasons"):
        assert client.get(f"/v1/runs/{run_id}/{form}").status_code == 200
    assert run_id in client.post("/v1/runs", json={}, headers=key).json()["detail"]
    assert client.post("/v1/runs", json={}).json()["errors"][0]["pointer"] == "/problem"
    assert client.post("/v1/comparisons", json={"problem": ONE_LOT}).status_code == 202
    assert client.post("/v1/evaluations", json={"problem": ONE_LOT}).json()["valid"]
    assert client.post("/v1/imports/problem?testers=1", content="id,duration\nA,5\n").status_code == 200
    assert client.post("/v1/floors/f/events", json=[]).status_code == 404
    assert client.put("/v1/floors/f", json={"problem": ONE_LOT}).status_code == 201
    assert client.post("/v1/floors/f/what-if", json={}).status_code == 202
    assert len(client.get("/v1/floors/f/lots").json()["lots"]) == 1

    with pytest.raises(HTTPException, match="503"):
        client.portal.call(compute, die, 1)
