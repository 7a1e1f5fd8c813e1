from base64 import b64encode
from dataclasses import replace

import pytest

from app.runs.attempts import Attempt
from tests.formats.tables.test_exports import sheet
from tests.runs.samples import complete, snapshot


def test_the_template_imports_as_a_problem_that_a_run_takes(client):
    template = client.get("/v1/imports/template.xlsx")
    answer = client.post("/v1/imports/problem", content=template.content).json()
    assert (len(answer["problem"]["jobs"]), answer["warnings"]) == (6, [])
    assert client.post("/v1/runs", json={"problem": answer["problem"]}).status_code == 202


def test_imported_lots_need_only_machines_to_be_run(client):
    text = "Name,Minutes,Due Date\n007,5,03/04/2026 06:00\n"
    refused = client.post("/v1/imports/jobs?column=Name=id", content=text)
    assert [fault["pointer"] for fault in refused.json()["errors"]] == ["/rows/2/Due Date"]
    answer = client.post(
        "/v1/imports/jobs?column=Name=id&date_order=dmy&time_zone=+08:00", content=text
    ).json()
    assert answer["jobs"] == [{"id": "007", "duration": 5, "due": "2026-04-03T06:00:00+08:00"}]
    del answer["warnings"]
    assert client.post("/v1/runs", json={"problem": answer | {"machines": [{"id": "T1"}]}}).status_code == 202


@pytest.mark.parametrize(
    "query",
    [
        "encoding=hex",
        "time_zone=Asia",
        "origin=soon",
        "date_order=dym",
        "column=x",
        "header_row=9",
        "zone=UTC",
    ],
)
def test_a_bad_option_is_named(client, query):
    answer = client.post(f"/v1/imports/jobs?{query}", content="id,duration\nL1,5\n")
    assert [fault["pointer"] for fault in answer.json()["errors"]] == [f"/query/{query.partition('=')[0]}"]


def test_the_limit_on_bodies_also_bounds_a_workbook_unpacked(client, configure):
    template = client.get("/v1/imports/template.xlsx").content
    configure(max_body_bytes=len(template) + 1)
    assert client.post("/v1/imports/problem", content=template).json()["errors"][0]["code"] == "too_large"


def test_a_schedule_has_a_workbook_and_reasons_once_it_exists(client, service, run_id):
    run = f"/v1/runs/{run_id}"
    assert [client.get(f"{run}/{name}").status_code for name in ("schedule.xlsx", "reasons")] == [409, 409]
    complete(service, run_id)
    assert sheet(client.get(f"{run}/schedule.xlsx").content, "Schedule")[0]["end (min)"] == 30
    assert client.get(f"{run}/reasons").json()["bottleneck"]["id"] == "T1"
    assert client.post(f"{run}/conflict").json()["status"] == "none"


def test_a_conflict_is_not_searched_for_without_a_worker(client, service, run_id):
    Attempt.claim(service.runs, run_id).save(replace(snapshot(), document=b'{"violations": [{}]}'))
    answer = client.post(f"/v1/runs/{run_id}/conflict")
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "1")


def test_a_lot_list_joins_a_problem_and_its_faults_name_their_cells(client):
    floor = {
        "machines": [{"id": "T1"}],
        "products": [{"id": "P", "operations": [{"duration": 5}]}],
        "jobs": [],
    }

    def send(text):
        return client.post(
            "/v1/imports/lots", json={"problem": floor, "file": b64encode(text).decode()}
        ).json()

    assert send(b"Lot,Device\nL1,P\n")["problem"]["jobs"] == [{"id": "L1", "product": "P"}]
    refused = send(b"Lot,Device,Plan\nL1,Q,5\n")
    assert [each["pointer"] for each in (*refused["errors"], *refused["warnings"])] == [
        "/rows/2/Device",
        "/rows/1/Plan",
    ]
    floor |= {"machines": [], "products": 7}
    assert [each["pointer"] for each in send(b"Lot,Device\nL1,P\n")["errors"]] == ["/products"]


def test_a_preview_shows_a_list_that_cannot_be_read_yet(client):
    shown = client.post("/v1/imports/preview", content="Name,Min/Wafer\nL1,soon\n").json()
    assert [(each["field"], each["unit"]) for each in shown["columns"]] == [
        (None, None),
        ("duration", "min/wafer"),
    ]
    assert shown["rows"] == [["L1", "soon"]]
