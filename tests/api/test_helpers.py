import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from fastapi import HTTPException

from app.api import context
from app.formats.faults import InvalidInputError
from tests.runs.samples import ONE_LOT, PATIENCE, complete, eventually


def pid_of(_service):
    return os.getpid()


def die(_service):
    os._exit(1)


def swell(_service):
    return len(b"x" * 2**30)


def spin_in_native_code(_service):
    return 3**10**9


def linger(marker, _service):
    marker.touch()
    time.sleep(PATIENCE)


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


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux counts all memory against the cap")
@pytest.mark.usefixtures("sqlite_only")
@pytest.mark.parametrize(("work", "named"), [(swell, "512 MiB"), (spin_in_native_code, "0.5 s")])
def test_work_past_a_cap_is_refused_and_its_helper_replaced(application, client, configure, work, named):
    configure(max_helper_bytes=2**29, max_helper_seconds=0.5)
    with pytest.raises(InvalidInputError, match=f"more than {named} .* TESTFLOOR_MAX_HELPER_"):
        client.portal.call(application.state.context.read_file, work)
    configure()
    assert client.post("/v1/imports/jobs", content="id,duration\nA,5\n").status_code == 200


@pytest.mark.usefixtures("sqlite_only")
def test_a_third_search_for_a_conflict_is_turned_away_and_a_shutdown_ends_the_others(
    application, client, service, run_id, tmp_path
):
    complete(service, run_id)
    searches, markers, closing = (
        application.state.context.conflict_searches,
        [tmp_path / "a", tmp_path / "b"],
        [],
    )
    with ThreadPoolExecutor() as threads:
        lingering = [
            threads.submit(
                client.portal.call,
                searches.perform,
                service.settings,
                partial(linger, marker),
                0,
                closing.__len__,
            )
            for marker in markers
        ]
        eventually(lambda: all(marker.exists() for marker in markers))
        answer = client.post(f"/v1/runs/{run_id}/conflict")
        closing.append(True)
    assert (answer.status_code, answer.headers["Retry-After"]) == (429, "5")
    assert [search.exception().status_code for search in lingering] == [503, 503]
