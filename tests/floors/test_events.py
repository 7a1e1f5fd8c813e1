"""What events mean where reports are missing, repeated or out of order, and how outages combine."""

import pytest

from app.floors.events.apply import apply_events
from app.floors.events.event import Event
from app.floors.service.upkeep import SETTLING_TIME, settle
from app.floors.state import Outage, decode_state, encode_state
from app.formats.faults import InvalidInputError
from tests.floors.floor import OfflineFloor, event, finished, started

ROUTE = [
    {"id": "room", "duration": {"T1": 60, "T2": 60}},
    {"id": "hot", "duration": {"T1": 60, "T2": 60}},
    {"id": "burn", "family": "burn", "duration": {"O": 600}},
]


def new_floor(**machine):
    return OfflineFloor(
        {
            "machines": [{"id": "T1", **machine}, {"id": "T2"}, {"id": "O", "batch_size": 2}],
            "products": [{"id": "P", "operations": ROUTE}],
            "jobs": [{"id": name, "product": "P"} for name in "ABC"],
        }
    )


def standing(floor, name="A"):
    lot = floor.lots()[name]
    return lot["status"], lot["operation"], lot["finished"], lot["presumed"]


def down(at, name="", **fields):
    return event("machine_down", at, None, "T1", **fields) | ({"id": name} if name else {})


def up(at, **fields):
    return event("machine_up", at, None, "T1", **fields)


def outages(floor):
    return sorted(
        (each.start / 60, each.end and each.end / 60) for each in floor.state.machines["T1"].outages
    )


def burn(at, job):
    return [finished(at, job, operation="hot"), started(at, job, "O")]


STORIES = {
    "displaced after half its time": (
        [started(0, "A", "T1"), started(30, "B", "T1")],
        ("waiting", "hot", [], ["room"]),
        ["presumed_done"],
    ),
    "displaced just before that": (
        [started(0, "A", "T1"), started(29, "B", "T1")],
        ("waiting", "room", [], []),
        ["displaced"],
    ),
    "a pause is no time passed": (
        [started(0, "A", "T1"), down(10, until=50, pauses=True), started(60, "B", "T1")],
        ("waiting", "room", [], []),
        ["displaced"],
    ),
    "progress says what half is": (
        [started(0, "A", "T1"), event("operation_progress", 10, "A", remaining=5), started(15, "B", "T1")],
        ("waiting", "hot", [], ["room"]),
        ["presumed_done"],
    ),
    "a late finish confirms": (
        [started(0, "A", "T1"), started(60, "B", "T1"), finished(95, "A", "T1")],
        ("waiting", "hot", ["room"], []),
        [],
    ),
    "an abort revokes": (
        [started(0, "A", "T1"), started(40, "B", "T1"), event("operation_aborted", 41, "A")],
        ("waiting", "room", [], []),
        [],
    ),
    "a later step's start presumes": (
        [started(0, "A", "T1", operation="hot")],
        ("running", "hot", [], ["room"]),
        ["presumed_done"],
    ),
    "a later step's finish confirms": (
        [started(0, "A", "T1", operation="hot"), finished(60, "A", "T1")],
        ("waiting", "burn", ["room", "hot"], []),
        [],
    ),
    "a double scan on a tester that could run the next step": (
        [started(0, "A", "T1"), finished(60, "A", "T1"), finished(61, "A", "T1")],
        ("waiting", "hot", ["room"], []),
        ["repeat"],
    ),
    "a finish with no start, after half its time": (
        [finished(60, "A", "T1"), finished(90, "A", "T2")],
        ("waiting", "burn", ["room", "hot"], []),
        [],
    ),
    "a finish again, just after the next start there": (
        [finished(60, "A", "T1"), started(60, "A", "T1"), finished(60, "A", "T1"), finished(61, "A", "T1")],
        ("waiting", "burn", ["room"], ["hot"]),
        ["presumed_done", "repeat"],
    ),
    "the next start elsewhere comes before the finish": (
        [started(0, "A", "T1"), started(60, "A", "T2"), finished(60, "A", "T1")],
        ("running", "hot", ["room"], []),
        [],
    ),
    "a start where only the next step can run": (
        [finished(60, "A"), started(60, "A", "T1"), started(130, "A", "O")],
        ("running", "burn", ["room"], ["hot"]),
        ["presumed_done"],
    ),
    "a start where only the last step can run": (
        [finished(60, "A", operation="hot"), started(70, "A", "T1")],
        ("running", "hot", ["room"], []),
        ["retest"],
    ),
    "sequence comes before the order of sending": (
        [finished(9, "A", "T1", sequence=2), event("job_held", 9, "B"), started(9, "A", "T1", sequence=1)],
        ("waiting", "hot", ["room"], []),
        [],
    ),
    "a lot that fits joins a batch": (
        [*burn(0, "A"), *burn(400, "B")],
        ("running", "burn", ["room", "hot"], []),
        [],
    ),
    "but not one that is over": (
        [*burn(0, "A"), *burn(600, "B")],
        ("finished", None, ["room", "hot"], ["burn"]),
        ["presumed_done"],
    ),
    "a step is added behind the lot": (
        [
            finished(60, "A"),
            event("job_changed", 61, "A", changes={"operations": [{"id": "new", "duration": 5}, *ROUTE]}),
        ],
        ("waiting", "hot", ["room"], ["new"]),
        ["presumed_done"],
    ),
    "a step is named in the second in which it is added": (
        [
            started(5, "A", "T1", operation="new"),
            event("job_changed", 5, "A", changes={"operations": [{"id": "new", "duration": 5}]}),
        ],
        ("running", "new", [], []),
        [],
    ),
    "the id of a lot whose end was in doubt is used again": (
        [
            started(0, "A", "T1"),
            started(1, "B", "T1"),
            event("job_added", 9) | {"job": {"id": "A", "duration": 5}},
        ],
        ("waiting", "1", [], []),
        ["displaced", "job_replaced"],
    ),
}


@pytest.mark.parametrize(("events", "lot", "warnings"), STORIES.values(), ids=STORIES)
def test_where_a_story_leaves_the_lot_and_what_is_warned_of(events, lot, warnings):
    floor = new_floor()
    assert (floor.warnings(*events), standing(floor)) == (warnings, lot)


def test_a_late_event_is_told_what_later_ones_now_make_of_it():
    floor = new_floor()
    floor.report(started(50, "B", "T1"))
    assert floor.warnings(started(0, "A", "T1")) == ["presumed_done"]
    assert floor.warnings(event("job_held", 60, "A")) == []


SHUTDOWN = [{"start": 100, "end": 200}, {"start": 200, "end": 300}]
OUTAGES = {
    "up ends only the downtime under way": ([up(150)], [(100, 150), (200, 300)]),
    "a start in its first half does not": ([started(149, "A", "T1")], [(100, 200), (200, 300)]),
    "one in its second half does": ([started(150, "A", "T1")], [(100, 150), (200, 300)]),
    "a start ends a breakdown": ([down(5), started(9, "A", "T1")], [(5, 9), (100, 200), (200, 300)]),
    "up ends all breakdowns": ([down(1), down(2, until=50), up(9)], [(1, 9), (2, 9), (100, 200), (200, 300)]),
    "or the one that it names": (
        [down(1, "x"), down(2, "y", until=50), up(9, outage="x")],
        [(1, 9), (2, 50), (100, 200), (200, 300)],
    ),
    "which it can call off": ([down(900, "x", planned=True), up(9, outage="x")], [(100, 200), (200, 300)]),
    "new downtime replaces only the machine's own": (
        [down(1, until=50), event("floor_changed", 2, machines=[{"id": "T1", "downtime": SHUTDOWN[1:]}])],
        [(1, 50), (200, 300)],
    ),
}


@pytest.mark.parametrize(("events", "spans"), OUTAGES.values(), ids=OUTAGES)
def test_outages_are_separate(events, spans):
    floor = new_floor(downtime=SHUTDOWN)
    floor.report(*events)
    assert outages(floor) == spans


def test_what_keeps_a_machine_down_or_frees_it_unexpectedly_is_warned_of():
    floor = new_floor(downtime=SHUTDOWN)
    assert floor.warnings(down(1), down(2, until=50)) == ["still_down"]
    assert floor.warnings(started(101, "A", "T1")) == ["started_in_downtime"]
    assert floor.warnings(event("floor_changed", 102, machines=[{"id": "T1"}])) == ["downtime_dropped"]
    with pytest.raises(InvalidInputError, match='no outage "typo"'):
        floor.report(up(103, outage="typo"))


def test_a_change_that_breaks_a_lot_on_the_floor_is_refused_and_names_it():
    rule = {"rule": {"card_change": 1, "heat_up": 1, "cool_down": 1}}
    with pytest.raises(InvalidInputError, match='For job "A": Family "P" can run under a setup rule'):
        new_floor().report(event("floor_changed", 0, setups=[rule]))


def test_a_breakdown_that_a_snapshot_announces_stops_its_lot_only_when_it_comes():
    floor = new_floor()
    floor.put(floor.own_snapshot() | {"progress": [started(0, "A", "T1"), down(20)]})
    assert standing(floor)[0] == "running"
    floor.report(event("job_held", 20, "B"))
    assert standing(floor)[0] == "waiting"


def test_settling_keeps_what_open_events_and_running_lots_still_need():
    floor = new_floor()
    base = encode_state(floor.state)
    floor.report(
        *burn(0, "A"),
        event("machine_down", 5, None, "O", until=10, pauses=True),
        down(5000, "x", planned=True),
        up(9, outage="x"),
        started(9, "B", "T9"),
        event("floor_changed", 1000, machines=[{"id": "T9"}]),
    )
    state, now = decode_state(base), 100 * 60 + SETTLING_TIME
    settled = settle(state, floor.events, now, kept_seconds=10**6)
    assert len(settled) == 4
    apply_events(state, set(floor.events) - settled, now)
    assert state == floor.state


def test_a_state_and_events_of_format_0003_keep_their_meaning():
    """Its open-ended outage is a breakdown, and its events of one second have their former order."""
    state = new_floor(downtime=SHUTDOWN).state
    state.machines["T1"].outages.append(Outage(0, None))
    events = [
        Event("1", "operation_finished", 60, job_id="A", machine="T2"),
        Event("2", "operation_started", 60, job_id="A", machine="T2"),
        Event("3", "machine_up", 150 * 60, machine="T1"),
    ]
    apply_events(state, events, 150 * 60)
    assert (state.lots["A"].finished, state.lots["A"].running) == ({"room": 60}, None)
    assert [each.end // 60 for each in state.machines["T1"].outages] == [200, 300, 150]
