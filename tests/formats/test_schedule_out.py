import csv
import io
import json
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from app.formats.evaluation import evaluate_request
from app.formats.json_text import encode_json
from app.formats.problem import parse_problem
from app.formats.problem.times import write_timestamp
from app.formats.schedule_csv import schedule_csv
from app.formats.schedule_in import read_schedule
from app.formats.schedule_out import ScheduleOut
from app.runs.placements import decode_placements, encode_placements
from tests.formats.plans import CASES, case, document, floor, full_floor, on_days, one_by_one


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


def test_timestamps_and_closed_time_follow_the_clocks():
    data = on_days({"id": "L1", "duration": 600}, pauses=True, downtime=[{"start": 60, "end": 90}])
    written = document(data | {"origin": "2026-03-28T07:00:00Z"})
    (machine,), (days,) = written["machines"], written["calendars"]
    assert (written["origin"], written["time_zone"]) == ("2026-03-28T08:00:00+01:00", "Europe/Berlin")
    assert machine["operations"][0]["end_at"] == written["jobs"][0]["end_at"] == "2026-03-29T10:30:00+02:00"
    assert [list(span.values()) for span in days["closed"]] == [
        [480, 1380, "2026-03-28T16:00:00+01:00", "2026-03-29T08:00:00+02:00"]
    ]
    assert (machine["calendar"], machine["pauses"], len(machine["downtime"])) == (days["id"], True, 1)
    assert (machine["utilization"], written["stages"][0]["workload"]) == (1, 600)


def test_closed_time_is_listed_from_the_first_availability_to_the_opening_after_the_plan():
    data = on_days({"id": "L1", "duration": {"T2": 500}}, available_from=1440)
    data["machines"].append({"id": "T2", "available_from": 1440})
    assert [(span["start"], span["end"]) for span in document(data)["calendars"][0]["closed"]] == [
        (1920, 2880)
    ]


def test_an_old_offset_with_seconds_is_not_written():
    stamp = write_timestamp(datetime.fromisoformat("1950-01-01T00:00Z"), 0, ZoneInfo("Africa/Monrovia"))
    assert stamp == "1950-01-01T00:00:00+00:00"


def test_a_crews_use_is_measured_against_its_time_on_duty():
    (crew,) = document(case("real-rules/technician-on-days"))["crews"]
    assert crew == {
        "id": "techs",
        "count": 0,
        "peak": 1,
        "held_time": 20,
        "duty_time": 40,
        "utilization": 0.5,
    }


def test_an_ovens_fill_counts_each_steps_own_size():
    assert document(case("real-rules/size-by-step"))["ovens"][0]["fill"] == (3 + 2) / 8


@pytest.mark.parametrize("name", sorted(path.stem for path in (CASES / "real-rules").iterdir()))
def test_a_real_floors_schedule_comes_back_as_it_went(name):
    data = case(f"real-rules/{name}")
    schedule, written = one_by_one(parse_problem(data)), document(data)
    ScheduleOut.model_validate(written)
    for again in (read_schedule(written), decode_placements(encode_placements(schedule))):
        assert (again.by_key, again.maintenance) == (schedule.by_key, schedule.maintenance)
    answer = evaluate_request({"problem": data, "schedule": written})
    assert (answer["valid"], answer["metrics"]) == (True, written["metrics"])


def test_a_schedule_of_an_earlier_release_is_still_read():
    data, placements = full_floor()
    old = {
        key: value
        for key, value in document(data, placements).items()
        if key not in ("time_zone", "crews", "calendars")
    }
    for machine in old["machines"]:
        del machine["calendar"], machine["pauses"], machine["maintenance"]
    ScheduleOut.model_validate(old)
    assert set(read_schedule(old).placements) == set(placements)
