"""What a floor learns from its events, and how plans allow for noise."""

import json
import random
from fractions import Fraction

import pytest

from app.domain.checker import check
from app.floors.events.apply import apply_events
from app.floors.learning.digest import digest, digest_all
from app.floors.learning.estimates import estimate
from app.floors.planning.chances import Curve, fit
from app.floors.planning.margins import margin_of
from app.floors.rendering.history import render_figures
from app.floors.rendering.problem import render_problem
from app.floors.state import decode_state, encode_state
from app.formats.problem import parse_problem
from tests.floors.floor import OfflineFloor, event, finished, rows, started

pytestmark = pytest.mark.usefixtures("compiled")

ONE_TESTER = {"machines": [{"id": "T1"}], "jobs": []}


def added(at, name, **job):
    return event("job_added", at, job=None) | {"job": {"id": name, **job}}


def worked(lengths, **job):
    """A lot every 200 minutes, each running for one of those lengths."""
    for number, length in enumerate(lengths):
        at, name = 200 * number, f"old{number}"
        yield from (added(at, name, **job), started(at, name, "T1"), finished(at + length, name, "T1"))


def digested(floor):
    state = decode_state(encode_state(floor.state))
    digest_all(state, floor.now)
    return state


def learned(floor):
    return estimate(digested(floor), floor.now)


def days(floor):
    return {day["date"]: day for day in render_figures(digested(floor), 30)["days"]}


@pytest.mark.parametrize(
    ("layout", "job"),
    [
        ({}, {"family": "A", "duration": 60}),
        ({}, {"duration": {"T1": "PT1H"}}),
        ({}, {"family": "A", "quantity": 3, "operations": [{"duration": 20, "per_unit": True}]}),
        ({"products": [{"id": "A", "operations": [{"id": "probe", "duration": 60}]}]}, {"product": "A"}),
    ],
)
def test_a_step_that_always_takes_longer_is_planned_longer_also_while_it_runs(layout, job):
    floor = OfflineFloor(ONE_TESTER | layout)
    floor.report(*worked([88, 92] * 5, **job), added(2000, "L1", **job), added(2000, "L2", **job))
    plan = floor.replan(2000, started(2000, "L1", "T1"), search=False)
    assert rows(plan) == {"T1": [("L1", 2000, 2090), ("L2", 2090, 2180)]}


@pytest.mark.parametrize(
    ("lengths", "learning", "length"),
    [
        ([90] * 7, {}, 60),  # too few
        ([40, 90] * 5, {}, 60),  # it may be chance
        ([60] * 9 + [190], {}, 60),  # one late track-out
        ([0] * 10, {}, 60),  # both reports were sent afterwards
        ([90] * 10, {"enabled": False}, 60),
        ([90] * 10, {"steps": [{"product": "A", "factor": 1}]}, 60),
        ([], {"enabled": False, "steps": [{"product": "A", "factor": 0.5}]}, 30),
    ],
)
def test_a_stated_time_stands_without_clear_evidence_and_the_user_has_the_last_word(
    lengths, learning, length
):
    floor, job = OfflineFloor(ONE_TESTER, learning=learning), {"family": "A", "duration": 60}
    plan = floor.replan(2000, *worked(lengths, **job), added(2000, "L1", **job), search=False)
    assert rows(plan) == {"T1": [("L1", 2000, 2000 + length)]}


def test_an_ovens_recipe_and_a_paused_or_partly_done_step_teach_nothing_wrong():
    oven = OfflineFloor({"machines": [{"id": "T1", "batch_size": 2}], "jobs": []})
    oven.report(*worked([90] * 10, family="A", duration=60))
    assert learned(oven).steps == {}
    floor = OfflineFloor(ONE_TESTER | {"jobs": [{"id": n, "family": "A", "duration": 60} for n in "ab"]})
    floor.report(started(0, "a", "T1"), event("machine_down", 10, None, "T1", until=40, pauses=True))
    floor.report(
        finished(90, "a"), started(90, "b", "T1"), event("operation_aborted", 100, "b", remaining=50)
    )
    floor.report(started(110, "b", "T1"), finished(190, "b"))
    assert floor.state.history.steps == {"A": {"1": [1]}}


def changeovers(count, minutes, release_after=0):
    for number in range(count):
        at, name = 200 * number, f"old{number}"
        yield added(at, name, family="AB"[number % 2], duration=60, release=at + release_after)
        yield event("setup_started", at, name, "T1")
        yield from (started(at + minutes, name, "T1"), finished(at + minutes + 60, name))


def test_slow_setups_are_planned_and_the_runs_own_problem_says_so():
    table = {"default": 20, "between": {"B": {"A": "PT20M"}}}
    floor = OfflineFloor({"machines": [{"id": "T1", "load_time": 5}], "jobs": [], "setups": [table]})
    plan = floor.replan(2000, *changeovers(10, 35), added(2000, "L1", family="A", duration=60), search=False)
    assert rows(plan) == {"T1": [("L1", 2035, 2095)]}
    written = json.loads(json.dumps(render_problem(floor.last.problem, floor.last.situation.state.layout)))
    assert check(parse_problem(written), floor.last.repaired.schedule) == []
    assert days(floor)["2026-03-02"]["setup_time"] == 8 * 30


def test_a_setup_ahead_of_its_lot_counts_as_stated():
    floor = OfflineFloor(ONE_TESTER | {"setups": [{"default": 20}]})
    floor.report(*changeovers(4, 100, release_after=100))
    day = days(floor)["2026-03-02"]
    assert (learned(floor).setups, day["setup_time"], day["changeovers"]) == ({}, 80, 3)


def test_a_retested_lot_counts_once_on_the_local_day_that_it_ends():
    jobs = [{"id": "a", "duration": 60, "due": 100, "weight": 2}, {"id": "b", "duration": 30, "due": 100}]
    floor = OfflineFloor(ONE_TESTER | {"origin": "2026-03-02T22:00:00+08:00", "jobs": jobs})
    floor.report(started(0, "a", "T1"), finished(60, "a"), event("operation_reopened", 60, "a"))
    floor.report(started(60, "b", "T1"), started(90, "a", "T1"), finished(150, "a"))  # b is presumed done
    fields = ("finished", "on_time_share", "weighted_tardiness", "mean_cycle_time")
    assert {date: [day[name] for name in fields] for date, day in days(floor).items()} == {
        "2026-03-02": [1, 1, 0, 90],
        "2026-03-03": [1, 0, 100, 150],
    }


def test_starts_are_held_against_the_plan_that_was_in_force():
    jobs = [{"id": n, "duration": {"T1": 10, "T2": 500}, "due": 10 * k} for k, n in enumerate("abcd", 1)]
    floor = OfflineFloor({"machines": [{"id": "T1"}, {"id": "T2"}], "jobs": jobs})
    floor.replan(0)
    floor.report(started(0, "a", "T1"), finished(10, "a"), started(10, "c", "T1"), started(10, "d", "T2"))
    floor.replan(20, finished(20, "c"))
    floor.report(started(20, "b", "T1"))
    day = days(floor)["2026-03-02"]
    assert (day["planned_starts"], day["on_planned_machine_share"], day["in_turn_share"]) == (4, 0.75, 0.5)


def test_breakdowns_and_variation_widen_the_margin():
    calm, rough = OfflineFloor(ONE_TESTER), OfflineFloor(ONE_TESTER)
    calm.report(*worked([60] * 30, family="A", duration=60))
    rough.report(*worked([40, 80] * 15, family="A", duration=60))
    rough.report(*(event("machine_down", at, None, "T1", until=at + 90) for at in range(100, 5000, 1000)))
    rough.report(event("machine_down", 5100, None, "T1", until=5190, planned=True))
    assert learned(rough).machines["T1"] == (5, (5880 - 450) * 60, 450 * 60)
    assert learned(rough).variation.value == pytest.approx(0.3, abs=0.02)
    margins = [margin_of(each.state, learned(each)).value for each in (calm, OfflineFloor(ONE_TESTER), rough)]
    assert margins[0] < margins[1] < margins[2]


@pytest.mark.parametrize("seed", range(3))
def test_the_figures_do_not_depend_on_when_the_history_was_digested(seed):
    draw, floor = random.Random(seed), OfflineFloor(ONE_TESTER | {"setups": [{"default": 20}]})
    piecemeal = decode_state(encode_state(floor.state))
    outages = [event(kind, 120 + 200 * n + at, None, "T1") for n in range(0, 40, 3) for kind, at in _OUTAGE]
    floor.report(*changeovers(40, draw.randint(10, 40)), *outages)
    since = -1
    for until in [*sorted(draw.sample(range(floor.now), 25)), floor.now]:
        apply_events(piecemeal, [each for each in floor.events if since < each.at <= until], until)
        digest(piecemeal, since := until)
    digest_all(piecemeal, floor.now)
    assert piecemeal.history == digested(floor).history
    assert render_figures(piecemeal, 30)["total"]["breakdowns"] == 14


_OUTAGE = (("machine_down", 0), ("machine_up", 50))
# Ending the short lot first saves flow time, and leaves the long one two minutes to spare.
TIGHT = ONE_TESTER | {
    "jobs": [{"id": "long", "duration": 200, "due": 262}, {"id": "short", "duration": 60, "due": 2000}]
}


def test_the_default_goal_keeps_a_margin_and_reports_against_the_true_dates():
    plan = OfflineFloor(TIGHT).replan(0)
    assert rows(plan) == {"T1": [("long", 0, 200), ("short", 200, 260)]}
    assert [(job["due"], job["tardiness"], job["at_risk"]) for job in plan["jobs"]] == [
        (262, 0, False),
        (2000, 0, False),
    ]
    [goal] = plan["objective"]
    value = sum(Fraction(str(price)) * plan["metrics"][metric] for metric, price in goal["goal"].items())
    assert (goal["value"], plan["outcome"]) == (pytest.approx(value), "feasible")


@pytest.mark.parametrize(("weight", "order"), [(1, ["savable", "lost"]), (5, ["lost", "savable"])])
def test_a_lot_that_can_still_be_on_time_goes_before_a_late_one_unless_that_is_heavy(weight, order):
    jobs = [
        {"id": "lost", "duration": 50, "due": 0, "weight": weight},
        {"id": "savable", "duration": 60, "due": 70},
    ]
    assert [job for job, *_ in rows(OfflineFloor(ONE_TESTER | {"jobs": jobs}).replan(0))["T1"]] == order


def test_a_second_tester_is_set_up_for_a_queue_with_loose_dates():
    jobs = [{"id": f"L{n}", "family": "A", "duration": 60, "due": 9000} for n in range(4)]
    machines = [{"id": "T1", "initial_family": "A"}, {"id": "T2"}]
    plan = OfflineFloor({"machines": machines, "jobs": jobs, "setups": [{"default": 20}]}).replan(0)
    assert [len(row) for row in rows(plan).values()] == [2, 2]


@pytest.mark.parametrize(
    ("terms", "learning"), [({"objective": ["weighted_tardiness", "flow_time"]}, {}), ({}, {"margin": 0})]
)
def test_an_own_objective_gets_no_margin_and_its_tight_lot_is_at_risk(terms, learning):
    plan = OfflineFloor(TIGHT | terms, learning=learning).replan(0)
    assert rows(plan) == {"T1": [("short", 0, 60), ("long", 60, 260)]}
    assert (plan["outcome"], [job["at_risk"] for job in plan["jobs"]]) == ("optimal", [True, False])


def test_a_lot_that_is_undated_or_blocked_has_no_chance_and_a_late_one_is_not_at_risk():
    route = [{"duration": 10}, {"duration": 10, "tools": ["card"]}]
    jobs = [{"id": "a", "duration": 10}, {"id": "b", "operations": route, "due": 900}]
    jobs += [{"id": "c", "duration": 100, "due": 10}]
    plan = OfflineFloor(ONE_TESTER | {"jobs": jobs, "tools": [{"id": "card", "count": 0}]}).replan(0)
    assert [(job["on_time_chance"], job["at_risk"]) for job in plan["jobs"]] == [
        (None, False),
        (None, False),
        (0.01, False),
    ]


def test_chances_fall_on_a_floor_that_keeps_missing_what_its_plans_promise():
    floor, chances = OfflineFloor(ONE_TESTER), []
    for number in range(25):
        at, name = 200 * number, f"L{number}"
        plan = floor.replan(at, added(at, name, duration=60, due=at + 75), search=False)
        chances.append(plan["jobs"][0]["on_time_chance"])
        floor.report(started(at + 30, name, "T1"), finished(at + 30 + (50, 70)[number % 2], name))
    assert chances[0] > 0.8 > 0.5 > chances[-1]


@pytest.mark.parametrize("truth", [Curve(-1.5, 0.6), Curve(1, 2)])
def test_the_curve_is_recovered_from_a_long_record(truth):
    draw = random.Random(0)
    slacks = [draw.uniform(-3, 5) for _ in range(1000)]
    found = fit([(slack, draw.random() < truth.chance(slack)) for slack in slacks])
    assert all(abs(found.chance(slack) - truth.chance(slack)) < 0.08 for slack in range(-3, 6))
