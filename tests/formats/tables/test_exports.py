"""Users' text stays text in every export."""

import csv
import io
from datetime import datetime
from xml.etree import ElementTree
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from app.formats.gantt import gantt_svg
from app.formats.schedule_csv import schedule_csv, stops_csv
from app.formats.tables.schedule_xlsx import schedule_xlsx
from tests.formats.plans import document, floor
from tests.formats.weekend import weekend

NAMES = ["=1+1", "<script>", "{=1+1}", "007", "1e5", "http://127.0.0.1/x", "<r><t>x</t></r>", "_x0041_", "批"]


def named():
    jobs = [{"id": name, "duration": 30, "meta": name} for name in NAMES]
    return document(floor(*jobs, name="=1+1", machines=[{"id": "<script>", "group": "=1+1"}]))


def sheet(workbook, name):
    header, *rows = CalamineWorkbook.from_filelike(io.BytesIO(workbook)).get_sheet_by_name(name).to_python()
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_the_workbook_has_no_formula_link_or_number_made_of_text():
    workbook = schedule_xlsx(named())
    assert [row["job"] for row in sheet(workbook, "Schedule")] == NAMES
    assert [row["meta"] for row in sheet(workbook, "Lots")] == NAMES
    with ZipFile(io.BytesIO(workbook)) as archive:
        sheets = b"".join(archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    assert b"<f" not in sheets and b"hyperlink" not in sheets


def test_the_table_and_the_chart_keep_text_as_text():
    rows = list(csv.DictReader(io.StringIO(schedule_csv(named()))))
    assert [(row["job"], row["group"]) for row in rows[:2]] == [("'=1+1", "'=1+1"), ("<script>", "'=1+1")]
    chart = ElementTree.fromstring(gantt_svg(named()))
    assert not [element for element in chart.iter() if element.tag.endswith("script")]
    assert {"=1+1", "<script>"} <= set(chart.itertext())


def test_instants_are_real_dates_with_an_origin_and_numbers_without():
    job = {"id": "L1", "duration": 90.5, "release": 30, "deadline": 100}
    dated = schedule_xlsx(document(floor(job, origin="2026-03-02T06:00:00+08:00")))
    (row,) = sheet(dated, "Schedule")
    assert (row["start"], row["end"]) == (datetime(2026, 3, 2, 6, 30), datetime(2026, 3, 2, 8, 0, 30))
    assert [(miss["job"], miss["excess (min)"]) for miss in sheet(dated, "Violations")] == [("L1", 20.5)]
    (row,) = sheet(schedule_xlsx(document(floor(job))), "Schedule")
    assert (row["start (min)"], row["end (min)"], row["duration (min)"]) == (30, 120.5, 90.5)


def test_the_workbook_lists_pauses_stops_and_crews_on_the_floors_clock():
    workbook = schedule_xlsx(weekend())
    row = sheet(workbook, "Schedule")[0]
    assert (row["end"], row["due"]) == (datetime(2026, 10, 25, 7), datetime(2026, 10, 25, 6))
    assert [row[f"{name} (min)"] for name in ("setup_time", "duration", "paused")] == [20, 100, 480]
    assert [
        (each["machine"], each["kind"], each["name"], each["end"]) for each in sheet(workbook, "Stops")
    ] == [
        ("K1", "closed", "shifts", datetime(2026, 10, 25, 6)),
        ("T1", "maintenance", "=PM", datetime(2026, 10, 25, 2, 30)),
    ]
    assert [(each["crew"], each["held_time (min)"]) for each in sheet(workbook, "Crews")] == [
        ("technicians", 40)
    ]
    assert {"figure": "time_zone", "value": "Europe/Berlin"} in sheet(workbook, "Summary")


def test_the_table_keeps_a_row_for_each_operation_and_the_stops_have_their_own():
    rows = csv.DictReader(io.StringIO(schedule_csv(weekend())))
    assert [(row["job"], row["end_at"], row["paused"]) for row in rows] == [
        ("L1", "2026-10-25T07:00:00+01:00", "480"),
        ("L2", "2026-10-25T02:00:00+02:00", "0"),
    ]
    assert stops_csv(weekend()).splitlines() == [
        "machine,group,kind,name,start,end,time_unit,start_at,end_at",
        "K1,,closed,shifts,60,540,minute,2026-10-24T23:00:00+02:00,2026-10-25T06:00:00+01:00",
        "T1,,maintenance,'=PM,270,330,minute,2026-10-25T02:30:00+02:00,2026-10-25T02:30:00+01:00",
    ]
