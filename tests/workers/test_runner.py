"""The runner against real child processes that crash and hang."""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sqlalchemy as sa

from app.floors.service.runs import Replans
from app.runs.attempts import Attempt
from app.startup import StartupError
from app.workers import solver_process, watchdog
from app.workers.runner import Runner
from app.workers.solver_process import SolverProcess
from tests.runs.samples import PATIENCE, eventually, new_run


@pytest.fixture
def child():
    children = []

    def start(steps):
        script = Path(__file__).with_name("faulty_child.py")
        children.append(SolverProcess(print, [sys.executable, str(script), steps]))
        return children[-1]

    yield start
    for each in children:
        each.kill()


@pytest.fixture
def solving(service, child):
    """Starts a run on a child with those steps: its id, the runner, and the future of `Runner.run`."""
    runners = []
    with ThreadPoolExecutor() as pool:

        def start(steps, time_limit=PATIENCE):
            run_id = service.runs.submit(new_run(time_limit=time_limit)).id
            runners.append(Runner(service.runs, child(steps), max_solver_bytes=100 * 2**20))
            return run_id, runners[-1], pool.submit(runners[-1].run, run_id)

        yield start
        for runner in runners:
            runner.drain(timeout=0)


def outcome(service, run_id):
    run = service.runs.get(run_id)
    return run.status, run.stop_reason, service.runs.schedule(run_id)


def test_a_crash_keeps_the_best_schedule_and_says_why(service, solving):
    run_id, _, done = solving("schedule crash")
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("completed", "solver_crashed", b'{"best":true}')
    assert "signal 9" in service.runs.get(run_id).error


@pytest.mark.skipif(sys.platform != "linux", reason="memory is read from /proc")
def test_a_child_that_passes_its_memory_cap_is_killed_and_its_schedule_kept(service, solving):
    run_id, runner, done = solving("schedule swell")
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("completed", "solver_out_of_memory", b'{"best":true}')
    assert not runner.solver.alive


def test_a_bug_in_the_worker_ends_the_run_after_three_attempts(service, solving, monkeypatch):
    monkeypatch.setattr(Replans, "brief", lambda *_: 1 / 0)
    run_id, _, done = solving("")
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("failed", "internal_error", None)


def test_a_run_that_always_crashes_fails_after_three_attempts(service, solving, child):
    run_id, runner, done = solving("crash")
    for _ in range(3):
        eventually(lambda: not runner.solver.alive)
        runner.solver = child("crash")
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("failed", "solver_crashed", None)
    assert service.runs.get(run_id).attempt == 3


def test_a_child_that_hangs_is_killed_at_the_deadline(service, solving):
    run_id, runner, done = solving("schedule", time_limit=0.5)
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("completed", "solver_overran", b'{"best":true}')
    assert not runner.solver.alive


def test_a_first_schedule_that_comes_after_the_deadline_is_kept(service, solving):
    run_id, runner, done = solving("dawdle schedule end", time_limit=0.01)
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("completed", "time_limit", b'{"best":true}')
    assert runner.solver.alive


def test_a_child_that_hangs_without_a_schedule_is_killed_after_its_grace(service, solving, monkeypatch):
    monkeypatch.setattr(watchdog, "FIRST_SCHEDULE_GRACE", 0.1)
    run_id, _, done = solving("", time_limit=0.01)
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("failed", "solver_overran", None)


def test_a_lasting_database_error_ends_the_run_rather_than_block_the_queue(service, solving, monkeypatch):
    def refused(*_arguments):
        with service.database.reading() as connection:  # both drivers call this error operational
            connection.exec_driver_sql("SELECT ARRAY[[[[[[[1]]]]]]]")

    monkeypatch.setattr(Replans, "brief", refused)
    run_id, _, done = solving("")
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("failed", "internal_error", None)


def test_a_child_that_ignores_a_stop_is_killed(service, solving, monkeypatch):
    monkeypatch.setattr(solver_process, "STOP_GRACE", 0.1)
    run_id, runner, done = solving("schedule")
    eventually(lambda: service.runs.schedule(run_id))
    service.runs.stop(run_id)
    assert done.result(PATIENCE)
    assert outcome(service, run_id) == ("completed", "stopped", b'{"best":true}')
    assert not runner.solver.alive


def test_draining_hands_the_run_back_with_its_schedule(service, solving):
    run_id, runner, done = solving("schedule obey")
    eventually(lambda: service.runs.schedule(run_id))
    runner.drain(PATIENCE)
    assert not done.result(PATIENCE)
    assert outcome(service, run_id) == ("queued", None, b'{"best":true}')


def test_a_schedule_found_while_the_database_is_away_is_not_lost(service, solving, monkeypatch):
    def away(*_arguments):
        raise sa.exc.OperationalError("", None, OSError("disk full"))

    monkeypatch.setattr(Attempt, "save", away)
    run_id, _, done = solving("schedule crash")
    assert done.result(PATIENCE)
    assert service.runs.schedule(run_id) == b'{"best":true}'


def test_a_child_that_cannot_start_is_reported():
    with pytest.raises(StartupError, match="exited with 3"):
        SolverProcess(print, [sys.executable, "-c", "exit(3)"]).wait_until_warm()
