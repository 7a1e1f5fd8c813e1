import random
from dataclasses import replace

import pytest

from app.domain.checker import check
from app.domain.pin_conflicts import pin_conflicts
from app.domain.problem import Pin
from app.formats.problem import parse_problem
from tests.formats.plans import faults_of, floor, on_days, one_by_one, places

OVEN = [{"id": "T1", "batch_size": 2, "load_time": 1}]
ONE_CARD = [{"id": "card", "count": 1}]


def pinned(name, start, machine="T1", **fields):
    return {"id": name, "family": "A", "duration": 10, "pin": {"machine": machine, "start": start}, **fields}


@pytest.mark.parametrize(
    ("job", "fields", "code"),
    [
        (pinned("L1", None, duration={"T2": 5}), {}, "pin_ineligible"),
        (pinned("L1", None, size=3), {"machines": [*OVEN, {"id": "T2"}]}, "pin_ineligible"),
        (pinned("L1", 4, release=5), {}, "pin_too_early"),
        (pinned("L1", -1, release=-5), {}, "pin_too_early"),
        (pinned("L1", 0), {"machines": OVEN}, "pin_too_early"),
        (pinned("L1", 4), {"machines": [{"id": "T1", "available_from": 5}]}, "pin_too_early"),
        (
            pinned("L1", 0),
            {"machines": [{"id": "T1", "downtime": [{"start": 9, "end": 20}]}]},
            "pin_in_downtime",
        ),
        (pinned("L1", 4), {"setups": [{"default": 5}]}, "pin_setup"),
        (
            pinned("L1", 4, tools=["card"]),
            {
                "tools": ONE_CARD,
                "machines": [{"id": "T1"}, {"id": 2, "available_from": 5, "mounted_tools": ["card"]}],
            },
            "pin_tool",
        ),
    ],
)
def test_a_pin_against_a_rule_is_refused(job, fields, code):
    assert places(faults_of(floor(job, **fields))) == {("/jobs/0/pin", code)}


@pytest.mark.parametrize(
    ("second", "fields", "code"),
    [
        (pinned("L2", 14), {}, "pin_overlap"),
        (pinned("L2", 5), {}, "pin_overlap"),
        (pinned("L2", 5, family="B"), {"machines": OVEN}, "pin_overlap"),
        (pinned("L2", 5, size=2), {"machines": OVEN}, "pin_overlap"),
        (pinned("L2", 16, family="B"), {"setups": [{"default": 2}]}, "pin_setup"),
        (
            pinned("L2", 14, "T2"),
            {"tools": ONE_CARD, "families": [{"id": "A", "tools": ["card"]}]},
            "pin_tool",
        ),
    ],
)
def test_two_pins_at_odds_are_both_named(second, fields, code):
    (fault,) = faults_of(floor(pinned("L1", 5), second, **fields))
    assert (fault.pointer, fault.code) == ("/jobs/1/pin", code)
    assert "'L1'" in fault.message and "'L2'" in fault.message


def test_pins_leave_time_for_the_steps_between_them():
    def route(start):
        first = {"id": "first", "duration": 10, "pin": {"machine": "T1", "start": 0}}
        last = {"id": "last", "duration": 1, "min_wait": 2, "pin": {"machine": "T2", "start": start}}
        return floor({"id": "L1", "operations": [first, {"duration": {"T1": 3, "T2": 9}}, last]})

    assert len(parse_problem(route(15)).jobs) == 1
    (fault,) = faults_of(route(14))
    assert (fault.pointer, fault.code) == ("/jobs/0/operations/2/pin", "pin_too_early")
    assert "'first'" in fault.message and "'last'" in fault.message


def test_a_pinned_batch_is_legal_and_holds_one_tool():
    jobs = [pinned(name, 5, tools=["card"]) for name in ("L1", "L2")]
    assert pin_conflicts(parse_problem(floor(*jobs, machines=OVEN, tools=ONE_CARD))) == []


def test_a_long_setup_is_no_conflict_when_a_job_in_between_could_avoid_it():
    bridge = {"id": "L3", "family": "B", "duration": 1}
    jobs = [pinned("L1", 0), pinned("L2", 11, family="C")]
    setups = [{"between": {"A": {"C": 100}}}]
    assert pin_conflicts(parse_problem(floor(*jobs, bridge, setups=setups))) == []
    assert faults_of(floor(*jobs, bridge | {"duration": 2}, setups=setups))[0].code == "pin_setup"


@pytest.mark.parametrize("seed", range(60))
def test_pins_taken_from_a_valid_schedule_never_conflict(seed):
    draw = random.Random(seed).randint
    machines = [
        {
            "id": k,
            "load_time": draw(0, 1),
            "available_from": draw(0, 3),
            "downtime": [{"start": 20, "end": draw(20, 24)}],
        }
        for k in range(2)
    ]
    between = {a: {b: draw(0, 1) * draw(0, 9) for b in "ABC"} for a in "ABC"}
    steps = [
        {
            "family": "ABC"[draw(0, 2)],
            "duration": draw(1, 4),
            "min_wait": draw(0, 1),
            "tools": ["card"] * draw(0, 1),
        }
        for _ in range(12)
    ]
    jobs = [{"id": k, "release": draw(-3, 5), "operations": steps[k::6]} for k in range(6)]
    setups = [{"between": between, "default": 3, "needs_job": seed % 2 == 0}]
    problem = parse_problem(floor(*jobs, machines=machines, setups=setups, tools=ONE_CARD))
    schedule = one_by_one(problem)

    def pin(job, operation):
        placed = schedule.by_key[job.id, operation.id]
        return replace(
            operation, pin=(None, Pin(placed.machine), Pin(placed.machine, placed.start))[min(2, draw(0, 4))]
        )

    fixed = [
        replace(job, operations=tuple(pin(job, each) for each in job.operations)) for job in problem.jobs
    ]
    problem = replace(problem, jobs=tuple(fixed))
    assert check(problem, schedule) == []
    assert pin_conflicts(problem) == []


BREAK = [{"start": 10, "end": 30}]
PAUSING = [{"id": "T1", "pauses": True, "downtime": BREAK}, {"id": "T2"}]
BOARDS = [{"id": "card", "count": 3, "per_lot": True}]
TWO_CARDS = {"tools": ["card", "card"]}
BAKE = {"duration": 10, "pin": {"machine": "T1", "start": 5}}


def baked(name, **step):
    return {"id": name, "family": "A", "operations": [BAKE | step]}


def carried(start):
    steps = [BAKE, {"duration": 1, "pin": {"machine": "T2", "start": start}}]
    return floor({"id": "L1", "operations": steps}, transfers={"default": 7})


def after_maintenance(duration):
    upkeep = [{"id": "PM", "duration": duration, "latest": 99}]
    jobs = pinned("L1", 0), pinned("L2", 15, family="B")
    return floor(
        *jobs, machines=[{"id": "T1", "maintenance": upkeep}], setups=[{"between": {"A": {"B": 99}}}]
    )


@pytest.mark.parametrize(
    ("kept", "not_kept", "code"),
    [
        (
            floor(pinned("L1", 9), machines=PAUSING),
            floor(pinned("L1", 10), machines=PAUSING),
            "pin_in_downtime",
        ),
        (
            floor(pinned("L1", 5), pinned("L2", 35), machines=PAUSING),
            floor(pinned("L1", 5), pinned("L2", 34), machines=PAUSING),
            "pin_overlap",
        ),
        (on_days(pinned("L1", 470)), on_days(pinned("L1", 471)), "pin_in_downtime"),
        (after_maintenance(5), after_maintenance(6), "pin_setup"),
        (carried(22), carried(21), "pin_too_early"),
        (
            floor(pinned("L1", 0, **TWO_CARDS), pinned("L2", 0, "T2", tools=["card"]), tools=BOARDS),
            floor(pinned("L1", 0, **TWO_CARDS), pinned("L2", 0, "T2", **TWO_CARDS), tools=BOARDS),
            "pin_tool",
        ),
        (
            floor(baked("L1", **TWO_CARDS), baked("L2", tools=["card"]), machines=OVEN, tools=BOARDS),
            floor(baked("L1", **TWO_CARDS), baked("L2", **TWO_CARDS), machines=OVEN, tools=BOARDS),
            "pin_tool",
        ),
        (
            floor(baked("L1", size=1) | {"size": 2}, baked("L2"), machines=OVEN),
            floor(baked("L1", size=2), baked("L2"), machines=OVEN),
            "pin_overlap",
        ),
        (
            floor(baked("L1", max_duration=12), baked("L2", duration=12), machines=OVEN),
            floor(baked("L1", max_duration=12), baked("L2", duration=13), machines=OVEN),
            "pin_overlap",
        ),
    ],
    ids=["start", "pause", "calendar", "maintenance", "transfer", "copies", "boards", "size", "max_duration"],
)
def test_pins_heed_the_rules_of_a_real_floor(kept, not_kept, code):
    assert pin_conflicts(parse_problem(kept)) == []
    assert [fault.code for fault in faults_of(not_kept)] == [code]
