"""The timer, publication and upkeep, on both databases."""

import json
import zlib
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest

from app.floors.service.loading import NotOnFloorError, change, load
from app.floors.service.upkeep import tidy
from app.formats.faults import InvalidInputError
from app.storage import floors as stored
from app.storage import plans, tables
from app.storage import runs as stored_runs
from app.storage.runs import RunFilter
from app.workers import solver_child
from tests.floors.working import inline_runner
from tests.runs.samples import complete, new_run

pytestmark = pytest.mark.usefixtures("compiled")

PROBLEM = {
    "machines": [{"id": "T1"}, {"id": "T2"}],
    "jobs": [{"id": n, "duration": 30} for n in ("L1", "L2")],
}
DOWN = {"id": "down", "type": "machine_down", "machine": "T1"}


def put(service, **body):
    service.floors.put("f", {"problem": PROBLEM, "options": {"time_limit": 2}, **body}, 3600)


def runs(service):
    return service.runs.newest(RunFilter(floor_id="f"), 100)[::-1]


def plan(service):
    return json.loads(service.views.plan("f"))


def set_back(service, column, seconds):
    with service.database.writing() as connection:
        floor = stored.find(connection, "f", lock=True)
        stored.update(connection, floor, **{column: datetime.now(UTC) - timedelta(seconds=seconds)})


def test_racing_timers_start_one_run_and_missed_ticks_do_not_pile_up(service):
    put(service)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: service.replans.start_due(), range(8)))
    set_back(service, "tick_at", 6100)
    service.replans.start_due()
    [first] = runs(service)
    inline_runner(service).run(first.id)
    for _ in range(2):
        service.replans.start_due()
        inline_runner(service).run(runs(service)[-1].id)
    assert [run.trigger for run in runs(service)] == ["timer", "timer"]
    assert datetime.fromisoformat(service.views.floor("f")["next_plan_at"]) > datetime.now(UTC)


def test_requests_share_a_run_that_has_not_begun_and_wait_behind_one_that_has(service):
    put(service, every=None)
    first, runner, later = service.replans.request("f", {}), inline_runner(service), []
    assert service.replans.request("f", {}).id == first.id

    def meanwhile():
        later.extend(service.replans.request("f", {"now": now}).id for now in (5, 7))
        assert service.views.floor("f")["run"] == first.id

    runner.solver.after_solving = [meanwhile]
    runner.run(first.id)
    assert later[0] == later[1] == service.views.floor("f")["run"] != first.id
    runner.run(later[0])
    assert (plan(service)["plan"]["number"], plan(service)["now"]) == (2, 7)


@pytest.mark.parametrize(
    ("event", "urgent"),
    [
        (DOWN, True),
        (DOWN | {"urgent": False}, False),
        ({"type": "job_added", "job": {"id": "L3", "duration": 30, "due": 900}}, False),
        ({"type": "job_added", "job": {"id": "L3", "duration": 30, "due": 60}}, True),
        ({"type": "job_changed", "job_id": "L1", "changes": {"weight": 5}}, True),
        ({"type": "operation_started", "job_id": "L1", "machine": "T1"}, False),
    ],
)
def test_breakdowns_and_hot_lots_are_urgent(service, event, urgent):
    put(service)
    assert service.floors.add_events("f", [{"id": 1} | event]).urgent == urgent


def test_a_burst_of_urgent_events_cuts_the_solve_short_and_gets_one_quick_replan(service):
    put(service)
    service.replans.start_due()
    [timed] = runs(service)
    assert not service.replans.must_yield(timed)
    for number in range(5):
        service.floors.add_events("f", [DOWN | {"id": number}])
    assert service.replans.must_yield(timed)
    inline_runner(service).run(timed.id)
    set_back(service, "urgent_at", 1)
    for _ in range(2):
        service.replans.start_due()
        inline_runner(service).run(runs(service)[-1].id)
    assert [(run.trigger, run.options["time_limit"]) for run in runs(service)] == [
        ("timer", 2),
        ("urgent", 0.5),
    ]


def test_a_plan_that_events_overtook_is_repaired_before_it_is_published(service):
    put(service, every=None)
    runner = inline_runner(service)
    runner.solver.after_solving = [lambda: service.floors.add_events("f", [DOWN])]
    runner.run(service.replans.request("f", {}).id)
    published = plan(service)
    assert [len(machine["operations"]) for machine in published["machines"]] == [0, 2]
    assert (published["plan"]["number"], published["plan"]["overtaken"]) == (1, False)


def test_a_steady_stream_of_events_does_not_keep_a_floor_from_its_plan(service):
    put(service, every=None)
    runner = inline_runner(service)
    runner.solver.after_solving = [
        lambda n=n: service.floors.add_events("f", [DOWN | {"id": n}]) for n in range(20)
    ]
    runner.run(service.replans.request("f", {}).id)
    assert plan(service)["plan"]["overtaken"]


def test_a_failed_replan_leaves_the_last_plan_and_says_so_until_one_succeeds(service, monkeypatch):
    put(service, every=None)
    runner = inline_runner(service)
    runner.run(service.replans.request("f", {}).id)
    with monkeypatch.context() as patch:
        patch.setattr(solver_child, "replan_floor", lambda *_: 1 / 0)
        runner.run(service.replans.request("f", {}).id)
    floor = service.views.floor("f")
    assert (floor["plan"]["number"], floor["run"]) == (1, None)
    assert "ZeroDivisionError" in floor["error"]
    runner.run(service.replans.request("f", {}).id)
    assert service.views.floor("f")["error"] is None


def test_a_run_of_a_deleted_floor_publishes_nothing_on_its_namesake(service):
    put(service, every=None)
    runner = inline_runner(service)
    runner.solver.after_solving = [lambda: (service.floors.delete("f"), put(service, every=None))]
    runner.run(service.replans.request("f", {}).id)
    assert service.views.floor("f")["plan"] is None


def test_concurrent_writers_lose_nothing_and_repeat_nothing(service):
    def add(number):
        job = {"id": f"N{number}", "duration": 5}
        return service.floors.add_events("f", [{"id": number, "type": "job_added", "job": job}]).accepted

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda _: put(service), range(6)))
        assert sum(pool.map(add, sorted([*range(20)] * 2))) == 20
    assert len(service.views.lots("f")["lots"]) == 22


def test_a_change_is_worked_out_without_the_lock_and_again_if_another_came_between(service):
    put(service, every=None)
    seen = []

    def work_out(floor, _known):
        seen.append(len(floor.events()))
        if len(seen) == 1:  # this would wait for ever behind a lock
            service.floors.add_events("f", [DOWN])
        return lambda _connection, row: row.version

    assert (change(service.database, "f", work_out), seen) == (2, [0, 1])


def test_a_floor_is_read_while_a_writer_holds_it(service):
    put(service, every=None)
    with service.database.writing() as connection:
        stored.find(connection, "f", lock=True)
        assert (
            len(service.views.lots("f")["lots"]) == len(service.views.snapshot("f")["problem"]["jobs"]) == 2
        )
        with pytest.raises(InvalidInputError):
            service.floors.add_events("f", [DOWN | {"machine": "T9"}])


def test_a_floors_runs_are_stored_packed_and_keep_only_what_can_be_asked_for(service):
    put(service, every=None)
    for start in (service.replans.request, service.replans.request, service.replans.what_if):
        inline_runner(service).run(run_id := start("f", {}).id)
    with service.database.reading() as connection:
        packed = connection.execute(tables.run_schedules.select().filter_by(run_id=run_id)).one().document
        assert zlib.decompress(packed) == service.runs.schedule(run_id)
        assert stored_runs.situation(connection, run_id) is None
        assert [bool(plans.packed_memory(connection, "f", number)) for number in (1, 2)] == [False, True]


def test_upkeep_drops_what_is_old_and_changes_nothing_that_is_live(service):
    put(service, every=None)
    events = [
        {"id": 1, "type": "operation_finished", "job_id": "L1", "machine": "T1", "at": 30},
        {"id": 2, "type": "operation_started", "job_id": "L2", "machine": "T2", "at": 40},
    ]
    service.floors.add_events("f", events)
    for now in (50, 8 * 1440):
        inline_runner(service).run(service.replans.request("f", {"now": now}).id)
    plain, queued = service.runs.submit(new_run()), service.runs.submit(new_run())
    complete(service, plain.id)
    before = service.views.lots("f")["lots"]

    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(hours=2))
    assert (len(runs(service)), service.floors.add_events("f", events).accepted) == (2, 0)
    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(days=8))
    assert (runs(service), service.views.lots("f")["lots"]) == ([], before[1:])
    assert (plan(service)["plan"]["number"], service.runs.get(plain.id).ended) == (2, True)
    with pytest.raises(NotOnFloorError):
        service.views.plan("f", 1)
    with service.database.reading() as connection:
        assert load(service.database, "f").events() == []
        assert stored.known_ids(connection, "f", ["1", "2"]) == set()
    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(days=91))
    assert [run.id for run in service.runs.newest(RunFilter(), 9)] == [queued.id]
