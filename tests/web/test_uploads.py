import csv
import io
import json
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect
from python_calamine import CalamineWorkbook

from tests.web.visits import button, chart, downloaded, figure, find, look, rows, solve, upload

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
    page.get_by_role("combobox", name="Time zone").fill("Asia/Taipei")
    page.keyboard.press("Tab")
    page.get_by_label("Plan starts").fill("2026-04-03T00:00")
    expect(page.get_by_text("Please check")).to_be_hidden()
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
    expect(rows(page, "Testers")).to_contain_text(["1 h 30 min"])
    expect(rows(page, "Testers")).to_contain_text(["12345678901234567891"])


def test_a_bad_file_is_refused_with_its_cause(visit):
    page = visit("/", expects=[422])
    upload(page, "Floor", "floor.json", b'{"machines": [')
    expect(page.get_by_role("alert")).to_contain_text("floor.json is not JSON")
    upload(page, "Floor", "floor.json", b'{"machines": [{"id": "T1", "grup": "A"}], "jobs": []}')
    expect(page.get_by_role("alert")).to_contain_text('Did you mean "group"?')
    expect(button(page, "Solve")).to_be_disabled()


def test_columns_are_mapped_in_menus_and_remembered_for_the_next_list(visit, api):
    def export(lot):
        lots = f"{lot},A,12000,2.4,1\nL2,B,6000,3,2\nTotal (2 lots),,18000,,\n"
        return f"Ticket,Device,Qty,Plan (s),Prio\n{lots}".encode()

    page = visit("/", expects=[422])
    upload(page, "Lot list", "monday.csv", export("L1"))
    expect(rows(page, "What was read").first).to_have_text("L1A120002.41")
    look(page, "unknown-columns")
    page.get_by_label("Ticket holds").select_option("Lot")
    expect(page.get_by_role("alert")).to_contain_text('If it is in the column "Plan (s)"')
    page.get_by_label("Plan (s) holds").select_option("Test time")
    expect(page.get_by_role("alert")).to_contain_text("2.4 s is very short for 12,000 units")
    look(page, "unit-asked")
    page.get_by_label("Unit of Plan (s)").select_option("seconds a unit")
    page.get_by_label("Number of like testers").fill("1")
    page.get_by_label("Changeover time").fill("20")
    expect(page.get_by_text("A lot's test takes 5 h to 8 h")).to_be_visible()

    page.reload()
    upload(page, "Lot list", "tuesday.csv", export("L9"))
    expect(page.get_by_text("Read as you set it last time")).to_be_visible()
    expect(page.get_by_label("Time zone")).to_have_value("America/New_York")
    look(page, "remembered")
    solve(page)
    problem = api.get(f"/v1/runs/{page.url.rpartition('/')[2]}/problem").json()
    assert [(job["id"], job["duration"]) for job in problem["jobs"]] == [("L9", 480), ("L2", 300)]
    assert (problem["setups"], problem["objective"]) == ([{"default": 20}], "balanced")
    assert abs(datetime.fromisoformat(problem["origin"]) - datetime.now(UTC)) < timedelta(minutes=10)


def test_the_first_example_has_late_lots_and_no_green_badge(visit):
    page = visit("/")
    page.locator(".example").first.click()
    expect(page.get_by_text("Ready: 22 lots")).to_be_visible()
    look(page, "example")
    solve(page, "auto", time_limit=0.5)
    expect(page.locator(".heading .badge.warn")).to_contain_text("late lot")
    expect(page.locator(".figure .name")).to_contain_text(["Late lots", "All done"])
    expect(page.get_by_text("late lots waited")).to_be_visible()
    look(page, "example-solved")
