"""The rules of a real floor, as time goes on and events come. Time 0 is midnight UTC on a Monday."""

import json
from pathlib import Path

import pytest

import app
from app.domain.checker import check
from app.floors.rendering.problem import render_problem
from app.formats.faults import InvalidInputError
from app.formats.problem import parse_problem
from tests.floors.floor import OfflineFloor, blocked, event, finished, rows, started

pytestmark = pytest.mark.usefixtures("compiled")

HOUR, DAY = 60, 24 * 60
DAYS = {"id": "days", "open": [{"from": "06:00", "to": "12:00"}, {"from": "13:00", "to": "18:00"}]}
TWO = [{"id": "T1"}, {"id": "T2"}]


def lot(name, duration=30, **fields):
    return {"id": name, "duration": duration, **fields}


def routed(*steps, name="L1", **fields):
    return {"id": name, "operations": list(steps), **fields}


def on_days(*jobs, **machine):
    machines = [{"id": "T1", "calendar": "days", **machine}]
    return OfflineFloor({"machines": machines, "calendars": [DAYS], "jobs": list(jobs)})


def with_a_crew(*jobs, crew=None, machines=TWO, **settings):
    problem = {"machines": machines, "jobs": list(jobs), "calendars": [DAYS]}
    crews = [{"id": "techs", **(crew or {"count": 1})}]
    return OfflineFloor(problem | {"crews": crews, "setups": [{"default": 20, "crew": "techs"}]}, **settings)


def setups(plan):
    return {e["job"]: (e["setup_start"], e["start"]) for row in plan["machines"] for e in row["operations"]}


def codes(plan):
    return [each["code"] for each in plan["warnings"]]


def copy_of(floor):
    twin = OfflineFloor({"machines": TWO, "jobs": []})
    twin.now = floor.now
    twin.put(floor.own_snapshot())
    return twin


class TestCalendars:
    def test_weeks_on_work_still_waits_for_a_shift_that_it_fits(self):
        now = 200 * DAY + 11 * HOUR
        assert rows(on_days(lot("L1", 90)).replan(now)) == {"T1": [("L1", now + 120, now + 210)]}

    def test_a_snapshot_with_another_origin_keeps_the_shifts_and_the_plan(self):
        floor = on_days(lot("L1", 90))
        before = floor.replan(0)["jobs"][0]["end_at"]
        snapshot = floor.own_snapshot()
        snapshot["problem"]["origin"] = "2026-03-02T02:00:00+01:00"
        floor.put(snapshot)
        floor.memory = floor.memory.counted_from(floor.state.origin)
        floor.report(event("floor_changed", 0, time_zone="UTC"))
        plan = floor.replan(0)
        assert (plan["jobs"][0]["end_at"], plan["changes"]["retimed"]) == (before, 0)

    def test_a_lot_pauses_over_a_break_and_its_progress_counts_work(self):
        floor = on_days(lot("L1", 90), pauses=True)
        assert rows(floor.replan(11 * HOUR, started(11 * HOUR, "L1", "T1"))) == {"T1": [("L1", 660, 810)]}
        progress = event("operation_progress", 11 * HOUR + 50, "L1", remaining=15)
        assert rows(floor.replan(12 * HOUR + 30, progress)) == {"T1": [("L1", 660, 785)]}

    def test_an_overrun_goes_on_in_the_next_shift(self):
        floor = on_days(lot("L1", 50), pauses=True)
        assert rows(floor.replan(20 * HOUR, started(17 * HOUR, "L1", "T1")))["T1"][0][2] == DAY + 6 * HOUR + 5

    @pytest.mark.parametrize(("pauses", "code"), [(True, "displaced"), (False, "presumed_done")])
    def test_closed_time_is_no_reason_to_presume_a_paused_lot_done(self, pauses, code):
        floor = on_days(lot("L1", 100), lot("L2"), pauses=pauses)
        assert floor.warnings(started(17 * HOUR + 50, "L1", "T1"), started(DAY + 6 * HOUR, "L2", "T1")) == [
            code
        ]

    @pytest.mark.parametrize(
        ("fields", "run"),
        [({}, (420, 510)), ({"planned": True}, (420, 510)), ({"pauses": False}, (460, 520))],
    )
    def test_an_outage_pauses_such_a_machine_unless_it_says_otherwise(self, fields, run):
        floor = on_days(lot("L1", 60), pauses=True)
        plan = floor.replan(
            440, started(420, "L1", "T1"), event("machine_down", 430, None, "T1", until=460, **fields)
        )
        assert rows(plan) == rows(copy_of(floor).replan(440)) == {"T1": [("L1", *run)]}

    def test_downtime_that_is_over_still_delays_the_lot_that_it_paused(self):
        floor = on_days(lot("L1", 60), pauses=True, downtime=[{"start": 430, "end": 460}])
        plan = floor.replan(470, started(420, "L1", "T1"))
        assert rows(plan) == rows(copy_of(floor).replan(470)) == {"T1": [("L1", 420, 510)]}

    def test_a_start_at_night_is_warned_of_where_it_is_taken_to_pause(self):
        assert on_days(lot("L1"), pauses=True).warnings(started(60, "L1", "T1")) == ["started_in_downtime"]
        assert on_days(lot("L1"), pauses=True).warnings(started(355, "L1", "T1")) == []

    def test_shorter_shifts_block_only_the_lots_that_fit_none(self):
        floor = on_days(lot("long", 300), lot("short"))
        mornings = {"id": "days", "open": [{"from": "06:00", "to": "08:00"}]}
        plan = floor.replan(0, event("floor_changed", 0, calendars=[mornings]))
        assert (rows(plan), blocked(plan)) == ({"T1": [("short", 360, 390)]}, [("long", "1", "no_shift")])
        assert plan["blocked"] == copy_of(floor).replan(0)["blocked"]
        assert floor.report(event("job_changed", 0, "long", changes={"due": 5})).refused == {}
        assert blocked(floor.replan(0, event("floor_changed", 0, calendars=[DAYS]))) == []

    def test_a_lot_that_fits_a_shift_only_without_its_changeover_does_not_fail_the_plan(self):
        floor = on_days(lot("long", 350), lot("short"))
        plan = floor.replan(0, event("floor_changed", 0, setups=[{"default": 20}]))
        assert (rows(plan), blocked(plan)) == ({"T1": [("short", 380, 410)]}, [("long", "1", "no_shift")])

    def test_a_new_lot_that_can_never_fit_is_refused(self):
        with pytest.raises(InvalidInputError) as refused:
            on_days().report({"type": "job_added", "job": lot("L1", 400)})
        assert [(each.pointer, each.code) for each in refused.value.faults] == [("/0/job", "fits_no_shift")]

    @pytest.mark.parametrize(
        ("change", "pointer"),
        [
            ({"time_zone": "Mars/Olympus"}, "/0/time_zone"),
            ({"calendars": [{"id": "days", "open": []}]}, "/0/calendars/0/open"),
            ({"machines": [{"id": "T1", "calendar": "nights", "pauses": True}]}, "/0/machines/0/calendar"),
            (
                {"crews": [{"id": "c", "shifts": [{"count": 1, "calendar": "x"}]}]},
                "/0/crews/0/shifts/0/calendar",
            ),
            ({"setups": [{"crew": "nobody"}]}, "/0/setups/0/crew"),
            ({"transfers": {"between": {"T9": {"T1": 5}}}}, "/0/transfers/between/T9"),
        ],
    )
    def test_a_bad_change_is_refused_at_its_field(self, change, pointer):
        floor = on_days(lot("L1"), pauses=True)
        with pytest.raises(InvalidInputError) as refused:
            floor.report(event("floor_changed", 0, **change), started(400, "L1", "T1"), finished(430, "L1"))
        assert [each.pointer for each in refused.value.faults] == [pointer]

    def test_times_follow_the_zone_across_a_change_of_the_clocks(self):
        floor, now = on_days(lot("L1")), 27 * DAY  # Sunday 29 March, an hour before summer time
        plan = floor.replan(now, event("floor_changed", 0, time_zone="Europe/Berlin"))
        assert plan["now_at"] == "2026-03-29T01:00:00+01:00"
        assert plan["changes"]["jobs"][0]["end_at"] == "2026-03-29T06:30:00+02:00"
        floor.report(started(now + 4 * HOUR, "L1", "T1"))
        assert floor.lots()["L1"]["start_at"] == "2026-03-29T06:00:00+02:00"


class TestCrews:
    ONE_EACH = (lot("L1", {"T1": 30}), lot("L2", {"T2": 30}))

    def test_a_changeover_under_way_holds_its_technician(self):
        floor = with_a_crew(*self.ONE_EACH)
        plan = floor.replan(5, event("setup_started", 0, "L1", "T1"))
        assert setups(plan) == {"L1": (0, 20), "L2": (20, 40)}
        written = json.loads(json.dumps(render_problem(floor.last.problem, floor.state.layout)))
        assert parse_problem(written).crews == floor.last.problem.crews

    def test_loading_needs_no_technician(self):
        floor = with_a_crew(*self.ONE_EACH, machines=[{"id": "T1", "load_time": 10}, {"id": "T2"}])
        assert setups(floor.replan(5, event("setup_started", 0, "L1", "T1"))) == {
            "L1": (0, 30),
            "L2": (20, 40),
        }

    def test_the_technician_is_free_while_the_changeover_is_stopped(self):
        floor = with_a_crew(*self.ONE_EACH, lot("L3", {"T2": 30}, release=200))
        jam = event("machine_down", 5, None, "T1", until=60, pauses=True)
        floor.report(event("setup_started", 0, "L1", "T1"), jam)
        assert setups(floor.replan(10))["L2"] == (10, 30)
        assert setups(floor.replan(50))["L2"] == (75, 95)

    def test_a_changeover_that_only_the_plan_tells_of_holds_one_too(self):
        floor = with_a_crew(*self.ONE_EACH, freeze=5)
        first = setups(floor.replan(0))
        assert setups(floor.replan(10)) == first
        assert sorted(first.values()) == [(0, 20), (20, 40)]

    def test_frozen_work_that_is_delayed_waits_for_the_technician_and_keeps_its_turn(self):
        machines = [{"id": "T1", "initial_family": "L0"}, {"id": "T2", "available_from": 40}]
        floor = with_a_crew(lot("L0", {"T1": 20}, due=20), *self.ONE_EACH, machines=machines, freeze=120)
        assert setups(floor.replan(0)) == {"L0": (0, 0), "L1": (20, 40), "L2": (40, 60)}
        plan = floor.replan(5, started(0, "L0", "T1"), event("operation_progress", 5, "L0", remaining=25))
        assert setups(plan) == {"L0": (0, 0), "L1": (30, 50), "L2": (50, 70)}
        assert [each["frozen"] for row in plan["machines"] for each in row["operations"]] == [
            False,
            True,
            True,
        ]

    def test_one_more_technician_is_news(self):
        floor = with_a_crew(*self.ONE_EACH, min_gain=1)
        floor.replan(0)
        plan = floor.replan(0, event("crew_changed", 0, crew="techs", count=2))
        assert setups(plan) == {"L1": (0, 20), "L2": (0, 20)}
        assert floor.own_snapshot()["problem"]["crews"] == [{"id": "techs", "count": 2}]

    def test_a_count_of_0_leaves_the_shifts(self):
        floor = with_a_crew(lot("L1"), crew={"count": 1, "shifts": [{"count": 1, "calendar": "days"}]})
        assert setups(floor.replan(0, event("crew_changed", 0, crew="techs", count=0))) == {"L1": (360, 380)}

    def test_with_nobody_left_only_lots_that_need_no_changeover_run(self):
        machines = [{"id": "T1"}, {"id": "T2", "initial_family": "A"}]
        floor = with_a_crew(lot("L1", family="A"), lot("L2", family="B"), machines=machines)
        plan = floor.replan(0, event("crew_changed", 0, crew="techs", count=0))
        assert (rows(plan), blocked(plan)) == ({"T2": [("L1", 0, 30)]}, [("L2", "1", "no_crew")])
        assert '"techs"' in plan["blocked"][0]["message"]
        assert plan["blocked"] == copy_of(floor).replan(0)["blocked"]
        written = json.loads(json.dumps(render_problem(floor.last.problem, floor.state.layout)))
        assert check(parse_problem(written), floor.last.repaired.schedule) == []

    def test_a_last_shift_does_what_it_can(self):
        crew = {"count": 1, "shifts": [{"count": 1, "start": 0, "end": 30}]}
        floor = with_a_crew(lot("L1", {"T1": 30}, due=0), lot("L2", {"T2": 30}, due=0, weight=5), crew=crew)
        plan = floor.replan(0, event("crew_changed", 0, crew="techs", count=0))
        assert (rows(plan), blocked(plan)) == ({"T2": [("L2", 20, 50)]}, [("L1", "1", "no_crew")])

    def test_an_unknown_crew_is_refused_with_a_hint(self):
        with pytest.raises(InvalidInputError) as refused:
            with_a_crew().report(event("crew_changed", 0, crew="tech", count=2))
        [fault] = refused.value.faults
        assert (fault.pointer, '"techs"' in fault.message) == ("/0/crew", True)


class TestTools:
    def floor(self, *jobs, machines=TWO, count=2, **tool):
        return OfflineFloor(
            {"machines": machines, "jobs": list(jobs), "tools": [{"id": "b", "count": count, **tool}]}
        )

    def test_a_running_lot_holds_every_copy_of_its_kit_on_that_machine(self):
        floor = self.floor(
            lot("L1", tools={"T1": ["b", "b"], "T2": ["b"]}), lot("L2", {"T2": 30}, tools=["b"])
        )
        plan = floor.replan(0, started(0, "L1", "T1"))
        assert rows(plan) == rows(copy_of(floor).replan(0)) == {"T1": [("L1", 0, 30)], "T2": [("L2", 30, 60)]}

    def test_a_start_takes_only_the_copies_that_are_not_spare(self):
        machines = [{"id": name, "initial_family": "A", "mounted_tools": ["b"]} for name in ("T1", "T2")]
        floor = self.floor(
            lot("L1", tools=["b"]), machines=[*machines, {"id": "T3", "tools": ["b"]}], count=3
        )
        floor.report(started(0, "L1", "T3"))
        held = {name: (each.family, each.tools) for name, each in floor.state.machines.items()}
        assert held == {"T1": (None, ()), "T2": ("A", ("b",)), "T3": ("L1", ("b", "b"))}

    @pytest.mark.parametrize(("per_lot", "start"), [(True, 100), (False, 0)])
    def test_lots_in_an_oven_hold_their_own_boards(self, per_lot, start):
        baked = [lot(name, {"O": 100}, family="A", tools=["b"]) for name in ("L1", "L2")]
        machines = [{"id": "O", "batch_size": 2}, {"id": "T1"}]
        floor = self.floor(*baked, lot("L3", {"T1": 5}, tools=["b"]), machines=machines, per_lot=per_lot)
        assert rows(floor.replan(0, started(0, "L1", "O"), started(0, "L2", "O")))["T1"][0][1] == start

    def test_too_few_copies_send_a_lot_elsewhere_or_block_it(self):
        floor = self.floor(lot("L1", tools={"T1": ["b", "b"], "T2": ["b"]}), lot("L2", tools=["b", "b"]))
        plan = floor.replan(0, event("tool_changed", 0, tool="b", count=1))
        assert (rows(plan), blocked(plan)) == ({"T2": [("L1", 0, 30)]}, [("L2", "1", "no_tool")])
        assert plan["blocked"][0]["message"] == 'Tool "b" has 1 of the 2 copies that it needs.'
        assert plan["blocked"] == copy_of(floor).replan(0)["blocked"]

    def test_a_blocked_lot_gets_the_cause_on_each_machine(self):
        floor = self.floor(lot("L1"), machines=[{"id": "T1", "tools": ["b"]}, {"id": "T2"}])
        plan = floor.replan(
            0, event("tool_changed", 0, tool="b", count=0), event("machine_down", 0, None, "T2")
        )
        assert plan["blocked"][0]["message"] == (
            'No machine can run it: "T1" needs tool "b", which has no usable copy; '
            '"T2" is removed, or down with no end known.'
        )

    def test_a_reported_changeover_that_adds_a_handler_takes_as_long_as_was_planned(self):
        families = [
            {"id": "room", "probe_card": "c", "temperature": 25},
            {"id": "cold", "probe_card": "c", "temperature": -25, "tools": ["handler"]},
        ]
        floor = OfflineFloor(
            {
                "machines": [{"id": "T1", "initial_family": "room"}],
                "families": families,
                "tools": [{"id": "handler", "count": 1}],
                "setups": [{"rule": {"card_change": 30, "heat_per_degree": 0.2, "cool_per_degree": 0.4}}],
                "jobs": [lot("L1", family="cold")],
            }
        )
        assert setups(floor.replan(0)) == setups(floor.replan(5, event("setup_started", 0, "L1", "T1")))


class TestOvens:
    def floor(self, **step):
        jobs = [routed({"duration": 100, "family": "A", **step}, name=name) for name in ("L1", "L2")]
        return OfflineFloor({"machines": [{"id": "O", "batch_size": 3}], "jobs": jobs})

    def test_a_steps_size_counts_when_a_lot_joins(self):
        assert self.floor(size=2).warnings(started(0, "L1", "O"), started(1, "L2", "O")) == [
            "batch_overfilled"
        ]

    def test_a_lot_that_a_later_entry_keeps_in_too_long_is_warned_of(self):
        plan = self.floor(max_duration=110).replan(20, started(0, "L1", "O"), started(20, "L2", "O"))
        assert [(each["code"], each["job"]) for each in plan["warnings"]] == [("max_duration", "L1")]


class TestWhatAStepHandsOn:
    def moving(self):
        job = routed({"duration": {"T1": 30, "T2": 30}}, {"duration": {"T3": 10}})
        transfers = {"default": 5, "between": {"T2": {"T3": 25}}}
        return OfflineFloor({"machines": [*TWO, {"id": "T3"}], "jobs": [job], "transfers": transfers})

    @pytest.mark.parametrize(
        "events",
        [
            [started(0, "L1", "T2")],
            [started(0, "L1", "T2"), finished(30, "L1")],
            [finished(30, "L1", "T2")],
            [finished(30, "L1", "T2"), event("machine_removed", 30, None, "T2")],
        ],
    )
    def test_a_lot_comes_from_the_machine_that_it_last_ran_on(self, events):
        floor = self.moving()
        assert (
            rows(floor.replan(30, *events))["T3"] == rows(copy_of(floor).replan(30))["T3"] == [("L1", 55, 65)]
        )

    def test_transfers_can_be_changed(self):
        plan = self.moving().replan(30, finished(30, "L1", "T2"), event("floor_changed", 30, transfers={}))
        assert rows(plan) == {"T3": [("L1", 30, 40)]}

    def baked(self, *others):
        cold = {"id": "cold", "duration": {"T2": 10}, "max_wait_after": {"bake": 60}, "tools": ["h"]}
        job = routed({"id": "bake", "duration": {"T1": 30}}, {"id": "hot", "duration": {"T1": 10}}, cold)
        return OfflineFloor({"machines": TWO, "jobs": [job, *others], "tools": [{"id": "h", "count": 1}]})

    @pytest.mark.parametrize("events", [[started(0, "L1", "T1")], [finished(30, "L1", "T1")]])
    def test_floor_life_that_has_begun_goes_before_a_hot_lot(self, events):
        floor = self.baked(lot("hot lot", {"T2": 100}, due=0, weight=100))
        plan = floor.replan(30, *events)
        assert (rows(plan)["T2"], plan["violations"]) == ([("L1", 40, 50), ("hot lot", 50, 150)], [])

    def test_floor_life_that_has_run_out_is_a_violation_until_the_step_begins(self):
        floor = self.baked()
        plan = floor.replan(100, finished(30, "L1", "T1"), finished(40, "L1", "T1"))
        assert [(v["kind"], v["operation"], v["excess"]) for v in plan["violations"]] == [
            ("max_wait", "cold", 10)
        ]
        aborted = started(100, "L1", "T2"), event("operation_aborted", 105, "L1")
        assert floor.replan(105, *aborted)["violations"] == []

    def test_a_bake_is_held_back_while_the_step_that_it_limits_is_blocked(self):
        floor = self.baked()
        plan = floor.replan(0, event("tool_changed", 0, tool="h", count=0))
        assert (rows(plan), blocked(plan)) == ({}, [("L1", "cold", "no_tool")])
        assert rows(floor.replan(30, finished(30, "L1", "T1"))) == {"T1": [("L1", 30, 40)]}

    def dedicated(self, **sample):
        sample = {"id": "sample", "duration": {"T1": 5, "T2": 50}, "same_machine_as": "cold", **sample}
        return OfflineFloor(
            {"machines": [*TWO, {"id": "T3"}], "jobs": [routed({"id": "cold", "duration": 30}, sample)]}
        )

    @pytest.mark.parametrize("report", [started(0, "L1", "T2"), finished(30, "L1", "T2")])
    def test_a_lot_keeps_its_tester(self, report):
        floor = self.dedicated()
        for plan in (floor.replan(30, report), copy_of(floor).replan(30)):
            assert (rows(plan)["T2"][-1], plan["warnings"]) == (("L1", 30, 80), [])

    def test_it_waits_for_a_repair(self):
        plan = self.dedicated().replan(
            30, finished(30, "L1", "T2"), event("machine_down", 30, None, "T2", until=500)
        )
        assert rows(plan) == {"T2": [("L1", 500, 550)]}

    @pytest.mark.parametrize("kind", ["machine_down", "machine_removed"])
    def test_without_its_tester_it_is_blocked_until_it_is_pinned_elsewhere(self, kind):
        floor = self.dedicated()
        plan = floor.replan(30, finished(30, "L1", "T2"), event(kind, 30, None, "T2"))
        assert blocked(plan) == [("L1", "sample", "no_machine")]
        assert plan["blocked"][0]["message"].startswith('It must run on "T2", as "cold" did')
        plan = floor.replan(30, event("operation_pinned", 30, "L1", "T1"))
        assert (rows(plan), codes(plan)) == ({"T1": [("L1", 30, 35)]}, ["other_machine"])
        assert floor.warnings(started(30, "L1", "T1")) == []

    def test_the_first_step_waits_too_if_no_tester_that_is_up_could_run_both(self):
        floor = self.dedicated(duration={"T1": 5})
        assert blocked(floor.replan(0, event("machine_down", 0, None, "T1"))) == [
            ("L1", "cold", "no_machine")
        ]

    def test_a_tester_that_nobody_named_is_asked_for(self):
        floor = self.dedicated()
        plan = floor.replan(30, finished(30, "L1"))
        assert (rows(plan), codes(plan)) == ({"T1": [("L1", 30, 35)]}, ["machine_unknown"])
        assert floor.warnings(finished(30, "L1", "T2", operation="cold")) == []
        plan = floor.replan(30)
        assert (rows(plan), codes(plan)) == ({"T2": [("L1", 30, 80)]}, [])

    def test_a_start_on_another_tester_is_warned_of(self):
        assert self.dedicated().warnings(finished(30, "L1", "T2"), started(30, "L1", "T1")) == [
            "wrong_machine"
        ]

    def test_a_retest_is_free_to_change_testers(self):
        plan = self.dedicated().replan(30, finished(30, "L1", "T2"), event("operation_reopened", 30, "L1"))
        assert rows(plan) == {"T1": [("L1", 30, 60), ("L1", 60, 65)]}


def test_when_most_lots_come_unblocked_the_plan_is_as_good_as_one_from_nothing():
    problem = json.loads((Path(app.__file__).parent / "examples/tri-temperature-150.json").read_text())
    problem["objective"] = ["weighted_tardiness"]
    floor, counts = (
        OfflineFloor(problem),
        [event("tool_changed", 0, tool="cold-handler", count=n) for n in (0, 6)],
    )
    fresh = OfflineFloor(problem).replan(0, search=False)["metrics"]["weighted_tardiness"]
    assert len(floor.replan(0, counts[0], search=False)["blocked"]) == 150
    assert floor.replan(0, counts[1], search=False)["metrics"]["weighted_tardiness"] <= fresh
