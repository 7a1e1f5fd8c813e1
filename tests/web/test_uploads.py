import csv
import io
import json

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.web.visits import button, chart, downloaded, figure, find, rows, solve, upload

HOSTILE = "<script>alert(1)</script>"
LOTS = (
    "Lot ID;Family;Duration;Due Date\n"
    f"{HOSTILE};<img src=x>;90;03/04/2026 01:00\n"
    "=1+1;B;60;03/04/2026 08:00\n"
    "007;B;30;03/04/2026 09:00\n"
)


def test_a_lot_list_goes_from_upload_to_chart_to_download_and_its_text_stays_text(visit):
    page = visit("/", expects=[422])
    upload(page, "Lot list", "monday.csv", LOTS.encode("utf-16"))
    expect(page.get_by_role("alert")).to_contain_text("3 April 2026")
    expect(button(page, "Solve")).to_be_disabled()
    page.get_by_label("Date order").select_option("Day first")
    page.get_by_role("spinbutton", name="Number of like testers").fill("2")
    page.keyboard.press("Tab")
    expect(page.get_by_text("Ready: 3 lots on 2 machines")).to_be_visible()
    page.get_by_role("textbox", name="Time zone").fill("Asia/Taipei")
    page.keyboard.press("Tab")
    expect(page.get_by_text("The plan starts at 2026-04-03T00:00:00+08:00")).to_be_visible()
    solve(page)

    expect(chart(page)).to_have_accessible_name("Gantt chart of 3 operations on 2 machines")
    expect(rows(page, "Late lots")).to_contain_text([f"{HOSTILE}Fri 3 Apr 01:00Fri 3 Apr 01:3030 min"])
    side = find(page, HOSTILE)
    expect(side).to_contain_text("Even alone on the floor it would be at least 30 min late")
    expect(side.get_by_label("Route")).to_contain_text("<img src=x>")
    expect(page.locator("main script, main img")).to_have_count(0)

    name, table = downloaded(page, "CSV")
    assert name == "monday.csv"
    jobs = {row["job"] for row in csv.DictReader(io.StringIO(table.decode("utf-8-sig")))}
    assert jobs == {HOSTILE, "'=1+1", "007"}
    book = CalamineWorkbook.from_filelike(io.BytesIO(downloaded(page, "Excel")[1]))
    sheets = (book.get_sheet_by_name(sheet).to_python() for sheet in book.sheet_names)
    assert {HOSTILE, "=1+1", "007"} <= {cell for sheet in sheets for row in sheet for cell in row}
    assert b"&lt;script" in downloaded(page, "SVG")[1]


def test_the_template_is_solved_as_it_comes_and_lends_its_testers_to_a_lot_list(visit, api):
    page = visit("/")
    _, template = downloaded(page, "Download the template")
    problem = api.post("/v1/imports/problem", content=template).json()["problem"]
    upload(page, "Floor", "floor.xlsx", template)
    machines = f"{len(problem['machines'])} machines"
    expect(page.get_by_text(f"Ready: {len(problem['jobs'])} lots on {machines}")).to_be_visible()
    family = problem["families"][0]["id"]
    upload(page, "Lot list", "one.csv", f"lot,family,duration\nX1,{family},20\n".encode())
    expect(page.get_by_text(f"Ready: 1 lot on {machines}")).to_be_visible()
    solve(page)
    expect(figure(page, "Late lots")).to_have_text("0of 1")


def test_a_lot_list_takes_the_unit_of_its_json_floor_and_long_numbers_keep_their_digits(visit):
    floor = {"time_unit": "hour", "machines": [{"id": 12345678901234567891}], "jobs": []}
    page = visit("/")
    upload(page, "Floor", "floor.json", json.dumps(floor).encode("utf-16"))
    upload(page, "Floor", "lots.csv", b"lot,duration\nL1,90 min\n")  # a CSV file can only be lots
    expect(page.get_by_text("Ready: 1 lot on 1 machine")).to_be_visible()
    solve(page)
    expect(figure(page, "Makespan")).to_have_text("1.5h")
    expect(rows(page, "Testers")).to_contain_text(["12345678901234567891"])


def test_a_bad_file_is_refused_with_its_cause(visit):
    page = visit("/", expects=[422])
    upload(page, "Floor", "floor.json", b'{"machines": [')
    expect(page.get_by_role("alert")).to_contain_text("floor.json is not JSON")
    upload(page, "Floor", "floor.json", b'{"machines": [{"id": "T1", "grup": "A"}], "jobs": []}')
    expect(page.get_by_role("alert")).to_contain_text('Did you mean "group"?')
    expect(button(page, "Solve")).to_be_disabled()
