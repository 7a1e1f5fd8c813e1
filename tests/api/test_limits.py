import gzip
import json
import zlib

import pytest

from app.api.rates import Rates
from app.formats.problem import parse_problem
from tests.runs.samples import ONE_LOT

BODY = json.dumps({"problem": ONE_LOT}).encode()
ROUTE = {"id": "P", "operations": [{"duration": {"T1": 5}}, {"duration": 6}]}


def lots(count):
    return ONE_LOT | {"products": [ROUTE], "jobs": [{"id": n, "product": "P"} for n in range(count)]}


def faults(answer):
    assert answer.status_code == 422
    return [(fault["pointer"], fault["code"]) for fault in answer.json()["errors"]]


@pytest.mark.parametrize(("encoding", "pack"), [("gzip", gzip.compress), ("deflate", zlib.compress)])
def test_a_compressed_body_is_read_and_limited_by_its_unpacked_size(client, configure, encoding, pack):
    configure(max_body_bytes=1000)

    def status(content):
        return client.post("/v1/runs", content=content, headers={"Content-Encoding": encoding}).status_code

    assert status(pack(BODY.ljust(1000))) == 202
    assert status(pack(BODY.ljust(1001))) == status(pack(BODY.ljust(500_000))) == 413
    assert status(pack(BODY)[:-3]) == status(BODY) == status(pack(BODY) + b"more") == 422


def test_an_unknown_encoding_is_named(client):
    assert client.post("/v1/runs", content=BODY, headers={"Content-Encoding": "br"}).status_code == 415


@pytest.mark.parametrize(
    "route", ["POST /v1/runs", "POST /v1/comparisons", "POST /v1/evaluations", "PUT /v1/floors/f"]
)
def test_every_route_holds_a_problem_to_the_limits(client, configure, route):
    configure(max_operations=4, max_machines=2, max_horizon_days=1, max_nesting=10)

    def send(problem):
        return client.request(*route.split(), json={"problem": problem})

    machines = [{"id": f"T{n}"} for n in (1, 2, 3)]
    assert send(lots(2) | {"machines": machines[:2]}).is_success
    assert faults(send(lots(3) | {"machines": machines})) == [
        ("/problem/machines", "too_large"),
        ("/problem/jobs", "too_large"),
    ]
    late = ONE_LOT | {"jobs": [{"id": "L", "duration": 1, "release": 1440, "due": 1441}]}
    assert faults(send(late)) == [("/problem/jobs/0/due", "out_of_range")]
    deep = ONE_LOT | {"machines": [{"id": "T1", "meta": json.loads("[" * 7 + "]" * 7)}]}
    assert faults(send(deep))[0][1] == "invalid_json"


def test_a_lot_list_is_held_to_the_limit(client, configure):
    configure(max_operations=1)
    for path in ("/v1/imports/jobs", "/v1/imports/problem?testers=1"):
        assert faults(client.post(path, content="id,duration\nA,5\nB,5\n")) == [("/jobs", "too_large")]


def test_events_cannot_grow_a_floor_past_the_limit_but_finished_work_makes_room(client, configure):
    configure(max_operations=4)
    client.put("/v1/floors/f", json={"problem": lots(2), "every": None})
    added = {"id": "a", "type": "job_added", "job": {"id": "new", "duration": 5}}
    assert faults(client.post("/v1/floors/f/events", json=[added])) == [("", "too_large")]
    assert faults(client.post("/v1/floors/f/what-if", json={"events": [added]})) == [("/events", "too_large")]
    finished = {"id": "b", "type": "operation_finished", "job_id": 0}
    assert client.post("/v1/floors/f/events", json=[finished, added]).json()["accepted"] == 2


def test_lots_of_one_product_share_its_durations_whatever_their_families():
    jobs = [{"id": name, "product": "P", "family": name} for name in "AB"]
    first, second = parse_problem(lots(0) | {"jobs": jobs}).jobs
    assert first.operations[0].duration is second.operations[0].duration


def test_a_full_queue_refuses_new_runs_but_not_retries_or_replans(client, configure):
    configure(max_queued_runs=1)
    client.put("/v1/floors/f", json={"problem": ONE_LOT, "every": None})
    for _ in range(2):
        assert client.post("/v1/runs", content=BODY, headers={"Idempotency-Key": "k"}).status_code == 202
    for path, body in (("runs", BODY), ("comparisons", BODY), ("floors/f/what-if", b"{}")):
        answer = client.post(f"/v1/{path}", content=body)
        assert (answer.status_code, answer.headers["Retry-After"]) == (429, "10")
    assert client.post("/v1/floors/f/runs").status_code == 202


def test_each_key_has_a_rate_of_its_own_and_health_has_none(client, configure):
    configure(api_keys="one,two", max_requests_per_second=0.001)
    answers = [
        client.get("/v1/runs", headers={"Authorization": f"Bearer {key}"})
        for key in ("guess", "another", "one", "one", "two")
    ]
    assert [answer.status_code for answer in answers] == [401, 429, 200, 429, 200]
    assert 0 < int(answers[3].headers["Retry-After"]) <= 1000
    assert client.get("/health/ready").status_code == 200


def test_a_rate_allows_a_burst_of_two_seconds_and_then_refills():
    now = 0
    rates = Rates(lambda: now)
    assert [rates.delay("a", 2) for _ in range(5)] == [0, 0, 0, 0, 0.5]
    now = 0.5
    assert [rates.delay("a", 2) for _ in range(2)] == [0, 0.5]
