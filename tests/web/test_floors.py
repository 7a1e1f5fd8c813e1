from playwright.sync_api import expect

from tests.runs.samples import PATIENCE
from tests.web.visits import READING_KEY, button, chart, find, look, painted, rows, solved

NOW_MARK = "1f4e79"
TESTER = "T/1 <b>"
DAY = 30 * 24 * 60  # the floor's origin is a month back
PROBLEM = {
    "origin": "2026-03-01T06:00:00+08:00",
    "machines": [{"id": TESTER}],
    "families": [{"id": "A", "probe_card": "card-7", "temperature": "high"}],
    "jobs": [
        {"id": "L1", "family": "A", "duration": 60, "due": DAY + 60},
        {"id": "L2", "family": "A", "duration": 30, "due": DAY + 70},
        {"id": "L3", "family": "A", "duration": 45, "due": DAY + 500},
    ],
}


def planned(api, name):
    body = {"problem": PROBLEM, "options": {"algorithm": "edd"}, "every": None, "now": DAY}
    api.put(f"/v1/floors/{name}", json=body).raise_for_status()
    assert api.post(f"/v1/floors/{name}/runs", params={"wait": PATIENCE}).json()["status"] == "completed"


def report(api, name, kind, **fields):
    event = {"id": kind, "type": kind, "at": DAY, **fields}
    api.post(f"/v1/floors/{name}/events", json=[event]).raise_for_status()


def test_a_floor_shows_its_plan_and_follows_a_replan(visit, api):
    planned(api, "east wing")
    report(api, "east wing", "job_held", job_id="L3")
    page = visit("/#/floors")
    page.get_by_role("link", name="east wing").click()
    expect(page.get_by_text("Plan 1,")).to_be_visible()
    expect(page.get_by_text("News since this plan")).to_be_visible()
    expect(chart(page)).to_have_accessible_name("Gantt chart of 3 operations on 1 machine")
    assert painted(page, NOW_MARK)[1] < 200  # the chart begins at the present, not at the origin
    expect(find(page, "L2").locator(".parts li").last).to_have_text("In all1 h 30 min")

    button(page, "Replan now").click()
    expect(page.get_by_text("Plan 2,")).to_be_visible()
    expect(rows(page, "Blocked lots")).to_contain_text(["L31On hold"])
    page.get_by_role("tab", name="Changes").click()
    expect(rows(page, "Changes")).to_contain_text(["L3Finished, removed or blocked"])
    page.get_by_role("tab", name="History").click()
    expect(rows(page, "Plans")).to_have_count(2)


def test_a_dispatch_list_follows_events_and_prints_without_controls(visit, api):
    planned(api, "west")
    page = visit("/#/floors/west/dispatch")
    lots = rows(page, f"Dispatch list of {TESTER}")
    expect(lots).to_contain_text(["1L1Acard-7High\u2013Tue 31 Mar 06:0007:00", "2L2", "3L3"])
    report(api, "west", "operation_started", job_id="L1", operation="1", machine=TESTER)
    expect(lots).to_contain_text(["RunningL1", "1L2", "2L3"])
    page.get_by_label("Tester", exact=True).select_option(TESTER)
    page.wait_for_url("**/dispatch/*")
    expect(lots).to_have_count(3)

    page.emulate_media(media="print")
    expect(page.get_by_text("west · plan 1 · as of Tue 31 Mar 06:00 UTC+08:00")).to_be_visible()
    expect(button(page, "Print")).to_be_hidden()
    expect(page.get_by_role("navigation")).to_be_hidden()


def test_a_key_that_only_reads_is_shown_nothing_that_it_cannot_use(visit, api):
    planned(api, "north")
    page = visit("/", key=READING_KEY)
    page.get_by_role("link", name="north").click()
    expect(find(page, "L2")).to_contain_text("Late by")
    look(page, "read-only")
    for name in ("Replan now", "Delete", "Try an order", "Undo", "Expedite", "Hold", "Move or pin"):
        expect(button(page, name)).to_be_hidden()
    chart(page).press("ArrowRight")
    chart(page).press("m")
    expect(page.get_by_role("complementary", name="Change")).to_be_hidden()
    page.goto(f"/#/runs/{solved(api, PROBLEM)}")
    expect(page.locator(".heading .actions")).to_have_text(
        "Download Excel CSV SVG JSON Print lists", use_inner_text=True
    )
    expect(page.get_by_role("link", name="New run")).to_be_hidden()


def test_a_floor_shows_its_lots_at_risk_its_results_and_what_it_has_learned(visit, api):
    planned(api, "south")
    report(api, "south", "operation_started", job_id="L3", machine=TESTER, at=DAY - 54)
    report(api, "south", "operation_finished", job_id="L3")
    page = visit("/#/floors/south")
    expect(page.get_by_text("1 lot at risk")).to_be_visible()
    page.get_by_role("tab", name="At risk").click()
    expect(rows(page, "Lots at risk")).to_contain_text(["L1"])
    look(page, "at-risk")
    page.get_by_role("tab", name="Results").click()
    expect(rows(page, "Results by day")).to_contain_text(["Tue 31 Mar1100%0"])
    look(page, "results")
    page.get_by_role("tab", name="Learning").click()
    expect(rows(page, "Learned steps")).to_contain_text(["1.2The stated time"])
    page.get_by_label("Factor for A 1").fill("1.5")
    page.keyboard.press("Enter")
    expect(rows(page, "Learned steps")).to_contain_text(["1.5, set by you"])
    button(page, "Turn learning off").click()
    expect(button(page, "Turn learning on")).to_be_visible()
    page.get_by_label("Dispatch lists").select_option("Short")
    expect(page.locator(".figure", has_text="Dispatch lists")).to_contain_text("Shortset by you")
    look(page, "learning")
    settings = api.get("/v1/floors/south/learning").json()["settings"]
    assert (settings["enabled"], settings["steps"][0]["factor"]) == (False, 1.5)
    assert settings["short_lists"] is True
