import csv
import io
import json

import pytest

from app.formats.json_text import encode_json
from app.formats.schedule_csv import schedule_csv
from app.formats.schedule_out import ScheduleOut
from tests.formats.plans import case, document, floor, full_floor


@pytest.mark.parametrize("origin", [None, "2026-03-02T06:00:00+08:00"])
def test_the_document_is_plain_json_and_exactly_what_the_schema_says(origin):
    data, placements = full_floor()
    schedule = document(data | {"origin": origin, "objective": ["moves", {"makespan": 0.5}]}, placements)
    assert json.loads(encode_json(schedule)) == schedule
    assert ScheduleOut.model_validate(schedule).model_dump(mode="json", exclude_unset=True) == schedule
    assert schedule["objective"][1] == {"goal": {"makespan": 0.5}, "value": 23.5, "bound": None}


def test_stages_groups_ovens_and_tools_have_their_worked_figures():
    schedule = document(*full_floor())
    assert [(s["id"], s["operations"], s["workload"]) for s in schedule["stages"]] == [
        ("probe", 2, 25),
        ("bake", 2, 23),
        ("1", 2, 22),
    ]
    assert [(g["id"], g["machines"], g["workload"]) for g in schedule["groups"]] == [
        ("testers", 2, 47),
        (None, 1, 23),
    ]
    assert [m["utilization"] for m in schedule["machines"]] == [25 / 20, 22 / 32, round(23 / 47, 4)]
    assert schedule["ovens"] == [{"id": "O1", "batches": 1, "fill": 0.6667}]
    assert schedule["tools"] == [
        {"id": "card", "count": 1, "peak": 1, "held_time": 25, "utilization": 0.5319}
    ]
    assert [[op["batch"] for op in m["operations"]] for m in schedule["machines"]][1:] == [
        [None, None],
        [1, 1],
    ]
    assert (schedule["machines"][0]["meta"], schedule["jobs"][0]["meta"]) == ({"bay": [1, None]}, "hot")


def test_times_are_integers_when_whole_and_timestamps_keep_the_origins_offset():
    schedule = document(floor({"id": 1, "duration": 1.5}, origin="2026-03-02T23:59:00+05:30"))
    (operation,) = schedule["machines"][0]["operations"]
    assert encode_json([operation["start"], operation["end"]]) == b"[0,1.5]"
    assert operation["end_at"] == "2026-03-03T00:00:30+05:30"


def test_the_table_has_a_row_for_each_operation():
    rows = list(csv.DictReader(io.StringIO(schedule_csv(document(case("rules/overdue"))))))
    assert [(r["machine"], r["job"], r["start"], r["end"], r["due"], r["tardiness"]) for r in rows] == [
        ("T1", "L1", "0", "10", "-100", "110"),
        ("T1", "L2", "10", "20", "-100", "120"),
    ]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@A1", " =1", "\t1", '="a,\nb"'])
def test_an_id_is_never_a_spreadsheet_formula(name):
    schedule = document(
        floor({"id": name, "duration": 1}, machines=[{"id": name}], origin="2026-01-01T00:00:00Z")
    )
    (row,) = csv.DictReader(io.StringIO(schedule_csv(schedule)))
    assert row["job"] == row["machine"] == row["family"] == f"'{name}"
    assert row["end_at"] == "2026-01-01T00:01:00+00:00"
