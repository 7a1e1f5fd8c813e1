PROBLEM = {"machines": [{"id": "T1"}, {"id": "O1", "batch_size": 4}], "jobs": [{"id": "L1", "duration": 90}]}
EXPECTED = [("/problem/jobs/0/duration", "open_to_ovens")]


def warned(answer):
    return [(warning["pointer"], warning["code"]) for warning in answer.json()["warnings"]]


def test_a_run_keeps_its_warnings(client):
    accepted = client.post("/v1/runs", json={"problem": PROBLEM})
    assert warned(accepted) == warned(client.get(accepted.headers["Location"])) == EXPECTED


def test_an_evaluation_and_a_refusal_have_them_too(client):
    assert warned(client.post("/v1/evaluations", json={"problem": PROBLEM})) == EXPECTED
    refused = client.post("/v1/runs", json={"problem": PROBLEM, "options": {"time_limit": -1}})
    assert (refused.status_code, warned(refused)) == (422, EXPECTED)
