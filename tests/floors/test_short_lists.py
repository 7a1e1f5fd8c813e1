"""Floors whose machines take the first listed lot that is here."""

import random

import pytest

from app.floors.learning.estimates import short_lists
from tests.floors.floor import ORIGIN, event, finished, started
from tests.floors.test_dispatch import DispatchedFloor

pytestmark = pytest.mark.usefixtures("compiled")

DAY = 1440
EMPTY = {"machines": [{"id": "T1"}], "setups": [{"default": 10}], "jobs": []}


def pair(at, release=30, family="B"):
    """`urgent` is planned first. `other` is here already, but too long to go first."""
    jobs = (
        {
            "id": f"urgent{at}",
            "family": "A",
            "duration": 30,
            "release": at + release,
            "due": at + 60,
            "weight": 9,
        },
        {"id": f"other{at}", "family": family, "duration": 200, "due": at + 900},
    )
    return [event("job_added", at) | {"job": job} for job in jobs]


def overtaken(times, after=0, learning=None, **lots):
    """A floor on which `other` has gone first so many times."""
    floor = DispatchedFloor(EMPTY, learning=learning or {})
    for at in range(0, 400 * times, 400):
        floor.replan(at, *pair(at, **lots))
        first, second = (min(floor.memory.placements, key=lambda each: each.start).job, f"other{at}")
        assert first == f"urgent{at}"
        floor.report(
            event("setup_started", at + after, second, "T1"),
            started(at + after + 10, second, "T1"),
            finished(at + 300, second),
            started(at + 310, first, "T1"),
            finished(at + 340, first),
        )
    return floor


def lots_of(listed):
    return [[each["job"] for each in listed[part]] for part in ("operations", "withheld")]


@pytest.mark.parametrize(
    ("history", "expected"),
    [
        ({"times": 3}, (True, "learned")),
        ({"times": 2}, (False, "default")),
        ({"times": 3, "after": 45}, (False, "default")),  # the list said to run it instead
        ({"times": 3, "release": 0}, (False, "default")),  # both were here, so somebody chose
        ({"times": 3, "family": "A"}, (False, "default")),
        ({"times": 3, "learning": {"enabled": False}}, (False, "default")),
        ({"times": 3, "learning": {"short_lists": False}}, (False, "set")),
        ({"times": 0, "learning": {"short_lists": True}}, (True, "set")),
    ],
)
def test_lists_get_short_only_where_machines_often_skip_a_lot_that_is_on_its_way(history, expected):
    floor = overtaken(**history)
    floor.report(*pair(2000))
    assert short_lists(floor.state, floor.now) == expected
    short, whole = [["urgent2000"], ["other2000"]], [["urgent2000", "other2000"], []]
    assert lots_of(floor.publish(2000).list_of("T1", 2000)) == (short if expected[0] else whole)


@pytest.mark.parametrize(("after", "expected"), [(0, True), (10, False), (30, False)])
def test_an_oven_skips_if_it_starts_without_a_lot_that_its_list_said_to_wait_for(after, expected):
    """The second lot is planned for minute 10. It is there by then, or in the last case very late."""
    floor = DispatchedFloor({"machines": [{"id": "O", "batch_size": 2}], "jobs": []})
    for at in (0, 1000, 2000):
        jobs = [{"id": f"L{at + n}", "family": "A", "duration": 300, "release": at + n} for n in (0, 10)]
        floor.replan(at, *(event("job_added", at) | {"job": job} for job in jobs))
        assert {each.start for each in floor.memory.placements} == {(at + 10) * 60}
        first, second = (job["id"] for job in jobs)
        if after > 10:
            floor.report(event("job_changed", at, second, changes={"release": at + 100}))
        floor.report(started(at + after, first, "O"), finished(at + 340, first))
        floor.report(started(at + 350, second, "O"), finished(at + 650, second))
    assert short_lists(floor.state, floor.now).value is expected


def test_lists_are_whole_again_a_week_after_the_last_skip():
    state = overtaken(3).state
    assert state.history.seen_skipping == ORIGIN.timestamp() + 800 * 60
    assert [short_lists(state, (800 + 7 * DAY + more) * 60).value for more in (-1, 0)] == [True, False]


@pytest.mark.parametrize(("is_short", "start"), [(False, 30), (True, 40)])
def test_with_short_lists_no_changeover_is_planned_before_its_lot_arrives(is_short, start):
    floor = DispatchedFloor(EMPTY, learning={"short_lists": is_short})
    floor.replan(0, pair(0)[0])
    assert [each.start for each in floor.memory.placements] == [start * 60]


def test_a_withheld_lot_is_listed_once_the_wait_is_too_long():
    floor = DispatchedFloor(EMPTY, learning={"short_lists": True})
    floor.report(*pair(0))
    delayed = event("job_changed", 10, "urgent0", changes={"release": 500})
    assert lots_of(floor.publish().list_of("T1", 54, delayed)) == [["urgent0"], ["other0"]]
    assert lots_of(floor.list_of("T1", 55)) == [["urgent0", "other0"], []]


def test_a_batch_is_listed_when_it_is_whole_and_pinned_work_shortly_before_its_start():
    jobs = [{"id": f"L{n}", "family": "A", "duration": {"O": 300}, "release": 10 * n} for n in (0, 1)]
    jobs.append({"id": "pinned", "duration": {"T1": 30}, "pin": {"machine": "T1", "start": 100}})
    problem = {"machines": [{"id": "O", "batch_size": 2}, {"id": "T1"}], "jobs": jobs}
    floor = DispatchedFloor(problem, learning={"short_lists": True}).publish()
    assert [lots_of(floor.list_of("O", now)) for now in (9, 10)] == [[[], ["L0", "L1"]], [["L0", "L1"], []]]
    assert [lots_of(floor.list_of("T1", now)) for now in (84, 85)] == [[[], ["pinned"]], [["pinned"], []]]


@pytest.mark.parametrize("seed", range(4))
def test_machines_that_skip_finish_their_short_lists_and_no_step_is_lost(seed):
    draw = random.Random(seed)

    def route():
        return [{"duration": {at: draw.randint(4, 15)}} for at in draw.choices("GGO", k=draw.randint(1, 3))]

    jobs = [
        {"id": f"L{n}", "family": draw.choice("AB"), "operations": route(), "release": draw.randint(0, 20)}
        for n in range(6)
    ]
    machines = [{"id": "T1", "group": "G"}, {"id": "T2", "group": "G"}, {"id": "O", "batch_size": 2}]
    problem = {"machines": machines, "setups": [{"on": "G", "default": 4}], "jobs": jobs}
    floor = DispatchedFloor(problem, learning={"short_lists": True}).publish(search=False)
    left, ends = {(each.job, each.operation) for each in floor.memory.placements}, {}
    for now in range(0, 600, 3):
        floor.report(*(finished(now, job) for job, end in ends.items() if now - 3 < end <= now))
        shown = set()
        for machine in machines:
            listed = floor.list_of(machine["id"], now)
            entries = [*listed["operations"], *listed["withheld"]]
            shown |= {(each["job"], each["operation"]) for each in entries if not each["running"]}
            here = [each for each in listed["operations"] if each["here"]]
            for each in [e for e in here if e["start"] == here[0]["start"] and not here[0]["running"]]:
                floor.report(started(now, each["job"], machine["id"], operation=each["operation"]))
                ends[each["job"]] = now + (each["end"] - each["start"]) * draw.uniform(0.6, 2)
                left.remove((each["job"], each["operation"]))
                shown.remove((each["job"], each["operation"]))
        assert shown == left
        if not left:
            return
    pytest.fail(f"These steps never began: {left}")
