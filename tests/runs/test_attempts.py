from dataclasses import replace

import pytest

from app.runs.attempts import Attempt
from app.runs.placements import decode_placements
from app.storage.records import Ending, StopReason
from tests.runs.samples import new_run, snapshot

TIME_UP = Ending(StopReason.TIME_LIMIT)


@pytest.fixture
def run_id(service):
    return service.runs.submit(new_run(time_limit=3000)).id


def test_an_attempt_that_was_taken_over_writes_nothing(service, run_id):
    stale = Attempt.claim(service.runs, run_id)
    Attempt.claim(service.runs, run_id).save(snapshot(start=1))
    before = service.runs.get(run_id)

    stale.save(snapshot(start=2))
    stale.hand_back(snapshot(start=3))
    stale.end(TIME_UP, snapshot(start=4))

    assert not stale.is_wanted()
    assert service.runs.get(run_id) == before
    assert service.runs.schedule(run_id) == snapshot(start=1).document


def test_a_later_attempt_resumes_from_the_best_schedule_with_the_time_left(service):
    run_id = service.runs.submit(
        replace(new_run(time_limit=3000), earlier_plan=snapshot(start=9).placements)
    ).id
    first = Attempt.claim(service.runs, run_id)
    assert decode_placements(first.start_from).placements[0].start == 9 * 60
    replace(first, clock_zero=first.clock_zero - 1000).save(snapshot(start=5))

    second = Attempt.claim(service.runs, run_id)

    assert decode_placements(second.start_from).placements[0].start == 5 * 60
    assert second.clock_zero < first.clock_zero - 900


@pytest.mark.parametrize(("saves", "status"), [(False, "failed"), (True, "completed")])
def test_a_run_is_given_up_after_three_lost_attempts(service, run_id, saves, status):
    for _ in range(3):
        attempt = Attempt.claim(service.runs, run_id)
    if saves:
        attempt.save(snapshot())

    assert Attempt.claim(service.runs, run_id) is None
    run = service.runs.get(run_id)
    assert (run.status, run.stop_reason) == (status, "worker_lost")
    assert "3 attempts" in run.error


def test_handing_back_loses_no_attempt(service, run_id):
    for _ in range(5):
        Attempt.claim(service.runs, run_id).hand_back()
    run = service.runs.get(run_id)
    assert (run.status, run.attempt, run.lost_attempts) == ("queued", 5, 0)


def test_a_stop_outlives_the_worker_that_it_was_meant_for(service, run_id):
    Attempt.claim(service.runs, run_id).save(snapshot())
    service.runs.stop(run_id)

    assert Attempt.claim(service.runs, run_id) is None
    run = service.runs.get(run_id)
    assert (run.status, run.stop_reason) == ("completed", "stopped")


def test_a_run_that_has_had_its_time_is_not_resumed(service, run_id):
    attempt = Attempt.claim(service.runs, run_id)
    replace(attempt, clock_zero=attempt.clock_zero - 3000).save(snapshot())

    assert Attempt.claim(service.runs, run_id) is None
    assert service.runs.get(run_id).stop_reason == "time_limit"


def test_a_run_that_has_had_its_time_but_has_no_schedule_gets_another_attempt(service, run_id):
    attempt = Attempt.claim(service.runs, run_id)
    replace(attempt, clock_zero=attempt.clock_zero - 3000).hand_back()
    assert Attempt.claim(service.runs, run_id).run.attempt == 2
