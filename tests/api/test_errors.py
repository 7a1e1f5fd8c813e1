import pytest

from app.api.context import ApiContext
from app.service import Service
from app.settings import Settings
from tests.runs.samples import ONE_LOT


def problem_details(answer, status):
    assert (answer.status_code, answer.headers["Content-Type"]) == (status, "application/problem+json")
    body = answer.json()
    assert body["status"] == status
    assert body["type"] and body["title"] and body["detail"]
    return body


def pointers(answer):
    return [fault["pointer"] for fault in problem_details(answer, 422)["errors"]]


def test_bad_input_gets_every_fault_and_stores_nothing(client):
    body = {"problem": {**ONE_LOT, "time_unit": "day"}, "options": {"seed": -1}}
    assert pointers(client.post("/v1/runs", json=body)) == ["/problem/time_unit", "/options/seed"]
    for broken in (b"", b"{", b"\xff\xfe\xfd", b"[" * 5000):
        assert pointers(client.post("/v1/runs", content=broken)) == [""]
    assert pointers(client.post("/v1/runs?wait=nan", json={"problem": ONE_LOT})) == ["/query/wait"]
    assert client.get("/v1/runs").json()["runs"] == []


def test_a_bad_filter_is_named(client):
    for query in (
        "limit=0",
        "status=done",
        "cursor=x",
        "state=queued",
        "created_after=0001-01-01T00:00:00%2B08:00",
    ):
        assert pointers(client.get(f"/v1/runs?{query}")) == [f"/query/{query.partition('=')[0]}"]


def test_unknown_paths_runs_and_methods_are_problem_details(client):
    for path in ("/v2/runs", "/v1/runs/nothing", "/v1/runs/%00"):
        problem_details(client.get(path), 404)
    answer = client.put("/v1/runs")
    problem_details(answer, 405)
    assert answer.headers["Allow"] == "GET, POST"


def test_a_bug_is_a_500_that_gives_nothing_away(client, service, monkeypatch):
    monkeypatch.setattr(service.runs, "get", lambda _id: {}["secret"])
    assert "secret" not in str(problem_details(client.get("/v1/runs/any"), 500))


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_over_the_limit_is_refused(client, configure, chunked):
    configure(max_body_bytes=100)
    problem_details(client.post("/v1/runs", content=iter([b" " * 101]) if chunked else b" " * 101), 413)


def test_without_its_database_the_service_lives_and_asks_for_patience(application, client, tmp_path):
    settings = Settings(database_url=f"sqlite:///{tmp_path}/gone/testfloor.db")
    application.state.context = ApiContext(Service.open(settings))
    assert client.get("/health/live").status_code == 200
    for answer in (client.get("/health/ready"), client.post("/v1/runs", json={"problem": ONE_LOT})):
        problem_details(answer, 503)
        assert answer.headers["Retry-After"] == "1"
