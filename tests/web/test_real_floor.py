"""Shifts, maintenance and crews on the page, as Berlin's clocks change. The browser is in New York."""

from datetime import date, datetime, timedelta

from playwright.sync_api import expect

from tests.formats.weekend import WEEKEND
from tests.runs.samples import PATIENCE
from tests.web.visits import button, chart, find, look, painted, rows, solved

CLOSED, MAINTENANCE = "c6ccd4", "584a7e"
TICKS = """async ([schedule, view]) => {
  const [{ ticksOf }, { Clock }] = await Promise.all(
    ["chart/axis", "plan/clock"].map((name) => import(`/assets/${name}.js`)),
  );
  return ticksOf(new Clock(schedule), view, 500).map(({ time, label }) => [time, label]);
}"""


def test_a_plan_over_the_night_when_the_clocks_go_back(visit, api):
    page = visit(f"/#/runs/{solved(api, WEEKEND, 'cp_sat')}")
    closed, upkeep = painted(page, CLOSED), painted(page, MAINTENANCE)
    assert round((closed[1] - closed[0]) / (upkeep[1] - upkeep[0])) == 8
    side = find(page, "L1")
    expect(side.locator(".route li")).to_contain_text(
        "Sat 24 Oct 22:20 \u2013 Sun 25 Oct 07:00setup 20 min, paused 8 h"
    )
    expect(side.locator(".parts")).to_contain_text("The shift had ended on K18 h")
    page.get_by_role("tab", name="Stops").click()
    expect(rows(page, "Stops")).to_contain_text(
        ["Sat 24 Oct 23:00Sun 25 Oct 06:008 h", "=PMSun 25 Oct 02:30 UTC+2Sun 25 Oct 02:30 UTC+11 h"]
    )
    look(page, "stops")
    page.get_by_role("tab", name="Crews").click()
    expect(rows(page, "Crews")).to_contain_text(["technicians1140 min10 h"])

    def ticks(origin, end):
        schedule = {"origin": origin, "time_zone": "Europe/Berlin", "time_unit": "hour"}
        return dict(map(tuple, page.evaluate(TICKS, [schedule, {"from": 0, "to": end, "span": end}])))

    assert ticks("2026-10-25T01:00:00+02:00", 3) == {
        0: "01:00",
        1: "02:00 UTC+2",
        2: "02:00 UTC+1",
        3: "03:00",
    }
    assert ticks("2026-03-29T01:00:00+01:00", 3) == {0: "01:00", 1: "03:00", 2: "04:00", 3: "05:00"}
    assert sorted(ticks("2026-03-28T00:00:00+01:00", 100)) == [0, 24, 47, 71, 95]


def last_sunday(month):
    """Of next year, so that it is still to come."""
    last = date(date.today().year + 1, month, 31)
    return last - timedelta((last.weekday() + 1) % 7)


FLOOR = "/v1/floors/berlin"
STEPS = [
    {"id": "cold", "duration": {"T1": 60}},
    {"id": "sample", "duration": {"T1": 10}, "same_machine_as": "cold", "max_wait_after": {"cold": 30}},
]
PROBLEM = {
    "time_zone": "Europe/Berlin",
    "calendars": [{"id": "always", "open": [{"from": "00:00", "to": "24:00"}]}],
    "machines": [{"id": "T1", "calendar": "always", "pauses": True, "tools": ["handler"]}],
    "tools": [{"id": "handler", "count": 2}, {"id": "board", "count": 4}],
    "families": [{"id": "A", "tools": {"T1": ["board", "board"]}}],
    "products": [{"id": "A", "operations": STEPS}],
    "jobs": [{"id": "L1", "product": "A"}, {"id": "L2", "product": "A", "due": 0, "weight": 0.5}],
    "objective": ["weighted_flow_time"],
}


def test_a_floors_forms_keep_its_clock_and_its_rules(visit, api):
    api.put(
        FLOOR, json={"problem": PROBLEM, "options": {"algorithm": "cp_sat"}, "every": None}
    ).raise_for_status()
    assert api.post(f"{FLOOR}/runs", params={"wait": PATIENCE}).json()["status"] == "completed"
    page = visit("/#/floors/berlin", expects=[404])  # a trial that is given up is deleted
    panel, said = page.get_by_role("complementary", name="Change"), page.locator(".acting")
    expect(chart(page)).to_be_visible()

    def problem():
        return api.get(f"{FLOOR}/snapshot").json()["problem"]

    button(find(page, "L2"), "What would help?").click()
    button(panel.locator("li", has_text="One more tester like T1"), "Do this").click()
    expect(said).to_contain_text("Added T1+")
    now = problem()
    assert [now["machines"][1][name] for name in ("calendar", "pauses", "tools")] == [
        "always",
        True,
        ["handler"],
    ]
    assert now["families"][0]["tools"]["T1+"] == ["board", "board"]
    assert now["products"][0]["operations"][1] == STEPS[1] | {"duration": {"T1": 10, "T1+": 10}}

    button(find(page, "L1"), "Expedite").click()
    button(panel, "Expedite").click()
    expect(said).to_contain_text("Expedited L1")
    assert (problem()["jobs"][0]["weight"], problem()["jobs"][0].get("due")) == (10, None)

    button(page, "Tester down or up").click()
    until = panel.get_by_label("Until").first
    until.fill(f"{last_sunday(3)}T02:30")
    expect(panel).to_contain_text("There is no 02:30 on that day")
    until.fill(f"{last_sunday(10)}T02:30")
    panel.get_by_label("Which of the two", exact=True).select_option(index=1)
    look(page, "repeated-hour")
    button(panel, "Take it down").click()
    expect(said).to_contain_text("Oct 02:30 UTC+1")
    down, start = api.get(f"{FLOOR}/events").json()["events"][-1], datetime.fromisoformat(now["origin"])
    assert start + timedelta(minutes=down["until"]) == datetime.fromisoformat(
        f"{last_sunday(10)}T02:30+01:00"
    )
    api.delete(FLOOR).raise_for_status()
