"""What each event does to the next plan, on floors small enough to know the answer."""

import pytest

from tests.floors.floor import OfflineFloor, blocked, event, finished, rows, started

pytestmark = pytest.mark.usefixtures("compiled")

TESTERS = [{"id": "T1"}, {"id": "T2"}]
ROUTE = [{"id": "test", "duration": {"T1": 10}}, {"id": "bake", "duration": {"O": 60}, "min_wait": 5}]
BAKED = {
    "machines": [{"id": "T1"}, {"id": "O", "batch_size": 2}],
    "products": [{"id": "P", "operations": ROUTE}],
}


def lot(name, duration=30, **fields):
    return {"id": name, "family": "A", "duration": duration, **fields}


def one_tester(*jobs, **problem):
    return {"machines": TESTERS[:1], "jobs": list(jobs), **problem}


def baked(*names):
    return OfflineFloor(
        BAKED | {"jobs": [{"id": name, "product": "P", "due": due} for due, name in enumerate(names)]}
    )


def test_a_finish_with_no_start_ends_the_step_and_sets_the_machines_family():
    floor = OfflineFloor(one_tester(lot("L1"), lot("L2"), setups=[{"default": 20}]))
    assert rows(floor.replan(40, finished(40, "L1", "T1"))) == {"T1": [("L2", 40, 70)]}


def test_a_start_ends_the_lots_earlier_steps_and_the_machines_previous_lot():
    plan = baked("L1", "L2", "L3").replan(
        12, started(0, "L1", "T1"), started(11, "L2", "T1"), started(11, "L3", "O", operation="bake")
    )
    assert rows(plan) == {"T1": [("L2", 11, 21)], "O": [("L3", 11, 71), ("L1", 71, 131), ("L2", 71, 131)]}


def test_a_wait_counts_from_the_real_end_of_the_step_before():
    assert rows(baked("L1").replan(14, finished(12, "L1"))) == {"O": [("L1", 17, 77)]}


def test_a_lot_on_another_tester_than_planned_stays_there_and_counts_as_moved():
    floor = OfflineFloor({"machines": TESTERS, "jobs": [lot("L1", {"T1": 30})]})
    floor.replan(0)
    plan = floor.replan(5, started(1, "L1", "T2"))
    assert (rows(plan), plan["metrics"]["moves"]) == ({"T2": [("L1", 1, 31)]}, 1)


def test_lots_that_enter_one_oven_bake_together_from_the_last_entry():
    plan = baked("L1", "L2").replan(
        9, started(0, "L1", "O", operation="bake"), started(2, "L2", "O", operation="bake")
    )
    assert rows(plan) == {"O": [("L1", 2, 62), ("L2", 2, 62)]}


def test_a_step_that_overruns_is_given_another_tenth_of_its_time():
    plan = OfflineFloor(one_tester(lot("L1"), lot("L2"))).replan(50, started(0, "L1", "T1"))
    assert rows(plan) == {"T1": [("L1", 0, 53), ("L2", 53, 83)]}


def test_a_breakdown_sends_its_lot_back_to_the_start_of_the_step():
    plan = OfflineFloor(one_tester(lot("L1"))).replan(
        10, started(0, "L1", "T1"), event("machine_down", 10, None, "T1", until=25)
    )
    assert (rows(plan), plan["machines"][0]["down"]) == ({"T1": [("L1", 25, 55)]}, True)


def test_downtime_that_is_still_to_come_interrupts_nothing():
    floor = OfflineFloor(one_tester(lot("L1"), lot("L2")))
    plan = floor.replan(10, started(0, "L1", "T1"), event("machine_down", 40, None, "T1", until=50))
    assert rows(plan) == {"T1": [("L1", 0, 30), ("L2", 50, 80)]}


def test_a_tester_down_with_no_end_blocks_only_the_lots_that_need_it():
    floor = OfflineFloor(
        {"machines": TESTERS, "jobs": [lot("L1", {"T1": 30}), lot("L2", {"T1": 5, "T2": 30})]}
    )
    plan = floor.replan(0, event("machine_down", 0, None, "T1"))
    assert (rows(plan), blocked(plan)) == ({"T2": [("L2", 0, 30)]}, [("L1", "1", "no_machine")])
    assert len(blocked(floor.replan(1, event("machine_down", 1, None, "T2")))) == 2
    plan = floor.replan(9, event("machine_up", 9, None, "T1"))
    assert (rows(plan), blocked(plan)) == ({"T1": [("L2", 9, 14), ("L1", 14, 44)]}, [])


def test_the_steps_before_a_blocked_one_are_still_planned():
    plan = baked("L1").replan(0, event("machine_down", 0, None, "O"))
    assert (rows(plan), blocked(plan)) == ({"T1": [("L1", 0, 10)]}, [("L1", "bake", "no_machine")])


def test_a_tool_with_no_copy_blocks_its_lots_until_one_comes():
    floor = OfflineFloor(one_tester(lot("L1", tools=["card"]), tools=[{"id": "card", "count": 0}]))
    assert blocked(floor.replan(0)) == [("L1", "1", "no_tool")]
    assert rows(floor.replan(5, event("tool_changed", 5, tool="card", count=1))) == {"T1": [("L1", 5, 35)]}


def test_a_running_lot_keeps_its_tool():
    jobs = [lot("L1", {"T1": 30}, tools=["card"]), lot("L2", {"T2": 30}, tools=["card"])]
    floor = OfflineFloor({"machines": TESTERS, "jobs": jobs, "tools": [{"id": "card", "count": 1}]})
    assert rows(floor.replan(5, started(0, "L1", "T1")))["T2"] == [("L2", 30, 60)]


def test_a_hold_lets_the_running_step_end_and_keeps_back_the_rest():
    floor = baked("L1")
    plan = floor.replan(5, started(0, "L1", "T1"), event("job_held", 5, "L1"))
    assert (rows(plan), blocked(plan)) == ({"T1": [("L1", 0, 10)]}, [("L1", "bake", "held")])
    assert rows(floor.replan(6, event("job_resumed", 6, "L1")))["O"] == [("L1", 15, 75)]


def test_a_finished_lot_is_tested_again_when_reopened_or_started_again():
    floor = OfflineFloor(one_tester(lot("L1")))
    assert rows(floor.replan(30, finished(30, "L1"))) == {}
    assert rows(floor.replan(35, event("operation_reopened", 35, "L1"))) == {"T1": [("L1", 35, 65)]}
    assert rows(floor.replan(80, finished(65, "L1"), started(70, "L1", "T1"))) == {"T1": [("L1", 70, 100)]}


def test_a_removed_lot_frees_its_machine_and_a_changed_one_is_planned_anew():
    floor = OfflineFloor(one_tester(lot("L1"), lot("L2")))
    changed = event("job_changed", 5, "L2", changes={"duration": None, "operations": [{"duration": 7}]})
    plan = floor.replan(5, started(0, "L1", "T1"), event("job_removed", 5, "L1"), changed)
    assert rows(plan) == {"T1": [("L2", 5, 12)]}


def test_a_reported_changeover_is_not_begun_again():
    floor = OfflineFloor(
        one_tester(lot("L1"), lot("hot", family="B", due=0, weight=9), setups=[{"default": 20}])
    )
    plan = floor.replan(15, event("setup_started", 0, "L1", "T1"))
    assert rows(plan) == {"T1": [("L1", 20, 50), ("hot", 70, 100)]}
    assert plan["machines"][0]["operations"][0]["setup_start"] == 0


def test_a_pinned_start_that_reality_has_passed_is_given_up_and_listed():
    plan = OfflineFloor(one_tester(lot("L1", pin={"machine": "T1", "start": 10}))).replan(20)
    assert (rows(plan), plan["unpinned"]) == ({"T1": [("L1", 20, 50)]}, [{"job": "L1", "operation": "1"}])


HOT = {"type": "job_added", "job": lot("hot", 10, due=0, weight=9)}


def frozen():
    floor = OfflineFloor(
        one_tester(lot("L1", due=50), lot("L2", due=80), lot("L3", due=110), setups=[{"default": 20}]),
        freeze=45,
    )
    assert rows(floor.replan(0)) == {"T1": [("L1", 20, 50), ("L2", 50, 80), ("L3", 80, 110)]}
    return floor


def test_frozen_work_stays_put_for_a_hot_lot_with_its_changeover_under_way():
    plan = frozen().replan(10, HOT)
    assert rows(plan) == {"T1": [("L1", 20, 50), ("L2", 50, 80), ("hot", 80, 90), ("L3", 90, 120)]}


def test_frozen_work_keeps_its_turn_behind_an_overrun():
    plan = frozen().replan(30, started(28, "L1", "T1"), HOT)
    assert rows(plan)["T1"][:3] == [("L1", 28, 58), ("L2", 58, 88), ("hot", 88, 98)]


def test_frozen_work_is_freed_when_its_tester_goes_down():
    plan = frozen().replan(10, event("machine_down", 10, None, "T1", until=100), HOT)
    assert rows(plan)["T1"][0] == ("hot", 120, 130)


@pytest.mark.parametrize(("min_gain", "machine"), [(0.2, "T1"), (0.05, "T2")])
def test_with_no_news_a_plan_changes_only_for_the_set_gain(min_gain, machine):
    """The faster tester comes back and would save a tenth of the time left, on a floor that is days old."""
    problem = {"machines": TESTERS, "jobs": [lot("L1", {"T1": 100, "T2": 90})], "objective": ["makespan"]}
    floor = OfflineFloor(problem, min_gain=min_gain)
    floor.replan(9000, event("machine_down", 0, None, "T2"))
    assert list(rows(floor.replan(9000, event("machine_up", 9000, None, "T2")))) == [machine]


def test_what_is_left_of_an_aborted_step_takes_longer_on_a_slower_tester():
    floor = OfflineFloor({"machines": TESTERS, "jobs": [lot("L1", {"T1": 60, "T2": 90})]})
    events = [started(0, "L1", "T1"), event("operation_aborted", 40, "L1", remaining=20)]
    assert rows(floor.replan(40, *events, event("machine_removed", 40, None, "T1"))) == {
        "T2": [("L1", 40, 70)]
    }
    assert rows(floor.replan(41, event("operation_aborted", 41, "L1"))) == {"T2": [("L1", 41, 131)]}


def test_a_lot_that_is_paused_with_no_end_keeps_its_tester_and_its_tool():
    jobs = [lot(name, tools=["card"]) for name in ("L1", "L2")]
    floor = OfflineFloor({"machines": TESTERS, "jobs": jobs, "tools": [{"id": "card", "count": 1}]})
    plan = floor.replan(50, started(0, "L1", "T1"), event("machine_down", 10, None, "T1", pauses=True))
    assert rows(plan) == {"T1": [("L1", 0, 70)]}
    assert blocked(plan) == [("L1", "1", "no_machine"), ("L2", "1", "no_tool")]


def test_planned_downtime_lets_the_running_lot_finish():
    floor = OfflineFloor(one_tester(lot("L1"), lot("L2")))
    plan = floor.replan(
        15, started(0, "L1", "T1"), event("machine_down", 10, None, "T1", until=50, planned=True)
    )
    assert (rows(plan), plan["machines"][0]["utilization"]) == ({"T1": [("L1", 0, 30), ("L2", 50, 80)]}, 1)


def test_the_last_hours_before_an_outage_with_no_end_go_to_the_weightiest_lots():
    floor = OfflineFloor(one_tester(lot("L1", due=0)))
    assert rows(floor.replan(0, event("machine_down", 40, None, "T1"))) == {"T1": [("L1", 0, 30)]}
    plan = floor.replan(0, {"type": "job_added", "job": lot("hot", due=0, weight=9)})
    assert (rows(plan), blocked(plan)) == ({"T1": [("hot", 0, 30)]}, [("L1", "1", "no_machine")])
    assert [(each["start"], each["end"] < 41) for each in plan["machines"][0]["downtime"]] == [(40, True)]


def test_a_pin_overrides_the_routes_and_goes_with_its_machine():
    floor = OfflineFloor(
        {"machines": TESTERS, "jobs": [lot("L1", {"T1": 30, "T2": 90}, pin={"machine": "T2"})]}
    )
    assert list(rows(floor.replan(0, event("operation_unpinned", 0, "L1")))) == ["T1"]
    assert list(rows(floor.replan(0, event("operation_pinned", 0, "L1", "T2")))) == ["T2"]
    plan = floor.replan(0, event("machine_removed", 0, None, "T2"))
    assert ([each["id"] for each in plan["machines"]], len(plan["unpinned"])) == (["T1"], 1)


@pytest.mark.parametrize(
    ("news", "start"),
    [
        (event("setup_started", 10, "L2", "T1"), 20),
        (event("machine_down", 10, None, "T1", until=14, pauses=True), 24),
        (event("machine_down", 10, None, "T1", until=40), 50),
    ],
)
def test_a_reported_changeover_is_not_erased(news, start):
    floor = OfflineFloor(one_tester(lot("L1"), lot("L2"), setups=[{"default": 20}]))
    assert rows(floor.replan(15, event("setup_started", 0, "L1", "T1"), news))["T1"][0][1] == start


def test_a_lot_that_is_being_loaded_joins_the_batch_that_has_just_begun():
    floor = baked("L1", "L2")
    floor.report(finished(0, "L1"), finished(0, "L2"), started(6, "L1", "O"))
    plan = floor.replan(8, event("setup_started", 7, "L2", "O"))
    assert rows(plan) == {"O": [("L1", 6, 66), ("L2", 6, 66)]}
    assert [each["running"] for each in plan["machines"][1]["operations"]] == [True, False]


def test_a_reported_changeover_keeps_its_lot_when_frozen_work_has_too_few_tools():
    jobs = [lot("L1", {"T1": 30}, tools=["card"], due=0, weight=9), lot("L2", {"T2": 30}, tools=["card"])]
    problem = {"machines": TESTERS, "jobs": jobs, "tools": [{"id": "card", "count": 1}]}
    floor = OfflineFloor(problem | {"setups": [{"default": 20}]}, freeze=90)
    floor.replan(0)
    assert rows(floor.replan(5, event("setup_started", 0, "L2", "T2")))["T2"] == [("L2", 20, 50)]


def test_where_changeovers_are_reported_none_is_taken_from_the_plan():
    jobs = [lot("L1", {"T1": 30}), lot("L2", {"T2": 30})]
    floor = OfflineFloor({"machines": TESTERS, "jobs": jobs, "setups": [{"default": 20}]}, freeze=90)
    floor.replan(0)
    plan = floor.replan(5, event("setup_started", 0, "L2", "T2"))
    assert rows(plan) == {"T1": [("L1", 25, 55)], "T2": [("L2", 20, 50)]}


def test_a_new_tester_is_news_however_little_it_gains():
    floor = OfflineFloor(one_tester(lot("L1", 100), objective=["makespan"]))
    floor.replan(0)
    faster = event("job_changed", 0, "L1", changes={"duration": {"T1": 100, "T2": 99}})
    assert list(rows(floor.replan(0, event("floor_changed", 0, machines=TESTERS[1:]), faster))) == ["T2"]


@pytest.mark.parametrize(
    ("said", "tools", "warnings"),
    [
        ({"card": "T2"}, [("card",), (), ("card",)], []),
        ({}, [(), ("card",), ("card",)], ["tool_guessed"]),
    ],
)
def test_the_mes_may_say_where_a_tool_came_from_and_is_told_of_a_guess(said, tools, warnings):
    machines = [{"id": name, "initial_family": "A", "mounted_tools": ["card"]} for name in ("T1", "T2")]
    jobs, cards = [lot("L1", tools=["card"])], [{"id": "card", "count": 2}]
    floor = OfflineFloor({"machines": [*machines, {"id": "T3"}], "jobs": jobs, "tools": cards})
    assert floor.warnings(started(0, "L1", "T3", tools_from=said)) == warnings
    assert [each.tools for each in floor.state.machines.values()] == tools
