import threading

import pytest

from app.solvers.registry import ALGORITHMS
from app.storage.runs import RunFilter
from tests.runs.samples import ONE_LOT, complete, eventually

BODY = {
    "problem": ONE_LOT,
    "algorithms": ["edd", {"algorithm": "effrop", "parameters": {"position_limit": 2}}],
}
WITH_AN_OVEN = ONE_LOT | {"machines": [{"id": "T1", "batch_size": 2}]}


def test_a_comparison_is_one_ordinary_run_for_each_algorithm(client):
    answer = client.post("/v1/comparisons", json=BODY | {"options": {"time_limit": 3, "seed": 7}})
    comparison = answer.json()
    assert (answer.status_code, comparison["status"], comparison["name"]) == (202, "queued", "one lot")
    options = [client.get(f"/v1/runs/{row['run_id']}").json()["options"] for row in comparison["results"]]
    shared = {"time_limit": 3, "threads": None, "seed": 7}
    assert options == [
        {"algorithm": "edd", "parameters": {}, **shared},
        {"algorithm": "effrop", "parameters": {"position_limit": 2}, **shared},
    ]
    assert client.get(answer.headers["Location"]).json() == comparison


def test_wait_holds_the_answer_until_every_run_has_ended(client, service):
    def work():
        for run in eventually(lambda: service.runs.newest(RunFilter(), 9)):
            complete(service, run.id)

    threading.Thread(target=work).start()
    comparison = client.post("/v1/comparisons?wait=90", json=BODY).json()
    assert comparison["status"] == "completed"
    assert [row["metrics"]["makespan"] for row in comparison["results"]] == [30, 30]
    assert all(row["seconds"] >= 0 for row in comparison["results"])


def test_wait_gives_up_with_the_rows_that_there_are(client, service):
    created = client.post("/v1/comparisons", json=BODY).json()
    complete(service, created["results"][1]["run_id"])
    comparison = client.get(f"/v1/comparisons/{created['id']}?wait=0.05").json()
    assert comparison["status"] == "running"
    assert [row["status"] for row in comparison["results"]] == ["queued", "completed"]


def test_by_default_every_algorithm_runs_or_is_shown_as_refusing(client):
    answer = client.post("/v1/comparisons", json={"problem": WITH_AN_OVEN})
    ran, refused = ([row["algorithm"] for row in answer.json()[part]] for part in ("results", "refused"))
    assert refused == ["effrop", "tabu", "weighted_savings", "mip_precedence", "mip_position"]
    assert sorted(ran + refused) == sorted(ALGORITHMS)
    assert client.get(answer.headers["Location"]).json() == answer.json()


@pytest.mark.parametrize(
    ("changes", "faults"),
    [
        ({"algorithms": []}, [("/algorithms", "invalid_value")]),
        ({"algorithms": "edd"}, [("/algorithms", "wrong_type")]),
        ({"algorithms": ["edd"] * 33}, [("/algorithms", "invalid_value")]),
        ({"options": {"algorithm": "edd"}}, [("/options/algorithm", "unknown_field")]),
        ({"problem": WITH_AN_OVEN}, [("/algorithms/1/algorithm", "unsuitable_algorithm")]),
        (
            {
                "algorithms": ["edf", 3, {"algorithm": "tabu", "parameters": {"patience": 0}}],
                "options": {"time_limit": 0},
            },
            [
                ("/options/time_limit", "out_of_range"),
                ("/algorithms/0", "unknown_reference"),
                ("/algorithms/1", "wrong_type"),
                ("/algorithms/2/parameters/patience", "out_of_range"),
            ],
        ),
    ],
)
def test_every_fault_is_reported_and_nothing_is_stored(client, changes, faults):
    answer = client.post("/v1/comparisons", json=BODY | changes)
    assert [(fault["pointer"], fault["code"]) for fault in answer.json()["errors"]] == faults
    assert client.get("/v1/runs").json()["runs"] == []


def test_a_key_repeats_its_comparison_and_refuses_another_body(client):
    def post(body, path="/v1/comparisons"):
        return client.post(path, json=body, headers={"Idempotency-Key": "shift-1"})

    assert post(BODY).json() == post(BODY).json()
    assert post({"problem": ONE_LOT}).json()["errors"][0]["code"] == "idempotency_key_reused"
    assert post({"problem": ONE_LOT}, "/v1/runs").status_code == 202
    assert len(client.get("/v1/runs").json()["runs"]) == 3


def test_a_deleted_run_leaves_the_table_and_a_deleted_comparison_takes_its_runs(client):
    answer = client.post("/v1/comparisons", json=BODY)
    address, (first, second) = answer.headers["Location"], answer.json()["results"]
    client.delete(f"/v1/runs/{first['run_id']}")
    assert client.get(address).json()["results"] == [second]
    assert client.delete(address).status_code == 204
    assert client.get(address).status_code == 404
    assert client.get("/v1/runs").json()["runs"] == []
