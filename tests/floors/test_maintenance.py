"""Maintenance on a live floor, however it is reported."""

import pytest

from app.formats.faults import InvalidInputError
from tests.floors.floor import OfflineFloor, event, finished, rows, started
from tests.floors.test_real_rules import DAYS, codes, copy_of, lot

pytestmark = pytest.mark.usefixtures("compiled")

WEEKLY = {"id": "weekly", "duration": 60, "earliest": 100, "latest": 200}
TESTER = {"id": "T1", "initial_family": "A", "mounted_tools": ["card"], "maintenance": [WEEKLY]}


def floor_with(*jobs, machine=TESTER, **settings):
    problem = {
        "machines": [machine],
        "jobs": [{"family": "A", **job} for job in jobs or [lot("L1", release=150, due=0)]],
        "families": [{"id": "A", "tools": ["card"]}],
        "tools": [{"id": "card", "count": 1}],
        "setups": [{"default": 10}],
        "calendars": [DAYS],
    }
    return OfflineFloor(problem, **settings)


def begun(at, name="weekly"):
    return event("maintenance_started", at, None, "T1", maintenance=name)


def done(at, name="weekly"):
    return event("maintenance_finished", at, None, "T1", maintenance=name)


def placed(plan):
    return [(each["start"], each["end"], each["running"]) for each in plan["machines"][0]["maintenance"]]


def test_it_holds_the_tester_while_it_is_under_way_and_leaves_it_idle():
    floor = floor_with()
    for plan in (floor.replan(130, begun(120)), copy_of(floor).replan(130)):
        assert (placed(plan), rows(plan), codes(plan)) == ([(120, 180, True)], {"T1": [("L1", 190, 220)]}, [])
    assert floor.state.machines["T1"].tools == ()
    for plan in (floor.replan(160, done(160)), copy_of(floor).replan(160)):
        assert (placed(plan), rows(plan), codes(plan)) == ([], {"T1": [("L1", 170, 200)]}, [])


def test_a_finish_needs_no_start():
    plan = floor_with().replan(160, done(160))
    assert (placed(plan), rows(plan)) == ([], {"T1": [("L1", 170, 200)]})


def test_a_finish_that_is_reported_after_work_has_gone_on_leaves_the_tester_as_it_is():
    floor = floor_with(lot("L1"), lot("L2"))
    floor.report(started(170, "L1", "T1"), done(180), finished(200, "L1"))
    assert rows(floor.replan(200)) == rows(copy_of(floor).replan(200)) == {"T1": [("L2", 200, 230)]}


def test_late_reports_take_their_true_place():
    floor = floor_with(lot("L1"), lot("L2"))
    floor.report(started(170, "L1", "T1"))
    assert floor.warnings(done(160)) + floor.warnings(begun(100)) == []
    assert rows(floor.replan(180)) == {"T1": [("L1", 170, 200), ("L2", 200, 230)]}


def test_repeats_are_ignored():
    floor = floor_with()
    assert floor.warnings(begun(100), begun(110)) == ["repeat"]
    assert placed(floor.replan(110)) == [(100, 160, True)]
    assert floor.warnings(done(150), done(155)) == ["repeat"]


def test_a_start_after_its_finish_takes_the_tester_again():
    floor = floor_with()
    assert floor.warnings(done(150), begun(155)) == ["maintenance_again"]
    assert placed(floor.replan(155)) == [(155, 215, True)]


def test_one_that_is_never_reported_stays_in_the_plan_and_is_warned_of():
    floor = floor_with(lot("L1", release=1000))
    plan = floor.replan(0)
    assert (codes(plan), plan["violations"]) == ([], [])
    plan = floor.replan(500)
    assert (placed(plan), codes(plan)) == ([(500, 560, False)], ["maintenance_due"])
    assert [(each["kind"], each["excess"]) for each in plan["violations"]] == [("maintenance", 300)]
    assert floor.replan(510, begun(510))["violations"] == []


def test_one_whose_finish_never_comes_is_warned_of_until_work_follows_it():
    floor = floor_with()
    plan = floor.replan(500, begun(100))
    assert (placed(plan), codes(plan)) == ([(100, 506, True)], ["maintenance_overrun"])
    assert floor.warnings(started(500, "L1", "T1")) == ["presumed_done"]
    for plan in (floor.replan(500), copy_of(floor).replan(500)):
        assert (placed(plan), codes(plan)) == ([], ["maintenance_presumed"])
    assert floor.warnings(done(510)) == []
    plan = floor.replan(510)
    assert (rows(plan), codes(plan)) == ({"T1": [("L1", 500, 530)]}, [])


def test_one_that_work_interrupts_early_is_planned_again():
    floor = floor_with(lot("L1"))
    assert floor.warnings(begun(100), event("setup_started", 110, "L1", "T1")) == ["displaced"]
    assert placed(floor.replan(110)) == [(150, 210, False)]


@pytest.mark.parametrize(("at", "status"), [(95, "waiting"), (120, "finished")])
def test_it_displaces_a_lot_whose_finish_is_missing(at, status):
    floor = floor_with(lot("L1"))
    assert len(floor.warnings(started(90, "L1", "T1"), begun(at))) == 1
    assert floor.lots()["L1"]["status"] == status
    assert len(floor.state.history.completions) == (status == "finished")


def test_it_pauses_with_its_machine():
    floor = floor_with(machine=TESTER | {"calendar": "days", "pauses": True})
    plan = floor.replan(790, begun(700))
    assert (placed(plan), codes(plan)) == ([(700, 820, True)], [])


def test_a_new_window_plans_it_again_and_the_same_one_does_not():
    floor = floor_with()
    assert placed(floor.replan(160, done(160), event("floor_changed", 160, machines=[TESTER]))) == []
    next_week = TESTER | {"maintenance": [WEEKLY | {"earliest": 10000, "latest": 10000}]}
    assert placed(floor.replan(160, event("floor_changed", 160, machines=[next_week]))) == [
        (10000, 10060, False)
    ]


def test_dropping_it_is_warned_of():
    assert floor_with().warnings(event("floor_changed", 0, machines=[{"id": "T1"}])) == [
        "maintenance_dropped"
    ]


@pytest.mark.parametrize(
    "cause",
    [
        event("machine_down", 0, None, "T1"),
        event("machine_down", 120, None, "T1", planned=True),
        event("floor_changed", 0, calendars=[{"id": "days", "open": [{"from": "06:00", "to": "06:50"}]}]),
    ],
)
def test_one_that_cannot_be_placed_is_warned_of(cause):
    floor = floor_with(lot("L1"), machine=TESTER | {"calendar": "days"})
    for plan in (floor.replan(0, cause), copy_of(floor).replan(0)):
        assert (placed(plan), codes(plan)) == ([], ["maintenance_unplanned"])


def test_work_gives_way_to_it_before_the_tester_goes_down_for_good():
    floor = floor_with(lot("L1", 90), lot("L2", 90))
    plan = floor.replan(0, event("machine_down", 220, None, "T1", planned=True))
    assert (placed(plan), len(plan["blocked"]), plan["violations"]) == ([(100, 160, False)], 1, [])


def test_it_stays_put_within_the_freeze_window_and_so_does_the_work_after_it():
    floor = floor_with(lot("L1", 90, release=160), freeze=300)
    before = floor.replan(0, event("operation_pinned", 0, "L1", "T1", start=250))
    rush = {"type": "job_added", "job": lot("rush", 130, family="A", due=0, weight=100)}
    plan = floor.replan(10, event("operation_unpinned", 10, "L1"), rush | {"at": 10})
    assert (placed(plan), rows(plan)["T1"][0], plan["violations"]) == (placed(before), ("L1", 250, 340), [])


def test_an_unknown_one_is_refused_with_a_hint():
    with pytest.raises(InvalidInputError) as refused:
        floor_with().report(begun(0, "weakly"))
    [fault] = refused.value.faults
    assert fault.pointer == "/0/maintenance"
    assert fault.message.startswith('"T1" has no maintenance "weakly"') and '"weekly"' in fault.message
