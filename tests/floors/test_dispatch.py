"""What a dispatch list says of its lots, and what it says to do now."""

import json
import random

import pytest

from app.floors.rendering.dispatch import BOARD, board_of
from app.floors.rendering.machine_list import render_list
from app.floors.rendering.plan import render_dispatch, render_plan
from tests.floors.floor import ORIGIN, OfflineFloor, event, finished, started

pytestmark = pytest.mark.usefixtures("compiled")


class DispatchedFloor(OfflineFloor):
    def publish(self, now=0, search=True):
        if search:
            self.replan(now)
        self.replan(now, search=False)
        plan = self.last.plan(self.last.repaired)
        self.lists = json.loads(json.dumps(render_dispatch(plan, render_plan(self.last.situation, plan))))
        return self

    def list_of(self, machine, now, *events):
        self.report(*events)
        board = BOARD.validate_json(BOARD.dump_json(board_of(self.state, now * 60)))
        return render_list(board, machine, self.lists[machine], now * 60, ORIGIN, 60, True)

    def told(self, machine, now, *events):
        step = self.list_of(machine, now, *events)["next"]
        return step["action"], step["reason"], [each["job"] for each in step["operations"]], step["until"]


def two_stages(**second_step):
    """`far` comes from T1 at minute 60 and is urgent. `near` is at T2 already, but too long to go first."""
    route = [{"duration": {"T1": 60}}, {"duration": {"T2": 30}, **second_step}]
    problem = {
        "machines": [{"id": "T1", "initial_family": "A"}, {"id": "T2", "initial_family": "B"}],
        "setups": [{"default": 10}],
        "jobs": [
            {"id": "far", "family": "A", "operations": route, "due": 90, "weight": 9},
            {"id": "near", "family": "B", "duration": {"T2": 200}, "due": 900},
        ],
    }
    return DispatchedFloor(problem).publish()


def test_a_machine_waits_sets_up_in_time_and_runs_the_lot_when_it_comes():
    floor = two_stages()
    assert floor.told("T1", 0) == ("run", "next", ["far"], None)
    listed = floor.list_of("T2", 0, started(0, "far", "T1"))
    assert [(each["job"], each["here"], each["ready"]) for each in listed["operations"]] == [
        ("far", False, 60),
        ("near", True, 0),
    ]
    assert floor.told("T1", 1) == ("wait", "running", [], 60)
    assert floor.told("T2", 1) == ("wait", "lot", ["far"], 50)
    assert floor.told("T2", 50) == ("set_up", "next", ["far"], None)
    setup = event("setup_started", 50, "far", "T2", operation="2")
    assert floor.told("T2", 55, setup, finished(55, "far", "T1")) == ("wait", "setting_up", ["far"], 60)
    assert floor.told("T2", 60) == ("run", "next", ["far"], None)
    assert floor.told("T1", 60) == ("wait", "no_work", [], None)


def test_a_wait_that_gets_too_long_gives_way_to_a_lot_that_is_here():
    floor = two_stages()
    instead = floor.list_of("T2", 0, started(0, "far", "T1"))["next"]["instead"]
    assert (instead["operations"], instead["after"]) == ([{"job": "near", "operation": "1"}], 75)
    slow = event("operation_progress", 40, "far", remaining=300)
    assert floor.told("T2", 74, slow) == ("wait", "lot", ["far"], 330)
    assert floor.told("T2", 75) == ("run", "instead", ["near"], None)


def test_a_lot_is_not_here_before_its_release_or_while_it_cools():
    floor = two_stages(min_wait=20)
    assert not floor.list_of("T2", 79, started(0, "far", "T1"), finished(60, "far"))["operations"][0]["here"]
    assert floor.list_of("T2", 80)["operations"][0]["here"]
    announced = {"machines": [{"id": "T1"}], "jobs": [{"id": "L1", "duration": 5, "release": 30}]}
    assert DispatchedFloor(announced).publish().told("T1", 0) == ("wait", "lot", ["L1"], 30)


def test_a_machine_waits_for_a_tool_that_another_still_uses():
    jobs = [{"id": f"L{n}", "duration": {f"T{n}": 30}, "tools": ["card"], "due": 30 * n} for n in (1, 2)]
    problem = {"machines": [{"id": "T1"}, {"id": "T2"}], "tools": [{"id": "card", "count": 1}], "jobs": jobs}
    floor = DispatchedFloor(problem).publish()
    assert floor.told("T2", 0) == ("wait", "planned_start", ["L2"], 30)  # it would take the card from L1
    assert floor.told("T2", 32, started(5, "L1", "T1")) == ("wait", "tool", ["L2"], 35)
    assert floor.told("T2", 33, finished(33, "L1")) == ("run", "next", ["L2"], None)


def test_an_oven_waits_for_its_batch_and_then_runs_without_the_missing():
    jobs = [{"id": f"L{n}", "family": "A", "duration": 300, "release": 10 * n} for n in (0, 1)]
    floor = DispatchedFloor({"machines": [{"id": "O", "batch_size": 2}], "jobs": jobs}).publish()
    assert floor.told("O", 0) == ("wait", "lot", ["L0", "L1"], 10)
    assert floor.told("O", 10) == ("run", "next", ["L0", "L1"], None)
    delayed = event("job_changed", 10, "L1", changes={"release": 500})
    assert floor.told("O", 25, delayed) == ("run", "instead", ["L0"], None)


def test_work_is_not_begun_before_its_pin_or_into_downtime():
    job = {"id": "L1", "duration": 30, "pin": {"machine": "T1", "start": 20}}
    machine = {"id": "T1", "downtime": [{"start": 60, "end": 90}]}
    floor = DispatchedFloor({"machines": [machine], "jobs": [job]}).publish()
    assert floor.told("T1", 0) == ("wait", "planned_start", ["L1"], 20)
    assert floor.told("T1", 30) == ("run", "next", ["L1"], None)
    assert floor.told("T1", 31) == floor.told("T1", 70) == ("wait", "down", ["L1"], 90)


@pytest.mark.parametrize("seed", range(4))
def test_a_noisy_floor_that_does_as_one_plan_says_finishes_and_breaks_no_rule(seed):
    draw, names = random.Random(seed), ["T1", "T2", "T3", "O"]

    def route():
        places = draw.choices(["G", "G", "O"], k=draw.randint(1, 3))
        return [{"duration": {at: draw.randint(4, 15)}, "min_wait": draw.choice([0, 3])} for at in places]

    jobs = [
        {"id": f"L{n}", "family": draw.choice("AB"), "operations": route(), "release": draw.randint(0, 20)}
        for n in range(6)
    ]
    problem = {
        "machines": [*({"id": name, "group": "G"} for name in names[:3]), {"id": "O", "batch_size": 2}],
        "families": [{"id": "A", "tools": ["card"]}],
        "tools": [{"id": "card", "count": 1}],
        "setups": [{"on": "G", "default": 4}],
        "jobs": jobs,
    }
    floor, ends = DispatchedFloor(problem).publish(search=False), {}
    routes, arrivals = {job["id"]: job["operations"] for job in jobs}, {j["id"]: j["release"] for j in jobs}
    for now in range(0, 600, 3):
        for job, (end, machine) in list(ends.items()):
            if end <= now:
                assert floor.warnings(finished(now, job, machine)) == []
                arrivals[job] = now
                del ends[job]
        for machine in names:
            step = floor.list_of(machine, now)["next"]
            for each in step["operations"] if step["action"] != "wait" else ():
                job, operation = each["job"], each["operation"]
                kind = "operation_started" if step["action"] == "run" else "setup_started"
                assert floor.warnings(event(kind, now, job, machine, operation=operation)) == []
                if step["action"] == "run":
                    stated = routes[job][int(operation) - 1]
                    assert now >= arrivals[job] + stated["min_wait"]
                    ends[job] = now + max(stated["duration"].values()) * draw.uniform(0.6, 2), machine
        assert sum("card" in each.tools for each in floor.state.machines.values()) <= 1
        if all(lot["status"] == "finished" for lot in floor.lots().values()):
            return
    pytest.fail(f"The floor is stuck: {[floor.told(machine, now) for machine in names]}")


def maintained():
    task = {"id": "weekly", "duration": 60, "earliest": 40, "latest": 50}
    jobs = [
        {"id": name, "family": "A", "duration": 30, "due": due} for name, due in (("L1", 30), ("L2", 200))
    ]
    machines = [{"id": "T1", "initial_family": "A", "maintenance": [task]}]
    return DispatchedFloor({"machines": machines, "jobs": jobs, "setups": [{"default": 10}]}).publish()


def test_maintenance_has_its_turn_and_follows_its_reports_at_once():
    floor = maintained()
    begun, done = (
        event(f"maintenance_{kind}", at, None, "T1", maintenance="weekly")
        for kind, at in (("started", 45), ("finished", 120))
    )

    def listed(now, *events):
        return [
            (e["id"], e["start"], e["end"], e["running"])
            for e in floor.list_of("T1", now, *events)["maintenance"]
        ]

    assert listed(0) == [("weekly", 40, 100, False)]
    assert floor.told("T1", 30, started(0, "L1", "T1"), finished(30, "L1")) == ("wait", "maintenance", [], 40)
    step = floor.list_of("T1", 40)["next"]
    assert (step["action"], step["maintenance"], step["instead"]) == ("maintain", "weekly", None)
    assert listed(45, begun) == [("weekly", 45, 105, True)]
    assert floor.told("T1", 50) == ("wait", "maintenance", [], 105)
    assert listed(120, done) == []
    assert floor.list_of("T1", 120)["next"]["message"] == 'Set up for and run "L2".'


@pytest.mark.parametrize(
    ("pauses", "told"), [(False, ("wait", "closed", ["L1"], 1500)), (True, ("run", "next", ["L1"], None))]
)
def test_a_lot_is_not_begun_outside_working_hours_or_too_late_in_them(pauses, told):
    problem = {
        "calendars": [{"id": "short", "open": [{"from": "01:00", "to": "02:00"}]}],
        "machines": [{"id": "T1", "calendar": "short", "pauses": pauses}],
        "jobs": [{"id": "L1", "duration": 50}],
    }
    floor = DispatchedFloor(problem).publish()
    assert floor.told("T1", 0) == ("wait", "closed", ["L1"], 60)
    assert floor.told("T1", 60) == ("run", "next", ["L1"], None)
    assert floor.told("T1", 80) == told


def test_a_changeover_waits_for_its_turn_with_the_crew():
    problem = {
        "machines": [{"id": "T1"}, {"id": "T2", "tools": ["handler"]}],
        "crews": [{"id": "techs", "count": 1}],
        "setups": [{"default": 20, "crew": "techs"}],
        "tools": [{"id": "handler", "count": 1}, {"id": "board", "count": 2}],
        "families": [{"id": "cold", "temperature": -40, "tools": {"T2": ["board", "board"]}}],
        "jobs": [
            {"id": "L1", "duration": {"T1": 30}, "due": 0},
            {"id": "L2", "family": "cold", "duration": {"T2": 30}},
        ],
    }
    floor = DispatchedFloor(problem).publish()
    assert floor.told("T2", 0) == ("wait", "crew", ["L2"], 20)
    [entry] = floor.list_of("T2", 0)["operations"]
    assert (entry["temperature"], entry["tools"]) == (-40, ["board", "board", "handler"])
