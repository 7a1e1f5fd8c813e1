"""Runs that change hands: to a replan and back, or from a worker that is gone."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from dbos import DBOSClient

from app.floors.service.upkeep import tidy
from app.runs import making_way
from app.runs.attempts import Attempt
from app.runs.making_way import must_make_way
from app.storage import tables, workers
from app.storage.runs import RunFilter
from app.webhooks.outbox import Outbox
from tests.runs.samples import ONE_LOT, complete, new_run, snapshot


def alive(service, worker_id):
    with service.database.writing() as connection:
        workers.beat(connection, worker_id, warm=True)


def gone(service, worker_id):
    with service.database.writing() as connection:
        workers.retire(connection, worker_id)


def replan(service):
    service.floors.put("f", {"problem": ONE_LOT, "every": None}, 3600)
    return service.replans.request("f", {})


def test_a_run_is_taken_only_from_a_worker_that_is_gone(service):
    run_id = service.runs.submit(new_run(time_limit=3000)).id
    alive(service, "first")
    Attempt.claim(service.runs, run_id, worker_id="first")
    assert Attempt.claim(service.runs, run_id, worker_id="second") is None
    gone(service, "first")
    assert Attempt.claim(service.runs, run_id, worker_id="second").run.attempt == 2


def test_a_run_whose_job_ended_before_it_gets_one_more_once_nobody_holds_it(service):
    run_id = service.runs.submit(new_run()).id
    assert service.runs.requeue_stranded() == []
    alive(service, "heir")
    Attempt.claim(service.runs, run_id, worker_id="heir")
    DBOSClient(system_database_engine=service.database.engine).cancel_workflow(f"solve_run-{run_id}")
    assert service.runs.requeue_stranded() == []
    gone(service, "heir")
    assert service.runs.requeue_stranded() == [run_id]
    assert service.runs.requeue_stranded() == []


def test_a_replan_that_waits_its_turn_is_stranded_only_when_its_floor_is_gone(service):
    alive(service, "w")
    Attempt.claim(service.runs, replan(service).id, worker_id="w")
    waiting = service.replans.request("f", {})
    assert service.runs.requeue_stranded() == []
    with service.database.writing() as connection:
        connection.execute(tables.floors.delete())
    assert service.runs.requeue_stranded() == [waiting.id]


def test_a_replan_that_lost_its_worker_at_the_end_of_its_time_is_still_published(service):
    attempt = Attempt.claim(service.runs, replan(service).id)
    replace(attempt, clock_zero=attempt.clock_zero - 11).save(snapshot())
    assert Attempt.claim(service.runs, attempt.run.id) is not None


def test_one_waiting_replan_displaces_only_the_lowest_priority_whose_time_is_kept(service, monkeypatch):
    monkeypatch.setattr(making_way, "_PICK_UP", timedelta(0))
    monkeypatch.setattr(making_way, "_HANDOVER", timedelta(hours=1))
    high, low = (
        Attempt.claim(service.runs, service.runs.submit(replace(new_run(time_limit=3000), priority=n)).id)
        for n in (1, 0)
    )
    assert not must_make_way(low, 60, True)
    replan(service)
    assert [must_make_way(each, 60, True) for each in (high, low)] == [False, True]
    assert not must_make_way(low, 0.5, True) and not must_make_way(low, 5, False)

    replace(low, clock_zero=low.clock_zero - 100).hand_back(requeue=True)
    assert not must_make_way(high, 60, True)
    assert service.runs.get(low.run.id).seconds_spent >= 100
    assert service.queue.without_a_job([service.runs.get(low.run.id)]) == []


def test_a_trial_is_not_listed_not_announced_and_not_left_behind(service):
    service.runs.end_hooks.append(Outbox(["http://127.0.0.1/never-called"]).run_ended)
    trial, ordinary = (service.runs.submit(replace(new_run(), is_trial=each)).id for each in (True, False))
    for run_id in (trial, ordinary):
        complete(service, run_id)
    assert [run.id for run in service.runs.newest(RunFilter(), 10)] == [ordinary]
    with service.database.reading() as connection:
        [message] = connection.execute(tables.deliveries.select())
    assert ordinary.encode() in message.body

    tidy(service.database, service.settings)
    assert service.runs.get(trial)
    tidy(service.database, service.settings, datetime.now(UTC) + timedelta(minutes=7))
    assert service.runs.get(ordinary)
    with pytest.raises(LookupError):
        service.runs.get(trial)
