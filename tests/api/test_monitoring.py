import io
import json
import logging

import pytest
from prometheus_client.parser import text_string_to_metric_families

from app.startup import JsonLines
from app.storage import workers
from tests.floors.working import inline_runner
from tests.runs.samples import ONE_LOT, complete


@pytest.fixture
def lines(caplog):
    caplog.set_level(logging.DEBUG, "app")
    handler = logging.StreamHandler(text := io.StringIO())
    handler.setFormatter(JsonLines())
    logging.getLogger("app").addHandler(handler)
    yield lambda: [json.loads(line) for line in text.getvalue().splitlines()]
    logging.getLogger("app").removeHandler(handler)


def test_the_log_ties_a_request_to_its_run_and_holds_no_key(client, configure, lines):
    configure(api_keys="sesame")
    headers = {"Authorization": "Bearer sesame", "X-Request-ID": "mes-7"}
    answer = client.post("/v1/runs", json={"problem": ONE_LOT}, headers=headers)
    refused = client.get("/v1/runs?key=sesame", headers={"Authorization": "sesame", "X-Request-ID": "a b"})
    first, second = lines()
    assert first.items() >= {"request_id": "mes-7", "run_id": answer.json()["id"], "status": 202}.items()
    assert answer.headers["X-Request-ID"] == "mes-7"
    assert second["request_id"] == refused.headers["X-Request-ID"] != "a b"
    assert "sesame" not in str(lines())


def test_a_bug_is_logged_on_one_line_under_the_id_that_the_caller_gets(client, service, monkeypatch, lines):
    monkeypatch.setattr(service.runs, "get", lambda _id: 1 / 0)
    answer = client.get("/v1/runs/any")
    assert "ZeroDivisionError" in lines()[0]["exception"]
    assert lines()[0]["request_id"] in answer.json()["detail"]


@pytest.mark.usefixtures("compiled")
def test_metrics_show_the_queue_the_times_the_plans_and_the_workers(client, service, run_id, lines):
    floor = 'a"b'
    complete(service, client.post("/v1/runs", json={"problem": ONE_LOT}).json()["id"])
    client.put(f"/v1/floors/{floor}", json={"problem": ONE_LOT, "options": {"algorithm": "edd"}})
    inline_runner(service).run(replan := client.post(f"/v1/floors/{floor}/runs").json()["id"])
    assert {line["run_id"] for line in lines() if line["logger"] == "app.workers.runner"} == {replan}
    with service.database.writing() as connection:
        workers.beat(connection, "w", warm=True)

    found = {
        (sample.name.removeprefix("testfloor_"), *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(client.get("/metrics").text)
        for sample in family.samples
    }
    assert (found["queue_depth", "run"], found["queue_depth", "timer"]) == (1, 0)
    assert (found["workers", "warm"], found["workers", "silent"]) == (1, 0)
    assert found["runs_ended", "completed", "time_limit"] == found["database_up",] == 1
    assert found["http_requests_total", "create_run", "202"] == 2
    assert found["plan_interval_seconds", floor] == 600
    for key in (
        ("plan_age_seconds", floor),
        ("queue_oldest_seconds", "run"),
        ("run_wait_seconds", "run", "0.95"),
        ("run_solve_seconds", "request", "0.5"),
    ):
        assert 0 < found[key] < 600, key
