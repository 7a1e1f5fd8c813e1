from tests.runs.samples import ONE_LOT


def test_a_caller_sets_a_priority_but_never_above_a_floors_replan(client):
    client.put("/v1/floors/f", json={"problem": ONE_LOT, "every": None})
    replan = client.post("/v1/floors/f/runs").json()
    for path, body in (("/v1/runs", {"problem": ONE_LOT}), ("/v1/floors/f/what-if", {})):
        assert client.post(path, json=body).json()["priority"] == 0
        assert client.post(path, json=body | {"priority": 9}).json()["priority"] == 9 < replan["priority"]
        assert client.post(path, json=body | {"priority": 10}).json()["errors"][0]["pointer"] == "/priority"


def test_a_key_that_was_given_a_shared_replan_keeps_leading_to_it(client):
    client.put("/v1/floors/f", json={"problem": ONE_LOT, "every": None})
    shared = client.post("/v1/floors/f/runs").json()["id"]

    def replan(**body):
        return client.post("/v1/floors/f/runs", json=body, headers={"Idempotency-Key": "k"})

    assert replan().json()["id"] == shared
    client.post(f"/v1/runs/{shared}/stop")
    assert replan().json()["id"] == shared
    assert replan(now=5).status_code == 422
    client.delete(f"/v1/runs/{shared}")
    another = client.post("/v1/floors/f/runs").json()["id"]
    assert replan(now=5).json()["id"] == another
