"""A planner's morning: from the MES's workbook to a live floor, and every way to change it."""

from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from app.formats.tables.writing import workbook_bytes
from tests.runs.samples import eventually
from tests.web.visits import button, chart, figure, find, look, painted, rows, solve, upload

FLOOR = "/v1/floors/probe"
ZONE = "Asia/Taipei"  # not the browser's
FAMILY_B, RUNNING = "f6b560", "1d6b3c"


def in_hours(hours):
    return datetime.now(ZoneInfo(ZONE)) + timedelta(hours=hours)


def messy_workbook():
    """Three lots of an hour share one card and are due in 2.5 hours, so one is late."""

    def lot(name, device, hours, priority, hold=None):
        due = in_hours(hours)
        return name, device, 25, "PROBE", f"{due:%d-%b-%y}".upper(), f"{due:%H:%M}", priority, hold, "ACME"

    return workbook_bytes(
        {
            "WIP report": [
                ("Probe WIP, all customers",),
                (),
                (
                    "Lot No.",
                    "Device",
                    "Wafers",
                    "Oper",
                    "Due Date",
                    "Due Time",
                    "Prio",
                    "Hold Code",
                    "Customer",
                ),
                *(lot(f"A{n}", "MCU", 2.5, n) for n in (1, 2, 3)),
                lot("B1", "RF", 12, 3),
                lot("B2", "RF", 12, 3, "YIELD"),
                ("Total (5 lots)", None, 125),
            ],
            "Testers": [("Tester", "Group"), *((f"T{n}", "probers") for n in (1, 2, 3))],
            "Routes": [
                ("Product", "Step", "Testers", "Min/Wafer", "Tools"),
                ("MCU", "probe", "T1, T2", 2.4, "card"),
                ("RF", "probe", "T2, T3", 4),
            ],
            "Settings": [("Time zone", ZONE)],
            "Tools": [("Tool", "Count"), ("card", 1)],
        }
    )


class Desk:
    """The floor's page, beside what the API says of the floor."""

    def __init__(self, page, api):
        self.page, self.api = page, api
        self.panel = page.get_by_role("complementary", name="Change")

    def settled(self, words):
        """The plan, once the page has said what it did and shows the plan that knows of it."""
        expect(self.page.locator(".acting")).to_contain_text(words)
        eventually(lambda: not self.api.get(FLOOR).json()["plan"]["overtaken"])
        plan = self.api.get(f"{FLOOR}/schedule").json()
        expect(self.page.get_by_text(f"Plan {plan['plan']['number']},")).to_be_visible()
        return plan

    def keep(self, label, words):
        button(self.panel, label).click()
        return self.settled(words)

    def undo(self, words):
        self.page.keyboard.press("Control+z")
        return self.settled(f"Undone: {words}")


def placed(plan, lot):
    return next(
        {"machine": machine["id"], **each}
        for machine in plan["machines"]
        for each in machine["operations"]
        if each["job"] == lot
    )


def late(plan):
    return [job["id"] for job in plan["jobs"] if job["tardiness"]]


def test_from_a_messy_workbook_to_a_live_floor_and_through_every_action(visit, api):
    desk = Desk(visit("/", expects=[422, 404]), api)  # a poll may cross the floor's deletion
    for step in (
        read,
        print_and_go_live,
        drag,
        move_by_keys,
        hold_and_expedite,
        stop_a_tester,
        promise,
        get_help,
        set_goal,
    ):
        step(desk, desk.page)
    desk.page.on("dialog", lambda question: question.accept())
    button(desk.page, "Delete").click()
    desk.page.wait_for_url("**/#/floors")


def read(desk, page):
    look(page, "start")
    upload(page, "Floor", "probe.xlsx", messy_workbook())
    expect(page.get_by_text("Ready: 4 lots on 3 machines")).to_be_visible()
    expect(page.get_by_label("Oper holds")).to_have_value("current_step")
    expect(page.locator(".notice.warn li")).to_contain_text(
        ["priorities were not used", 'lot "B2" is on hold']
    )
    look(page, "read")
    page.get_by_label("Most urgent priority").select_option("smallest_first")
    expect(page.get_by_text("priorities were not used")).to_be_hidden()
    page.get_by_label("Goal").select_option("On time")
    solve(page, "auto", time_limit=1)
    expect(page.locator(".heading .badge")).to_have_text("1 late lot")
    expect(rows(page, "Late lots")).to_contain_text(["A3"])
    look(page, "run")


def print_and_go_live(desk, page):
    page.get_by_role("link", name="Print lists").click()
    expect(page.locator(".list tbody tr", has_text="A1")).to_contain_text("probeMCU25card")
    look(page, "run-lists")
    page.go_back()
    button(page, "Make it a live floor").click()
    look(page, "go-live")
    button(page, "Go live").click()
    expect(rows(page, "Blocked lots")).to_contain_text(["B2probeOn hold"])
    assert late(desk.settled("Undo")) == ["A3"]
    look(page, "floor")


def drag(desk, page):
    def onto(tester):
        """B1 is the only lot of its colour. The rows of T1 to T3 are 40 pixels high."""
        page.mouse.move(box["x"] + x, box["y"] + 30 + 40 * (tester - 1) + 20, steps=3)

    left, right, top, bottom = painted(page, FAMILY_B)
    box, x = page.locator(".sheet canvas").bounding_box(), (left + right) / 2
    page.mouse.move(box["x"] + x, box["y"] + (top + bottom) / 2)
    page.mouse.down()
    onto(1)
    expect(page.locator(".tooltip")).to_contain_text("T1 is not qualified")
    x += 100
    onto(2)
    page.mouse.up()
    expect(desk.panel).to_contain_text("B1 ends")
    start = desk.panel.get_by_label("Start").input_value()
    look(page, "drag")
    there = placed(desk.keep("Keep as a pin", "Pinned B1 to T2 at"), "B1")
    assert (there["machine"], there["start_at"][:16]) == ("T2", start)
    expect(page.locator(".legend")).to_contain_text("Pinned")
    look(page, "pinned")
    assert placed(desk.undo("Pinned B1"), "B1")["pin"] is None


def move_by_keys(desk, page):
    find(page, "A1")
    chart(page).focus()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("m")
    expect(desk.panel.get_by_role("heading")).to_have_text("Move A1")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    desk.panel.get_by_label("Start").fill(f"{in_hours(-1):%Y-%m-%dT%H:%M}")
    expect(desk.panel).to_contain_text("That time has passed")
    look(page, "not-allowed")
    desk.panel.get_by_label("Start").fill(f"{in_hours(5):%Y-%m-%dT%H:%M}")
    expect(desk.panel).to_contain_text("No longer late: A3")
    page.keyboard.press("Escape")
    expect(chart(page)).to_be_focused()
    assert not desk.api.get(FLOOR).json()["plan"]["overtaken"]


def hold_and_expedite(desk, page):
    button(find(page, "A1"), "Hold").click()
    assert late(desk.settled("Put A1 on hold")) == []
    look(page, "held")
    button(rows(page, "Blocked lots").filter(has_text="A1"), "Resume").click()
    assert late(desk.settled("Resumed A1")) == ["A3"]
    button(find(page, "A3"), "Expedite").click()
    expect(desk.panel).to_contain_text("Would become late: A2")
    look(page, "expedite")
    assert late(desk.keep("Expedite", "Expedited A3")) == ["A2"]
    assert late(desk.undo("Expedited A3")) == ["A3"]


def stop_a_tester(desk, page):
    button(page, "Tester down or up").click()
    desk.panel.get_by_role("combobox", name="Tester").select_option("T3")
    desk.panel.get_by_label("Until").fill(until := f"{in_hours(20):%Y-%m-%dT%H:%M}")
    expect(desk.panel).to_contain_text("No lot becomes late")
    look(page, "down")
    plan = desk.keep("Take it down", "Took T3 down until")
    assert (plan["machines"][2]["downtime"][0]["end_at"][:16], placed(plan, "B1")["machine"]) == (until, "T2")
    page.locator(".sheet canvas").click(position={"x": 20, "y": 30 + 2 * 40 + 20})
    look(page, "bring-back")
    assert not desk.keep("Bring it back", "Brought T3 back")["machines"][2]["down"]
    assert [desk.undo(words)["machines"][2]["down"] for words in ("Brought T3", "Took T3")] == [True, False]


def promise(desk, page):
    button(page, "Try an order").click()
    desk.panel.get_by_label("Wanted by").fill(f"{in_hours(0.5):%Y-%m-%dT%H:%M}")
    desk.panel.get_by_label("Before all other lots").check()
    expect(desk.panel).to_contain_text("after it is wanted")
    expect(desk.panel).to_contain_text("Would become late: A2")
    look(page, "order")
    plan = desk.keep("Accept the order", "Accepted Order 1")
    assert (late(plan), placed(plan, "Order 1")["family"]) == (["A2", "A3"], "MCU")
    assert len(desk.undo("Accepted Order 1")["jobs"]) == 4


def get_help(desk, page):
    button(find(page, "A3"), "What would help?").click()
    remedies = desk.panel.locator(".remedies > li")
    expect(remedies).to_contain_text(
        ["Would become late: A2", "No other lot becomes late", "It ends no sooner"]
    )
    expect(remedies.get_by_role("heading")).to_have_text(
        ["Expediting it", "One more card", "Qualifying T3 for it"]
    )
    look(page, "help")
    button(remedies.nth(1), "Do this").click()
    assert late(desk.settled("Added one card")) == []
    expect(figure(page, "Late lots")).to_have_text("0of 4")


def set_goal(desk, page):
    button(page, "Goal").click()
    expect(desk.panel.get_by_role("combobox")).to_have_value("on_time")
    desk.panel.get_by_role("combobox").select_option("Early finish")
    expect(desk.panel).to_contain_text("All done")
    look(page, "goal")
    assert "makespan" in desk.keep("Use this goal", "Set the goal to early finish")["objective"][0]["goal"]

    start = {"id": "e1", "type": "operation_started", "job_id": "A1", "machine": "T1", "urgent": True}
    desk.api.post(f"{FLOOR}/events", json=[start]).raise_for_status()
    expect(page.locator(".legend")).to_contain_text("Running")
    expect(button(find(page, "A1"), "Move or pin")).to_be_hidden()
    assert painted(page, RUNNING)
    look(page, "running")
